import { Store } from "./store";
import { Tracker } from "./tracker";

/** Follows a statistic of the binary network of the ties above a threshold. */
@final
export class ThresholdTracker extends Tracker {
  private readonly threshold: f64;
  private readonly inner: Tracker;

  /** `inner` tracks a store of its own, which begins empty. */
  constructor(store: Store, threshold: f64, inner: Tracker) {
    super(store);
    this.threshold = threshold;
    this.inner = inner;
    this.closesPaths = inner.closesPaths;
  }

  change(tail: i32, head: i32, from: i32, to: i32): f64 {
    const before = i32(<f64>from > this.threshold);
    const after = i32(<f64>to > this.threshold);
    return before == after ? 0 : this.inner.change(tail, head, before, after);
  }

  commit(tail: i32, head: i32, from: i32, to: i32): void {
    const before = i32(<f64>from > this.threshold);
    const after = i32(<f64>to > this.threshold);
    if (before == after) return;
    this.inner.commit(tail, head, before, after);
    this.inner.store.set(tail, head, after);
  }

  adopt(tail: i32, head: i32, count: i32): void {
    this.commit(tail, head, 0, count);
  }
}
