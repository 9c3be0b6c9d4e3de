import { Floats, Ints, Words, ints, words } from "../../model/assembly/memory";
import { Random } from "./random";
import { SAFE_LOG_ODDS } from "./weights";

/** Outcomes this far below the likeliest, about one in a billion, are left to the local steps. */
export const NEGLIGIBLE_LOG_WEIGHT: f64 = 21;

/** The fields of `Table`, in words of 8 bytes. */
const HEADER_WORDS = 6;
/** 64 MB for each chain. Tables beyond that are too seldom found again to be worth keeping. */
const MOST_WORDS = 1 << 23;

/** A distribution over "zero" and further outcomes. Its columns follow it in memory. */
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

  /** Each is a threshold in 32 bits, then the column to take above it. */
  @inline
  get columns(): Ints {
    return changetype<Ints>(changetype<Words>(this).from(HEADER_WORDS));
  }

  /** An outcome other than zero, by Walker's alias method. */
  @inline
  draw(): i32 {
    const scaled = (Random.bits() >> 24) * <u64>this.length;
    const column = <i32>(scaled >> 40);
    const entry = this.columns.from(2 * column);
    return this.first + select(column, entry[1], <u32>(scaled >> 8) < <u32>entry[0]);
  }
}

export function keyOf(first: i32, second: i32): u64 {
  return ((<u64>first) << 32) | (<u64>(<u32>second));
}

/** A cache of tables. A table depends on its keys alone, so emptying a full cache changes no result. */
@final
export class AliasTables {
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
    for (let column = 0; column < length; column++) heights[column] *= <f64>length / total;

    this.makeRoom(HEADER_WORDS + length);
    const table = changetype<Table>(this.pool.from(this.used));
    table.key = key;
    table.secondKey = secondKey;
    table.logOdds = peak + Math.log(total) - logWeights[0];
    table.odds = abs(table.logOdds) < SAFE_LOG_ODDS ? Math.exp(table.logOdds) : NaN;
    table.mode = mode;
    table.first = first;
    table.length = length;
    pairUp(heights, table.columns, length);
    this.slots[this.probe(key, secondKey)] = this.used;
    this.used += HEADER_WORDS + length;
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
    // Few collisions make for a predictable search.
    if (16 * this.tableCount <= this.mask) return;
    this.mask = 4 * this.mask + 3;
    this.slots = ints(this.mask + 1);
    for (let place = 1; place < this.used;) {
      const table = changetype<Table>(this.pool.from(place));
      this.slots[this.probe(table.key, table.secondKey)] = place;
      place += HEADER_WORDS + table.length;
    }
  }
}

/** Tops up each light column from a heavy one, which may become light in turn. The heights average 1. */
function pairUp(heights: Floats, columns: Ints, length: i32): void {
  for (let column = 0; column < length; column++) columns[2 * column + 1] = column;
  for (let next = 0, heavy = 0; next < length; next++) {
    for (
      let light = next;
      light <= next && heights[light] < 1 && columns[2 * light + 1] == light;
      light = heavy
    ) {
      while (heavy < length && heights[heavy] < 1) heavy++;
      if (heavy == length) return;
      columns[2 * light] = <i32>(<u32>(heights[light] * 4294967296.0));
      columns[2 * light + 1] = heavy;
      heights[heavy] -= 1 - heights[light];
    }
  }
}
