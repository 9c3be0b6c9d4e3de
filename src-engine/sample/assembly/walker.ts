import { Cells, Floats, Ints, floats, ints } from "../../model/assembly/memory";
import { Store } from "../../model/assembly/store";
import { Tracker } from "../../model/assembly/tracker";
import { Random } from "./random";
import { ColumnKind, FORBIDDING, Weights } from "./weights";

/** Odds beyond this are certainty either way, and an infinite coefficient stays out of the tables. */
const LARGEST_LIFT: f64 = 30;

/** A chain's present network, with its dependent statistics kept up to date. */
@final
export class Walker {
  readonly store: Store;
  readonly terms: i32;
  /** These three have one entry per dependent term. `firsts` tells where its statistics begin. */
  readonly trackers: Cells<Tracker>;
  readonly firsts: Ints;
  /** The coefficient of the statistic that the tracker's hints describe. */
  readonly hintedCoefficients: Floats;
  readonly statistics: i32;
  /** These three have one entry per dependent statistic; `changes` are those last weighed. */
  readonly coefficients: Floats;
  readonly totals: Floats;
  readonly changes: Floats;
  largestCount: i32 = 0;

  constructor(store: Store, weights: Weights, terms: i32, trackers: Cells<Tracker>, totals: Floats) {
    const firsts = ints(terms + 1);
    for (let term = 0; term < terms; term++) firsts[term + 1] = firsts[term] + trackers[term].statistics;
    const statistics = firsts[terms];
    const coefficients = floats(statistics);
    for (let column = 0, statistic = 0; column < weights.columns; column++) {
      if (weights.kinds[column] != ColumnKind.Dependent) continue;
      // A dependent statistic can change by as little as one over the number of actors.
      coefficients[statistic++] = max(weights.coefficients[column], FORBIDDING * <f64>store.size);
    }
    const hintedCoefficients = floats(terms);
    for (let term = 0; term < terms; term++) hintedCoefficients[term] = coefficients[firsts[term]];
    this.store = store;
    this.terms = terms;
    this.trackers = trackers;
    this.coefficients = coefficients;
    this.totals = totals;
    this.firsts = firsts;
    this.hintedCoefficients = hintedCoefficients;
    this.statistics = statistics;
    this.changes = floats(statistics);
  }

  largestCoefficient(term: i32): f64 {
    let largest: f64 = -Infinity;
    for (let statistic = this.firsts[term]; statistic < this.firsts[term + 1]; statistic++)
      largest = max(largest, this.coefficients[statistic]);
    return largest;
  }

  /** The dependent terms' part of the change in log weight. */
  @inline
  weigh(tail: i32, head: i32, from: i32, to: i32): f64 {
    const changes = this.changes;
    let total: f64 = 0;
    for (let term = 0; term < this.terms; term++)
      this.trackers[term].changes(tail, head, from, to, changes.from(this.firsts[term]));
    for (let statistic = 0; statistic < this.statistics; statistic++)
      total += this.coefficients[statistic] * changes[statistic];
    return total;
  }

  /** What the binary terms add to the log odds of a tie, whatever the dyad now holds. */
  @inline
  lift(tail: i32, head: i32, current: i32): f64 {
    let total: f64 = 0;
    for (let term = 0; term < this.terms; term++) {
      const tracker = this.trackers[term];
      if (!tracker.readsOnlyTies) continue;
      tracker.changes(tail, head, current, i32(current == 0), this.changes.from(this.firsts[term]));
      for (let statistic = this.firsts[term]; statistic < this.firsts[term + 1]; statistic++)
        total += this.coefficients[statistic] * this.changes[statistic];
    }
    return total == 0 ? 0 : max(-LARGEST_LIFT, min(LARGEST_LIFT, current == 0 ? total : -total));
  }

  /** As `weigh`, for one statistic whose change is known. */
  @inline
  weighKnown(statistic: i32, change: f64): f64 {
    this.changes[statistic] = change;
    return this.coefficients[statistic] * change;
  }

  /** Adds the change that was last weighed to a statistic's total. */
  @inline
  keep(statistic: i32): void {
    this.totals[statistic] += this.changes[statistic];
  }

  @inline
  commit(tail: i32, head: i32, from: i32, to: i32): void {
    for (let statistic = 0; statistic < this.statistics; statistic++) this.keep(statistic);
    for (let term = 0; term < this.terms; term++) this.trackers[term].commit(tail, head, from, to);
  }

  /** Makes the change that was last weighed. */
  @inline
  move(tail: i32, head: i32, from: i32, to: i32): void {
    this.moveThrough<Walker>(this, tail, head, from, to);
  }

  /** `Terms` has `weigh` and `commit`: the walker itself, or a quicker way to its trackers. */
  @inline
  moveThrough<Terms>(terms: Terms, tail: i32, head: i32, from: i32, to: i32): void {
    terms.commit(tail, head, from, to);
    this.store.set(tail, head, to);
    this.largestCount = max(this.largestCount, to);
  }

  /** Makes the change if `logRatio` and the dependent terms together accept it. */
  @inline
  attempt<Terms>(terms: Terms, tail: i32, head: i32, from: i32, to: i32, logRatio: f64): void {
    if (Random.accepts(logRatio + terms.weigh(tail, head, from, to)))
      this.moveThrough<Terms>(terms, tail, head, from, to);
  }
}
