import type { NetworkFrame, TieList } from "../../network/network.ts";
import type { SharedPartners, TieStore } from "./store.ts";

// A row's header is four numbers side by side, so that one cache line holds it.
const START = 0;
const END = 1;
const LIMIT = 2;
const SPARE_ENTRIES = 4;

/** Sorted neighbour lists in one pool, where each entry is an actor followed by the count. */
export class SparseStore implements TieStore {
  readonly frame: NetworkFrame;
  readonly dense = false;
  readonly inward: number;
  tieCount = 0;
  private readonly headers: Int32Array;
  private pool: Int32Array;
  private used = 0;

  constructor(frame: NetworkFrame, { tails, heads, values }: TieList) {
    this.frame = frame;
    this.inward = frame.directed ? frame.actorCount : 0;
    const degrees = new Int32Array(frame.actorCount + this.inward);
    for (let tie = 0; tie < values.length; tie++) {
      degrees[tails[tie]]++;
      degrees[heads[tie] + this.inward]++;
    }
    this.headers = new Int32Array(4 * degrees.length);
    for (let row = 0; row < degrees.length; row++) {
      this.headers[4 * row + START] = this.headers[4 * row + END] = this.used;
      this.used += 2 * (degrees[row] + SPARE_ENTRIES);
      this.headers[4 * row + LIMIT] = this.used;
    }
    this.pool = new Int32Array(2 * this.used);
    for (let tie = 0; tie < values.length; tie++) this.set(tails[tie], heads[tie], values[tie] | 0);
  }

  value(row: number, actor: number): number {
    const position = this.locate(row, actor);
    return position < this.headers[4 * row + END] && this.pool[position] === actor
      ? this.pool[position + 1]
      : 0;
  }

  set(tail: number, head: number, value: number): void {
    this.tieCount += this.write(tail, head, value);
    this.write(head + this.inward, tail, value);
  }

  degree(row: number): number {
    return (this.headers[4 * row + END] - this.headers[4 * row + START]) >> 1;
  }

  partnerAt(row: number, rank: number): number {
    return this.pool[this.headers[4 * row + START] + 2 * rank];
  }

  partners(row: number, into: Int32Array): number {
    const { pool, headers } = this;
    let count = 0;
    for (let at = headers[4 * row + START]; at < headers[4 * row + END]; at += 2) into[count++] = pool[at];
    return count;
  }

  shared(firstRow: number, secondRow: number, { actors, first, second }: SharedPartners): number {
    const { pool, headers } = this;
    const firstEnd = headers[4 * firstRow + END];
    const secondEnd = headers[4 * secondRow + END];
    let inFirst = headers[4 * firstRow + START];
    let inSecond = headers[4 * secondRow + START];
    let count = 0;
    while (inFirst < firstEnd && inSecond < secondEnd) {
      const gap = pool[inFirst] - pool[inSecond];
      if (gap === 0) {
        actors[count] = pool[inFirst];
        first[count] = pool[inFirst + 1];
        second[count++] = pool[inSecond + 1];
      }
      // Steps by sign bits: the processor cannot predict which list is behind.
      inFirst += ((gap - 1) >> 31) & 2;
      inSecond += (~gap >> 31) & 2;
    }
    return count;
  }

  copyTies({ tails, heads, values }: TieList): void {
    const { pool, headers } = this;
    let count = 0;
    for (let tail = 0; tail < this.frame.actorCount; tail++) {
      const first = this.inward === 0 ? this.locate(tail, tail) : headers[4 * tail + START];
      for (let at = first; at < headers[4 * tail + END]; at += 2) {
        tails[count] = tail;
        heads[count] = pool[at];
        values[count++] = pool[at + 1];
      }
    }
  }

  /** Where the actor stands in the row, or would be inserted. */
  private locate(row: number, actor: number): number {
    const { pool } = this;
    let low = this.headers[4 * row + START];
    let length = this.degree(row);
    while (length > 1) {
      const half = length >> 1;
      low += ((pool[low + 2 * half - 2] - actor) >> 31) & (2 * half);
      length -= half;
    }
    return length === 0 ? low : low + (((pool[low] - actor) >> 31) & 2);
  }

  /** Returns the change in the row's length. */
  private write(row: number, actor: number, value: number): number {
    const { pool, headers } = this;
    const position = this.locate(row, actor);
    const end = headers[4 * row + END];
    if (position < end && pool[position] === actor) {
      pool[position + 1] = value;
      if (value !== 0) return 0;
      for (let at = position + 2; at < end; at++) pool[at - 2] = pool[at];
      headers[4 * row + END] = end - 2;
      return -1;
    }
    if (value === 0) return 0;
    if (end === headers[4 * row + LIMIT]) {
      this.widen(row);
      return this.write(row, actor, value);
    }
    for (let at = end - 1; at >= position; at--) pool[at + 2] = pool[at];
    pool[position] = actor;
    pool[position + 1] = value;
    headers[4 * row + END] = end + 2;
    return 1;
  }

  /** Moves a full row to the end of the pool, with twice the room. */
  private widen(row: number): void {
    const { headers } = this;
    const start = headers[4 * row + START];
    const length = headers[4 * row + END] - start;
    if (this.used + 2 * length > this.pool.length) {
      const larger = new Int32Array(2 * (this.used + 2 * length));
      larger.set(this.pool);
      this.pool = larger;
    }
    this.pool.copyWithin(this.used, start, start + length);
    headers[4 * row + START] = this.used;
    headers[4 * row + END] = this.used + length;
    this.used += 2 * length;
    headers[4 * row + LIMIT] = this.used;
  }
}
