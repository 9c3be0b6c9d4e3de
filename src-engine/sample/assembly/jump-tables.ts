import { keyNearest } from "../../model/assembly/arithmetic";
import { Floats, Ints, floats, ints } from "../../model/assembly/memory";
import { QuantileTables, Table, keyOf } from "./quantile-tables";
import { Bins } from "./bins";
import { CountCurve } from "./count-curve";
import { Random, seedRandom } from "./random";
import { Walker } from "./walker";
import { FORBIDDING, Weights } from "./weights";

/** A step between tilts changes the log weights by about this much over a standard deviation. */
const ROUNDING_ERROR: f64 = 0.3;
/** Of a score's slope, which differs the most between dyads: more tables would cost more than a poorer fit does. */
const SCORE_ROUNDING_ERROR: f64 = 0.5;
/** They span all but about 3% of the dyads' tilts. A tilt beyond them still gets its table. */
const PROBED_DYADS = 64;
/** The standard deviation of Poisson counts near 150, whose tail begins to near the wide bins. */
const WIDE_SPREAD: f64 = 12;
/** Each knot has tables of its own, so their number is capped however large the counts are. */
const MOST_KNOTS: f64 = 256;

/** Of the largest count or score: with knots further apart than this, a bend is left out. */
const LONGEST_COUNT_STEP: f64 = 2;
const LONGEST_SCORE_STEP: f64 = 0.25;
/** Two knots share 32 bits of a table's key. */
const LARGEST_KNOT_KEY = 0x7fff;
/** What is added to a table's log odds is so many such steps at most, which spares an exponential. */
export const AMENDS_STEP: f64 = 0.125;
export const MOST_AMENDS = 320;

/** A dependent term whose change statistic bends like `slope · min(s, knot)`. */
@final
export class Bend {
  /** Among the dependent terms; -1 for none. */
  term: i32 = -1;
  slope: f64 = 0;
  /** Knots are rounded to multiples of this. */
  step: f64 = 0;
  perStep: f64 = 0;

  @inline
  keyOf(knot: f64): i32 {
    return max(-LARGEST_KNOT_KEY, min(LARGEST_KNOT_KEY, keyNearest(knot * this.perStep)));
  }
}

/** The dependent terms that lean a dyad by a multiple of one function of its count. */
@final
export class Leaning {
  readonly terms: Ints;
  readonly weights: Floats;
  count: i32 = 0;

  constructor(room: i32) {
    this.terms = ints(room);
    this.weights = floats(room);
  }

  add(term: i32, weight: f64): void {
    this.weights[this.count] = weight;
    this.terms[this.count++] = term;
  }
}

export function knotsKey(first: i32, second: i32, trials: i32): u64 {
  return keyOf((first << 16) | (second & 0xffff), trials);
}

/**
 * Near-exact conditional distributions of one dyad, tabulated on demand by its rounded tilts. They
 * only propose: what the rounding and the dependent terms leave over goes into the acceptance ratio.
 */
@final
export class JumpTables {
  readonly tables: QuantileTables = new QuantileTables();
  readonly weights: Weights;
  readonly curve: CountCurve;
  /** The exponentials of those steps, from the most negative on. */
  readonly amendedOdds: Floats = floats(2 * MOST_AMENDS + 1).from(MOST_AMENDS);
  /** By a multiple of the score, and of its root. */
  readonly byScore: Leaning;
  readonly byRoot: Leaning;
  firstBend: Bend = new Bend();
  secondBend: Bend = new Bend();
  /** The range of the linear tilts of some dyads. The key 0 stands for the highest. */
  lowestLinear: f64 = Infinity;
  highestLinear: f64 = -Infinity;
  /** What the dependent terms add to every linear tilt. */
  lean: f64 = 0;
  /** The standard deviation of the scores of a dyad that varies much. */
  spread: f64 = 0;
  linearStep: f64 = 0;
  rootStep: f64 = 0;
  /** Whether counts spread so widely, or lie so high, that the tables fit less well. */
  isRough: bool = false;

  /** `largestScore` and `dataSpread` are those of the observed scores. The hints of closure are taken `boost` times. */
  constructor(
    weights: Weights,
    walker: Walker,
    bins: Bins,
    firstModeSize: i32,
    largestScore: f64,
    dataSpread: f64,
    boost: f64,
  ) {
    this.weights = weights;
    this.curve = new CountCurve(weights, bins);
    this.byScore = new Leaning(walker.terms);
    this.byRoot = new Leaning(walker.terms);
    for (let key = -MOST_AMENDS; key <= MOST_AMENDS; key++)
      this.amendedOdds[key] = Math.exp(<f64>key * AMENDS_STEP);
    for (let term = 0; term < walker.terms; term++) this.takeHints(walker, term, largestScore, boost);
    this.probeTilts(walker.store.size, firstModeSize, walker.store.inward != 0);
    const curve = this.curve;
    const isCount = weights.scores.isIdentity;
    curve.linear = this.highestLinear + this.lean;
    const spread = isCount
      ? max(dataSpread, curve.spread(false))
      : this.spreadOfScores(dataSpread, largestScore);
    this.isRough = isCount ? spread > WIDE_SPREAD || curve.trace() > bins.singles : bins.singles == 1;
    this.spread = spread;
    this.linearStep = SCORE_ROUNDING_ERROR / spread;
    this.rootStep = ROUNDING_ERROR / (isCount ? max<f64>(1.5, curve.spread(true)) : sqrt(spread));
  }

