import { Floats, floats } from "./memory";
import { Store } from "./store";
import { Tracker } from "./tracker";

/** Follows statistics that read of a dyad only whether it is a tie. */
export abstract class BinaryTracker extends Tracker {
  /** Those of the dyad last asked about. The sampler asks twice: to propose, and to weigh. */
  protected readonly gains: Floats;

  constructor(store: Store, statistics: i32) {
    super(store);
    this.statistics = statistics;
    this.readsOnlyTies = true;
    this.gains = floats(statistics);
  }

  /** Adds to `gains` each statistic with the tie, less that without. `own` is 1 if the store has the tie, or else 0. */
  abstract addGains(tail: i32, head: i32, own: i32): void;

  changes(tail: i32, head: i32, from: i32, to: i32, into: Floats): void {
    const gains = this.gains;
    const step = i32(to != 0) - i32(from != 0);
    if (step != 0 && !this.remembers(tail, head)) {
      for (let at = 0; at < this.statistics; at++) gains[at] = 0;
      this.addGains(tail, head, i32(from != 0));
      this.remember(tail, head);
    }
    for (let at = 0; at < this.statistics; at++) into[at] = <f64>step * gains[at];
  }

  commit(_tail: i32, _head: i32, _from: i32, _to: i32): void {
    this.forget();
  }

  /** Something that had `count` of its kind gets one more. `weights` has a row of the statistics for each count. */
  @inline
  protected addRise(weights: Floats, count: i32): void {
    const statistics = this.statistics;
    const row = weights.from(count * statistics);
    for (let at = 0; at < statistics; at++) this.gains[at] += row[statistics + at] - row[at];
  }
}
