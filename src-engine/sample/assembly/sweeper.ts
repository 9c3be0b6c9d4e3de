import { Ints, ints } from "../../model/assembly/memory";
import { DyadScan } from "./dyad-scan";
import { jumpRow } from "./jump-move";
import { JumpTables } from "./jump-tables";
import { LocalStep, nudgeRow } from "./local-move";
import { PairMove } from "./pair-move";
import { PairTables } from "./pair-tables";
import { Random } from "./random";
import { AnyTerms, UsualTerms } from "./term-sets";
import { Walker } from "./walker";

/** The share of passes that also take local steps. All do where the tables are rough. */
const LOCAL_SHARE: f64 = 0.1;
/** The share of passes that redraw pairs: where reciprocity is nearly the only dependence, and otherwise by its strength. */
const PAIR_SHARE_ALONE: f64 = 0.9;
const PAIR_SHARE_PER_COEFFICIENT: f64 = 0.3;
const MOST_PAIR_SHARE: f64 = 0.5;
/** The pairs' tables know of no other dependence. On the other scales they repay only where reciprocity is this many times as strong. */
const LEADING_RECIPROCITY: f64 = 5;
/** Where they do not, so many rounds of joint shifts follow a pass: by the coefficient per spread of the scores. */
const SHIFTS_PER_COEFFICIENT: f64 = 0.4;
const MOST_SHIFTS: f64 = 3;
/** Below this coefficient, closed paths are too rare to be sought out. */
const STRONG_CLOSURE: f64 = 0.5;
/** Per actor. With a few ties each, so many tries reach about every two-path, and triangles come and go by little else. */
const LEAST_BINARY_TRIES = 4;
/** Walking this many entries takes about as long as a plain update. */
const WALKED_PER_UPDATE: f64 = 25;
/** A scan that visits empty dyads more often than this soon finds the closing ones itself. */
const RARELY_VISITED: f64 = 0.25;

/** Tallynet's own sampler: a mixture of sweeps, each of which leaves the model's distribution as it is. */
@final
export class Sweeper {
  readonly walker: Walker;
  readonly scan: DyadScan;
  private readonly jumps: JumpTables;
  private readonly anyTerms: AnyTerms;
  private readonly usualTerms: UsualTerms;
  private readonly pairMove: PairMove | null;
  private readonly step: LocalStep;
  private readonly pairShare: f64;
  private readonly shiftsPerPass: f64;
  private readonly closureTries: i32;
  private readonly partners: Ints;
  private readonly counts: Ints;

  constructor(
    jumps: JumpTables,
    pairs: PairTables | null,
    walker: Walker,
    scan: DyadScan,
    tiesPerActor: i32,
  ) {
    let isPairwise = true;
    let closureTries = 0;
    let reciprocity: f64 = 0;
    let otherDependence: f64 = 0;
    for (let term = 0; term < walker.terms; term++) {
      if (walker.trackers[term].isPairwise) reciprocity += max<f64>(0, walker.hintedCoefficients[term]);
      else {
        isPairwise = false;
        otherDependence += abs(walker.largestCoefficient(term));
      }
      if (walker.trackers[term].closesPaths && walker.largestCoefficient(term) > STRONG_CLOSURE)
        closureTries = max(
          closureTries,
          max(tiesPerActor, walker.trackers[term].readsOnlyTies ? LEAST_BINARY_TRIES : 0),
        );
    }
    this.walker = walker;
    this.scan = scan;
    this.jumps = jumps;
    this.step = new LocalStep(jumps.curve.bins);
    this.anyTerms = new AnyTerms(jumps, walker);
    this.usualTerms = new UsualTerms(jumps, walker);
    this.pairMove = pairs ? new PairMove(jumps, pairs, walker, scan) : null;
    const isCount = jumps.weights.scores.isIdentity;
    const isLeading = isPairwise || reciprocity > LEADING_RECIPROCITY * otherDependence;
    let pairShare = isCount ? min(MOST_PAIR_SHARE, PAIR_SHARE_PER_COEFFICIENT * reciprocity) : 0;
    if (isLeading) pairShare = PAIR_SHARE_ALONE;
    if (!pairs || pairs.width == 0) pairShare = 0;
    this.pairShare = pairShare;
    const isShifted = pairs != null && pairShare == 0 && !isCount;
    this.shiftsPerPass = isShifted
      ? min(MOST_SHIFTS, SHIFTS_PER_COEFFICIENT * reciprocity * jumps.spread)
      : 0;
    this.closureTries = closureTries;
    this.partners = ints(walker.store.size);
    this.counts = ints(walker.store.size);
  }

