import { type Series, squaredDistance } from "../assess/adjust.ts";
import { meanAndDeviation, rankProbabilities } from "../assess/rank.ts";
import type { RandomEffects } from "../estimate/fit-result.ts";
import { chiSquaredTail } from "../numerics/chi-squared.ts";
import { Regression } from "../numerics/regression.ts";
import { dot } from "../numerics/vectors.ts";

/** What speaks for one candidate. */
export interface Evidence {
  readonly z: number;
  readonly p: number;
  /** Set for one statistic: its value in the data, and its adjusted mean in the model's networks. */
  readonly values?: { readonly observed: number; readonly expected: number };
}

/** Of a sum of squares: with less left, the rest is rounding error. */
const NOTHING_LEFT = 1e-10;

/** The root of a chi-squared value has a mean near the root of its degrees of freedom. With one, this is `|z|`. */
const asDeviate = (chiSquared: number, degrees: number): number =>
  Math.max(0, Math.sqrt(chiSquared) - Math.sqrt(degrees) + 1);

/** From the adjusted draws of a term's statistics. Null if none of them varies. */
export function evidenceOfDraws(adjusted: readonly Series[], isOneSided = false): Evidence | null {
  const varying = adjusted.filter(({ simulated }) => meanAndDeviation(simulated).standardDeviation > 0);
  if (varying.length === 0) return null;
  if (adjusted.length > 1) {
    const { observed, simulated } = squaredDistance(varying);
    const { mean } = meanAndDeviation(simulated);
    return {
      z: asDeviate((observed / mean) * varying.length, varying.length),
      p: rankProbabilities(observed, simulated).pGreater,
    };
  }
  const [{ observed, simulated }] = varying;
  const { mean, standardDeviation } = meanAndDeviation(simulated);
  const { pGreater, pTwoSided } = rankProbabilities(observed, simulated);
  return {
    z: (observed - mean) / standardDeviation,
    p: isOneSided ? pGreater : pTwoSided,
    values: { observed, expected: mean },
  };
}

/**
 * The score test of actor attributes beside random effects, whose totals leave the draws nothing to test.
 * An estimated effect varies by `σ² − error²`, and each of `columns` has a value for each effect.
 */
export function evidenceOfEffects(
  { standardDeviation, effects }: RandomEffects,
  columns: readonly (readonly number[])[],
): Evidence | null {
  const spreads = effects.map(({ standardError }) =>
    Math.sqrt(Math.max(0, standardDeviation ** 2 - standardError ** 2)),
  );
  const scores = Float64Array.from(effects, ({ estimate }, at) =>
    spreads[at] > 0 ? estimate / spreads[at] : 0,
  );
  const level = new Regression([Float64Array.from(spreads)], NOTHING_LEFT);
  const regressors = columns
    .map((values) => level.fit(Float64Array.from(values, (value, at) => value * spreads[at])))
    .flatMap(({ residuals, isExplained }) => (isExplained ? [] : [residuals]));
  const regression = new Regression(regressors, NOTHING_LEFT);
  if (regression.rank === 0) return null;
  const products = regressors.map((regressor) => dot(regressor, scores));
  const chiSquared = regression.leverage(products);
  return {
    z: (columns.length === 1 ? Math.sign(products[0]) : 1) * asDeviate(chiSquared, regression.rank),
    p: chiSquaredTail(chiSquared, regression.rank),
  };
}
