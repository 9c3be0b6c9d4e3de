import { smaller } from "./arithmetic";
import { Floats } from "./memory";
import { Scores } from "./scores";
import { Store } from "./store";
import { Tracker } from "./tracker";

export enum PairForm {
  Min,
  Nabsdiff,
  Product,
  Geometric,
  Threshold,
}

/** A sum over pairs. For the geometric form, `centring · (Σ√y)²` may be taken from it. */
@final
export class MutualTracker extends Tracker {
  private readonly scores: Scores;
  private readonly form: PairForm;
  /** The count that both directions must reach, in the threshold form. */
  private readonly least: f64;
  private readonly centring: f64;
  private grandSum: f64 = 0;

  constructor(store: Store, scores: Scores, form: PairForm, least: f64, centring: f64) {
    super(store);
    this.scores = scores;
    this.hinted = scores;
    this.form = form;
    this.least = least;
    this.centring = centring;
    this.isPairwise = centring == 0;
    this.hasRootSlope = form == PairForm.Geometric;
    this.hasSlope = form == PairForm.Product;
    if (form == PairForm.Min) this.bend = 1;
    if (form == PairForm.Nabsdiff) {
      // −|y − back| is 2·min(y, back) − y, but for a constant.
      this.bend = 2;
      this.lean = -1;
    }
  }

  @inline
  pairValue(forth: i32, back: i32): f64 {
    if (this.form == PairForm.Threshold) return f64(<f64>min(forth, back) >= this.least);
    const first = this.scores.at(forth);
    const second = this.scores.at(back);
    if (this.form == PairForm.Min) return smaller(first, second);
    if (this.form == PairForm.Nabsdiff) return 0 - abs(first - second);
    const product = first * second;
    return this.form == PairForm.Product ? product : sqrt(product);
  }

  changes(tail: i32, head: i32, from: i32, to: i32, into: Floats): void {
    into[0] = this.change(tail, head, from, to);
  }

  @inline
  change(tail: i32, head: i32, from: i32, to: i32): f64 {
    const back = this.back(tail, head);
    const change = this.pairValue(to, back) - this.pairValue(from, back);
    if (this.isPairwise) return change;
    const step = this.scores.rootAt(to) - this.scores.rootAt(from);
    return change - this.centring * step * (2 * this.grandSum + step);
  }

  @inline
  commit(_tail: i32, _head: i32, from: i32, to: i32): void {
    if (!this.isPairwise) this.grandSum += this.scores.rootAt(to) - this.scores.rootAt(from);
  }

  adopt(tail: i32, head: i32, count: i32): void {
    this.commit(tail, head, 0, count);
  }

  @inline
  knot(tail: i32, head: i32): f64 {
    return this.scores.at(this.back(tail, head));
  }

  slope(tail: i32, head: i32, current: i32): f64 {
    const scores = this.scores;
    if (this.hasSlope) return this.knot(tail, head);
    return (
      scores.rootAt(this.back(tail, head)) - 2 * this.centring * (this.grandSum - scores.rootAt(current))
    );
  }

  @inline
  private back(tail: i32, head: i32): i32 {
    return this.store.value(tail + this.store.inward, head);
  }
}

export function trackMutual(
  store: Store,
  scores: Scores,
  form: PairForm,
  least: f64,
  centring: f64,
): Tracker {
  return new MutualTracker(store, scores, form, least, centring).start();
}
