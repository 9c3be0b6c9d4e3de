import type { CovariateRows } from "../../model/dyads/covariate-rows.ts";
import {
  type ClassSource,
  forEachClassPart,
  pairClasses,
  roughClasses,
} from "../../model/dyads/dyad-classes.ts";
import { type PairSlopes, pairLogWeight, pairSlopes } from "../../model/dyads/pair-slopes.ts";
import type { PairWeights } from "../../model/dyads/pair-weights.ts";
import { combineSlopes, emptyTilt, slopeOn, steeper, type Tilt, tiltAt } from "../../model/dyads/tilt.ts";
import type { Model } from "../../model/model.ts";
import { BaseWeights, type Relaxation } from "../../model/support/base-weights.ts";
import { CountSum, type LogWeight } from "../../model/support/count-sum.ts";
import { breakpointsOf } from "../../model/support/probe-counts.ts";
import type { PairFunction } from "../../model/term.ts";
import { dependentColumns } from "../../model/term-kinds.ts";
import { Moments } from "./moments.ts";
import { findWindows } from "./pair-windows.ts";
import { SmallPairs } from "./small-pairs.ts";
import { TieTable } from "./tie-table.ts";

/** Outcomes of a pair that are less likely than this add nothing to its moments. */
const UNLIKELY = 1e-18;

/** Sums the weights of independent dyads, or of independent pairs, with the moments of the free columns. */
export class Normaliser {
  readonly moments: Moments;
  private readonly model: Model;
  private readonly coefficients: readonly number[];
  private readonly base: BaseWeights;
  readonly overPairs: boolean;
  /** These three are of the pairs being summed: see `weighPairs`. */
  private weights: PairWeights | null = null;
  private slopes!: PairSlopes;
  private pairFunctions: readonly PairFunction[] = [];
  private readonly inner = new CountSum();
  private readonly outer = new CountSum();
  private readonly innerTilt: Tilt;
  private readonly outerTilt: Tilt;
  /** The count on the way back, while `inner` sums the way there. */
  private partner = 0;
  private smallPairs: SmallPairs | null = null;

  constructor(
    model: Model,
    coefficients: readonly number[],
    free: readonly number[],
    relaxation?: Relaxation,
  ) {
    const dependents = dependentColumns(model);
    this.model = model;
    this.innerTilt = emptyTilt(model);
    this.outerTilt = emptyTilt(model);
    this.coefficients = coefficients;
    this.base = new BaseWeights(model, coefficients, relaxation);
    this.moments = new Moments(model, free);
    this.overPairs = dependents.some(({ column }) => free.includes(column) || coefficients[column] !== 0);
    this.weighPairs(dependents.map(() => 1));
  }

  /** Sets the weights of the pairs that are summed next. */
  weighPairs(weights: PairWeights): void {
    if (weights === this.weights) return;
    const { model, moments } = this;
    this.weights = weights;
    this.slopes = pairSlopes(model, this.coefficients, weights);
    this.smallPairs = null;
    this.pairFunctions = dependentColumns(model).flatMap(({ pair, column }, at): PairFunction | [] => {
      if (!moments.dependentColumns.includes(column)) return [];
      return weights[at] === 1
        ? pair!
        : { ...pair!, value: (forth, back) => weights[at] * pair!.value(forth, back) };
    });
  }

  /**
   * For "all", the log of the sum over the dyads that are not fixed. For "observed", that less the log of
   * the sum over the missing dyads alone. Infinity if a sum cannot be completed.
   */
  total(scope: "observed" | "all", source: ClassSource = forEachClassPart): number {
    if (!this.overPairs) return this.totalOverDyads(scope, source);
    let total = 0;
    const { rows, pairs, partnered } = pairClasses(this.model);
    for (const pair of pairs) {
      this.weighPairs(pair.weights);
      total += this.pair(rows, pair.forth, pair.back, pair[scope]);
      if (total === Infinity) return Infinity;
    }
    for (const { row, partner, weights, observed, all, missing } of partnered) {
      this.weighPairs(weights);
      total += this.dyad(rows, row, partner, scope === "all" ? all : observed - missing);
    }
    return Number.isFinite(total) ? total : Infinity;
  }

  private totalOverDyads(scope: "observed" | "all", source: ClassSource): number {
    const table = this.tabulate();
    let total = 0;
    source(this.model, ({ rows, [scope]: sizes }) => {
      if (total < Infinity) total += this.totalOverRows(rows, sizes, table);
    });
    return total;
  }

  private totalOverRows(rows: CovariateRows, sizes: readonly number[], table: TieTable | null): number {
    let total = 0;
    for (let row = 0; row < sizes.length && total < Infinity; row++) {
      const logSum = table ? table.read(rows.tilt(row, this.coefficients, this.innerTilt)) : NaN;
      if (Number.isNaN(logSum)) {
        total += this.dyad(rows, row, 0, sizes[row]);
      } else {
        total += sizes[row] * logSum;
        this.moments.count(sizes[row], rows, row);
      }
    }
    return total;
  }

  /** Null where the classes are too few to repay it. */
  tabulate(): TieTable | null {
    const { rows } = roughClasses(this.model);
    if (rows.length <= TieTable.WORTHWHILE) return null;
    const [score] = rows.readings.scores;
    let lowest = Infinity;
    let highest = -Infinity;
    for (let row = 0; row < rows.length; row++) {
      const slope = slopeOn(rows.tilt(row, this.coefficients, this.innerTilt), score.scale);
      if (slope > -Infinity) lowest = Math.min(lowest, slope);
      highest = Math.max(highest, slope);
    }
    return new TieTable(this.base, this.moments, score, lowest, highest);
  }

