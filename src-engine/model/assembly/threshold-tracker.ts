import { Cells } from "./memory";
import { Store } from "./store";
import { Tracker } from "./tracker";
import { WrappingTracker } from "./wrapping-tracker";

@final
class Above {
  private readonly threshold: f64;

  constructor(threshold: f64) {
    this.threshold = threshold;
  }

  @inline
  apply(count: i32): i32 {
    return i32(<f64>count > this.threshold);
  }
}

/** Follows statistics of the binary network of the ties above a threshold. */
export function trackAbove(
  store: Store,
  threshold: f64,
  binary: Store,
  innerCount: i32,
  inner: Cells<Tracker>,
): Tracker {
  const tracker = new WrappingTracker<Above>(store, new Above(threshold), binary, innerCount, inner);
  tracker.readsOnlyTies = threshold < 1;
  return tracker;
}
