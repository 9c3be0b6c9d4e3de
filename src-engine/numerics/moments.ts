import { Symmetric } from "./symmetric.ts";
import { dot } from "./vectors.ts";

export function meanOf(values: ArrayLike<number>): number {
  // Summing from the first value keeps a constant series exactly constant once centred.
  let total = 0;
  for (let at = 1; at < values.length; at++) total += values[at] - values[0];
  return values[0] + total / values.length;
}

export function centred(values: ArrayLike<number>): Float64Array {
  const mean = meanOf(values);
  const deviations = new Float64Array(values);
  for (let at = 0; at < deviations.length; at++) deviations[at] -= mean;
  return deviations;
}

/** The unbiased one; 0 for a single value. */
export function varianceOf(values: ArrayLike<number>): number {
  const deviations = centred(values);
  return values.length < 2 ? 0 : dot(deviations, deviations) / (values.length - 1);
}

/** The sum of the products of each two series, over `divisor`. */
export function crossProducts(series: readonly ArrayLike<number>[], divisor = 1): Symmetric {
  return Symmetric.of(series.length, (row, column) => dot(series[row], series[column]) / divisor);
}

export function scaledDeviations(
  values: ArrayLike<number>,
  mean: number,
  scales: Float64Array,
): Float64Array {
  const deviations = new Float64Array(values.length);
  for (let at = 0; at < deviations.length; at++) deviations[at] = scales[at] * (values[at] - mean);
  return deviations;
}

/** The means and the covariance of several series of one length. The weights must average 1. */
export function momentsOf(
  series: readonly ArrayLike<number>[],
  weights: Float64Array = new Float64Array(series[0]?.length).fill(1),
): { means: number[]; covariance: Symmetric } {
  const means = series.map((values) => dot(values, weights) / weights.length);
  const roots = weights.map(Math.sqrt);
  const deviations = series.map((values, at) => scaledDeviations(values, means[at], roots));
  return { means, covariance: crossProducts(deviations, weights.length) };
}

/** A 95% interval reaches this many standard deviations either way. */
export const NORMAL_975 = 1.959964;
