import { TallynetError } from "../../errors.ts";
import { CovariateRows } from "../../model/dyads/covariate-rows.ts";
import { type ClassSource, forEachClassPart } from "../../model/dyads/dyad-classes.ts";
import { observedPart } from "../../model/dyads/observed.ts";
import { emptyTilt, tiltAt } from "../../model/dyads/tilt.ts";
import { allowedCounts } from "../../model/extremes/count-range.ts";
import type { Model } from "../../model/model.ts";
import { findImpropriety } from "../../model/propriety/propriety.ts";
import type { Relaxation } from "../../model/support/base-weights.ts";
import { dependentColumns, finitePart } from "../../model/term-kinds.ts";
import type { Evaluation } from "../../numerics/newton.ts";
import type { Held } from "../parameter-map.ts";
import { Normaliser } from "./normaliser.ts";

/** Whether the likelihood is a product over dyads or pairs. */
export function isSummable(model: Model, held: Held): boolean {
  return dependentColumns(model).every(({ pair, column }) => pair !== null || held[column] === 0);
}

/** Whether the infinite coefficients leave every observed dyad its count. */
function allowsData(model: Model, coefficients: readonly number[]): boolean {
  if (coefficients.every(Number.isFinite)) return true;
  const { statistics, frequencies } = observedPart(model);
  const isRaised = ({ column }: { column: number }): boolean =>
    coefficients[column] === -Infinity && statistics[column] > 0;
  if (dependentColumns(model).some(isRaised)) return false;
  if (![...frequencies.keys()].every(allowedCounts(model, coefficients).has)) return false;

  const tilt = emptyTilt(model);
  let owedTies = 0;
  forEachClassPart(model, ({ rows, observed }) =>
    observed.forEach((size, row) => (owedTies += rows.tilt(row, coefficients, tilt).range?.least ? size : 0)),
  );
  const { tails, heads, values } = model.network.ties;
  const rows = new CovariateRows(model);
  const areTiesAllowed = values.every((count, tie) => {
    if (model.fixed?.has(tails[tie], heads[tie])) return true;
    if (rows.tilt(rows.append(tails[tie], heads[tie]), coefficients, tilt).range?.least) owedTies--;
    rows.removeLast();
    return tiltAt(tilt, count) > -Infinity;
  });
  return areTiesAllowed && owedTies === 0;
}

/** The log-likelihood, with its derivatives in the `free` columns. Infinite coefficients must allow the data. */
export function evaluateLikelihood(
  model: Model,
  coefficients: readonly number[],
  free: readonly number[],
  relaxation: Relaxation = {},
  source?: ClassSource,
): Evaluation {
  const { statistics, logReference } = observedPart(model);
  const normaliser = new Normaliser(model, coefficients, free, relaxation);
  const logWeight = statistics.reduce(
    (total, statistic, column) => total + finitePart(coefficients[column]) * statistic,
    (relaxation.softness ?? 1) * logReference,
  );
  const value = logWeight - normaliser.total("observed", source);
  const { mean, covariance } = normaliser.moments;
  return {
    value,
    gradient: mean.map((expected, position) => statistics[free[position]] - expected),
    information: covariance,
  };
}

function summed(model: Model, coefficients: readonly number[], sum: () => number): number {
  if (!isSummable(model, coefficients)) {
    throw new TallynetError("usage", "Only independent dyads or pairs have a likelihood that can be summed.");
  }
  const problem = findImpropriety(model, coefficients);
  if (problem) throw new TallynetError(problem.code, problem.message, problem);
  const value = sum();
  if (Number.isFinite(value)) return value;
  throw new TallynetError(
    "limit",
    "At these coefficients the data are impossible, or counts pass a trillion.",
  );
}

/**
 * `log κ(θ)`: the sum runs over all dyads that are not fixed, missing ones included. What involves only
 * fixed dyads is left out of the statistics and of `h`. Dependent terms without `pair` must be at 0.
 */
export function exactLogNormaliser(model: Model, coefficients: readonly number[]): number {
  return summed(model, coefficients, () => new Normaliser(model, coefficients, []).total("all"));
}

/**
 * The absolute log probability of the observed dyads, given the fixed ones, with the missing ones summed
 * out. Dependent terms without `pair` must be at 0.
 */
export function exactLogLikelihood(model: Model, coefficients: readonly number[]): number {
  return summed(model, coefficients, () =>
    allowsData(model, coefficients) ? evaluateLikelihood(model, coefficients, []).value : -Infinity,
  );
}
