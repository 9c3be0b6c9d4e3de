import { Floats, Ints, Words, allocate, ints, words } from "./memory";
import { Scores } from "./scores";
import { DenseStore } from "./store";
import { middleOf, strongestPath } from "./strongest-path";
import { Tracker } from "./tracker";

/** What is known of the tie that the paths from one actor to another close, and of the tie between them as a leg. */
@unmanaged
@final
class Entry {
  /** The closing tie's count, or the strength of its strongest path if that is less. */
  level!: i32;
  /** The middle of a path at least as strong as `level`. For a tie whose level is 0, no actor's number. */
  witness!: u16;
  /** How many ties have this one in their witness's path. */
  leaners!: u16;
}

/**
 * The min, max, min form beside a dense store. A rise matters only to the few ties that are stronger than all
 * their paths, and a fall only to those whose one remembered path runs over the dyad.
 */
@final
export class WitnessTracker extends Tracker {
  private readonly dense: DenseStore;
  private readonly scores: Scores;
  /** The tie that closes a path from `start` is in the store's row `start + turn`: a cycle's runs backwards. */
  private readonly turn: i32;
  private readonly entries: usize;
  /** As the store's marks, but by the ends of the paths: the ties that are stronger than their level. */
  private readonly wanting: Words;
  // What the last call found, for those that follow on the same dyad: for each tie, its path's ends and its new support.
  private readonly pending: Ints;
  private pendingEnd: i32 = 0;
  private pendingTo: i32 = -1;
  private lastSupport: i32 = 0;

  constructor(store: DenseStore, scores: Scores, isCyclical: bool) {
    super(store);
    this.dense = store;
    this.scores = scores;
    this.turn = isCyclical ? store.inward : 0;
    this.entries = allocate(offsetof<Entry>() * store.size * store.size);
    this.wanting = words((store.size + store.inward) * store.rowWords);
    this.pending = ints(6 * store.size);
    this.closesPaths = true;
    this.bend = 1;
    this.hinted = scores;
  }

  adopt(tail: i32, head: i32, count: i32): void {
    this.settleOwn(tail, head, count);
    this.forget();
  }

  changes(tail: i32, head: i32, from: i32, to: i32, into: Floats): void {
    into[0] = this.change(tail, head, from, to);
  }

  @inline
  change(tail: i32, head: i32, from: i32, to: i32): f64 {
    const support = this.ownSupport(tail, head);
    const own = this.scores.at(min(to, support)) - this.scores.at(min(from, support));
    this.pendingEnd = 0;
    this.pendingTo = to;
    // Without direction, the ties that a dyad supports are those that support it.
    if (this.dense.inward == 0 && support <= min(from, to)) return own;
    if (to > from) return own + this.rise(tail, head, to);
    return this.entry(tail, head).leaners == 0 ? own : own + this.fall(tail, head, from, to);
  }

  @inline
  commit(tail: i32, head: i32, from: i32, to: i32): void {
    if (!this.remembers(tail, head) || to != this.pendingTo) this.weighAgain(tail, head, from, to);
    this.settleOwn(tail, head, to);
    if (this.pendingEnd > 0) this.settlePending(tail, head, from, to);
    this.forget();
  }

  /** The strength of the dyad's strongest two-path. */
  @inline
  knot(tail: i32, head: i32): f64 {
    return this.scores.at(this.ownSupport(tail, head));
  }

  private weighAgain(tail: i32, head: i32, from: i32, to: i32): void {
    this.change(tail, head, from, to);
  }

  @inline
  private ownSupport(tail: i32, head: i32): i32 {
    if (!this.remembers(tail, head)) {
      this.lastSupport = strongestPath(this.dense, tail + this.turn, head + this.dense.inward - this.turn);
      this.remember(tail, head);
      this.pendingTo = -1;
    }
    return this.lastSupport;
  }

  private rise(tail: i32, head: i32, to: i32): f64 {
    const store = this.dense;
    const rowWords = store.rowWords;
    const inward = store.inward;
    let gain: f64 = 0;
    for (let word = 0; word < rowWords; word++) {
      const ends = this.wanting[tail * rowWords + word] & store.marks[head * rowWords + word];
      const starts =
        this.wanting[(head + inward) * rowWords + word] & store.marks[(tail + inward) * rowWords + word];
      for (let left = ends; left != 0; left &= left - 1) {
        const end = (word << 6) + <i32>ctz(left);
        gain += this.offer(tail, end, min(to, store.countAt(head, end)));
      }
      for (let left = starts; left != 0; left &= left - 1) {
        const start = (word << 6) + <i32>ctz(left);
        gain += this.offer(start, head, min(to, store.countAt(tail + inward, start)));
      }
    }
    return gain;
  }

