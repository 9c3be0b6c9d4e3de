import type { NetworkFrame, TieList } from "../../network/network.ts";
import { type SharedPartners, type TieStore, lowestBit } from "./store.ts";

/** A matrix of counts, with a bit set per row that marks its ties. */
export class DenseStore implements TieStore {
  readonly frame: NetworkFrame;
  readonly dense = true;
  readonly inward: number;
  tieCount = 0;
  private readonly size: number;
  private readonly words: number;
  private readonly counts: Int32Array;
  private readonly marks: Int32Array;

  constructor(frame: NetworkFrame, { tails, heads, values }: TieList) {
    this.frame = frame;
    this.size = frame.actorCount;
    this.inward = frame.directed ? this.size : 0;
    this.words = (this.size + 31) >> 5;
    this.counts = new Int32Array((this.size + this.inward) * this.size);
    this.marks = new Int32Array((this.size + this.inward) * this.words);
    for (let tie = 0; tie < values.length; tie++) this.set(tails[tie], heads[tie], values[tie] | 0);
  }

  value(row: number, actor: number): number {
    return this.counts[row * this.size + actor];
  }

  set(tail: number, head: number, value: number): void {
    const { counts, size } = this;
    const headRow = head + this.inward;
    const wasTie = counts[tail * size + head] !== 0;
    counts[tail * size + head] = value;
    counts[headRow * size + tail] = value;
    if (wasTie === (value !== 0)) return;
    this.marks[tail * this.words + (head >> 5)] ^= 1 << head;
    this.marks[headRow * this.words + (tail >> 5)] ^= 1 << tail;
    this.tieCount += wasTie ? -1 : 1;
  }

  partners(row: number, into: Int32Array): number {
    const { marks, words } = this;
    let count = 0;
    for (let word = 0; word < words; word++) {
      for (let bits = marks[row * words + word]; bits !== 0; bits &= (bits - 1) | 0) {
        into[count++] = (word << 5) + lowestBit(bits);
      }
    }
    return count;
  }

  shared(firstRow: number, secondRow: number, { actors, first, second }: SharedPartners): number {
    const { marks, words, counts, size } = this;
    let count = 0;
    for (let word = 0; word < words; word++) {
      let bits = marks[firstRow * words + word] & marks[secondRow * words + word];
      for (; bits !== 0; bits &= (bits - 1) | 0) {
        const actor = (word << 5) + lowestBit(bits);
        actors[count] = actor;
        first[count] = counts[firstRow * size + actor];
        second[count++] = counts[secondRow * size + actor];
      }
    }
    return count;
  }

  copyTies({ tails, heads, values }: TieList): void {
    const { marks, words, counts, size } = this;
    const directed = this.inward !== 0;
    let count = 0;
    for (let tail = 0; tail < size; tail++) {
      let mask = directed ? -1 : -1 << tail;
      for (let word = directed ? 0 : tail >> 5; word < words; word++, mask = -1) {
        for (let bits = marks[tail * words + word] & mask; bits !== 0; bits &= (bits - 1) | 0) {
          const head = (word << 5) + lowestBit(bits);
          tails[count] = tail;
          heads[count] = head;
          values[count++] = counts[tail * size + head];
        }
      }
    }
  }
}
