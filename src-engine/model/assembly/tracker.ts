import { Floats, ints } from "./memory";
import { Scores } from "./scores";
import { Store } from "./store";

/** Follows the statistics of one dependent term while the network in a store changes. */
export abstract class Tracker {
  readonly store: Store;
  /** How many it follows: one for each column of its term. */
  statistics: i32 = 1;
  // Hints for the sampler, about the first statistic. They never affect what is sampled, only how fast.
  /** The scores `s` that the hints speak of. Null for a tracker that gives none. */
  hinted: Scores | null = null;
  /** The change statistic is close to `slope · s`, to `slope · √s`, or to `bend · min(s, knot) + lean · s`. */
  hasSlope: bool = false;
  hasRootSlope: bool = false;
  bend: f64 = 0;
  lean: f64 = 0;
  /** The statistic is a sum over the pairs, of which `pairValue` is the part that is the same for all. */
  isPairwise: bool = false;
  closesPaths: bool = false;
  /** Every statistic changes by one jump between no tie and any tie, so that proposals can take it in whole. */
  readsOnlyTies: bool = false;
  /** The sampler asks about a dyad several times running, so a tracker may keep what it found for the last. */
  private lastTail: i32 = -1;
  private lastHead: i32 = -1;

  constructor(store: Store) {
    this.store = store;
  }

  /** Writes the change in each statistic if the dyad, now at `from`, went to `to`. */
  abstract changes(tail: i32, head: i32, from: i32, to: i32, into: Floats): void;

  /** Called just before the store takes the new value. */
  commit(_tail: i32, _head: i32, _from: i32, _to: i32): void {}

  /** It must not depend on the dyad's own count, `current`; nor must `knot`. */
  slope(_tail: i32, _head: i32, _current: i32): f64 {
    return 0;
  }

  knot(_tail: i32, _head: i32): f64 {
    return 0;
  }

  pairValue(_forth: i32, _back: i32): f64 {
    return 0;
  }

  /** Told once of each tie that is in the store when tracking begins. */
  adopt(_tail: i32, _head: i32, _count: i32): void {}

  start(): Tracker {
    const store = this.store;
    const heads = ints(store.size);
    const counts = ints(store.size);
    for (let tail = 0; tail < store.size; tail++) {
      const found = store.ownTies(tail, heads, counts);
      for (let at = 0; at < found; at++) this.adopt(tail, heads[at], counts[at]);
    }
    return this;
  }

  @inline
  protected remembers(tail: i32, head: i32): bool {
    return tail == this.lastTail && head == this.lastHead;
  }

  @inline
  protected remember(tail: i32, head: i32): void {
    this.lastTail = tail;
    this.lastHead = head;
  }

  @inline
  protected forget(): void {
    this.lastTail = -1;
  }
}
