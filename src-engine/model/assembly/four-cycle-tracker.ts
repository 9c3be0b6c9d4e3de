import { CycleWitnesses } from "./cycle-witnesses";
import { Floats, Ints, ints } from "./memory";
import { Scores } from "./scores";
import { SharedPartners, Store } from "./store";
import { Tracker } from "./tracker";

/** A pending entry is a tie's tail, head, strength and witness. */
const ENTRY = 4;

/**
 * The sum over the ties of a two-mode network of their strength: the weakest count in their strongest four-cycle.
 * A rise can help only the ties whose strength is short of their count, and a fall can harm only those whose
 * remembered cycle it is in, so neither walks all the cycles through the dyad. Tails are of the first mode.
 */
@final
class FourCycleTracker extends Tracker {
  private readonly scores: Scores;
  /** The ties that are short, each with its strength plus 1. */
  private readonly short: Store;
  private readonly witnesses: CycleWitnesses;
  // Room for a row, for a row within that, and for what two rows share.
  private readonly outer: SharedPartners;
  private readonly inner: SharedPartners;
  private readonly common: SharedPartners;
  /** The witness that the last search found, if it beat the strength that it was given. */
  private found: i32 = 0;
  /** The partner through whom `strongestLink` last went. */
  private link: i32 = 0;
  // The change last weighed, and the ties that it would alter.
  private tail: i32 = -1;
  private head: i32 = -1;
  private to: i32 = 0;
  private pending: Ints = ints(16 * ENTRY);
  private pendingRoom: i32 = 16 * ENTRY;
  private pendingLength: i32 = 0;

  constructor(store: Store, scores: Scores, short: Store, witnesses: CycleWitnesses) {
    super(store);
    this.scores = scores;
    this.short = short;
    this.witnesses = witnesses;
    this.outer = new SharedPartners(store.size);
    this.inner = new SharedPartners(store.size);
    this.common = new SharedPartners(store.size);
    this.hinted = scores;
    this.bend = 1;
  }

  adopt(tail: i32, head: i32, count: i32): void {
    this.found = 0;
    const strength = this.search(tail, head, 0, count, -1, -1);
    this.record(tail, head, count, strength, this.found);
  }

  changes(tail: i32, head: i32, from: i32, to: i32, into: Floats): void {
    into[0] = this.weigh(tail, head, from, to);
  }

  commit(tail: i32, head: i32, from: i32, to: i32): void {
    if (tail != this.tail || head != this.head || to != this.to) this.weigh(tail, head, from, to);
    const pending = this.pending;
    // The dyad's own entry is the first.
    for (let at = 0; at < this.pendingLength; at += ENTRY) {
      const count = at == 0 ? to : this.store.value(pending[at], pending[at + 1]);
      this.record(pending[at], pending[at + 1], count, pending[at + 2], pending[at + 3]);
    }
    this.tail = -1;
  }

  /** The strength of the dyad's strongest three-path, which ends in one of the head's other ties. */
  knot(tail: i32, head: i32): f64 {
    const outer = this.outer;
    let bound = 0;
    for (let at = this.store.partners(head, 0, outer.actors, outer.first) - 1; at >= 0; at--)
      bound = max(bound, outer.first[at] & -i32(outer.actors[at] != tail));
    return bound == 0 ? 0 : this.scores.at(this.search(tail, head, 0, bound, -1, -1));
  }

  private record(tail: i32, head: i32, count: i32, strength: i32, witness: i32): void {
    this.short.set(tail, head, strength < count ? strength + 1 : 0);
    this.witnesses.assign(tail, head, strength == 0 ? 0 : witness);
  }

  @inline
  private strengthOf(tail: i32, head: i32): i32 {
    const entry = this.short.value(tail, head);
    return entry == 0 ? this.store.value(tail, head) : entry - 1;
  }

  private weigh(tail: i32, head: i32, from: i32, to: i32): f64 {
    this.tail = tail;
    this.head = head;
    this.to = to;
    this.pendingLength = 0;
    this.found = this.witnesses.ofTie.value(tail, head);
    const before = this.strengthOf(tail, head);
    const after = to > from && before == from ? this.search(tail, head, from, to, -1, -1) : min(before, to);
    const own = this.note(tail, head, before, after, this.found);
    // No cycle through the dyad changes unless its strongest one does.
    if (after == before) return 0;
    return own + (after > before ? this.gains(tail, head, from, after) : this.losses(tail, head, to));
  }

