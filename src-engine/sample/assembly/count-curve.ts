import { smaller } from "../../model/assembly/arithmetic";
import { Floats, floats } from "../../model/assembly/memory";
import { NEGLIGIBLE_LOG_WEIGHT } from "./quantile-tables";
import { Bins } from "./bins";
import { trialsWeight } from "./host";
import { NO_TRIALS, Weights } from "./weights";

/** Under a hundred rungs then span every count, each at the cost of two calls to the host. */
const LADDER_RATIO: f64 = 1.25;
const FIRST_ROOM = 256;

function rungOf(count: i32): i32 {
  return <i32>(Math.log(<f64>count) / Math.log(LADDER_RATIO));
}

/** What stands for all the counts of one bin. */
@unmanaged
@final
export class Middle {
  base!: f64;
  /** The base, with the log of the bin's width. */
  mass!: f64;
  score!: f64;
  root!: f64;
  /** The base's steepest slope from here on, per unit of the score. */
  steepest!: f64;
  count!: i32;
}

/** The size of `Middle`, in words of 8 bytes. */
const MIDDLE_WORDS = 6;

/**
 * Lays out one dyad's log weights over the bins, as far as they have any mass. To the base it adds
 * `linear · s + root · √s`, `slope · min(s, knot)` twice over, and the binomial coefficient of its own trials.
 */
@final
export class CountCurve {
  linear: f64 = 0;
  root: f64 = 0;
  firstSlope: f64 = 0;
  secondSlope: f64 = 0;
  firstKnot: f64 = 0;
  secondKnot: f64 = 0;
  trials: i32 = NO_TRIALS;
  logWeights: Floats = floats(FIRST_ROOM);
  readonly bins: Bins;
  private middles: Floats = floats(MIDDLE_WORDS * FIRST_ROOM);
  private knownBins: i32 = 0;
  private room: i32 = FIRST_ROOM;
  private readonly weights: Weights;
  /** On a geometric ladder of counts, the base's steepest slope from each on. */
  private readonly steepest: Floats;

  constructor(weights: Weights, bins: Bins) {
    const rungs = rungOf(weights.maximum) + 1;
    const steepest = floats(rungs + 1);
    let slope: f64 = -Infinity;
    for (let rung = rungs; rung >= 0; rung--) {
      const count = max(weights.minimum, min(<i32>Math.pow(LADDER_RATIO, <f64>rung), weights.maximum - 1));
      const rise = weights.computeBase(count + 1) - weights.computeBase(count);
      slope = max(slope, rise / (weights.scores.at(count + 1) - weights.scores.at(count)));
      steepest[rung] = slope;
    }
    this.weights = weights;
    this.bins = bins;
    this.steepest = steepest;
  }

  /** It holds until a later bin is asked for. */
  @inline
  middleOf(bin: i32): Middle {
    if (bin >= this.knownBins) this.learn(bin);
    return changetype<Middle>(this.middles.from(MIDDLE_WORDS * bin));
  }

  /** Fills `logWeights`, and returns the end of the bins filled. */
  trace(): i32 {
    const trials = this.trials;
    const lastBin = this.bins.binOf(trials == NO_TRIALS ? this.weights.maximum : max(1, trials));
    this.logWeights[0] = this.weights.base(0);
    let peak: f64 = -Infinity;
    let bin = 1;
    for (; ; bin++) {
      const middle = this.middleOf(bin);
      const score = middle.score;
      const bends =
        this.firstSlope * smaller(score, this.firstKnot) + this.secondSlope * smaller(score, this.secondKnot);
      let logWeight = middle.mass + this.linear * score + this.root * middle.root + bends;
      if (trials != NO_TRIALS) logWeight += trialsWeight(trials, min(trials, middle.count));
      this.logWeights[bin] = logWeight;
      if (logWeight > peak) peak = logWeight;
      // The square-root term can put a second mode far beyond a trough, so a small weight alone is no end.
      if (bin >= lastBin || (logWeight < peak - NEGLIGIBLE_LOG_WEIGHT && this.fallsForGood(middle))) break;
    }
    return bin + 1;
  }

  /** The standard deviation among ties of the score, or of its root. */
  spread(ofRoot: bool): f64 {
    const end = this.trace();
    let peak: f64 = -Infinity;
    for (let bin = 1; bin < end; bin++) peak = max(peak, this.logWeights[bin]);
    let mass: f64 = 0;
    let values: f64 = 0;
    let squares: f64 = 0;
    for (let bin = 1; bin < end; bin++) {
      const weight = Math.exp(this.logWeights[bin] - peak);
      const value = ofRoot ? this.middleOf(bin).root : this.middleOf(bin).score;
      mass += weight;
      values += weight * value;
      squares += weight * value * value;
    }
    return sqrt(max<f64>(0, squares * mass - values * values)) / mass;
  }

  private fallsForGood(middle: Middle): bool {
    if (middle.count <= this.weights.lastBreakpoint || this.trials != NO_TRIALS) return false;
    let slope = middle.steepest + this.linear;
    if (this.root > 0) slope += this.root / (2 * middle.root);
    if (middle.score < this.firstKnot) slope += max<f64>(0, this.firstSlope);
    if (middle.score < this.secondKnot) slope += max<f64>(0, this.secondSlope);
    return slope < 0;
  }

  private learn(last: i32): void {
    const weights = this.weights;
    const bins = this.bins;
    if (last >= this.room) {
      this.logWeights = this.logWeights.lengthened(this.room, 2 * last);
      this.middles = this.middles.lengthened(MIDDLE_WORDS * this.room, MIDDLE_WORDS * 2 * last);
      this.room = 2 * last;
    }
    for (; this.knownBins <= last; this.knownBins++) {
      const bin = this.knownBins;
      const width = bins.width(bin);
      const centre = bins.start(bin) + (width >> 1);
      const isBelow = bins.start(bin + 1) <= weights.minimum;
      const count = isBelow ? centre : max(weights.minimum, min(centre, weights.maximum));
      const middle = changetype<Middle>(this.middles.from(MIDDLE_WORDS * bin));
      middle.count = count;
      middle.base = weights.base(count);
      middle.mass = middle.base + (width > 1 ? Math.log(<f64>width) : 0);
      middle.score = weights.scores.at(count);
      middle.root = weights.scores.rootAt(count);
      middle.steepest = this.steepest[rungOf(max(1, count))];
    }
  }
}
