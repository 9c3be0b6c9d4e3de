import { Cells, Floats, Ints, Words, ints, words } from "../../model/assembly/memory";
import { SAFE_LOG_ODDS } from "./weights";

/** Outcomes this far below the likeliest, about one in a billion, are left to the local steps. */
export const NEGLIGIBLE_LOG_WEIGHT: f64 = 21;

/** The fields of `Table`, in words of 8 bytes. */
const HEADER_WORDS = 7;
/** 64 MB for each chain. Tables beyond that are too seldom found again to be worth keeping. */
const MOST_WORDS = 1 << 23;
const CACHED_SLOTS = 8192;
/** A search ends by comparing so many entries at once, which may lie past the table's last. */
const BLOCK = 8;
/** Cumulative probabilities are held as whole numbers out of this. */
const WHOLE: f64 = 4294967295;

function wordsFor(length: i32): i32 {
  return HEADER_WORDS + ((length + BLOCK + 1) >> 1);
}

/** A distribution over "zero" and further outcomes. Their cumulative probabilities follow it in memory. */
@unmanaged
@final
export class Table {
  key!: u64;
  secondKey!: u64;
  /** Of an outcome other than zero; NaN if extreme. */
  odds!: f64;
  logOdds!: f64;
  /** The likeliest outcome other than zero. */
  mode!: i32;
  first!: i32;
  length!: i32;
  /** In a table of pairs, the number of outcomes of each direction. */
  width!: i32;
  /** In a table of one dyad. */
  modeScore!: f64;

  /** Where each outcome's share begins, from `first` on. */
  @inline
  get starts(): Cells<u32> {
    return changetype<Cells<u32>>(changetype<Words>(this).from(HEADER_WORDS));
  }

  /** The outcome other than zero at a quantile strictly between 0 and 1. Most lie in the first line of the cache. */
  @inline
  outcomeAt(quantile: f64): i32 {
    const place = <u32>min(<i64>(quantile * WHOLE), <i64>WHOLE - 1);
    const ends = this.starts.from(1);
    let column = 0;
    if (ends[BLOCK - 1] <= place) {
      for (let left = this.length; left > BLOCK; left -= left >> 1)
        column += (left >> 1) & -i32(ends[column + (left >> 1) - 1] <= place);
    }
    const block = changetype<usize>(ends.from(column));
    const places = i32x4.splat(place);
    const passed = i16x8.narrow_i32x4_s(
      i32x4.le_u(v128.load(block), places),
      i32x4.le_u(v128.load(block, 16), places),
    );
    return this.first + column + popcnt(i16x8.bitmask(passed));
  }

  /** The quantile that lies a share of the way through an outcome other than zero. It is below 1. */
  @inline
  quantileOf(outcome: i32, share: f64): f64 {
    const column = outcome - this.first;
    const start = <f64>this.starts[max(0, min(column, this.length))];
    const end = <f64>this.starts[max(0, min(column + 1, this.length))];
    return (start + share * (end - start)) * (1 / (WHOLE + 0.5));
  }
}

export function keyOf(first: i32, second: i32): u64 {
  return ((<u64>first) << 32) | (<u64>(<u32>second));
}

export function firstOf(key: u64): i32 {
  return <i32>(key >> 32);
}

/** A cache of tables. A table depends on its keys alone, so emptying a full cache changes no result. */
@final
export class QuantileTables {
  /** Where in `pool` each table lies; 0 for an empty slot. */
  private slots: Ints = ints(1024);
  private mask: i32 = 1023;
  private tableCount: i32 = 0;
  private pool: Words = words(4096);
  private room: i32 = 4096;
  private used: i32 = 1;

  /** Null if there is none yet. A table holds until the next `add`. */
  @inline
  find(key: u64, secondKey: u64): Table | null {
    const place = this.slots[this.probe(key, secondKey)];
    return changetype<Table | null>(select<usize>(0, changetype<usize>(this.pool.from(place)), place == 0));
  }

  /** Outcome `k` has the weight `exp(logWeights[k])`, for `k` from 0 up to `end`. It overwrites them. */
  add(key: u64, secondKey: u64, logWeights: Floats, end: i32): Table {
    let peak: f64 = -Infinity;
    let mode = 1;
    for (let outcome = 1; outcome < end; outcome++)
      if (logWeights[outcome] > peak) peak = logWeights[(mode = outcome)];
    let first = 1;
    while (logWeights[first] < peak - NEGLIGIBLE_LOG_WEIGHT) first++;
    while (logWeights[end - 1] < peak - NEGLIGIBLE_LOG_WEIGHT) end--;
    const length = end - first;
    const heights = logWeights.from(first);
    let total: f64 = 0;
    for (let column = 0; column < length; column++) {
      const excess = heights[column] - peak;
      heights[column] = excess < -2 * NEGLIGIBLE_LOG_WEIGHT ? 0 : Math.exp(excess);
      total += heights[column];
    }

    this.makeRoom(wordsFor(length));
    const table = changetype<Table>(this.pool.from(this.used));
    table.key = key;
    table.secondKey = secondKey;
    table.logOdds = peak + Math.log(total) - logWeights[0];
    table.odds = abs(table.logOdds) < SAFE_LOG_ODDS ? Math.exp(table.logOdds) : NaN;
    table.mode = mode;
    table.first = first;
    table.length = length;
    let below: f64 = 0;
    for (let column = 0; column < length; below += heights[column++])
      table.starts[column] = <u32>(<i64>min(WHOLE, (below / total) * WHOLE));
    for (let column = length; column < length + BLOCK; column++) table.starts[column] = u32.MAX_VALUE;
    this.slots[this.probe(key, secondKey)] = this.used;
    this.used += wordsFor(length);
    this.tableCount++;
    return table;
  }

  @inline
  private probe(key: u64, secondKey: u64): i32 {
    const hash =
      key * ((u64(0x9e3779b9) << 32) | u64(0x7f4a7c15)) +
      secondKey * ((u64(0xc2b2ae3d) << 32) | u64(0x27d4eb4f));
    let slot = (<i32>(hash >> 40)) & this.mask;
    for (; ; slot = (slot + 1) & this.mask) {
      const place = this.slots[slot];
      const table = changetype<Table>(this.pool.from(place));
      if (((table.key ^ key) | (table.secondKey ^ secondKey)) == 0 || place == 0) break;
    }
    return slot;
  }

  private makeRoom(wanted: i32): void {
    if (this.used + wanted > MOST_WORDS) {
      memory.fill(changetype<usize>(this.slots), 0, 4 * (this.mask + 1));
      this.used = 1;
      this.tableCount = 0;
    }
    if (this.used + wanted > this.room) {
      this.room = 2 * (this.used + wanted);
      this.pool = this.pool.lengthened(this.used, this.room);
    }
    // Few collisions make for a predictable search, as long as the slots stay in the processor's cache.
    if ((this.mask < CACHED_SLOTS ? 16 : 4) * this.tableCount <= this.mask) return;
    this.mask = 2 * this.mask + 1;
    this.slots = ints(this.mask + 1);
    for (let place = 1; place < this.used;) {
      const table = changetype<Table>(this.pool.from(place));
      this.slots[this.probe(table.key, table.secondKey)] = place;
      place += wordsFor(table.length);
    }
  }
}
