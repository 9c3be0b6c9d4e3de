import { Ints, ints } from "../../model/assembly/memory";
import { DyadScan } from "./dyad-scan";
import { jumpRow } from "./jump-move";
import { JumpTables } from "./jump-tables";
import { LocalStep, nudgeRow } from "./local-move";
import { PairMove } from "./pair-move";
import { PairTables } from "./pair-tables";
import { Random } from "./random";
import { Redraw, chooseRedraw } from "./redraw";
import { AnyTerms, UsualTerms } from "./term-sets";
import { Walker } from "./walker";

/** The share of passes that also take local steps. All do where the tables are rough. */
const LOCAL_SHARE: f64 = 0.06;
/** Where pairs are not redrawn, so many rounds of joint shifts follow a pass: by the coefficient per spread of the scores. */
const SHIFTS_PER_COEFFICIENT: f64 = 0.4;
const MOST_SHIFTS: f64 = 3;
/** Below this coefficient, closed paths are too rare to be sought out. */
const STRONG_CLOSURE: f64 = 0.5;
/** Per actor. With a few ties each, so many tries reach about every two-path, and triangles come and go by little else. */
const LEAST_BINARY_TRIES = 4;
/** Walking this many entries takes about as long as a plain update. */
const WALKED_PER_UPDATE: f64 = 25;
/** A scan that visits empty dyads more often than this soon finds the closing ones itself. */
const RARELY_VISITED: f64 = 0.1;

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
    let closureTries = 0;
    for (let term = 0; term < walker.terms; term++) {
      const tracker = walker.trackers[term];
      if (tracker.closesPaths && walker.largestCoefficient(term) > STRONG_CLOSURE)
        closureTries = max(closureTries, max(tiesPerActor, tracker.readsOnlyTies ? LEAST_BINARY_TRIES : 0));
    }
    this.walker = walker;
    this.scan = scan;
    this.jumps = jumps;
    this.step = new LocalStep(jumps.curve.bins);
    this.anyTerms = new AnyTerms(jumps, walker);
    this.usualTerms = new UsualTerms(jumps, walker);
    this.pairMove = pairs ? new PairMove(jumps, pairs, walker, scan) : null;
    this.pairShare = pairs ? pairs.share : 0;
    this.shiftsPerPass =
      pairs && pairs.share == 0 && !jumps.weights.scores.isIdentity
        ? min(MOST_SHIFTS, SHIFTS_PER_COEFFICIENT * pairs.strength * jumps.spread)
        : 0;
    this.closureTries = closureTries;
    this.partners = ints(walker.store.size);
    this.counts = ints(walker.store.size);
  }

  /** Returns its work: the updates it tried, with walks over shared partners counted in. */
  pass(isRelaxed: bool): f64 {
    const scan = this.scan;
    const pairMove = this.pairMove;
    const byPairs = Random.uniform() < this.pairShare;
    let updates = 0;
    for (let tail = 0; tail < scan.rows; tail++) {
      const listed = scan.list(tail, byPairs);
      const redraw = chooseRedraw(isRelaxed);
      if (byPairs) pairMove!.jumpRow(tail, listed, redraw);
      else this.jump(tail, listed, 0, redraw);
      updates += byPairs ? 2 * listed : listed;
    }
    if (this.jumps.isRough || Random.uniform() < LOCAL_SHARE) updates += this.stepLocally();
    for (let left = this.shiftsPerPass; left > 0 && Random.uniform() < left; left--)
      updates += this.shiftPairs();
    if (this.closureTries > 0) updates += this.closePaths(isRelaxed);
    const walked = this.walker.store.walked;
    this.walker.store.walked = 0;
    return <f64>updates + <f64>walked / WALKED_PER_UPDATE;
  }

  private jump(tail: i32, listed: i32, logBirthOdds: f64, redraw: Redraw): void {
    if (this.usualTerms.coversAllTerms)
      jumpRow<UsualTerms>(this.usualTerms, this.scan, tail, listed, logBirthOdds, redraw);
    else jumpRow<AnyTerms>(this.anyTerms, this.scan, tail, listed, logBirthOdds, redraw);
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
  private closePaths(isRelaxed: bool): i32 {
    const scan = this.scan;
    const store = this.walker.store;
    let tries = 0;
    scan.chances[0] = 1;
    for (let start = 0; start < store.size; start++) {
      if (store.degree(start) == 0 || scan.rateOf(start) > RARELY_VISITED) continue;
      const redraw = chooseRedraw(isRelaxed);
      store.focusOn(start);
      for (let attempt = 0; attempt < this.closureTries; attempt++) {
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
        this.jump(tail, 1, Math.log(otherSteps / (otherSteps + 1)), redraw);
        tries++;
      }
    }
    return tries;
  }
}
