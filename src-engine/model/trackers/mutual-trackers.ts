import { dyadCount } from "../../network/network.ts";
import { type TieStore, snapshotTies } from "../stores/store.ts";
import type { PairFunction, Tracker } from "../term.ts";
import { rootOf } from "./square-roots.ts";

/** For any function of the two directions of a pair. It has nothing to remember. */
export class PairTracker implements Tracker {
  protected readonly store: TieStore;
  private readonly pair: PairFunction;

  constructor(store: TieStore, pair: PairFunction) {
    this.store = store;
    this.pair = pair;
  }

  change(tail: number, head: number, from: number, to: number): number {
    const back = this.back(tail, head);
    return this.pair.value(to, back) - this.pair.value(from, back);
  }

  commit(): void {}

  protected back(tail: number, head: number): number {
    return this.store.value(tail + this.store.inward, head);
  }
}

/** `min` and `nabsdiff` both bend where the count meets the one coming back. */
export class BentPairTracker extends PairTracker {
  knot(tail: number, head: number): number {
    return this.back(tail, head);
  }
}

/** `Σ √(y_ij y_ji)`, less `(Σ√y)² / 2D` when centred. */
export class GeometricPairTracker implements Tracker {
  private readonly store: TieStore;
  private readonly centring: number;
  private readonly grandSum = new Float64Array(1);

  constructor(store: TieStore, centred: boolean) {
    this.store = store;
    this.centring = centred ? 1 / (2 * dyadCount(store.frame)) : 0;
    if (centred) for (const value of snapshotTies(store).values) this.grandSum[0] += Math.sqrt(value);
  }

  change(tail: number, head: number, from: number, to: number): number {
    const before = rootOf(from);
    const after = rootOf(to);
    return (after - before) * (this.rootSlope(tail, head, from) - this.centring * (after + before));
  }

  commit(_tail: number, _head: number, from: number, to: number): void {
    this.grandSum[0] += rootOf(to) - rootOf(from);
  }

  rootSlope(tail: number, head: number, current: number): number {
    const back = this.store.value(tail + this.store.inward, head);
    return rootOf(back) - 2 * this.centring * (this.grandSum[0] - rootOf(current));
  }
}