  /** That of a dyad leaning so far that its scores lie amid the data's, whatever the effects and the dependent terms add. */
  private spreadOfScores(dataSpread: f64, largestScore: f64): f64 {
    const weights = this.weights;
    let count = max(1, weights.minimum);
    while (count < weights.maximum >> 1 && weights.scores.at(count) < largestScore / 2)
      count += 1 + (count >> 2);
    const below = min(count, weights.maximum - 1);
    const rise = weights.scores.at(below + 1) - weights.scores.at(below);
    // A score's width in counts grows with it, which counts as a slope.
    const widening = Math.log(rise / (weights.scores.at(below + 2) - weights.scores.at(below + 1)));
    this.curve.linear = -(weights.base(below + 1) - weights.base(below) + widening) / rise;
    const own = isFinite(this.curve.linear) ? this.curve.spread(false) : dataSpread;
    return own > 0 ? min(own, dataSpread) : dataSpread;
  }

  @inline
  private get rounding(): f64 {
    return this.weights.scores.isIdentity ? ROUNDING_ERROR : SCORE_ROUNDING_ERROR;
  }

  /** That of a dyad with no pull from the dependent terms, roughly. */
  tieChance(tail: i32, head: i32): f64 {
    const tilt = this.weights.tilt(tail, head);
    const key = keyNearest((tilt.linear - this.highestLinear) / this.linearStep);
    const found = this.tables.find(keyOf(key, 0), knotsKey(0, 0, tilt.trials));
    const table = found ? found : this.build(key, 0, 0, 0, tilt.trials);
    return 1 / (1 + Math.exp(-table.logOdds - tilt.bonus));
  }

  build(linearKey: i32, rootKey: i32, firstKnot: i32, secondKnot: i32, trials: i32): Table {
    const curve = this.curve;
    curve.linear = this.highestLinear + this.lean + <f64>linearKey * this.linearStep;
    curve.root = <f64>rootKey * this.rootStep;
    curve.firstSlope = this.firstBend.slope;
    curve.firstKnot = <f64>firstKnot * this.firstBend.step;
    curve.secondSlope = this.secondBend.slope;
    curve.secondKnot = <f64>secondKnot * this.secondBend.step;
    curve.trials = trials;
    const end = curve.trace();
    const table = this.tables.add(
      keyOf(linearKey, rootKey),
      knotsKey(firstKnot, secondKnot, trials),
      curve.logWeights,
      end,
    );
    table.modeScore = curve.middleOf(table.mode).score;
    return table;
  }

  /** Of the terms that bend, the two steepest get a place in the key. Hints about another scale are of no use. */
  private takeHints(walker: Walker, term: i32, largestScore: f64, boost: f64): void {
    const tracker = walker.trackers[term];
    const coefficient = walker.hintedCoefficients[term];
    const scores = this.weights.scores;
    if (coefficient == 0 || coefficient <= FORBIDDING || tracker.hinted != scores) return;
    const weight = tracker.closesPaths && coefficient > 0 ? boost * coefficient : coefficient;
    if (tracker.hasSlope) this.byScore.add(term, weight);
    if (tracker.hasRootSlope) this.byRoot.add(term, weight);
    this.lean += coefficient * tracker.lean;
    const slope = weight * tracker.bend;
    const step = max(this.rounding / abs(slope), largestScore / MOST_KNOTS);
    // A knot costs a walk over the shared partners of every empty dyad, which a slight bend does not repay.
    if (
      step > (scores.isIdentity ? LONGEST_COUNT_STEP : LONGEST_SCORE_STEP) * largestScore ||
      abs(slope) <= abs(this.secondBend.slope)
    )
      return;
    const bend = this.secondBend;
    bend.term = term;
    bend.slope = slope;
    // Whole steps keep the knots of counts exact.
    bend.step = scores.isIdentity ? max<f64>(1, nearest(step)) : step;
    bend.perStep = 1 / bend.step;
    if (abs(slope) <= abs(this.firstBend.slope)) return;
    this.secondBend = this.firstBend;
    this.firstBend = bend;
  }

  /** The same dyads each time, and without the actors' effects, so that every thread builds the same tables. */
  private probeTilts(size: i32, firstModeSize: i32, directed: bool): void {
    seedRandom(0, 0);
    for (let probe = 0; probe < PROBED_DYADS; probe++) {
      const first = Random.below(firstModeSize == 0 ? size : firstModeSize);
      const second =
        firstModeSize == 0
          ? (first + 1 + Random.below(size - 1)) % size
          : firstModeSize + Random.below(size - firstModeSize);
      const linear = this.weights.covariateTilt(
        directed ? first : min(first, second),
        directed ? second : max(first, second),
      ).linear;
      if (abs(linear) > -FORBIDDING / 2) continue;
      this.lowestLinear = min(this.lowestLinear, linear);
      this.highestLinear = max(this.highestLinear, linear);
    }
    if (this.highestLinear == -Infinity) this.lowestLinear = this.highestLinear = 0;
  }
}
