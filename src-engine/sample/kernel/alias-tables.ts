import { SAFE_LOG_ODDS } from "./dyad-weights.ts";

// A slot is three keys, then where its table lies and which outcome the table begins with.
const SLOT_SIZE = 6;
const START = 3;
const LENGTH = 4;
const FIRST = 5;
const MOST_ENTRIES = 1 << 22;

/** Outcomes this far below the likeliest are rarer than a 32-bit draw can resolve. */
export const NEGLIGIBLE_LOG_WEIGHT = 21;

/**
 * A cache of distributions over "zero" and further outcomes, found by three whole-number keys and drawn
 * from in constant time by Walker's alias method. A table depends on its keys alone, so emptying
 * a full cache changes no result.
 */
export class AliasTables {
  /** Per slot: the odds of an outcome other than zero (NaN if extreme), then their logarithm. */
  odds = new Float64Array(2 * 256);
  private slots = new Int32Array(SLOT_SIZE * 256);
  private mask = 255;
  private tableCount = 0;
  private thresholds = new Float64Array(4096);
  private aliases = new Int32Array(4096);
  private used = 0;

  /** The table's slot, or -1. A slot holds until the next `add`. */
  find(first: number, second: number, third: number): number {
    const slot = this.probe(first, second, third);
    return this.slots[SLOT_SIZE * slot + LENGTH] === 0 ? -1 : slot;
  }

  /** Outcome `k` has the weight `exp(logWeights[k])`, for `k` from 1 up to `end`; zero has `exp(logWeights[0])`. */
  add(first: number, second: number, third: number, logWeights: Float64Array, end: number): number {
    let peak = -Infinity;
    for (let outcome = 1; outcome < end; outcome++)
      if (logWeights[outcome] > peak) peak = logWeights[outcome];
    let low = 1;
    let high = end;
    while (logWeights[low] < peak - NEGLIGIBLE_LOG_WEIGHT) low++;
    while (logWeights[high - 1] < peak - NEGLIGIBLE_LOG_WEIGHT) high--;
    const length = high - low;
    this.makeRoom(length);
    const { thresholds, used } = this;
    let total = 0;
    for (let at = 0; at < length; at++)
      total += thresholds[used + at] = Math.exp(logWeights[low + at] - peak);
    for (let at = 0; at < length; at++) thresholds[used + at] *= length / total;
    this.pairUp(used, length);
    const slot = this.probe(first, second, third);
    this.slots.set([first, second, third, used, length, low], SLOT_SIZE * slot);
    const logOdds = peak + Math.log(total) - logWeights[0];
    this.odds[2 * slot] = Math.abs(logOdds) < SAFE_LOG_ODDS ? Math.exp(logOdds) : NaN;
    this.odds[2 * slot + 1] = logOdds;
    this.used += length;
    this.tableCount++;
    return slot;
  }

  /** An outcome other than zero. */
  draw(slot: number, uniform: number): number {
    const { slots } = this;
    const scaled = uniform * slots[SLOT_SIZE * slot + LENGTH];
    const column = scaled | 0;
    const entry = slots[SLOT_SIZE * slot + START] + column;
    // Chooses by arithmetic: as a branch it would be mispredicted half of the time.
    const aliased = +(scaled - column >= this.thresholds[entry]);
    return slots[SLOT_SIZE * slot + FIRST] + column + ((this.aliases[entry] - column) & -aliased);
  }

  private probe(first: number, second: number, third: number): number {
    const { slots, mask } = this;
    const hash = Math.imul(first, 0x2c1b3c6d) ^ Math.imul(second, 0x297a2d39) ^ Math.imul(third, 0x3c6ef35f);
    for (let slot = (hash >> 9) & mask; ; slot = (slot + 1) & mask) {
      const at = SLOT_SIZE * slot;
      const differs = (slots[at] ^ first) | (slots[at + 1] ^ second) | (slots[at + 2] ^ third);
      if (differs === 0 || slots[at + LENGTH] === 0) return slot;
    }
  }

  /** Tops up each light column from a heavy one, which may become light in turn. */
  private pairUp(start: number, length: number): void {
    const { thresholds, aliases } = this;
    for (let column = 0; column < length; column++) aliases[start + column] = column;
    let heavy = 0;
    for (let next = 0; next < length; next++) {
      let light = next;
      while (light <= next && thresholds[start + light] < 1 && aliases[start + light] === light) {
        while (heavy < length && thresholds[start + heavy] < 1) heavy++;
        if (heavy === length) return;
        aliases[start + light] = heavy;
        thresholds[start + heavy] -= 1 - thresholds[start + light];
        light = heavy;
      }
    }
  }

  private makeRoom(length: number): void {
    if (this.used + length > MOST_ENTRIES || this.tableCount >= MOST_ENTRIES >> 4) {
      this.slots.fill(0);
      this.used = this.tableCount = 0;
    }
    if (this.used + length > this.thresholds.length) {
      const { thresholds, aliases } = this;
      this.thresholds = new Float64Array(2 * (this.used + length));
      this.aliases = new Int32Array(this.thresholds.length);
      this.thresholds.set(thresholds);
      this.aliases.set(aliases);
    }
    if (4 * this.tableCount > this.mask) this.doubleSlots();
  }

  private doubleSlots(): void {
    const { slots, odds } = this;
    this.slots = new Int32Array(2 * slots.length);
    this.odds = new Float64Array(2 * odds.length);
    this.mask = 2 * this.mask + 1;
    for (let old = 0, at = 0; at < slots.length; old++, at += SLOT_SIZE) {
      if (slots[at + LENGTH] === 0) continue;
      const slot = this.probe(slots[at], slots[at + 1], slots[at + 2]);
      for (let field = 0; field < SLOT_SIZE; field++)
        this.slots[SLOT_SIZE * slot + field] = slots[at + field];
      this.odds[2 * slot] = odds[2 * old];
      this.odds[2 * slot + 1] = odds[2 * old + 1];
    }
  }
}
