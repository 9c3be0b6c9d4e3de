import { studentReach, studentTwoSided } from "../numerics/student.ts";
import { chiSquaredTail } from "../numerics/chi-squared.ts";

export interface Estimate {
  readonly estimate: number;
  readonly standardError: number;
}

/** One coefficient over several networks, whose true values are taken to be drawn from a normal distribution. */
export interface MetaAnalysis extends Estimate {
  readonly networks: number;
  /** The 95% interval of the mean, and its p-value. */
  readonly interval: readonly [lower: number, upper: number];
  readonly p: number;
  /** The standard deviation of the true values. */
  readonly tau: number;
  /** The share of the estimates' variance that is between networks (Higgins and Thompson 2002). */
  readonly iSquared: number;
  /** Cochran's test that the true values are all the same. */
  readonly q: number;
  readonly pHeterogeneity: number;
  /** Where 95% of further networks' true values would lie. */
  readonly prediction: readonly [lower: number, upper: number];
}

interface Weighted {
  readonly mean: number;
  readonly totalWeight: number;
  /** The weighted sum of squares about the mean. */
  readonly squares: number;
  /** The restricted log-likelihood, and its slope in the variance between networks. */
  readonly height: number;
  readonly slope: number;
}

function weigh(estimates: readonly Estimate[], between: number): Weighted {
  const weights = estimates.map(({ standardError }) => 1 / (standardError ** 2 + between));
  const sum = (of: (weight: number, estimate: number) => number): number =>
    weights.reduce((total, weight, at) => total + of(weight, estimates[at].estimate), 0);
  const totalWeight = sum((weight) => weight);
  const mean = sum((weight, estimate) => weight * estimate) / totalWeight;
  const squares = sum((weight, estimate) => weight * (estimate - mean) ** 2);
  return {
    mean,
    totalWeight,
    squares,
    height: (sum(Math.log) - Math.log(totalWeight) - squares) / 2,
    slope: sum((weight, estimate) => weight ** 2 * ((estimate - mean) ** 2 + 1 / totalWeight) - weight) / 2,
  };
}

const GRID_RATIO = 1.25;

/** With very unequal errors the restricted likelihood can have several peaks, so every rise and fall is visited. */
function varianceBetween(estimates: readonly Estimate[]): number {
  const variances = estimates.map(({ standardError }) => standardError ** 2);
  const values = estimates.map(({ estimate }) => estimate);
  const beyondAnyPeak = 4 * ((Math.max(...values) - Math.min(...values)) ** 2 + Math.max(...variances));
  const isRising = (between: number): boolean => weigh(estimates, between).slope > 0;
  let best = 0;
  for (let from = 0, to = Math.min(...variances) / 100; from < beyondAnyPeak; from = to, to *= GRID_RATIO) {
    if (!isRising(from) || isRising(to)) continue;
    let [low, high] = [from, to];
    for (let halving = 0; halving < 50; halving++) {
      if (isRising((low + high) / 2)) low = (low + high) / 2;
      else high = (low + high) / 2;
    }
    if (weigh(estimates, low).height > weigh(estimates, best).height) best = low;
  }
  return best;
}

/**
 * Random-effects meta-analysis by restricted maximum likelihood. The error of the mean is that of Knapp and
 * Hartung (2003), which holds with few networks, and is never smaller than the usual one. Null for fewer than two.
 */
export function metaAnalysis(estimates: readonly Estimate[]): MetaAnalysis | null {
  const freedom = estimates.length - 1;
  if (freedom < 1) return null;
  const between = varianceBetween(estimates);
  const { mean, totalWeight, squares } = weigh(estimates, between);
  const standardError = Math.sqrt(Math.max(1, squares / freedom) / totalWeight);
  const common = weigh(estimates, 0);
  const squaredWeights = estimates.reduce((total, each) => total + each.standardError ** -4, 0);
  const typicalVariance = freedom / (common.totalWeight - squaredWeights / common.totalWeight);
  const reach = studentReach(0.95, freedom);
  const around = (spread: number): [number, number] => [mean - reach * spread, mean + reach * spread];
  return {
    networks: estimates.length,
    estimate: mean,
    standardError,
    interval: around(standardError),
    p: studentTwoSided(mean / standardError, freedom),
    tau: Math.sqrt(between),
    iSquared: between / (between + typicalVariance),
    q: common.squares,
    pHeterogeneity: chiSquaredTail(common.squares, freedom),
    prediction: around(Math.sqrt(between + standardError ** 2)),
  };
}
