import { Store } from "./store";

/**
 * For each tie of a two-mode network that lies in a four-cycle, its witness: the opposite tie in its strongest
 * one. A dyad goes by a code above 0, so that three stores can hold the witnesses, and lists of whom each serves.
 */
@final
export class CycleWitnesses {
  readonly ofTie: Store;
  private readonly firstServed: Store;
  private readonly nextServed: Store;
  private readonly firstModeSize: i32;
  private readonly secondModeSize: i32;

  /** The stores are empty. */
  constructor(firstModeSize: i32, ofTie: Store, firstServed: Store, nextServed: Store) {
    this.firstModeSize = firstModeSize;
    this.secondModeSize = ofTie.size - firstModeSize;
    this.ofTie = ofTie;
    this.firstServed = firstServed;
    this.nextServed = nextServed;
  }

  @inline
  codeOf(tail: i32, head: i32): i32 {
    return tail * this.secondModeSize + head - this.firstModeSize + 1;
  }

  @inline
  tailOf(code: i32): i32 {
    return (code - 1) / this.secondModeSize;
  }

  @inline
  headOf(code: i32): i32 {
    return this.firstModeSize + ((code - 1) % this.secondModeSize);
  }

  /** The first of the ties that have this dyad as their witness, or 0. */
  @inline
  first(tail: i32, head: i32): i32 {
    return this.firstServed.value(tail, head);
  }

  /** The next tie that has the same witness, or 0. */
  @inline
  next(code: i32): i32 {
    return this.nextServed.value(this.tailOf(code), this.headOf(code));
  }

  /** A witness of 0 is none. */
  assign(tail: i32, head: i32, witness: i32): void {
    const old = this.ofTie.value(tail, head);
    if (old == witness) return;
    const code = this.codeOf(tail, head);
    if (old != 0) this.unlink(code, this.tailOf(old), this.headOf(old));
    this.ofTie.set(tail, head, witness);
    this.nextServed.set(
      tail,
      head,
      witness == 0 ? 0 : this.first(this.tailOf(witness), this.headOf(witness)),
    );
    if (witness != 0) this.firstServed.set(this.tailOf(witness), this.headOf(witness), code);
  }

  private unlink(code: i32, witnessTail: i32, witnessHead: i32): void {
    let before = this.first(witnessTail, witnessHead);
    if (before == code) {
      this.firstServed.set(witnessTail, witnessHead, this.next(code));
      return;
    }
    for (let after = this.next(before); after != code; after = this.next(before)) before = after;
    this.nextServed.set(this.tailOf(before), this.headOf(before), this.next(code));
  }
}
