import { Floats, Ints, Words, floats, ints } from "../../model/assembly/memory";
import { DenseStore, Store } from "../../model/assembly/store";
import { isFixed } from "./host";
import { Random } from "./random";

/** One half to this power, with no division. */
function halved(times: i32): f64 {
  return reinterpret<f64>((<u64>(1023 - times)) << 52);
}

/**
 * Chooses the dyads of a sweep, row by row, at a cost in proportion to the ties. A dyad is always
 * visited if it or its reverse is a tie, and otherwise by a chance that the moves then correct for.
 */
@final
export class DyadScan {
  /** After `list`: the heads to visit, and the chance that each would be visited were it empty. */
  readonly heads: Ints;
  readonly chances: Floats;
  readonly rows: i32;
  private readonly store: Store;
  /** 0 in a one-mode network. */
  private readonly firstModeSize: i32;
  /** Per row: the chance of visiting an empty dyad is one half to this power. */
  private readonly halvings: Ints;
  /** Per head, how many of those halvings it is spared; and in order, the heads that are spared any. */
  private readonly doublings: Ints;
  private readonly favoured: Ints;
  private favouredCount: i32 = 0;
  private readonly hasFixed: bool;
  /** If set, only these dyads may change: their heads, and where each row's begin. */
  private readonly onlyHeads: Ints | null;
  private readonly onlyStarts: Ints;
  private readonly outward: Ints;
  private readonly backward: Ints;
  private readonly unread: Ints;

  constructor(
    store: Store,
    firstModeSize: i32,
    halvings: Ints,
    doublings: Ints,
    hasFixed: bool,
    onlyHeads: Ints | null,
    onlyStarts: Ints,
  ) {
    const size = store.size;
    this.store = store;
    this.firstModeSize = firstModeSize;
    this.rows = firstModeSize == 0 ? size : firstModeSize;
    this.halvings = halvings;
    this.doublings = doublings;
    this.favoured = ints(size);
    this.hasFixed = hasFixed;
    this.onlyHeads = onlyHeads;
    this.onlyStarts = onlyStarts;
    this.heads = ints(size + 1);
    this.chances = floats(size + 1);
    this.outward = ints(size + 1);
    this.backward = ints(size + 1);
    this.unread = ints(size);
    for (let head = 0; head < size; head++)
      if (doublings[head] > 0) this.favoured[this.favouredCount++] = head;
  }

  rateOf(tail: i32): f64 {
    return halved(this.halvings[tail]);
  }

  /** That a sweep visits this dyad, or its pair, while it is empty. */
  @inline
  chanceOf(tail: i32, head: i32): f64 {
    return halved(max(0, this.halvings[tail] - this.doublings[head]));
  }

  isFree(tail: i32, head: i32): bool {
    if (this.hasFixed && isFixed(tail, head)) return false;
    const onlyHeads = this.onlyHeads;
    if (changetype<usize>(onlyHeads) == 0) return true;
    for (let at = this.onlyStarts[tail]; at < this.onlyStarts[tail + 1]; at++)
      if (changetype<Ints>(onlyHeads)[at] == head) return true;
    return false;
  }

  /** Returns how many heads it listed. With `pairs`, each directed pair comes once, if both directions are free. */
  list(tail: i32, pairs: bool): i32 {
    const store = this.store;
    const first = this.firstModeSize != 0 ? this.firstModeSize : store.inward != 0 && !pairs ? 0 : tail + 1;
    const isPartial = changetype<usize>(this.onlyHeads) != 0;
    let listed: i32;
    if (!store.isDense) store.focusOn(tail);
    if (isPartial) listed = this.listOnly(tail, first);
    else if (this.halvings[tail] == 0) listed = this.listAll(tail, first);
    else if (store.isDense) listed = this.listByBits(changetype<DenseStore>(store), tail, first);
    else listed = this.listBySkipping(tail, first);
    if (!isPartial && this.halvings[tail] > 0) listed = this.favour(tail, first, listed);
    return this.hasFixed || (isPartial && pairs) ? this.keepFree(tail, listed, pairs) : listed;
  }

  /** As `list` with `pairs`, but only those in which the tail has a tie, and with no chances. */
  listTiedPairs(tail: i32): i32 {
    const store = this.store;
    if (changetype<usize>(this.onlyHeads) != 0) return this.list(tail, true);
    if (!store.isDense) store.focusOn(tail);
    const listed = store.partners(tail, tail + 1, this.heads, this.unread);
    return this.hasFixed ? this.keepFree(tail, listed, true) : listed;
  }

