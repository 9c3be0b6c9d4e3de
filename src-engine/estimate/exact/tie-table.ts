import { NO_SLOPES, soleSlope, steeper, type Tilt } from "../../model/dyads/tilt.ts";
import type { Score } from "../../model/scales.ts";
import type { BaseWeights } from "../../model/support/base-weights.ts";
import { CountSum } from "../../model/support/count-sum.ts";
import type { Moments } from "./moments.ts";

const INTERVALS = 2048;
/** Of the log sum over five neighbouring nodes. A cubic's error is about a fortieth of it. */
const LARGEST_FOURTH_DIFFERENCE = 1e-8;

/**
 * For continuous covariates, which make every dyad its own class. The distribution of a tie's count depends
 * on the covariates only through their slope, so it is summed on a fine grid of slopes and interpolated.
 */
export class TieTable {
  /** With fewer classes than this, summing each costs no more than filling the table. */
  static readonly WORTHWHILE = 2 * INTERVALS;

  private readonly base: BaseWeights;
  private readonly moments: Moments;
  private readonly score: Score;
  private readonly origin: number;
  private readonly spacing: number;
  /** Per node: the log sum over the counts above 0, and their moments as `Moments.save` gives them. */
  private readonly logSums = new Float64Array(INTERVALS + 5).fill(NaN);
  private readonly saved = Array.from(this.logSums, (): Float64Array => new Float64Array(0));
  private readonly shares = new Float64Array(6);
  /** Per run of five nodes: 1 if a cubic serves there, -1 if not, and 0 while that is unknown. */
  private readonly smoothness = new Int8Array(INTERVALS + 1);
  private readonly logZero: number;
  private readonly sum = new CountSum();

  constructor(base: BaseWeights, moments: Moments, score: Score, lowestSlope: number, highestSlope: number) {
    this.base = base;
    this.moments = moments;
    this.score = score;
    this.logZero = base.minimum > 0 ? -Infinity : base.at(0);
    this.spacing = Math.max(highestSlope - lowestSlope, 1e-12) / INTERVALS;
    this.origin = lowestSlope - 1.5 * this.spacing;
  }

  /** A dyad's log sum, with its moments left in `moments`; or NaN where the grid is too coarse or too short for it. */
  read(tilt: Tilt): number {
    const { jump, range } = tilt;
    const slope = soleSlope(tilt, this.score.scale);
    if (range || Number.isNaN(slope)) return NaN;
    const { logSums, shares, moments, logZero } = this;
    const place = (slope - this.origin) / this.spacing;
    const first = Math.floor(place) - 1;
    if (!(first >= 0 && first <= INTERVALS)) return NaN;
    if ((this.smoothness[first] ||= this.isSmoothFrom(first) ? 1 : -1) < 0) return NaN;

    const at = place - first;
    shares[0] = ((1 - at) * (at - 2) * (at - 3)) / 6;
    shares[1] = (at * (at - 2) * (at - 3)) / 2;
    shares[2] = (at * (1 - at) * (at - 3)) / 2;
    shares[3] = (at * (at - 1) * (at - 2)) / 6;
    let logTies = jump;
    for (let node = 0; node < 4; node++) logTies += shares[node] * logSums[first + node];
    const lesser = Math.exp(-Math.abs(logTies - logZero));
    if (moments.mean.length > 0) {
      shares[logTies > logZero ? 4 : 5] = 1 / (1 + lesser);
      shares[logTies > logZero ? 5 : 4] = lesser / (1 + lesser);
      moments.restoreWithZero(this.saved, first, shares);
    }
    return Math.max(logTies, logZero) + Math.log1p(lesser);
  }

  private isSmoothFrom(first: number): boolean {
    const { logSums } = this;
    for (let node = first; node < first + 5; node++) if (Number.isNaN(logSums[node])) this.fill(node);
    const ends = logSums[first] + logSums[first + 4] + 6 * logSums[first + 2];
    return Math.abs(ends - 4 * (logSums[first + 1] + logSums[first + 3])) < LARGEST_FOURTH_DIFFERENCE;
  }

  private fill(node: number): void {
    const { base, sum, moments, score } = this;
    const slope = this.origin + node * this.spacing;
    const logWeight = (count: number): number =>
      count === 0 ? -Infinity : base.at(count) + slope * score.of(count);
    this.logSums[node] = sum.run(logWeight, base, base.horizon(steeper(NO_SLOPES, score.scale, slope)));
    moments.takeDyad(sum, (count) => moments.setCount(count));
    this.saved[node] = moments.save();
  }
}
