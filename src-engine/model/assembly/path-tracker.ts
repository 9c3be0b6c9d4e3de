import { smaller } from "./arithmetic";
import { Floats, Ints, floats, ints } from "./memory";
import { Scores } from "./scores";
import { SharedPartners, Store } from "./store";
import { Tracker } from "./tracker";

/** Most ties of a sparse network have fewer shared partners, and are walked only once. */
const FIRST_PATHS = 6;

/**
 * `Σ affect(y_ij, combine_k twopath(…))` in any form and at any size of count, by walking the shared
 * partners. A tie's support is the combined strength of its two-paths; beside a dense store it is
 * remembered for every tie.
 */
@final
export class PathTracker extends Tracker {
  private readonly scores: Scores;
  /** Half of the weakest path: anything less is rounding error. */
  private readonly trace: f64;
  private readonly isCyclical: bool;
  private readonly pathIsMin: bool;
  private readonly combineIsMax: bool;
  private readonly affectIsMin: bool;
  /** Only the order of the counts matters, so they stand for their scores until a tie's part is needed. */
  private readonly isOrdinal: bool;
  private readonly supports: Floats;
  private readonly touched: SharedPartners;
  private readonly paths: SharedPartners;
  private pathsFound: i32 = 0;
  // What the last walk found, for the call that follows on the same dyad.
  private readonly pendingCells: Ints;
  private readonly pendingSupports: Floats;
  private pendingCount: i32 = 0;
  private pendingTo: i32 = -1;
  private lastSupport: f64 = 0;

  constructor(
    store: Store,
    scores: Scores,
    isCyclical: bool,
    pathIsMin: bool,
    combineIsMax: bool,
    affectIsMin: bool,
  ) {
    super(store);
    const size = store.size;
    this.scores = scores;
    this.trace = scores.at(1) / 2;
    this.hinted = scores;
    this.isCyclical = isCyclical && store.inward != 0;
    this.pathIsMin = pathIsMin;
    this.combineIsMax = combineIsMax;
    this.affectIsMin = affectIsMin;
    this.isOrdinal = pathIsMin && combineIsMax && affectIsMin;
    this.supports = floats(store.isDense ? size * size : 0);
    this.touched = new SharedPartners(size);
    this.paths = new SharedPartners(size);
    this.pendingCells = ints(2 * size);
    this.pendingSupports = floats(2 * size);
    this.closesPaths = true;
    this.hasRootSlope = !affectIsMin;
    if (affectIsMin) this.bend = 1;
  }

  adopt(tail: i32, head: i32, _count: i32): void {
    if (this.store.isDense) this.supports[this.cell(tail, head)] = this.support(tail, head, -1);
  }

  changes(tail: i32, head: i32, from: i32, to: i32, into: Floats): void {
    into[0] = this.change(tail, head, from, to);
  }

  change(tail: i32, head: i32, from: i32, to: i32): f64 {
    const store = this.store;
    const touched = this.touched;
    const actors = touched.actors;
    const first = touched.first;
    const second = touched.second;
    const inward = store.inward;
    const own = this.ownSupport(tail, head);
    const before = this.leg(from);
    const after = this.leg(to);
    let change = this.affect(after, own) - this.affect(before, own);
    this.pendingCount = 0;
    this.pendingTo = to;
    if (this.isCyclical || inward == 0) {
      // Each triangle that the dyad closes has the two ties that it supports.
      const found = own == 0 ? 0 : store.shared(tail + inward, head, touched);
      for (let at = 0; at < found; at++) {
        change += this.shift(actors[at], tail, first[at], head, second[at], before, after);
        change += this.shift(head, actors[at], second[at], tail, first[at], before, after);
      }
      return change;
    }
    for (let at = store.shared(tail, head, touched) - 1; at >= 0; at--) {
      change += this.shift(tail, actors[at], first[at], head, second[at], before, after);
    }
    for (let at = store.shared(tail + inward, head + inward, touched) - 1; at >= 0; at--) {
      change += this.shift(actors[at], head, second[at], tail, first[at], before, after);
    }
    return change;
  }

  commit(tail: i32, head: i32, from: i32, to: i32): void {
    if (this.store.isDense) {
      if (!this.remembers(tail, head) || to != this.pendingTo) this.change(tail, head, from, to);
      this.supports[this.cell(tail, head)] = this.lastSupport;
      for (let at = 0; at < this.pendingCount; at++)
        this.supports[this.pendingCells[at]] = this.pendingSupports[at];
    }
    this.forget();
  }

  knot(tail: i32, head: i32): f64 {
    const support = this.ownSupport(tail, head);
    return this.isOrdinal ? this.scores.at(<i32>support) : support;
  }

