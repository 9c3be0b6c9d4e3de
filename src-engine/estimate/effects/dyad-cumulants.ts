import { type Tilt, addSlope, emptyTilt, soleSlope, tiltAt } from "../../model/dyads/tilt.ts";
import { type Scale } from "../../model/scales.ts";
import { BaseWeights } from "../../model/support/base-weights.ts";
import { CountSum } from "../../model/support/count-sum.ts";
import { dot } from "../../numerics/vectors.ts";

/** Between the table's slopes, which are taken at the widest of these strides that passes the check below. */
const SPACING = 0.01;
const STRIDES = [8, 4, 2, 1];
/** Of the log sum over five neighbouring slopes. A cubic's error is about a fortieth of it, a millionth. */
const LARGEST_FOURTH_DIFFERENCE = 4e-5;

/** A function of the count that some coefficient or effect multiplies. */
export type Feature = (count: number) => number;

/** The coefficients of each entry's cubic, over so many spacings from a node on. */
interface Piece {
  readonly node: number;
  readonly stride: number;
  readonly cubic: Float64Array;
}

/** Where the two features that effects multiply stand among all. */
export const SCORE = 0;
export const TIE = 1;

/**
 * The first three cumulants of one independent dyad, for any tilt. Random effects give every dyad a tilt of its
 * own, but a tie's count depends on it through one slope, so ties are summed on a grid of slopes and interpolated.
 */
export class DyadCumulants {
  readonly width: number;
  readonly means: Float64Array;
  /** A full square, row by row. */
  readonly covariances: Float64Array;
  private readonly features: readonly Feature[];
  private readonly atZero: Float64Array;
  private readonly base: BaseWeights;
  private readonly scale: Scale;
  private readonly sum = new CountSum();
  /** Given a tie: the log sum, the means less those of a zero, the covariances, and each feature's coskewness with the score. */
  private readonly ofTie: Float64Array;
  private readonly nodes = new Map<number, Float64Array>();
  /** Per spacing; null where the grid is too coarse. */
  private readonly pieces = new Map<number, Piece | null>();
  private tieChance = 0;
  private zeroChance = 0;

  /** The features are the score on `scale`, then `[y > 0]`, then the `others`. */
  constructor(base: BaseWeights, scale: Scale, others: readonly Feature[]) {
    this.base = base;
    this.scale = scale;
    this.features = [base.scores[scale].of, (count) => Number(count > 0), ...others];
    this.atZero = Float64Array.from(this.features, (feature) => feature(0));
    const width = (this.width = this.features.length);
    this.means = new Float64Array(width);
    this.covariances = new Float64Array(width * width);
    this.ofTie = new Float64Array(1 + width * (width + 2));
  }

  /** The dyad's log sum, or Infinity if it cannot be completed. The means and covariances are left in place. */
  take(tilt: Tilt): number {
    const { base, ofTie, width, means, covariances, atZero } = this;
    const allowsTies = tilt.jump > -Infinity;
    if (!allowsTies) ofTie.fill(0);
    else if (!this.interpolate(tilt)) this.sumTies(tilt, ofTie);
    const logTies = ofTie[0] + tilt.jump;
    const logZero = base.minimum > 0 || tilt.range?.least ? -Infinity : base.at(0);
    const lesser = Math.exp(-Math.abs(logTies - logZero));
    const likelier = 1 / (1 + lesser);
    const tie = (this.tieChance = logTies > logZero ? likelier : lesser * likelier);
    const zero = (this.zeroChance = logTies > logZero ? lesser * likelier : likelier);
    for (let row = 0; row < width; row++) {
      const rise = ofTie[1 + row];
      means[row] = atZero[row] + tie * rise;
      for (let column = 0; column < width; column++)
        covariances[row * width + column] =
          tie * (ofTie[1 + (row + 1) * width + column] + zero * rise * ofTie[1 + column]);
    }
    return Math.max(logTies, logZero) + Math.log1p(lesser);
  }

