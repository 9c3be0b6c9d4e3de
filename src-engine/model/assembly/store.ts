import { Ints, Words, ints, words } from "./memory";

/** Room for the actors that two rows have in common, with the count in each row. */
@final
export class SharedPartners {
  readonly actors: Ints;
  readonly first: Ints;
  readonly second: Ints;
  /** A store may stop looking once it has found this many. */
  enough: i32 = i32.MAX_VALUE;

  constructor(size: i32) {
    this.actors = ints(size);
    this.first = ints(size);
    this.second = ints(size);
  }
}

/**
 * A network of counts that changes in place. Row `actor` holds an actor's out-ties, and row
 * `actor + inward` its in-ties; without direction `inward` is 0, so both are the same row.
 */
export abstract class Store {
  readonly size: i32;
  readonly inward: i32;
  readonly isDense: bool;
  tieCount: i32 = 0;
  /** The entries that `shared` has walked: a measure of work that needs no clock. */
  walked: i64 = 0;

  constructor(size: i32, directed: bool, isDense: bool) {
    this.size = size;
    this.inward = directed ? size : 0;
    this.isDense = isDense;
  }

  // These two are dispatched by hand, so that the dense case is inlined into the sampler's loops.

  @inline
  value(row: i32, actor: i32): i32 {
    if (this.isDense) return changetype<DenseStore>(this).counts[row * this.size + actor];
    return changetype<SparseStore>(this).read(row, actor);
  }

  @inline
  set(tail: i32, head: i32, value: i32): void {
    if (this.isDense) changetype<DenseStore>(this).write(tail, head, value);
    else changetype<SparseStore>(this).writeBothRows(tail, head, value);
  }

  /** Writes a row's partners from `first` on, in order, with their counts. Returns how many there are. */
  abstract partners(row: i32, first: i32, actors: Ints, counts: Ints): i32;

  /** Returns how many partners two rows share. */
  abstract shared(firstRow: i32, secondRow: i32, into: SharedPartners): i32;

  /** `shared`, without listing them. */
  abstract sharedCount(firstRow: i32, secondRow: i32): i32;

  abstract degree(row: i32): i32;

  /** Says that this actor's ties are about to be read again and again. It changes only the speed. */
  focusOn(_actor: i32): void {}

  /** `partners`, but only the ties of which this actor is the tail. */
  ownTies(tail: i32, heads: Ints, counts: Ints): i32 {
    return this.partners(tail, this.inward == 0 ? tail : 0, heads, counts);
  }
}

/** A matrix of counts, with a bit set per row that marks its ties. */
@final
export class DenseStore extends Store {
  readonly rowWords: i32;
  readonly counts: Ints;
  readonly marks: Words;

  constructor(size: i32, directed: bool) {
    super(size, directed, true);
    const rows = directed ? 2 * size : size;
    this.rowWords = (size + 63) >> 6;
    this.counts = ints(rows * size);
    this.marks = words(rows * ((size + 63) >> 6));
  }

  @inline
  countAt(row: i32, actor: i32): i32 {
    return this.counts[row * this.size + actor];
  }

  @inline
  write(tail: i32, head: i32, value: i32): void {
    const counts = this.counts;
    const headRow = head + this.inward;
    const gained = i32(value != 0) - i32(counts[tail * this.size + head] != 0);
    counts[tail * this.size + head] = value;
    counts[headRow * this.size + tail] = value;
    const flip = <u64>(gained & 1);
    this.marks[tail * this.rowWords + (head >> 6)] ^= flip << head;
    this.marks[headRow * this.rowWords + (tail >> 6)] ^= flip << tail;
    this.tieCount += gained;
  }

  partners(row: i32, first: i32, actors: Ints, counts: Ints): i32 {
    const marks = this.marks.from(row * this.rowWords);
    const rowCounts = this.counts.from(row * this.size);
    let found = 0;
    let mask = u64.MAX_VALUE << first;
    for (let word = first >> 6; word < this.rowWords; word++, mask = u64.MAX_VALUE) {
      for (let bits = marks[word] & mask; bits != 0; bits &= bits - 1) {
        const actor = (word << 6) + <i32>ctz(bits);
        actors[found] = actor;
        counts[found++] = rowCounts[actor];
      }
    }
    return found;
  }

