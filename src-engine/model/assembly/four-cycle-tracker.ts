import { Floats, Ints, ints } from "./memory";
import { Scores } from "./scores";
import { SharedPartners, Store } from "./store";
import { Tracker } from "./tracker";

/** Closing a cycle raises the dyad itself and up to three other ties, and so about this many on the whole. */
const TIES_PER_CLOSING: f64 = 2;

/**
 * The sum over the ties of a two-mode network of their strongest four-cycle, where a cycle is as strong as its
 * weakest count. Each tie's strength is remembered, so a change walks only the cycles through its own dyad, and
 * looks further only for a tie that loses its strongest one. Tails are of the first mode.
 */
@final
class FourCycleTracker extends Tracker {
  private readonly scores: Scores;
  private readonly strengths: Store;
  /** A tail's partners, and where their paths go on. `search` has its own, as it runs within `walk`. */
  private readonly steps: SharedPartners;
  private readonly onward: SharedPartners;
  private readonly searchSteps: SharedPartners;
  private readonly searchOnward: SharedPartners;
  /** Per actor of the first mode, its strongest path in the present walk; and those who have one. */
  private readonly through: Ints;
  private readonly reached: Ints;
  // The change last walked, and the strengths that it would alter, as tail, head and strength.
  private tail: i32 = -1;
  private head: i32 = -1;
  private from: i32 = 0;
  private to: i32 = 0;
  private pending: Ints = ints(48);
  private pendingRoom: i32 = 48;
  private pendingLength: i32 = 0;

  constructor(store: Store, scores: Scores, strengths: Store) {
    super(store);
    const size = store.size;
    this.scores = scores;
    this.strengths = strengths;
    this.steps = new SharedPartners(size);
    this.onward = new SharedPartners(size);
    this.searchSteps = new SharedPartners(size);
    this.searchOnward = new SharedPartners(size);
    this.through = ints(size);
    this.reached = ints(size);
    this.hinted = scores;
    this.bend = TIES_PER_CLOSING;
  }

  adopt(tail: i32, head: i32, count: i32): void {
    this.strengths.set(tail, head, this.search(tail, head, 0, count, -1, -1));
  }

  changes(tail: i32, head: i32, from: i32, to: i32, into: Floats): void {
    into[0] = this.walk(tail, head, from, to);
  }

  commit(tail: i32, head: i32, from: i32, to: i32): void {
    if (tail != this.tail || head != this.head || to != this.to) this.walk(tail, head, from, to);
    const pending = this.pending;
    for (let at = 0; at < this.pendingLength; at += 3)
      this.strengths.set(pending[at], pending[at + 1], pending[at + 2]);
    this.tail = -1;
  }

  /** The strength of the dyad's strongest three-path. */
  knot(tail: i32, head: i32): f64 {
    return this.scores.at(this.search(tail, head, 0, i32.MAX_VALUE, -1, -1));
  }

  private walk(tail: i32, head: i32, from: i32, to: i32): f64 {
    const store = this.store;
    const steps = this.steps;
    const onward = this.onward;
    const through = this.through;
    // A path no stronger than both counts gives its cycle the same strength before and after.
    const low = min(from, to);
    this.tail = tail;
    this.head = head;
    this.from = from;
    this.to = to;
    this.pendingLength = 0;
    let change: f64 = 0;
    let strongest = 0;
    let reachedCount = 0;
    for (let step = store.partners(tail, 0, steps.actors, steps.first) - 1; step >= 0; step--) {
      const middle = steps.actors[step];
      const first = steps.first[step];
      if (first <= low || middle == head) continue;
      let viaMiddle = 0;
      for (let at = store.shared(middle, head, onward) - 1; at >= 0; at--) {
        const across = onward.actors[at];
        const path = min(first, min(onward.first[at], onward.second[at]));
        if (path <= low || across == tail) continue;
        change += this.revise(across, middle, path);
        viaMiddle = max(viaMiddle, path);
        if (through[across] == 0) this.reached[reachedCount++] = across;
        through[across] = max(through[across], path);
      }
      if (viaMiddle > 0) change += this.revise(tail, middle, viaMiddle);
      strongest = max(strongest, viaMiddle);
    }
    if (strongest == 0) return 0;
    for (let at = 0; at < reachedCount; at++) {
      const across = this.reached[at];
      change += this.revise(across, head, through[across]);
      through[across] = 0;
    }
    return change + this.note(tail, head, min(from, strongest), min(to, strongest));
  }

  /** The change in a tie's part. `path` is the strongest way round that has both it and the changing dyad. */
  @inline
  private revise(tail: i32, head: i32, path: i32): f64 {
    const before = this.strengths.value(tail, head);
    const withDyad = min(this.to, path);
    if (withDyad > before) return this.note(tail, head, before, withDyad);
    if (this.to >= this.from || min(this.from, path) < before) return 0;
    return this.note(tail, head, before, this.search(tail, head, withDyad, before, this.tail, this.head));
  }

  private note(tail: i32, head: i32, before: i32, after: i32): f64 {
    if (before == after) return 0;
    if (this.pendingLength == this.pendingRoom) {
      this.pendingRoom *= 2;
      this.pending = this.pending.lengthened(this.pendingLength, this.pendingRoom);
    }
    this.pending[this.pendingLength++] = tail;
    this.pending[this.pendingLength++] = head;
    this.pending[this.pendingLength++] = after;
    return this.scores.at(after) - this.scores.at(before);
  }

  /** The dyad's strongest three-path that avoids another dyad, held between `best` and `enough`. */
  private search(tail: i32, head: i32, best: i32, enough: i32, avoidedTail: i32, avoidedHead: i32): i32 {
    const store = this.store;
    const steps = this.searchSteps;
    const onward = this.searchOnward;
    for (let step = store.partners(tail, 0, steps.actors, steps.first) - 1; step >= 0; step--) {
      const middle = steps.actors[step];
      const first = steps.first[step];
      if (first <= best || middle == head || (tail == avoidedTail && middle == avoidedHead)) continue;
      const barred = middle == avoidedHead || head == avoidedHead ? avoidedTail : -1;
      for (let at = store.shared(middle, head, onward) - 1; at >= 0; at--) {
        const across = onward.actors[at];
        if (across != tail && across != barred)
          best = max(best, min(first, min(onward.first[at], onward.second[at])));
      }
      if (best >= enough) return enough;
    }
    return best;
  }
}

/** `strengths` is a store of the tracker's own, with the same ties. */
export function trackFourCycles(store: Store, scores: Scores, strengths: Store): Tracker {
  return new FourCycleTracker(store, scores, strengths).start();
}
