import type { Network } from "../network/network.ts";
import type { Model } from "./model.ts";
import { termsOfKind, weigh } from "./term-kinds.ts";
import type { Tracker } from "./term.ts";
import { createTieStore } from "./tie-store.ts";

/** Trackers hold counts as 32-bit integers. */
export const LARGEST_TRACKED_COUNT = 2 ** 31 - 1;

/** The change statistics of a model's dependent terms, for any one dyad of a network that stays as it is. */
export class DependentChanges {
  readonly columns: readonly number[];
  /** No other dyad's count lies above it, so from here on the change statistics bend no more. */
  readonly lastCorner: number;
  private readonly trackers: readonly Tracker[];

  /** Follows the columns for which `isUsed` holds. Missing dyads read as 0. */
  constructor(model: Model, network: Network, isUsed: (column: number) => boolean) {
    const terms = termsOfKind(model, "dependent").filter(({ column }) => isUsed(column));
    const store = terms.length > 0 ? createTieStore(network) : null;
    this.columns = terms.map(({ column }) => column);
    this.trackers = terms.map(({ term }) => term.track(store!));
    this.lastCorner = network.ties.values.reduce((largest, value) => Math.max(largest, value), 0) + 1;
  }

  /** How the statistic at `index` of `columns` would change if the dyad went from its own count to another. */
  change(index: number, tail: number, head: number, own: number, count: number): number {
    return count === own ? 0 : this.trackers[index].change(tail, head, own, count);
  }

  logWeight(coefficients: readonly number[], tail: number, head: number, own: number, count: number): number {
    let total = 0;
    for (let index = 0; index < this.columns.length; index++) {
      total += weigh(coefficients[this.columns[index]], this.change(index, tail, head, own, count));
    }
    return total;
  }
}
