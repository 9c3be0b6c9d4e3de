import { Cells, Floats, floats } from "../../model/assembly/memory";
import { Store } from "../../model/assembly/store";
import { Tracker } from "../../model/assembly/tracker";
import { ColumnKind, FORBIDDING, Weights } from "./weights";

/** A chain's present network, with its dependent statistics kept up to date. */
@final
export class Walker {
  readonly store: Store;
  /** These four have one entry per dependent term; `changes` are those behind the last `weigh`. */
  readonly trackers: Cells<Tracker>;
  readonly coefficients: Floats;
  readonly totals: Floats;
  readonly changes: Floats;
  readonly terms: i32;
  largestCount: i32 = 0;

  constructor(store: Store, weights: Weights, terms: i32, trackers: Cells<Tracker>, totals: Floats) {
    const coefficients = floats(terms);
    for (let column = 0, term = 0; column < weights.columns; column++) {
      if (weights.kinds[column] != ColumnKind.Dependent) continue;
      // A dependent statistic can change by as little as one over the number of actors.
      coefficients[term++] = max(weights.coefficients[column], FORBIDDING * <f64>store.size);
    }
    this.store = store;
    this.terms = terms;
    this.trackers = trackers;
    this.coefficients = coefficients;
    this.totals = totals;
    this.changes = floats(terms);
  }

  /** The dependent terms' part of the change in log weight. */
  @inline
  weigh(tail: i32, head: i32, from: i32, to: i32): f64 {
    let total: f64 = 0;
    for (let term = 0; term < this.terms; term++) {
      const change = this.trackers[term].change(tail, head, from, to);
      this.changes[term] = change;
      total += this.coefficients[term] * change;
    }
    return total;
  }

  /** Makes the change that was last weighed. */
  @inline
  move(tail: i32, head: i32, from: i32, to: i32): void {
    for (let term = 0; term < this.terms; term++) {
      this.totals[term] += this.changes[term];
      this.trackers[term].commit(tail, head, from, to);
    }
    this.set(tail, head, to);
  }

  /** The last part of a move, once the trackers have been told. */
  @inline
  set(tail: i32, head: i32, to: i32): void {
    this.store.set(tail, head, to);
    this.largestCount = max(this.largestCount, to);
  }
}