  /** Returns its work: the updates it tried, with walks over shared partners counted in. */
  pass(): f64 {
    const scan = this.scan;
    const pairMove = this.pairMove;
    const byPairs = Random.uniform() < this.pairShare;
    let updates = 0;
    for (let tail = 0; tail < scan.rows; tail++) {
      const listed = scan.list(tail, byPairs);
      if (byPairs) pairMove!.jumpRow(tail, listed);
      else this.jump(tail, listed, 0);
      updates += byPairs ? 2 * listed : listed;
    }
    if (this.jumps.isRough || Random.uniform() < LOCAL_SHARE) updates += this.stepLocally();
    for (let left = this.shiftsPerPass; left > 0 && Random.uniform() < left; left--)
      updates += this.shiftPairs();
    if (this.closureTries > 0) updates += this.closePaths();
    const walked = this.walker.store.walked;
    this.walker.store.walked = 0;
    return <f64>updates + <f64>walked / WALKED_PER_UPDATE;
  }

  private jump(tail: i32, listed: i32, logBirthOdds: f64): void {
    if (this.usualTerms.coversAllTerms)
      jumpRow<UsualTerms>(this.usualTerms, this.scan, tail, listed, logBirthOdds);
    else jumpRow<AnyTerms>(this.anyTerms, this.scan, tail, listed, logBirthOdds);
  }

  private stepLocally(): i32 {
    const scan = this.scan;
    const pairMove = this.pairMove;
    let updates = 0;
    for (let tail = 0; tail < scan.rows; tail++) {
      const listed = scan.list(tail, false);
      nudgeRow(this.jumps.weights, this.step, this.walker, scan, tail, listed);
      if (pairMove) pairMove.shiftRow(this.step, tail, scan.listTiedPairs(tail));
      updates += listed;
    }
    return updates;
  }

  private shiftPairs(): i32 {
    const scan = this.scan;
    for (let tail = 0; tail < scan.rows; tail++)
      this.pairMove!.shiftRow(this.step, tail, scan.listTiedPairs(tail));
    return this.walker.store.tieCount;
  }

  /** Visits dyads at the end of a random two-path, which a scan that skips would seldom find. */
  private closePaths(): i32 {
    const scan = this.scan;
    const store = this.walker.store;
    let tries = 0;
    scan.chances[0] = 1;
    for (let start = 0; start < store.size; start++) {
      store.focusOn(start);
      for (let attempt = 0; attempt < this.closureTries && scan.rateOf(start) <= RARELY_VISITED; attempt++) {
        const steps = store.partners(start, 0, this.partners, this.counts);
        if (steps == 0) break;
        const onward = store.partners(this.partners[Random.below(steps)], 0, this.partners, this.counts);
        if (onward == 0) continue;
        const end = this.partners[Random.below(onward)];
        const tail = store.inward != 0 ? start : min(start, end);
        const head = start + end - tail;
        if (tail == head || !scan.isFree(tail, head)) continue;
        // The tie itself would be one more first step to choose from.
        const otherSteps = <f64>(steps - i32(store.value(start, end) != 0));
        scan.heads[0] = head;
        this.jump(tail, 1, Math.log(otherSteps / (otherSteps + 1)));
        tries++;
      }
    }
    return tries;
  }
}
