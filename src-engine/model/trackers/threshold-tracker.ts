import type { TieList } from "../../network/network.ts";
import { type TieStore, snapshotTies } from "../stores/store.ts";
import type { Tracker } from "../term.ts";
import { createTieStore } from "../tie-store.ts";

/** The ties above a threshold, each with the count 1. */
export function tiesAbove({ tails, heads, values }: TieList, threshold: number): TieList {
  const isAbove = (_: number, tie: number): boolean => values[tie] > threshold;
  return {
    tails: tails.filter(isAbove),
    heads: heads.filter(isAbove),
    values: values.filter(isAbove).fill(1),
  };
}

/** Follows a statistic of the binary network of the ties above a threshold. */
export class ThresholdTracker implements Tracker {
  private readonly threshold: number;
  private readonly binary: TieStore;
  private readonly inner: Tracker;

  constructor(store: TieStore, threshold: number, track: (binary: TieStore) => Tracker) {
    this.threshold = threshold;
    this.binary = createTieStore({ ...store.frame, ties: tiesAbove(snapshotTies(store), threshold) });
    this.inner = track(this.binary);
  }

  change(tail: number, head: number, from: number, to: number): number {
    const before = from > this.threshold ? 1 : 0;
    const after = to > this.threshold ? 1 : 0;
    return before === after ? 0 : this.inner.change(tail, head, before, after);
  }

  commit(tail: number, head: number, from: number, to: number): void {
    const before = from > this.threshold ? 1 : 0;
    const after = to > this.threshold ? 1 : 0;
    if (before === after) return;
    this.inner.commit(tail, head, before, after);
    this.binary.set(tail, head, after);
  }
}
