import { BinaryTracker } from "./binary-tracker";
import { Floats } from "./memory";
import { Store } from "./store";
import { Tracker } from "./tracker";

@final
class DegreeTracker extends BinaryTracker {
  private readonly weights: Floats;
  private readonly atTail: bool;
  private readonly atHead: bool;

  constructor(store: Store, statistics: i32, weights: Floats, atTail: bool, atHead: bool) {
    super(store, statistics);
    this.weights = weights;
    this.atTail = atTail;
    this.atHead = atHead;
  }

  addGains(tail: i32, head: i32, own: i32): void {
    if (this.atTail) this.addRise(this.weights, this.degree(tail) - own);
    if (this.atHead) this.addRise(this.weights, this.degree(head) - own);
  }

  @inline
  private degree(actor: i32): i32 {
    const store = this.store;
    if (store.inward == 0) return store.degree(actor);
    return (this.atTail ? store.degree(actor) : 0) + (this.atHead ? store.degree(actor + store.inward) : 0);
  }
}

/** `Σ weight(degree)` over the actors, as tails, as heads or as either. */
export function trackDegrees(
  store: Store,
  statistics: i32,
  weights: Floats,
  atTail: bool,
  atHead: bool,
): Tracker {
  return new DegreeTracker(store, statistics, weights, atTail, atHead);
}
