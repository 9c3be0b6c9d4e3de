import type { Model } from "../../model/model.ts";
import type { DependentTerm, Tracker } from "../../model/term.ts";
import { type TieStore, createTieStore } from "../../model/tie-store.ts";
import type { TieList } from "../../network/network.ts";
import { FORBIDDING } from "./dyad-weights.ts";

export interface DependentColumn {
  readonly term: DependentTerm;
  readonly column: number;
}

export function dependentColumns(model: Model): DependentColumn[] {
  return model.terms.flatMap(({ term, firstColumn }) =>
    term.kind === "dependent" ? [{ term, column: firstColumn }] : [],
  );
}

/** A chain's present network, with its dependent statistics kept up to date. */
export class Walker {
  readonly store: TieStore;
  readonly trackers: readonly Tracker[];
  readonly coefficients: Float64Array;
  readonly totals: Float64Array;
  /** The changes behind the last `weigh`. */
  readonly changes: Float64Array;
  largestCount = 0;

  constructor(model: Model, coefficients: readonly number[], ties: TieList, totals: readonly number[]) {
    const columns = dependentColumns(model);
    this.store = createTieStore({ ...model.network, ties });
    this.trackers = columns.map(({ term }) => term.track(this.store));
    // These changes can be as small as one over the number of actors.
    const forbidding = FORBIDDING * model.network.actorCount;
    this.coefficients = Float64Array.from(columns, ({ column }) =>
      Math.max(coefficients[column], forbidding),
    );
    this.totals = Float64Array.from(totals);
    this.changes = new Float64Array(columns.length);
  }

  /** The dependent terms' part of the change in log weight. */
  weigh(tail: number, head: number, from: number, to: number): number {
    const { trackers, coefficients, changes } = this;
    let total = 0;
    for (let term = 0; term < trackers.length; term++) {
      total += coefficients[term] * (changes[term] = trackers[term].change(tail, head, from, to));
    }
    return total;
  }

  /** Makes the change that was last weighed. */
  move(tail: number, head: number, from: number, to: number): void {
    const { trackers, totals, changes } = this;
    for (let term = 0; term < trackers.length; term++) {
      totals[term] += changes[term];
      trackers[term].commit(tail, head, from, to);
    }
    this.store.set(tail, head, to);
    if (to > this.largestCount) this.largestCount = to;
  }
}