  shared(firstRow: i32, secondRow: i32, into: SharedPartners): i32 {
    const rowWords = this.rowWords;
    const firstCounts = this.counts.from(firstRow * this.size);
    const secondCounts = this.counts.from(secondRow * this.size);
    const actors = into.actors;
    const first = into.first;
    const second = into.second;
    let found = 0;
    for (let word = 0; word < rowWords; word++) {
      let bits = this.marks[firstRow * rowWords + word] & this.marks[secondRow * rowWords + word];
      for (; bits != 0; bits &= bits - 1) {
        const actor = (word << 6) + <i32>ctz(bits);
        actors[found] = actor;
        first[found] = firstCounts[actor];
        second[found++] = secondCounts[actor];
      }
    }
    this.walked += rowWords + 2 * found;
    return found;
  }

  sharedCount(firstRow: i32, secondRow: i32): i32 {
    const rowWords = this.rowWords;
    const first = this.marks.from(firstRow * rowWords);
    const second = this.marks.from(secondRow * rowWords);
    let found: u64 = 0;
    for (let word = 0; word < rowWords; word++) found += popcnt(first[word] & second[word]);
    this.walked += rowWords;
    return <i32>found;
  }

  degree(row: i32): i32 {
    return this.sharedCount(row, row);
  }
}

/** A row of a sparse store: sorted entries, each an actor followed by the count. */
@unmanaged
@final
export class Row {
  entries!: Ints;
  length!: i32;
  room!: i32;
}

/** A sparse row's length wavers by a few ties, and outgrowing its room moves it away from its neighbours. */
const SPARE_ENTRIES = 4;
/** A row this many times as long as another is searched, not merged with it. */
const LOPSIDED = 6;

/** Sorted neighbour lists, which take memory in proportion to the ties. */
@final
export class SparseStore extends Store {
  private readonly rows: Ints;
  /** The rows of one actor, written out in full: its out-ties, and from `inward` on its in-ties. */
  private readonly unfolded: Ints;
  private focus: i32 = 0;
  private readonly unread: SharedPartners;

  /** `degrees` tells how long each row is about to be, so that the rows lie side by side. */
  constructor(size: i32, directed: bool, degrees: Ints) {
    super(size, directed, false);
    const rowCount = directed ? 2 * size : size;
    this.rows = ints(3 * rowCount);
    this.unfolded = ints(rowCount);
    this.unread = new SharedPartners(size);
    for (let index = 0; index < rowCount; index++) {
      const row = this.row(index);
      row.room = degrees[index] + SPARE_ENTRIES;
      row.entries = ints(2 * row.room);
    }
  }

  @inline
  row(index: i32): Row {
    return changetype<Row>(this.rows.from(3 * index));
  }

  focusOn(actor: i32): void {
    this.unfold(this.focus, 0);
    this.unfold((this.focus = actor), -1);
  }

  /** With a mask of 0, it clears what it wrote. */
  private unfold(actor: i32, mask: i32): void {
    for (let side = 0; side <= this.inward; side += this.size) {
      const row = this.row(actor + side);
      for (let rank = 0; rank < row.length; rank++)
        this.unfolded[side + row.entries[2 * rank]] = row.entries[2 * rank + 1] & mask;
    }
  }

  @inline
  private isUnfolded(index: i32): bool {
    return index == this.focus || index == this.focus + this.inward;
  }

  read(index: i32, actor: i32): i32 {
    if (this.isUnfolded(index)) return this.unfolded[index - this.focus + actor];
    const row = this.row(index);
    const rank = rankOf(row, actor);
    return row.entries[2 * rank + 1] & -(i32(rank < row.length) & i32(row.entries[2 * rank] == actor));
  }

  writeBothRows(tail: i32, head: i32, value: i32): void {
    this.tieCount += writeRow(this.row(tail), head, value);
    writeRow(this.row(head + this.inward), tail, value);
    if (tail == this.focus) this.unfolded[head] = value;
    if (head == this.focus) this.unfolded[this.inward + tail] = value;
  }

