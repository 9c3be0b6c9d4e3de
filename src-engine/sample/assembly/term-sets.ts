// Two ways for `jumpRow` to reach the dependent terms. It is compiled once for each.

import { CovarianceTracker } from "../../model/assembly/covariance-tracker";
import { LevelTracker } from "../../model/assembly/level-tracker";
import { MutualTracker } from "../../model/assembly/mutual-tracker";
import { Bend, JumpTables, Leaning } from "./jump-tables";
import { Walker } from "./walker";

/** Any terms, through their trackers' virtual calls. */
@final
export class AnyTerms {
  readonly jumps: JumpTables;
  readonly walker: Walker;

  constructor(jumps: JumpTables, walker: Walker) {
    this.jumps = jumps;
    this.walker = walker;
  }

  @inline
  leaning(tail: i32, head: i32, current: i32): f64 {
    return this.slopeOf(this.jumps.byScore, tail, head, current);
  }

  @inline
  root(tail: i32, head: i32, current: i32): f64 {
    return this.slopeOf(this.jumps.byRoot, tail, head, current);
  }

  @inline
  lift(tail: i32, head: i32, current: i32): f64 {
    return this.walker.lift(tail, head, current);
  }

  @inline
  private slopeOf(leaning: Leaning, tail: i32, head: i32, current: i32): f64 {
    let slope: f64 = 0;
    for (let index = 0; index < leaning.count; index++)
      slope += leaning.weights[index] * this.walker.trackers[leaning.terms[index]].slope(tail, head, current);
    return slope;
  }

  @inline
  firstKnot(tail: i32, head: i32): i32 {
    const bend = this.jumps.firstBend;
    return bend.term < 0 ? 0 : bend.keyOf(this.walker.trackers[bend.term].knot(tail, head));
  }

  @inline
  secondKnot(tail: i32, head: i32): i32 {
    const bend = this.jumps.secondBend;
    return bend.term < 0 ? 0 : bend.keyOf(this.walker.trackers[bend.term].knot(tail, head));
  }

  @inline
  weigh(tail: i32, head: i32, from: i32, to: i32): f64 {
    return this.walker.weigh(tail, head, from, to);
  }

  @inline
  commit(tail: i32, head: i32, from: i32, to: i32): void {
    this.walker.commit(tail, head, from, to);
  }
}

/** At most one term each of heterogeneity, the usual transitivity and reciprocity: the commonest models, with every call inlined. */
@final
export class UsualTerms {
  readonly jumps: JumpTables;
  readonly walker: Walker;
  /** Among the dependent statistics; -1 for none. */
  private actors: i32 = -1;
  private triads: i32 = -1;
  private pairs: i32 = -1;
  /** Among the dependent terms. */
  private pairTerm: i32 = -1;
  private mutual: MutualTracker = changetype<MutualTracker>(0);
  private covariance: CovarianceTracker = changetype<CovarianceTracker>(0);
  private levels: LevelTracker = changetype<LevelTracker>(0);
  private readonly rootWeight: f64;

  constructor(jumps: JumpTables, walker: Walker) {
    this.jumps = jumps;
    this.walker = walker;
    this.rootWeight = jumps.byRoot.count == 0 ? 0 : jumps.byRoot.weights[0];
    for (let term = 0; term < walker.terms; term++) {
      const tracker = walker.trackers[term];
      if (tracker instanceof CovarianceTracker) {
        this.actors = walker.firsts[term];
        this.covariance = changetype<CovarianceTracker>(tracker);
      } else if (tracker instanceof LevelTracker) {
        this.triads = walker.firsts[term];
        this.levels = changetype<LevelTracker>(tracker);
      } else if (tracker instanceof MutualTracker && !tracker.hasRootSlope) {
        this.pairs = walker.firsts[term];
        this.pairTerm = term;
        this.mutual = changetype<MutualTracker>(tracker);
      }
    }
  }

  get coversAllTerms(): bool {
    const covered = i32(this.actors >= 0) + i32(this.triads >= 0) + i32(this.pairs >= 0);
    return covered == this.walker.terms && this.jumps.byScore.count == 0;
  }

  @inline
  leaning(_tail: i32, _head: i32, _current: i32): f64 {
    return 0;
  }

  @inline
  root(tail: i32, head: i32, current: i32): f64 {
    return this.actors < 0 ? 0 : this.rootWeight * this.covariance.slope(tail, head, current);
  }

  @inline
  firstKnot(tail: i32, head: i32): i32 {
    return this.knotKey(this.jumps.firstBend, tail, head);
  }

  @inline
  private knotKey(bend: Bend, tail: i32, head: i32): i32 {
    if (bend.term < 0) return 0;
    return bend.keyOf(
      bend.term == this.pairTerm ? this.mutual.knot(tail, head) : this.levels.knot(tail, head),
    );
  }

  @inline
  lift(_tail: i32, _head: i32, _current: i32): f64 {
    return 0;
  }

  @inline
  secondKnot(tail: i32, head: i32): i32 {
    return this.pairs < 0 ? 0 : this.knotKey(this.jumps.secondBend, tail, head);
  }

  @inline
  weigh(tail: i32, head: i32, from: i32, to: i32): f64 {
    const walker = this.walker;
    let total: f64 = 0;
    if (this.actors >= 0)
      total = walker.weighKnown(this.actors, this.covariance.change(tail, head, from, to));
    if (this.triads >= 0) total += walker.weighKnown(this.triads, this.levels.change(tail, head, from, to));
    if (this.pairs >= 0) total += walker.weighKnown(this.pairs, this.mutual.change(tail, head, from, to));
    return total;
  }

  @inline
  commit(tail: i32, head: i32, from: i32, to: i32): void {
    if (this.actors >= 0) {
      this.walker.keep(this.actors);
      this.covariance.commit(tail, head, from, to);
    }
    if (this.triads >= 0) {
      this.walker.keep(this.triads);
      this.levels.commit(tail, head, from, to);
    }
    if (this.pairs >= 0) {
      this.walker.keep(this.pairs);
      this.mutual.commit(tail, head, from, to);
    }
  }
}
