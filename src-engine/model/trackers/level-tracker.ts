import { type TieStore, lowestBit, snapshotTies } from "../stores/store.ts";
import type { Tracker } from "../term.ts";
import { PathTracker } from "./path-tracker.ts";

/** Past this count, walking the shared partners is quicker than walking the levels. */
const MOST_LEVELS = 127;

/**
 * The min, max, min form beside a dense store. The statistic is the sum over `t ≥ 1` of the ties that
 * close a two-path in the graph `y ≥ t`, and each of those graphs is held as one bit set per row.
 */
export class LevelTracker implements Tracker {
  private readonly store: TieStore;
  private readonly cyclical: boolean;
  private readonly inward: number;
  private readonly words: number;
  private readonly levelSize: number;
  private bits: Int32Array;
  private beyondLevels: PathTracker | null = null;

  constructor(store: TieStore, cyclical: boolean) {
    this.store = store;
    this.cyclical = cyclical && store.frame.directed;
    this.inward = store.inward;
    this.words = Math.max(2, (store.frame.actorCount + 31) >> 5);
    this.levelSize = this.words * (store.frame.actorCount + store.inward);
    this.bits = new Int32Array(this.levelSize);
    const { tails, heads, values } = snapshotTies(store);
    for (let tie = 0; tie < values.length; tie++) {
      if (values[tie] > MOST_LEVELS) {
        this.giveWay();
        return;
      }
      this.toggle(tails[tie], heads[tie], 0, values[tie] | 0);
    }
  }

  change(tail: number, head: number, from: number, to: number): number {
    if (this.beyondLevels !== null || to > MOST_LEVELS) return this.giveWay().change(tail, head, from, to);
    const { inward, words, levelSize } = this;
    const tailOut = tail * words;
    const headOut = head * words;
    const tailIn = (tail + inward) * words;
    const headIn = (head + inward) * words;
    const inRows = inward * words;
    const end = Math.min((from < to ? to : from) * levelSize, this.bits.length);
    let closed = 0;
    for (let level = (from < to ? from : to) * levelSize; level < end; level += levelSize) {
      if (this.cyclical || inward === 0) {
        if (!this.meet(level + tailIn, level + headOut)) break;
        closed += 1 + this.leaning(level + tailIn, level + headOut, level + tailOut, head, level, inRows);
        closed += this.leaning(
          level + headOut,
          level + tailIn,
          level + headIn,
          tail,
          level + inRows,
          -inRows,
        );
      } else {
        if (this.meet(level + tailOut, level + headIn)) closed++;
        else if (!this.meet(level + tailOut, level + headOut) && !this.meet(level + tailIn, level + headIn))
          break;
        closed += this.leaning(level + tailOut, level + headOut, level + tailOut, head, level, inRows);
        closed += this.leaning(level + headIn, level + tailIn, level + headIn, tail, level + inRows, -inRows);
      }
    }
    return from < to ? closed : 0 - closed;
  }

  commit(tail: number, head: number, from: number, to: number): void {
    if (this.beyondLevels !== null || to > MOST_LEVELS) this.giveWay().commit(tail, head, from, to);
    else if (from < to) this.toggle(tail, head, from, to);
    else this.toggle(tail, head, to, from);
  }

  /** The strength of the dyad's strongest two-path. */
  knot(tail: number, head: number): number {
    if (this.beyondLevels !== null) return this.beyondLevels.knot(tail, head);
    const { levelSize, words, inward, cyclical } = this;
    let tailRow = (cyclical ? tail + inward : tail) * words;
    let headRow = (cyclical ? head : head + inward) * words;
    let strength = 0;
    for (; this.meet(tailRow, headRow); tailRow += levelSize, headRow += levelSize) strength++;
    return strength;
  }

  private meet(first: number, second: number): boolean {
    const { bits, words } = this;
    let common = (bits[first] & bits[second]) | (bits[first + 1] & bits[second + 1]);
    for (let word = 2; word < words; word++) common |= bits[first + word] & bits[second + word];
    return common !== 0;
  }

  /**
   * How many actors, of those in both `ties` and `legs`, no two-path reaches but through `middle`.
   * A path takes its first step in the row `steps`, and its second in a row of the block `onward`;
   * the block of the opposite direction lies `opposite` further on.
   */
  private leaning(
    ties: number,
    legs: number,
    steps: number,
    middle: number,
    onward: number,
    opposite: number,
  ): number {
    const { bits, words } = this;
    if (words === 2) return this.leaningInTwoWords(ties, legs, steps, middle, onward);
    const middleWord = middle >> 5;
    const withMiddle = bits[steps + middleWord];
    let count = 0;
    for (let word = 0; word < words; word++) {
      for (let left = bits[ties + word] & bits[legs + word]; left !== 0; left &= (left - 1) | 0) {
        bits[steps + middleWord] = withMiddle & ~(1 << middle);
        if (!this.meet(steps, onward + opposite + ((word << 5) + lowestBit(left)) * words)) count++;
        bits[steps + middleWord] = withMiddle;
      }
    }
    return count;
  }

  /** Strikes out all whom each first step reaches: in a dense graph a few steps strike out everyone. */
  private leaningInTwoWords(
    ties: number,
    legs: number,
    steps: number,
    middle: number,
    onward: number,
  ): number {
    const { bits } = this;
    let low = bits[ties] & bits[legs];
    let high = bits[ties + 1] & bits[legs + 1];
    const middleBit = 1 << middle;
    let left = bits[steps] & ~(middle < 32 ? middleBit : 0);
    for (; left !== 0 && (low | high) !== 0; left &= (left - 1) | 0) {
      const row = onward + 2 * lowestBit(left);
      low &= ~bits[row];
      high &= ~bits[row + 1];
    }
    left = bits[steps + 1] & ~(middle < 32 ? 0 : middleBit);
    for (; left !== 0 && (low | high) !== 0; left &= (left - 1) | 0) {
      const row = onward + 64 + 2 * lowestBit(left);
      low &= ~bits[row];
      high &= ~bits[row + 1];
    }
    let count = 0;
    for (; low !== 0; low &= (low - 1) | 0) count++;
    for (; high !== 0; high &= (high - 1) | 0) count++;
    return count;
  }

  private toggle(tail: number, head: number, low: number, high: number): void {
    const { levelSize, words } = this;
    // One empty level always tops the rest, and ends every climb.
    if ((high + 1) * levelSize > this.bits.length) {
      const taller = new Int32Array(Math.min(2 * high, MOST_LEVELS + 1) * levelSize);
      taller.set(this.bits);
      this.bits = taller;
    }
    const { bits } = this;
    const forth = tail * words + (head >> 5);
    const back = (head + this.inward) * words + (tail >> 5);
    for (let level = low * levelSize; level < high * levelSize; level += levelSize) {
      bits[level + forth] ^= 1 << head;
      bits[level + back] ^= 1 << tail;
    }
  }

  private giveWay(): PathTracker {
    const form = { cyclical: this.cyclical, twopath: "min", combine: "max", affect: "min" } as const;
    return (this.beyondLevels ??= new PathTracker(this.store, form));
  }
}
