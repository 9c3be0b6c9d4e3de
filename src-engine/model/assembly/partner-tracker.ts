import { BinaryTracker } from "./binary-tracker";
import { Floats } from "./memory";
import { SharedPartners, Store } from "./store";
import { Tracker } from "./tracker";

/** How an actor of a pair is tied to a partner. Without direction both are `Out`. */
export enum Leg {
  Out,
  In,
  Both,
}

/** The pairs whose partners are counted. The last two are those within a mode, none of which is a tie. */
export enum Pairs {
  Tied,
  Untied,
  All,
  FirstMode,
  SecondMode,
}

@final
class PartnerTracker extends BinaryTracker {
  private readonly weights: Floats;
  private readonly pairs: Pairs;
  /** The ties that lead to partners: the store's own, or only those that are returned. */
  private readonly legs: Store;
  /** What is added to a pair's first and second actor for the row of its partners. */
  private readonly firstShift: i32;
  private readonly secondShift: i32;
  private readonly found: SharedPartners;

  constructor(
    store: Store,
    statistics: i32,
    weights: Floats,
    pairs: Pairs,
    first: Leg,
    second: Leg,
    legs: Store,
  ) {
    super(store, statistics);
    this.weights = weights;
    this.pairs = pairs;
    this.legs = legs;
    this.firstShift = first == Leg.In ? store.inward : 0;
    this.secondShift = second == Leg.In ? store.inward : 0;
    this.found = new SharedPartners(store.size);
    this.closesPaths = pairs == Pairs.Tied;
  }

  addGains(tail: i32, head: i32, own: i32): void {
    const store = this.store;
    const pairs = this.pairs;
    if (pairs == Pairs.Tied || pairs == Pairs.Untied) {
      const partners = this.partnersOf(tail, head);
      const sign: f64 = pairs == Pairs.Tied ? 1 : -1;
      const row = this.weights.from(partners * this.statistics);
      for (let at = 0; at < this.statistics; at++) this.gains[at] += sign * row[at];
      // Most dyads of a sparse network end here: a tie in no triangle gives no other tie a partner.
      if (partners == 0 && pairs == Pairs.Tied && store.inward == 0) return;
    }
    if (this.legs != store) {
      if (store.value(head, tail) == 0) return;
      this.addLeg(tail, head, true, own);
      this.addLeg(tail, head, false, own);
      this.addLeg(head, tail, true, own);
      this.addLeg(head, tail, false, own);
      return;
    }
    const isFirstOut = this.firstShift == 0;
    const isSecondOut = this.secondShift == 0 && store.inward != 0;
    if (pairs != Pairs.SecondMode) this.addLeg(isFirstOut ? tail : head, isFirstOut ? head : tail, true, own);
    if (pairs != Pairs.FirstMode)
      this.addLeg(isSecondOut ? tail : head, isSecondOut ? head : tail, false, own);
  }

  commit(tail: i32, head: i32, from: i32, to: i32): void {
    super.commit(tail, head, from, to);
    this.adopt(tail, head, to);
  }

  adopt(tail: i32, head: i32, count: i32): void {
    if (this.legs == this.store || this.store.value(head, tail) == 0) return;
    this.legs.set(tail, head, count);
    this.legs.set(head, tail, count);
  }

  @inline
  private partnersOf(first: i32, second: i32): i32 {
    return this.legs.sharedCount(first + this.firstShift, second + this.secondShift);
  }

  /** The tie makes `partner` a shared one for the pairs that have `actor` as their first, or as their second. */
  private addLeg(actor: i32, partner: i32, isFirst: bool, own: i32): void {
    const store = this.store;
    const pairs = this.pairs;
    const others = this.found.actors;
    const ofPartner = partner + store.inward - (isFirst ? this.secondShift : this.firstShift);
    const ofActor = isFirst ? actor : actor + store.inward;
    const isSifted = pairs == Pairs.Tied && this.legs == store;
    const listed = isSifted
      ? store.shared(ofActor, ofPartner, this.found)
      : this.legs.partners(ofPartner, 0, others, this.found.first);
    const isChecked = !isSifted && (pairs == Pairs.Tied || pairs == Pairs.Untied);
    for (let at = 0; at < listed; at++) {
      const other = others[at];
      if (other == actor || (isChecked && (store.value(ofActor, other) != 0) != (pairs == Pairs.Tied)))
        continue;
      const partners = isFirst ? this.partnersOf(actor, other) : this.partnersOf(other, actor);
      this.addRise(this.weights, partners - own);
    }
  }
}

/** `Σ weight(shared partners)` over pairs. `legs` is the store itself, or for legs both ways an empty one. */
export function trackPartners(
  store: Store,
  statistics: i32,
  weights: Floats,
  pairs: Pairs,
  first: Leg,
  second: Leg,
  legs: Store,
): Tracker {
  const tracker = new PartnerTracker(store, statistics, weights, pairs, first, second, legs);
  return legs == store ? tracker : tracker.start();
}