  slope(tail: i32, head: i32, _current: i32): f64 {
    return sqrt(this.ownSupport(tail, head));
  }

  private ownSupport(tail: i32, head: i32): f64 {
    if (!this.remembers(tail, head)) {
      const isRemembered = this.store.isDense && this.store.value(tail, head) != 0;
      this.lastSupport = isRemembered ? this.supports[this.cell(tail, head)] : this.support(tail, head, -1);
      this.remember(tail, head);
      this.pendingTo = -1;
    }
    return this.lastSupport;
  }

  /** The change in one tie's part, as the leg beside `otherLeg` of its path through `middle` changes. */
  @inline
  private shift(tail: i32, head: i32, count: i32, middle: i32, otherCount: i32, from: f64, to: f64): f64 {
    const otherLeg = this.leg(otherCount);
    // The other leg is the weaker both before and after, so the path stays as it is.
    if (this.pathIsMin && otherLeg <= smaller(from, to)) return 0;
    const oldPath = this.twopath(from, otherLeg);
    const newPath = this.twopath(to, otherLeg);
    if (!this.store.isDense) return this.shiftAfresh(tail, head, this.leg(count), middle, oldPath, newPath);
    const cell = this.cell(tail, head);
    const before = this.supports[cell];
    let after = before - oldPath + newPath;
    if (this.combineIsMax) {
      if ((i32(oldPath < before) & i32(newPath <= before)) | i32(oldPath == newPath)) return 0;
      after = newPath >= before ? newPath : max(newPath, this.support(tail, head, middle));
    } else if (after < this.trace) after = 0;
    this.pendingCells[this.pendingCount] = cell;
    this.pendingSupports[this.pendingCount++] = after;
    const score = this.leg(count);
    if (this.affectIsMin && score <= smaller(before, after)) return 0;
    return this.affect(score, after) - this.affect(score, before);
  }

  private shiftAfresh(tail: i32, head: i32, score: f64, middle: i32, oldPath: f64, newPath: f64): f64 {
    if (oldPath == newPath || (this.affectIsMin && min(oldPath, newPath) >= score)) return 0;
    const others = this.combineIsMax
      ? this.supportUpTo(tail, head, middle, min(this.affectIsMin ? score : Infinity, max(oldPath, newPath)))
      : this.support(tail, head, middle);
    if (this.combineIsMax)
      return this.affect(score, max(others, newPath)) - this.affect(score, max(others, oldPath));
    return this.affect(score, others + newPath) - this.affect(score, others + oldPath);
  }

  /** The strongest path, or any as strong as `needed`: in a clique, one of the first few is. */
  private supportUpTo(tail: i32, head: i32, excluded: i32, needed: f64): f64 {
    const paths = this.paths;
    paths.enough = FIRST_PATHS;
    const early = this.support(tail, head, excluded);
    paths.enough = i32.MAX_VALUE;
    return early >= needed || this.pathsFound < FIRST_PATHS ? early : this.support(tail, head, excluded);
  }

  private support(tail: i32, head: i32, excluded: i32): f64 {
    const store = this.store;
    const paths = this.paths;
    const found = this.isCyclical
      ? store.shared(tail + store.inward, head, paths)
      : store.shared(tail, head + store.inward, paths);
    this.pathsFound = found;
    if (this.combineIsMax && this.pathIsMin) {
      // Such paths compare as whole numbers, and only the strongest needs its score.
      let strongest = 0;
      for (let at = 0; at < found; at++)
        strongest = max(
          strongest,
          min(paths.first[at], paths.second[at]) & -i32(paths.actors[at] != excluded),
        );
      return this.leg(strongest);
    }
    let total: f64 = 0;
    for (let at = 0; at < found; at++) {
      if (paths.actors[at] == excluded) continue;
      const first = this.scores.at(paths.first[at]);
      const second = this.scores.at(paths.second[at]);
      if (!this.combineIsMax) total += this.twopath(first, second);
      else if (first * second > total) total = first * second;
    }
    return this.combineIsMax ? sqrt(total) : total;
  }

  @inline
  private cell(tail: i32, head: i32): i32 {
    const size = this.store.size;
    return this.store.inward != 0 ? tail * size + head : min(tail, head) * size + max(tail, head);
  }

  @inline
  private twopath(first: f64, second: f64): f64 {
    return this.pathIsMin ? smaller(first, second) : sqrt(first * second);
  }

  @inline
  private affect(score: f64, support: f64): f64 {
    if (!this.affectIsMin) return sqrt(score * support);
    return this.isOrdinal ? this.scores.at(<i32>smaller(score, support)) : smaller(score, support);
  }

  @inline
  private leg(count: i32): f64 {
    return this.isOrdinal ? <f64>count : this.scores.at(count);
  }
}