  /** To second order, how far each mean of the last dyad moves if its slope and its jump vary with this covariance. */
  blur(ofSlope: number, across: number, ofJump: number, into: Float64Array): void {
    const { ofTie, width, tieChance, zeroChance } = this;
    const scoreRise = ofTie[1 + SCORE];
    const ofRise = ofSlope * scoreRise * scoreRise + 2 * across * scoreRise + ofJump;
    const alongRise = zeroChance * (ofSlope * ofTie[1 + width + SCORE] + (zeroChance - tieChance) * ofRise);
    const alongScore = 2 * zeroChance * (ofSlope * scoreRise + across);
    for (let feature = 0; feature < width; feature++) {
      const skew = ofTie[1 + (width + 1) * width + feature];
      const third = ofSlope * skew + alongScore * ofTie[1 + width + feature] + alongRise * ofTie[1 + feature];
      into[feature] = (tieChance * third) / 2;
    }
  }

  private interpolate(tilt: Tilt): boolean {
    const slope = soleSlope(tilt, this.scale);
    if (tilt.range || Number.isNaN(slope)) return false;
    const interval = Math.floor(slope / SPACING);
    let piece = this.pieces.get(interval);
    if (piece === undefined) this.pieces.set(interval, (piece = this.pieceOver(interval)));
    if (piece === null) return false;
    const { ofTie } = this;
    const { node, stride, cubic } = piece;
    const at = (slope / SPACING - node) / stride;
    for (let entry = 0, term = 0; entry < ofTie.length; entry++, term += 4)
      ofTie[entry] = cubic[term] + at * (cubic[term + 1] + at * (cubic[term + 2] + at * cubic[term + 3]));
    return true;
  }

  private pieceOver(interval: number): Piece | null {
    for (const stride of STRIDES) {
      const node = stride * Math.floor(interval / stride);
      const cubic = this.cubicFrom(node, stride);
      if (cubic) return { node, stride, cubic };
    }
    return null;
  }

  private cubicFrom(node: number, stride: number): Float64Array | null {
    const [before, start, end, after, beyond] = [-1, 0, 1, 2, 3].map((step) =>
      this.nodeAt(node + step * stride),
    );
    const fourth = before[0] - 4 * start[0] + 6 * end[0] - 4 * after[0] + beyond[0];
    if (!(Math.abs(fourth) < LARGEST_FOURTH_DIFFERENCE)) return null;
    const cubic = new Float64Array(4 * start.length);
    start.forEach((value, entry) => {
      const second = (before[entry] + end[entry]) / 2 - value;
      const third = (after[entry] - before[entry]) / 6 + (value - end[entry]) / 2;
      cubic.set([value, end[entry] - value - second - third, second, third], 4 * entry);
    });
    return cubic;
  }

  private nodeAt(node: number): Float64Array {
    if (!this.nodes.has(node)) {
      const entries = new Float64Array(this.ofTie.length);
      this.sumTies(addSlope(emptyTilt(this.base), this.scale, node * SPACING), entries);
      this.nodes.set(node, entries);
    }
    return this.nodes.get(node)!;
  }

  /** Without the tilt's jump. */
  private sumTies(tilt: Tilt, into: Float64Array): void {
    const { base, sum, features, width } = this;
    const logWeight = (count: number): number =>
      count === 0 ? -Infinity : base.at(count) + tiltAt(tilt, count) - tilt.jump;
    into.fill(0)[0] = sum.run(logWeight, base, base.horizon(tilt));
    if (into[0] === Infinity) return;
    const { counts, shares, length } = sum;
    const deviations = features.map((feature, at) => {
      const values = new Float64Array(length);
      let mean = 0;
      for (let point = 0; point < length; point++)
        mean += shares[point] * (values[point] = feature(counts[point]));
      for (let point = 0; point < length; point++) values[point] -= mean;
      into[1 + at] = mean - this.atZero[at];
      return values;
    });
    const weights = new Float64Array(length);
    // The row after the features' own is that of the score's square.
    for (let row = 0; row <= width; row++) {
      const values = deviations[row < width ? row : SCORE];
      for (let point = 0; point < length; point++)
        weights[point] = shares[point] * values[point] * (row < width ? 1 : values[point]);
      for (let column = 0; column < width; column++)
        into[1 + (row + 1) * width + column] = dot(weights, deviations[column]);
    }
  }
}
