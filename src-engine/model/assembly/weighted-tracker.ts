import { Floats, Ints } from "./memory";
import { Store } from "./store";
import { Tracker } from "./tracker";

/** A sum over pairs, once for each of the pairs' covariates and with that as the weight. */
@final
class WeightedTracker extends Tracker {
  private readonly plain: Tracker;
  private readonly entries: Floats;
  private readonly keyCount: i32;
  private readonly keys: Ints;
  private readonly listed: Store;

  constructor(
    plain: Tracker,
    statistics: i32,
    rows: i32,
    entries: Floats,
    keyCount: i32,
    keys: Ints,
    listed: Store,
  ) {
    super(plain.store);
    this.plain = plain;
    this.entries = entries;
    this.keyCount = keyCount;
    this.keys = keys;
    this.listed = listed;
    this.statistics = statistics;
    // Pairs should move together, though their shared tables cannot know of the weights.
    this.isPairwise = true;
    this.hinted = plain.hinted;
    this.hasSlope = plain.hasSlope;
    this.hasRootSlope = plain.hasRootSlope;
    // A bend has one slope for all dyads, so it suits only weights that turn it on and off.
    let isIndicator = true;
    for (let row = 0; row < rows; row++) {
      const weight = entries[row * statistics];
      if (weight != 0 && weight != 1) isIndicator = false;
    }
    if (isIndicator) this.bend = plain.bend;
  }

  changes(tail: i32, head: i32, from: i32, to: i32, into: Floats): void {
    const weights = this.weights(tail, head);
    this.plain.changes(tail, head, from, to, into);
    const change = into[0];
    for (let statistic = 0; statistic < this.statistics; statistic++)
      into[statistic] = change * weights[statistic];
  }

  commit(tail: i32, head: i32, from: i32, to: i32): void {
    this.plain.commit(tail, head, from, to);
  }

  knot(tail: i32, head: i32): f64 {
    return this.weights(tail, head)[0] * this.plain.knot(tail, head);
  }

  slope(tail: i32, head: i32, current: i32): f64 {
    return this.weights(tail, head)[0] * this.plain.slope(tail, head, current);
  }

  @inline
  private weights(tail: i32, head: i32): Floats {
    const row =
      this.keyCount == 0 ? this.listed.value(tail, head) : this.keys[tail] * this.keyCount + this.keys[head];
    return this.entries.from(row * this.statistics);
  }
}

/** `entries` has a row of weights for each two keys. Without keys, a pair's row is its value in `listed`. */
export function trackWeighted(
  plain: Tracker,
  statistics: i32,
  rows: i32,
  entries: Floats,
  keyCount: i32,
  keys: Ints,
  listed: Store,
): Tracker {
  return new WeightedTracker(plain, statistics, rows, entries, keyCount, keys, listed);
}
