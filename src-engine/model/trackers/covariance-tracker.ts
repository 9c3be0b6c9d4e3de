import { type TieStore, snapshotTies } from "../stores/store.ts";
import type { Tracker } from "../term.ts";
import { rootOf } from "./square-roots.ts";

/** The statistic is `weight · Σ_actors Σ_{j<k} f(y_j) f(y_k) − centring · (Σ f(y))²`. */
export interface CovarianceForm {
  readonly atTail: boolean;
  readonly atHead: boolean;
  /** Whether `f` is the square root, or leaves the count as it is. */
  readonly root: boolean;
  readonly weight: number;
  readonly centring: number;
}

/** Constant time per update, from each actor's sum and the grand sum. */
export class CovarianceTracker implements Tracker {
  private readonly tailShare: number;
  private readonly headShare: number;
  private readonly root: boolean;
  private readonly weight: number;
  private readonly centring: number;
  private readonly actorSums: Float64Array;
  private readonly grandSum = new Float64Array(1);

  constructor(store: TieStore, form: CovarianceForm) {
    this.tailShare = form.atTail ? 1 : 0;
    this.headShare = form.atHead ? 1 : 0;
    this.root = form.root;
    this.weight = form.weight;
    this.centring = form.centring;
    this.actorSums = new Float64Array(store.frame.actorCount);
    const { tails, heads, values } = snapshotTies(store);
    for (let tie = 0; tie < values.length; tie++) this.commit(tails[tie], heads[tie], 0, values[tie] | 0);
  }

  change(tail: number, head: number, from: number, to: number): number {
    const before = this.transform(from);
    const after = this.transform(to);
    return (after - before) * (this.slope(tail, head, before) - this.centring * (after + before));
  }

  commit(tail: number, head: number, from: number, to: number): void {
    const step = this.transform(to) - this.transform(from);
    this.actorSums[tail] += this.tailShare * step;
    this.actorSums[head] += this.headShare * step;
    this.grandSum[0] += step;
  }

  rootSlope(tail: number, head: number, current: number): number {
    return this.root ? this.slope(tail, head, rootOf(current)) : 0;
  }

  private transform(count: number): number {
    return this.root ? rootOf(count) : count;
  }

  /** The statistic's derivative in the dyad's transformed count, at 0. */
  private slope(tail: number, head: number, own: number): number {
    const { actorSums } = this;
    const others = this.tailShare * (actorSums[tail] - own) + this.headShare * (actorSums[head] - own);
    return this.weight * others - 2 * this.centring * (this.grandSum[0] - own);
  }
}