  partners(index: i32, first: i32, actors: Ints, counts: Ints): i32 {
    const row = this.row(index);
    const entries = row.entries;
    let found = 0;
    for (let rank = first == 0 ? 0 : rankOf(row, first); rank < row.length; rank++) {
      actors[found] = entries[2 * rank];
      counts[found++] = entries[2 * rank + 1];
    }
    return found;
  }

  shared(firstRow: i32, secondRow: i32, into: SharedPartners): i32 {
    const first = this.row(firstRow).entries;
    const second = this.row(secondRow).entries;
    const firstEnd = 2 * this.row(firstRow).length;
    const secondEnd = 2 * this.row(secondRow).length;
    const enough = into.enough;
    if (LOPSIDED * firstEnd < secondEnd || (this.isUnfolded(secondRow) && LOPSIDED * secondEnd >= firstEnd))
      return this.lookUp(firstRow, secondRow, into.actors, into.first, into.second, enough);
    if (LOPSIDED * secondEnd < firstEnd || this.isUnfolded(firstRow))
      return this.lookUp(secondRow, firstRow, into.actors, into.second, into.first, enough);
    let found = 0;
    let inFirst = 0;
    let inSecond = 0;
    while (inFirst < firstEnd && inSecond < secondEnd) {
      const gap = first[inFirst] - second[inSecond];
      if (gap == 0) {
        into.actors[found] = first[inFirst];
        into.first[found] = first[inFirst + 1];
        into.second[found++] = second[inSecond + 1];
        if (found == enough) break;
      }
      // Steps by arithmetic: the processor cannot predict which list is behind.
      inFirst += i32(gap <= 0) << 1;
      inSecond += i32(gap >= 0) << 1;
    }
    this.walked += (inFirst + inSecond) >> 1;
    return found;
  }

  sharedCount(firstRow: i32, secondRow: i32): i32 {
    return this.shared(firstRow, secondRow, this.unread);
  }

  degree(index: i32): i32 {
    return this.row(index).length;
  }

  /** Walks one row, and looks each of its partners up in the other. */
  private lookUp(
    walkedRow: i32,
    otherRow: i32,
    actors: Ints,
    counts: Ints,
    otherCounts: Ints,
    enough: i32,
  ): i32 {
    const entries = this.row(walkedRow).entries;
    const length = this.row(walkedRow).length;
    const isUnfolded = this.isUnfolded(otherRow);
    const unfolded = this.unfolded.from(otherRow - this.focus);
    let found = 0;
    let rank = 0;
    for (; rank < length && found < enough; rank++) {
      const actor = entries[2 * rank];
      const other = isUnfolded ? unfolded[actor] : this.read(otherRow, actor);
      if (other == 0) continue;
      actors[found] = actor;
      counts[found] = entries[2 * rank + 1];
      otherCounts[found++] = other;
    }
    this.walked += isUnfolded ? rank >> 1 : LOPSIDED * rank;
    return found;
  }
}

/** Where the actor stands in the row, or would be inserted. */
function rankOf(row: Row, actor: i32): i32 {
  const entries = row.entries;
  let low = 0;
  let length = row.length;
  for (; length > 1; length -= length >> 1) {
    low += (length >> 1) & -i32(entries[2 * (low + (length >> 1) - 1)] < actor);
  }
  return low + (length & i32(entries[2 * low] < actor));
}

/** Returns the change in the row's length. */
function writeRow(row: Row, actor: i32, value: i32): i32 {
  const rank = rankOf(row, actor);
  if (rank < row.length && row.entries[2 * rank] == actor) {
    row.entries[2 * rank + 1] = value;
    if (value != 0) return 0;
    const pairs = changetype<Words>(row.entries);
    for (let at = rank + 1; at < row.length; at++) pairs[at - 1] = pairs[at];
    row.length--;
    return -1;
  }
  if (value == 0) return 0;
  if (row.length == row.room) {
    row.room *= 2;
    row.entries = row.entries.lengthened(2 * row.length, 2 * row.room);
  }
  const pairs = changetype<Words>(row.entries);
  for (let at = row.length; at > rank; at--) pairs[at] = pairs[at - 1];
  row.entries[2 * rank] = actor;
  row.entries[2 * rank + 1] = value;
  row.length++;
  return 1;
}
