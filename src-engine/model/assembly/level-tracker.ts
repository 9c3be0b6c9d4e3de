import { Floats, Words, floats, words } from "./memory";
import { Scores } from "./scores";
import { DenseStore } from "./store";
import { Tracker } from "./tracker";
import { WitnessTracker } from "./witness-tracker";

/** Where counts past this meet in triangles, remembering witnesses is quicker than walking the levels. */
const MOST_LEVELS = 127;
/** So it is from the start, where the ties average more than this. */
const LARGEST_MEAN_COUNT: f64 = 6;
/** With more actors, a level takes a quarter of a megabyte or more, and a long tail has a hundred of them. */
const MOST_LEVELLED_ACTORS = 1024;
/** In a network that fits one word, row 64 is always empty: it is where `ctz` points when no bit is left. */
const SMALL_BLOCK = 65;

/**
 * The min, max, min form beside a dense store. The statistic is the sum over `t ≥ 1` of the ties that
 * close a two-path in the graph `y ≥ t`, times `s(t) − s(t − 1)`. Each graph is held as one bit set per row.
 */
@final
export class LevelTracker extends Tracker {
  private readonly scores: Scores;
  /** Per level, by how much the score rises. */
  private readonly rises: Floats = floats(MOST_LEVELS + 1);
  private readonly isCyclical: bool;
  private readonly rowWords: i32;
  /** In words: from a level's out-rows to its in-rows, and from one level to the next. */
  private readonly inBlock: i32;
  private readonly levelSize: i32;
  private levels: i32 = 1;
  private bits: Words;
  /** Of the counts with which it started. */
  private total: f64 = 0;
  private beyondLevels: WitnessTracker | null = null;

  constructor(store: DenseStore, scores: Scores, isCyclical: bool) {
    super(store);
    const rowWords = (store.size + 63) >> 6;
    const block = rowWords == 1 ? SMALL_BLOCK : rowWords * store.size;
    const levelSize = store.inward == 0 ? block : 2 * block;
    this.scores = scores;
    this.isCyclical = isCyclical && store.inward != 0;
    this.rowWords = rowWords;
    this.inBlock = levelSize - block;
    this.levelSize = levelSize;
    this.bits = words(levelSize);
    this.closesPaths = true;
    this.bend = 1;
    this.hinted = scores;
    for (let level = 0; level <= MOST_LEVELS; level++)
      this.rises[level] = scores.at(level + 1) - scores.at(level);
  }

  start(): Tracker {
    if (this.store.size > MOST_LEVELLED_ACTORS) this.giveWay();
    else super.start();
    if (this.total > LARGEST_MEAN_COUNT * <f64>this.store.tieCount) this.giveWay();
    return this;
  }

  adopt(tail: i32, head: i32, count: i32): void {
    this.total += <f64>count;
    this.toggle(tail, head, 0, count);
  }

  changes(tail: i32, head: i32, from: i32, to: i32, into: Floats): void {
    into[0] = this.change(tail, head, from, to);
  }

  @inline
  change(tail: i32, head: i32, from: i32, to: i32): f64 {
    if (this.beyondLevels != null || (max(from, to) > MOST_LEVELS && this.hasPartnersAtTop(tail, head)))
      return this.giveWay().change(tail, head, from, to);
    const low = min(from, to);
    const high = min(max(from, to), this.levels);
    const closed =
      this.rowWords == 1 ? this.closedInOneWord(tail, head, low, high) : this.closed(tail, head, low, high);
    return select(closed, -closed, from < to);
  }

  @inline
  commit(tail: i32, head: i32, from: i32, to: i32): void {
    if (this.beyondLevels != null) this.giveWay().commit(tail, head, from, to);
    else this.toggle(tail, head, min(from, to), max(from, to));
  }

  /** The strength of the dyad's strongest two-path. */
  @inline
  knot(tail: i32, head: i32): f64 {
    if (this.beyondLevels != null) return this.giveWay().knot(tail, head);
    const rowWords = this.rowWords;
    const levelSize = this.levelSize;
    let first = this.bits.from(tail * rowWords + (this.isCyclical ? this.inBlock : 0));
    let second = this.bits.from(head * rowWords + (this.isCyclical ? 0 : this.inBlock));
    let strength = 0;
    while (rowWords == 1 ? (first[0] & second[0]) != 0 : meet(first, second, rowWords)) {
      strength++;
      first = first.from(levelSize);
      second = second.from(levelSize);
    }
    return this.scores.at(strength);
  }

  /** Whether the dyad is in any triad at the last level. If not, it is in none above that, and adds nothing there. */
  private hasPartnersAtTop(tail: i32, head: i32): bool {
    if (this.levels <= MOST_LEVELS) return false;
    const rowWords = this.rowWords;
    const outs = this.bits.from((MOST_LEVELS - 1) * this.levelSize);
    const ins = outs.from(this.inBlock);
    let common: u64 = 0;
    for (let word = 0; word < rowWords; word++) {
      const ofTail = outs[tail * rowWords + word] | ins[tail * rowWords + word];
      common |= ofTail & (outs[head * rowWords + word] | ins[head * rowWords + word]);
    }
    return common != 0;
  }