  @inline
  private offer(start: i32, end: i32, path: i32): f64 {
    const level = this.entry(start, end).level;
    if (path <= level) return 0;
    this.note(start, end, path);
    return this.scores.at(min(path, this.dense.countAt(start + this.turn, end))) - this.scores.at(level);
  }

  private fall(tail: i32, head: i32, from: i32, to: i32): f64 {
    const store = this.dense;
    const marks = store.marks;
    const rowWords = store.rowWords;
    const inward = store.inward;
    let change: f64 = 0;
    let unfound = <i32>this.entry(tail, head).leaners;
    store.write(tail, head, to);
    for (let word = 0; word < rowWords && unfound > 0; word++) {
      const ends = marks[(tail + this.turn) * rowWords + word] & marks[head * rowWords + word];
      const starts =
        marks[(head + inward - this.turn) * rowWords + word] & marks[(tail + inward) * rowWords + word];
      for (let left = ends; left != 0; left &= left - 1) {
        const end = (word << 6) + <i32>ctz(left);
        if (<i32>this.entry(tail, end).witness != head) continue;
        change += this.weaken(tail, end, to);
        unfound--;
      }
      for (let left = starts; left != 0; left &= left - 1) {
        const start = (word << 6) + <i32>ctz(left);
        if (<i32>this.entry(start, head).witness != tail) continue;
        change += this.weaken(start, head, to);
        unfound--;
      }
    }
    store.write(tail, head, from);
    return change;
  }

  private weaken(start: i32, end: i32, leg: i32): f64 {
    const level = this.entry(start, end).level;
    if (leg >= level) return 0;
    const support = strongestPath(this.dense, start, end + this.dense.inward);
    this.note(start, end, support);
    return support >= level ? 0 : this.scores.at(support) - this.scores.at(level);
  }

  @inline
  private note(start: i32, end: i32, support: i32): void {
    const note = this.pending.from(this.pendingEnd);
    note[0] = start;
    note[1] = end;
    note[2] = support;
    this.pendingEnd += 3;
  }

  @inline
  private settleOwn(tail: i32, head: i32, count: i32): void {
    const start = this.turn == 0 ? tail : head;
    this.settle(start, tail + head - start, count, this.ownSupport(tail, head));
  }

  private settlePending(tail: i32, head: i32, from: i32, to: i32): void {
    const store = this.dense;
    const pending = this.pending;
    store.write(tail, head, to);
    for (let at = 0; at < this.pendingEnd; at += 3)
      this.settle(
        pending[at],
        pending[at + 1],
        store.countAt(pending[at] + this.turn, pending[at + 1]),
        pending[at + 2],
      );
    store.write(tail, head, from);
  }

  /** A new witness is the strongest, so that few ties have any leaners. */
  private settle(start: i32, end: i32, count: i32, support: i32): void {
    const store = this.dense;
    const endRow = end + store.inward;
    const entry = this.entry(start, end);
    const level = min(count, support);
    let witness = <i32>entry.witness;
    if (
      entry.level == 0 ||
      level == 0 ||
      min(store.countAt(start, witness), store.countAt(endRow, witness)) < level
    ) {
      if (entry.level > 0) this.countLeaner(start, witness, end, -1);
      witness = level == 0 ? -1 : middleOf(store, start, endRow, support);
      if (level > 0) this.countLeaner(start, witness, end, 1);
      entry.witness = <u16>witness;
    }
    entry.level = level;
    const forth = this.wanting.from(start * store.rowWords + (end >> 6));
    const flip = ((forth[0] >> end) & 1) ^ u64(count > level);
    forth[0] ^= flip << end;
    this.wanting[endRow * store.rowWords + (start >> 6)] ^= flip << start;
  }

  @inline
  private countLeaner(start: i32, middle: i32, end: i32, change: i32): void {
    this.entry(start, middle).leaners += <u16>change;
    this.entry(middle, end).leaners += <u16>change;
  }

  @inline
  private entry(start: i32, end: i32): Entry {
    const size = this.dense.size;
    const cell = this.dense.inward != 0 ? start * size + end : min(start, end) * size + max(start, end);
    return changetype<Entry>(this.entries + offsetof<Entry>() * cell);
  }
}