  /** Gives each empty dyad of a favoured head that was passed over a second chance, which makes up its higher rate. */
  private favour(tail: i32, first: i32, listed: i32): i32 {
    const rate = this.rateOf(tail);
    const heads = this.heads;
    const chances = this.chances;
    let added = listed;
    for (let index = 0, at = 0; index < this.favouredCount; index++) {
      const head = this.favoured[index];
      if (head < first || head == tail) continue;
      const chance = this.chanceOf(tail, head);
      while (at < listed && heads[at] < head) at++;
      if (at < listed && heads[at] == head) chances[at] = max(chances[at], chance);
      else if (Random.uniform() * (1 - rate) < chance - rate) {
        heads[added] = head;
        chances[added++] = chance;
      }
    }
    return added;
  }

  private listAll(tail: i32, first: i32): i32 {
    const heads = this.heads;
    const chances = this.chances;
    let listed = 0;
    for (let head = first, end = this.store.size; head < end; head++) {
      heads[listed] = head;
      chances[listed] = 1;
      listed += i32(head != tail);
    }
    return listed;
  }

  private listOnly(tail: i32, first: i32): i32 {
    let listed = 0;
    for (let at = this.onlyStarts[tail]; at < this.onlyStarts[tail + 1]; at++) {
      const head = changetype<Ints>(this.onlyHeads)[at];
      this.heads[listed] = head;
      this.chances[listed] = 1;
      listed += i32(head >= first);
    }
    return listed;
  }

  /** Each halving is one more random word that a dyad's bit must survive. */
  private listByBits(store: DenseStore, tail: i32, first: i32): i32 {
    const rowWords = store.rowWords;
    const outward: Words = store.marks.from(tail * rowWords);
    const backward: Words = store.marks.from((tail + store.inward) * rowWords);
    const halvings = this.halvings[tail];
    const rate = this.rateOf(tail);
    let listed = 0;
    let mask = u64.MAX_VALUE << first;
    for (let word = first >> 6; word < rowWords; word++, mask = u64.MAX_VALUE) {
      let bits = u64.MAX_VALUE;
      for (let halving = 0; halving < halvings; halving++) bits &= Random.bits();
      const answered = store.inward == 0 ? 0 : backward[word];
      if (word == rowWords - 1) mask &= u64.MAX_VALUE >> (64 * rowWords - store.size);
      if (word == tail >> 6) mask &= ~(u64(1) << tail);
      for (bits = (bits | outward[word] | answered) & mask; bits != 0; bits &= bits - 1) {
        const bit = ctz(bits);
        this.heads[listed] = (word << 6) + <i32>bit;
        this.chances[listed++] = rate + (1 - rate) * <f64>((<i32>(answered >> bit)) & 1);
      }
    }
    return listed;
  }

  /** Merges the ties going out, those coming in, and a run of geometric skips. */
  private listBySkipping(tail: i32, first: i32): i32 {
    const store = this.store;
    const outward = this.outward;
    const backward = this.backward;
    const end = store.size;
    outward[store.partners(tail, first, outward, this.unread)] = end;
    backward[store.inward == 0 ? 0 : store.partners(tail + store.inward, first, backward, this.unread)] = end;
    const rate = this.rateOf(tail);
    const skipScale = 1 / Math.log1p(-rate);
    let listed = 0;
    for (let out = 0, back = 0, chosen = first - 1, head = chosen; ;) {
      if (head == chosen) chosen += 1 + min(end, <i32>(Math.log(Random.uniform()) * skipScale));
      head = min(chosen, min(outward[out], backward[back]));
      if (head == end) break;
      const isAnswered = i32(backward[back] == head);
      back += isAnswered;
      out += i32(outward[out] == head);
      this.heads[listed] = head;
      this.chances[listed] = rate + (1 - rate) * <f64>isAnswered;
      listed += i32(head != tail);
    }
    return listed;
  }

  private keepFree(tail: i32, listed: i32, pairs: bool): i32 {
    let kept = 0;
    for (let at = 0; at < listed; at++) {
      const head = this.heads[at];
      if ((this.hasFixed && isFixed(tail, head)) || (pairs && !this.isFree(head, tail))) continue;
      this.heads[kept] = head;
      this.chances[kept++] = this.chances[at];
    }
    return kept;
  }
}