  /** Over the levels from `low` to `high`: the ties that are closed with the dyad and not without it. */
  private closed(tail: i32, head: i32, low: i32, high: i32): f64 {
    const rowWords = this.rowWords;
    let closed: f64 = 0;
    for (let level = low; level < high; level++) {
      const outs = this.bits.from(level * this.levelSize);
      const ins = outs.from(this.inBlock);
      const tailOut = outs.from(tail * rowWords);
      const headOut = outs.from(head * rowWords);
      const tailIn = ins.from(tail * rowWords);
      const headIn = ins.from(head * rowWords);
      let ties: i32;
      if (this.isCyclical || this.inBlock == 0) {
        if (!meet(tailIn, headOut, rowWords)) break;
        ties =
          1 +
          leaning(tailIn, headOut, tailOut, head, ins, rowWords) +
          leaning(tailIn, headOut, headIn, tail, outs, rowWords);
      } else {
        ties =
          i32(meet(tailOut, headIn, rowWords)) +
          leaning(tailOut, headOut, tailOut, head, ins, rowWords) +
          leaning(tailIn, headIn, headIn, tail, outs, rowWords);
      }
      closed += this.rises[level] * <f64>ties;
    }
    return closed;
  }

  private closedInOneWord(tail: i32, head: i32, low: i32, high: i32): f64 {
    const isTriangle = this.isCyclical || this.inBlock == 0;
    const notHead = ~(u64(1) << head);
    const notTail = ~(u64(1) << tail);
    let closed: f64 = 0;
    for (let level = low; level < high; level++) {
      const outs = this.bits.from(level * this.levelSize);
      const ins = outs.from(this.inBlock);
      const own = isTriangle ? ins[tail] & outs[head] : outs[tail] & ins[head];
      let tailSide = isTriangle ? own : outs[tail] & outs[head];
      let headSide = isTriangle ? own : ins[tail] & ins[head];
      if ((own | tailSide | headSide) == 0) break;
      // Strikes out all whom the other first steps reach: in a dense graph a few steps strike out everyone.
      let tailSteps = outs[tail] & notHead;
      let headSteps = ins[head] & notTail;
      do {
        for (let step = 0; step < 4; step++) {
          tailSide &= ~outs[<i32>ctz(tailSteps)];
          headSide &= ~ins[<i32>ctz(headSteps)];
          tailSteps &= tailSteps - 1;
          headSteps &= headSteps - 1;
        }
      } while ((i32(tailSide != 0) & i32(tailSteps != 0)) | (i32(headSide != 0) & i32(headSteps != 0)));
      closed += this.rises[level] * <f64>(i32(own != 0) + <i32>(popcnt(tailSide) + popcnt(headSide)));
    }
    return closed;
  }

  private toggle(tail: i32, head: i32, low: i32, high: i32): void {
    const levelSize = this.levelSize;
    high = min(high, MOST_LEVELS);
    // A count of many millions would overflow the offset below.
    low = min(low, high);
    // One empty level always tops the rest, and ends every climb.
    if (high >= this.levels) {
      const levels = min(2 * high, MOST_LEVELS + 1);
      this.bits = this.bits.lengthened(this.levels * levelSize, levels * levelSize);
      this.levels = levels;
    }
    const forth = this.bits.from(tail * this.rowWords + (head >> 6));
    const back = this.bits.from(this.inBlock + head * this.rowWords + (tail >> 6));
    for (let at = low * levelSize; at < high * levelSize; at += levelSize) {
      forth[at] ^= u64(1) << head;
      back[at] ^= u64(1) << tail;
    }
  }

  private giveWay(): WitnessTracker {
    if (this.beyondLevels == null) {
      const tracker = new WitnessTracker(changetype<DenseStore>(this.store), this.scores, this.isCyclical);
      tracker.start();
      this.beyondLevels = tracker;
    }
    return changetype<WitnessTracker>(this.beyondLevels);
  }
}

function meet(first: Words, second: Words, rowWords: i32): bool {
  let common: u64 = 0;
  for (let word = 0; word < rowWords; word++) common |= first[word] & second[word];
  return common != 0;
}

/** How many actors, of those in both `ties` and `legs`, share no partner with `steps` but `middle`. */
function leaning(ties: Words, legs: Words, steps: Words, middle: i32, rows: Words, rowWords: i32): i32 {
  let found = 0;
  for (let word = 0; word < rowWords; word++) {
    for (let left = ties[word] & legs[word]; left != 0; left &= left - 1) {
      const withMiddle = steps[middle >> 6];
      steps[middle >> 6] = withMiddle & ~(u64(1) << middle);
      found += i32(!meet(steps, rows.from(((word << 6) + <i32>ctz(left)) * rowWords), rowWords));
      steps[middle >> 6] = withMiddle;
    }
  }
  return found;
}