  /** What the short ties gain as the dyad's cycles may reach `most`, where they could reach only `least`. */
  private gains(tail: i32, head: i32, least: i32, most: i32): f64 {
    const store = this.store;
    const outer = this.outer;
    const inner = this.inner;
    const witnesses = this.witnesses;
    let change: f64 = 0;
    for (let at = this.short.partners(tail, 0, outer.actors, outer.first) - 1; at >= 0; at--) {
      const middle = outer.actors[at];
      const before = outer.first[at] - 1;
      if (middle == head || before >= most) continue;
      const after = min(min(most, store.value(tail, middle)), this.strongestLink(middle, head, tail, -1));
      if (after > before) change += this.note(tail, middle, before, after, witnesses.codeOf(this.link, head));
    }
    for (let at = store.partners(head, 0, outer.actors, outer.first) - 1; at >= 0; at--) {
      const across = outer.actors[at];
      const reach = min(most, outer.first[at]);
      if (across == tail || reach <= least) continue;
      for (let next = this.short.partners(across, 0, inner.actors, inner.first) - 1; next >= 0; next--) {
        const middle = inner.actors[next];
        const before = inner.first[next] - 1;
        if (before >= reach) continue;
        if (middle == head) {
          const after = min(reach, this.strongestLink(tail, across, head, -1));
          if (after > before)
            change += this.note(across, head, before, after, witnesses.codeOf(tail, this.link));
        } else if (store.value(tail, middle) > before) {
          const after = min(reach, min(store.value(tail, middle), store.value(across, middle)));
          change += this.note(across, middle, before, after, witnesses.codeOf(tail, head));
        }
      }
    }
    return change;
  }

  /** What the ties lose whose remembered cycle has the dyad: beside them at either end, or opposite. */
  private losses(tail: i32, head: i32, to: i32): f64 {
    const outer = this.outer;
    const witnesses = this.witnesses;
    let change: f64 = 0;
    for (let at = witnesses.ofTie.partners(tail, 0, outer.actors, outer.first) - 1; at >= 0; at--)
      if (witnesses.headOf(outer.first[at]) == head)
        change += this.loss(tail, outer.actors[at], outer.first[at], to);
    for (let at = witnesses.ofTie.partners(head, 0, outer.actors, outer.first) - 1; at >= 0; at--)
      if (witnesses.tailOf(outer.first[at]) == tail)
        change += this.loss(outer.actors[at], head, outer.first[at], to);
    for (let code = witnesses.first(tail, head); code != 0; code = witnesses.next(code))
      change += this.loss(witnesses.tailOf(code), witnesses.headOf(code), witnesses.codeOf(tail, head), to);
    return change;
  }

  private loss(tail: i32, head: i32, witness: i32, to: i32): f64 {
    const before = this.strengthOf(tail, head);
    if (before <= to) return 0;
    this.found = witness;
    const after = this.search(tail, head, to, before, this.tail, this.head);
    return this.note(tail, head, before, after, this.found);
  }

  private note(tail: i32, head: i32, before: i32, after: i32, witness: i32): f64 {
    if (this.pendingLength == this.pendingRoom) {
      this.pendingRoom *= 2;
      this.pending = this.pending.lengthened(this.pendingLength, this.pendingRoom);
    }
    const entry = this.pending.from(this.pendingLength);
    entry[0] = tail;
    entry[1] = head;
    entry[2] = after;
    entry[3] = witness;
    this.pendingLength += ENTRY;
    return this.scores.at(after) - this.scores.at(before);
  }

  /** The strongest two-path between two actors of one mode, through neither of two others. */
  private strongestLink(one: i32, other: i32, barred: i32, alsoBarred: i32): i32 {
    const common = this.common;
    let best = 0;
    for (let at = this.store.shared(one, other, common) - 1; at >= 0; at--) {
      const path = min(common.first[at], common.second[at]);
      if (path <= best || common.actors[at] == barred || common.actors[at] == alsoBarred) continue;
      best = path;
      this.link = common.actors[at];
    }
    return best;
  }

  /** The dyad's strongest three-path that avoids another dyad, held between `best` and `enough`. */
  private search(tail: i32, head: i32, best: i32, enough: i32, avoidedTail: i32, avoidedHead: i32): i32 {
    const steps = this.inner;
    for (let step = this.store.partners(tail, 0, steps.actors, steps.first) - 1; step >= 0; step--) {
      const middle = steps.actors[step];
      const first = steps.first[step];
      if (first <= best || middle == head || (tail == avoidedTail && middle == avoidedHead)) continue;
      const barred = middle == avoidedHead || head == avoidedHead ? avoidedTail : -1;
      const path = min(first, this.strongestLink(middle, head, tail, barred));
      if (path <= best) continue;
      this.found = this.witnesses.codeOf(this.link, middle);
      if (path >= enough) return enough;
      best = path;
    }
    return best;
  }
}

/** The last four are empty stores of the tracker's own. */
export function trackFourCycles(
  store: Store,
  scores: Scores,
  firstModeSize: i32,
  short: Store,
  ofTie: Store,
  firstServed: Store,
  nextServed: Store,
): Tracker {
  const witnesses = new CycleWitnesses(firstModeSize, ofTie, firstServed, nextServed);
  return new FourCycleTracker(store, scores, short, witnesses).start();
}
