import { TallynetError, unlessRefused } from "../../errors.ts";
import { findImpropriety } from "../../model/propriety/propriety.ts";
import { dependentColumns, termsOfKind } from "../../model/term-kinds.ts";
import { centred } from "../../numerics/moments.ts";
import { Regression } from "../../numerics/regression.ts";
import { addMultiple, dot, joined } from "../../numerics/vectors.ts";
import { seriesOf } from "../../sample/convergence.ts";
import { fitRoughly, isExactlySolvable, withoutDependence } from "../exact/fit-exact.ts";
import { exactLogLikelihood } from "../exact/log-likelihood.ts";
import { plainStart } from "../exact/plain-start.ts";
import { rowLogLikelihood } from "../exact/row-likelihood.ts";
import { SINGULAR_BELOW } from "./likelihood-surface.ts";
import type { Search } from "./search.ts";

/** A shorter path keeps this multiple of the draws that would match the longer one's precision, as lengths are known only at the end. */
const SAFETY = 4;

/** Where the path to the estimate begins: a submodel whose likelihood can be summed. */
export interface PathStart {
  readonly coefficients: readonly number[];
  readonly logLikelihood: number;
  /** In standard errors at the estimate. Infinity where that is not measured. */
  readonly length: number;
  /** Of the draws that the path from independent dyads may take. */
  readonly budgetShare: number;
}

/** Proper coefficients without dependence, as close to the data as can be had. */
function independentStart(search: Search, estimate: readonly number[]): readonly number[] {
  const { model } = search;
  const map = withoutDependence(model, search.map);
  const fitted = unlessRefused(() => fitRoughly(model, map));
  if (fitted) return fitted.coefficients;
  const starts = [map.startFrom(estimate), plainStart(model, map).parameters].map((start) =>
    map.coefficientsAt(start),
  );
  const proper = starts.find((start) => !findImpropriety(model, start));
  if (proper) return proper;
  throw new TallynetError("improper", "the independent submodel is not a distribution");
}

/** The estimate with some columns at 0, and the others making up for them as far as the last draws show that they can. */
function dropping(
  { map, draws }: Search,
  estimate: readonly number[],
  dropped: readonly number[],
): Pick<PathStart, "coefficients" | "length"> {
  const series = (column: number): Float64Array => centred(joined(seriesOf(draws!, column)));
  const kept = map.moving.filter((column) => !dropped.includes(column));
  const lost = series(0).fill(0);
  for (const column of dropped) addMultiple(lost, series(column), estimate[column]);
  const { slopes, residuals } = new Regression(kept.map(series), SINGULAR_BELOW).fit(lost);
  const coefficients = estimate.map((value, column) => (dropped.includes(column) ? 0 : value));
  kept.forEach((column, at) => (coefficients[column] += slopes[at]));
  return { coefficients, length: Math.sqrt(dot(residuals, residuals) / residuals.length) };
}

/** Some dependent columns, beside which the likelihood can still be summed. */
interface Submodel {
  readonly kept: readonly number[];
  logLikelihood(coefficients: readonly number[]): number | null;
}

/** That of the pairs, and that of each term that links only the dyads of a row. */
function summableSubmodels({ model }: Search): Submodel[] {
  const ofPairs: Submodel = {
    kept: dependentColumns(model)
      .filter(({ pair }) => pair)
      .map(({ column }) => column),
    logLikelihood: (coefficients) =>
      isExactlySolvable(model, coefficients)
        ? unlessRefused(() => exactLogLikelihood(model, coefficients))
        : null,
  };
  const ofRows = termsOfKind(model, "dependent")
    .filter(({ term }) => term.ofRows && !model.network.parts)
    .map((placed): Submodel => ({
      kept: [placed.column],
      logLikelihood: (coefficients) =>
        findImpropriety(model, coefficients) ? null : rowLogLikelihood(model, coefficients, placed),
    }));
  return [ofPairs, ...ofRows].filter(({ kept }) => kept.length > 0);
}

/** Null unless a submodel has most of the dependence, and is likelier than `least`. */
function nearStart(search: Search, estimate: readonly number[], least: number): PathStart | null {
  const all = dependentColumns(search.model).map(({ column }) => column);
  if (!search.draws || !all.every((column) => Number.isFinite(estimate[column]))) return null;
  for (const { kept, logLikelihood: sum } of summableSubmodels(search)) {
    const { coefficients, length } = dropping(
      search,
      estimate,
      all.filter((column) => !kept.includes(column)),
    );
    const budgetShare = SAFETY * (length / dropping(search, estimate, all).length) ** 2;
    const logLikelihood = budgetShare < 1 ? sum(coefficients) : null;
    if (logLikelihood !== null && logLikelihood > least)
      return { coefficients, logLikelihood, length, budgetShare };
  }
  return null;
}

export function pathStart(search: Search, estimate: readonly number[]): PathStart {
  const coefficients = independentStart(search, estimate);
  const logLikelihood = exactLogLikelihood(search.model, coefficients);
  return (
    nearStart(search, estimate, logLikelihood) ?? {
      coefficients,
      logLikelihood,
      length: Infinity,
      budgetShare: 1,
    }
  );
}