  private readonly setPartneredOutcome = (count: number): void => {
    this.moments.setCount(count);
    this.setPairFeatures(count, this.partner);
  };

  private readonly aloneWeight: LogWeight = (count) => this.base.at(count) + tiltAt(this.innerTilt, count);

  private readonly partneredWeight: LogWeight = (count) =>
    this.base.at(count) + tiltAt(this.innerTilt, count) + pairLogWeight(this.slopes, count, this.partner);

  private readonly marginalWeight: LogWeight = (count) => {
    const own = this.base.at(count) + tiltAt(this.outerTilt, count);
    return own === -Infinity ? own : own + this.sumGiven(count);
  };

  private sumGiven(partner: number): number {
    const { base, inner } = this;
    if (!this.overPairs) return inner.run(this.aloneWeight, base, base.horizon(this.innerTilt));
    const { each, min, geometric, product, score } = this.slopes;
    const horizonWith = (slope: number, ofRoot = 0): number =>
      base.horizon(steeper(this.innerTilt, score.scale, slope), ofRoot);
    this.partner = partner;
    if (partner === 0) return inner.run(this.partneredWeight, base, horizonWith(each));
    const slope = each + product * score.of(partner);
    const ofRoot = geometric === 0 ? 0 : geometric * Math.sqrt(score.of(partner));
    let horizon = horizonWith(slope, ofRoot);
    if (min > 0) horizon = Math.max(horizon, Math.min(partner, horizonWith(slope + min, ofRoot)));
    return inner.run(
      this.partneredWeight,
      base,
      horizon,
      min === 0 && this.pairFunctions.length === 0 ? 0 : partner,
    );
  }

  setPairFeatures(forth: number, back: number): void {
    const { pairFunctions, moments } = this;
    for (let at = 0; at < pairFunctions.length; at++)
      moments.features[at] = pairFunctions[at].value(forth, back);
  }

  dyad(rows: CovariateRows, row: number, partner: number, multiple: number): number {
    if (multiple === 0) return 0;
    const { inner, moments } = this;
    rows.tilt(row, this.coefficients, this.innerTilt);
    const logSum = this.sumGiven(partner);
    if (moments.mean.length === 0 || logSum === Infinity) return multiple * logSum;
    moments.takeDyad(inner, this.setPartneredOutcome);
    moments.count(multiple, rows, row);
    return multiple * logSum;
  }

  /** Past it, any outcome gains by lowering its larger count, or both where they are level. */
  private pairHorizon(): number {
    const { base, outerTilt, innerTilt } = this;
    const { each, min, geometric, product, score } = this.slopes;
    const root = Math.max(geometric, 0);
    const alone = steeper(combineSlopes(outerTilt, innerTilt, Math.max), score.scale, each + root / 2);
    const mean = combineSlopes(outerTilt, innerTilt, (forth, back) => (forth + back) / 2);
    const level = steeper(mean, score.scale, each + (Math.max(min, 0) + root) / 2);
    const slopes = combineSlopes(alone, level, Math.max);
    // A product steepens each direction by the other's score, and so pushes the horizon out until that is overcome.
    for (let horizon = base.horizon(slopes); ;) {
      const further =
        product > 0 ? base.horizon(steeper(slopes, score.scale, product * score.of(horizon))) : horizon;
      if (further <= horizon) return horizon;
      horizon = further;
    }
  }

  private sumWidePair(): number {
    const { base, outer, model } = this;
    const horizon = this.pairHorizon();
    const isForced = this.outerTilt.range?.least || this.innerTilt.range?.least;
    // The sketch is spaced for counts that spread about as Poisson ones do.
    const isWorthSketching =
      this.slopes.score.isIdentity &&
      !isForced &&
      base.minimum === 0 &&
      breakpointsOf(model).every((jump) => jump === 1);
    const windows =
      isWorthSketching && findWindows(base, this.outerTilt, this.innerTilt, this.slopes, horizon);
    const logSum = windows ? outer.runInWindows(this.marginalWeight, windows) : NaN;
    return Number.isNaN(logSum) ? outer.run(this.marginalWeight, base, horizon) : logSum;
  }

  pair(rows: CovariateRows, forthRow: number, backRow: number, multiple: number): number {
    if (multiple === 0) return 0;
    rows.tilt(forthRow, this.coefficients, this.outerTilt);
    rows.tilt(backRow, this.coefficients, this.innerTilt);
    this.smallPairs ??= new SmallPairs(this.base, this.slopes, this.pairFunctions, this.moments);
    let logSum = this.smallPairs.sum(this.outerTilt, this.innerTilt);
    if (Number.isNaN(logSum)) {
      logSum = this.sumWidePair();
      if (this.moments.mean.length === 0 || logSum === Infinity) return multiple * logSum;
      this.takeWidePair();
    }
    this.moments.count(multiple, rows, forthRow, backRow);
    return multiple * logSum;
  }

  private takeWidePair(): void {
    const { inner, outer, moments } = this;
    this.sumGiven(outer.mode);
    moments.setCounts(outer.mode, inner.mode);
    this.setPairFeatures(outer.mode, inner.mode);
    moments.begin(2);
    for (let first = 0; first < outer.length; first++) {
      const forth = outer.counts[first];
      if (Math.abs(outer.shares[first]) < UNLIKELY) continue;
      this.sumGiven(forth);
      for (let second = 0; second < inner.length; second++) {
        const probability = outer.shares[first] * inner.shares[second];
        if (Math.abs(probability) < UNLIKELY) continue;
        moments.setCounts(forth, inner.counts[second]);
        this.setPairFeatures(forth, inner.counts[second]);
        moments.add(probability);
      }
    }
    moments.finish();
  }
}
