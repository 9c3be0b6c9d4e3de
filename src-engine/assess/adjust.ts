import { Regression } from "../numerics/regression.ts";
import { dot } from "../numerics/vectors.ts";
import { meanAndDeviation } from "./rank.ts";

/** Of a statistic's variance: with less left by the regression, the rest is rounding error. */
const NOTHING_LEFT = 1e-10;
/** With fewer draws than this per coefficient, the regression's own error would spoil the p-value. */
export const DRAWS_PER_COEFFICIENT = 5;
/** In columns. Fewer add too little curvature to be worth a regressor of their own. */
const LARGE_TERM = 5;

/** A statistic in the data, and in each draw. */
export interface Series {
  readonly observed: number;
  readonly simulated: readonly number[];
}

/** One of the model's own statistics. */
export interface Control extends Series {
  readonly termIndex: number;
}

/** A series less the mean of its draws. */
interface Centred {
  readonly mean: number;
  readonly gap: number;
  readonly deviations: Float64Array;
}

function centre({ observed, simulated }: Series): Centred {
  const { mean, standardDeviation } = meanAndDeviation(simulated);
  return {
    mean,
    gap: observed - mean,
    deviations: Float64Array.from(simulated, (value) => (standardDeviation > 0 ? value - mean : 0)),
  };
}

const regressionOn = (series: readonly Centred[]): Regression =>
  new Regression(
    series.map(({ deviations }) => deviations),
    NOTHING_LEFT,
  );

/** Proportional to the squared Mahalanobis distance from the middle of the draws. */
function distanceOf(series: readonly Centred[]): Series {
  const regression = regressionOn(series);
  return {
    observed: regression.leverage(series.map(({ gap }) => gap)),
    simulated: Array.from(series[0].deviations, (_, draw) =>
      regression.leverage(series.map(({ deviations }) => deviations[draw])),
    ),
  };
}

export const squaredDistance = (series: readonly Series[]): Series => distanceOf(series.map(centre));

/**
 * The data lie at the middle of `k` fitted statistics, and every draw about `√k` deviations away, so a line
 * misses the data by all the curvature of what is tested. The squared distance takes up its mean in any
 * direction. Each large term's own distance takes up most of its spread, which would cost power.
 */
function regressorsOf(controls: readonly Control[]): Centred[] {
  const linear = controls.map(centre);
  if (linear.length === 0) return [];
  const largeTerms = [...new Set(controls.map(({ termIndex }) => termIndex))]
    .map((term) => linear.filter((_, at) => controls[at].termIndex === term))
    .filter(({ length }) => length >= LARGE_TERM && length < linear.length);
  return [...linear, ...[linear, ...largeTerms].map((series) => centre(distanceOf(series)))];
}

/**
 * Regresses a statistic on the model's own across the draws, and gives the draws that it would have had with
 * those at their observed values. That is null for a statistic which they determine.
 */
export function adjusterFor(controls: readonly Control[]): (tested: Series) => number[] | null {
  const regressors = regressorsOf(controls);
  const gaps = regressors.map(({ gap }) => gap);
  const regression = regressionOn(regressors);
  const extrapolation = regression.leverage(gaps);

  return (tested) => {
    const { mean, deviations } = centre(tested);
    if (!deviations.some(Boolean)) return [...tested.simulated];
    const { slopes, residuals, isExplained } = regression.fit(deviations);
    if (isExplained) return null;
    const expected = mean + dot(slopes, gaps);
    // Fitting the slopes shrinks the draws' residuals, and adds their error to that of the data.
    const shrinkage = 1 - regression.rank / (residuals.length - 1);
    const stretch = Math.sqrt((1 + extrapolation) / shrinkage);
    return Array.from(residuals, (residual) => expected + stretch * residual);
  };
}
