import { Ints, ints } from "../../model/assembly/memory";
import { Random } from "./random";

/** A measure of the counts on which a dyad's distribution is about equally wide, wherever it lies. */
export enum Ruler {
  Even,
  Root,
  Log,
}

/** Cuts the counts into bins: the first few one by one, and the rest in equal steps of a ruler. */
@final
export class Bins {
  /** Each count below this is a bin of its own. */
  readonly singles: i32;
  /** On the ruler, about eight standard deviations of a dyad. */
  readonly reach: f64;
  private readonly ruler: Ruler;
  /** Added to a count before its log is taken. */
  private readonly shift: f64;
  private readonly step: f64;
  private readonly firstPlace: f64;
  /** Of the wide bins, as far as they are known. */
  private starts: Ints = ints(64);
  private known: i32 = 0;
  private room: i32 = 64;

  /** A step must hold at least one count from `singles` on. */
  constructor(ruler: Ruler, shift: f64, singles: i32, step: f64, reach: f64) {
    this.ruler = ruler;
    this.shift = shift;
    this.singles = singles;
    this.step = step;
    this.reach = reach;
    this.firstPlace = 0;
    this.firstPlace = this.placeOf(<f64>singles);
  }

  placeOf(count: f64): f64 {
    if (this.ruler == Ruler.Root) return sqrt(count);
    return this.ruler == Ruler.Log ? Math.log(count + this.shift) : count;
  }

  /** Negative before the ruler's start. */
  countAt(place: f64): f64 {
    if (this.ruler == Ruler.Root) return place * abs(place);
    return this.ruler == Ruler.Log ? Math.exp(place) - this.shift : place;
  }

  /** The log of how many more counts a short stretch of the ruler holds at one place than at another. */
  logStretch(from: f64, to: f64): f64 {
    if (this.ruler == Ruler.Root) return Math.log(to / from);
    return this.ruler == Ruler.Log ? to - from : 0;
  }

  binOf(count: i32): i32 {
    if (count < this.singles) return count;
    let bin = this.singles + <i32>((this.placeOf(<f64>count) - this.firstPlace) / this.step);
    // Rounding may put a count at a bin's edge on the wrong side.
    while (this.start(bin) > count) bin--;
    while (this.start(bin + 1) <= count) bin++;
    return bin;
  }

  @inline
  start(bin: i32): i32 {
    const wide = bin - this.singles;
    if (wide <= 0) return bin;
    if (wide >= this.known) this.learn(wide);
    return this.starts[wide];
  }

  @inline
  width(bin: i32): i32 {
    return this.start(bin + 1) - this.start(bin);
  }

  /** Any of its counts alike. */
  @inline
  drawFrom(bin: i32): i32 {
    return bin < this.singles ? bin : this.start(bin) + Random.below(this.width(bin));
  }

  private learn(wide: i32): void {
    if (wide >= this.room) {
      this.room = 2 * wide;
      this.starts = this.starts.lengthened(this.known, this.room);
    }
    for (; this.known <= wide; this.known++) {
      const count = ceil(this.countAt(this.firstPlace + <f64>this.known * this.step));
      this.starts[this.known] = <i32>min(count, <f64>i32.MAX_VALUE);
    }
  }
}
