import { markedName } from "../../../src-engine/assess/cautions.ts";
import { likelihoodNotes } from "../../../src-engine/assess/likelihood-kinds.ts";
import type { Fit, Likelihood } from "../../../src-engine/estimate/fit-result.ts";
import { selectionInWords } from "../../../src-engine/estimate/selection.ts";
import { methodName } from "../../../src-engine/report/coefficient-notes.ts";
import { errorKindOf, errorName } from "../../../src-engine/report/error-kinds.ts";
import { scaleFact } from "../../../src-engine/report/scale-words.ts";
import { STATUS_MARKS } from "../../../src-engine/report/statuses.ts";
import { effectiveSize, seriesOf } from "../../../src-engine/sample/convergence.ts";
import { columns, decimal, fields, paragraphs, probability, summarise, wrap } from "./layout.ts";
import type { LoadedModel } from "../input/load-model.ts";
import { type OutputFlags, printResult } from "./output.ts";
import { poolingInWords } from "../../../src-engine/report/pooling-tables.ts";

/** What the last sample is worth, for the estimated coefficient that it serves worst. */
function effectiveDraws({ draws, coefficients }: Fit): number | null {
  if (!draws) return null;
  const estimated = new Set(
    coefficients.flatMap(({ name, status }) => (status === "estimated" ? [name] : [])),
  );
  return Math.min(
    ...draws.names.flatMap((name, column) =>
      estimated.has(name) ? [effectiveSize(seriesOf(draws, column))] : [],
    ),
  );
}

export function fitJson(fit: Fit, notes: readonly string[]): object {
  const { method, converged, settings, coefficients, likelihood, formula, reference, actors, dyads } = fit;
  return {
    method,
    converged,
    seed: settings.seed,
    errors: errorKindOf(fit),
    terms: coefficients.map(
      ({
        name,
        estimate,
        standardError,
        robustStandardError = null,
        monteCarloError,
        z,
        p,
        label,
        status,
        observed,
      }) => ({
        name,
        estimate,
        standardError,
        robustStandardError,
        monteCarloError,
        z,
        p,
        label,
        status,
        observed,
      }),
    ),
    actorEffects: (fit.actorEffects ?? []).map(
      ({ term, name, label, standardDeviation, interval, effects }) => ({
        term,
        name,
        label,
        standardDeviation,
        interval,
        effects: effects.map(({ actor, estimate, standardError }) => ({ actor, estimate, standardError })),
      }),
    ),
    logLikelihood: likelihood?.value ?? null,
    logLikelihoodError: likelihood?.error ?? null,
    logLikelihoodApproximation: likelihood?.approximation ?? null,
    isDensity: likelihood?.isDensity ?? false,
    aic: likelihood?.aic ?? null,
    bic: likelihood?.bic ?? null,
    notes: [...new Set([...notes, ...fit.notes])],
    formula,
    reference,
    scale: fit.scale ?? "count",
    actors,
    dyads,
    covariance: fit.covariance,
    effectiveDraws: effectiveDraws(fit),
    ...(fit.pooling && { pooling: fit.pooling }),
    ...(fit.selection && { selection: { pinned: fit.selection.pinned, chosen: fit.selection.chosen } }),
  };
}

function coefficientTable(fit: Fit): string {
  const { coefficients } = fit;
  const isSampled = coefficients.some(({ monteCarloError }) => monteCarloError);
  const ifSampled = (cell: string): string[] => (isSampled ? [cell] : []);
  return columns([
    [
      "Term",
      markedName("Estimate", fit),
      errorKindOf(fit) === "robust" ? "Robust SE" : "Std. error",
      ...ifSampled("MC error"),
      "z",
      "p",
    ],
    ...coefficients.map(({ name, status, estimate, standardError, monteCarloError, z, p }) => [
      name,
      estimate === Infinity ? "+Inf" : decimal(estimate),
      STATUS_MARKS[status] || decimal(standardError),
      ...ifSampled(decimal(monteCarloError, 0.00005)),
      z?.toFixed(2) ?? "",
      probability(p),
    ]),
  ]);
}

function deviationTable({ actorEffects = [] }: Fit): string | null {
  if (actorEffects.length === 0) return null;
  return columns([
    ["Random effects", "Std. deviation", "95% interval"],
    ...actorEffects.map(({ name, standardDeviation, interval }) => [
      name,
      decimal(standardDeviation),
      interval.map((end) => decimal(end)).join(" to "),
    ]),
  ]);
}

function poolingTest({ pooling }: Fit): string | null {
  if (!pooling?.test) return null;
  const tests = [{ name: "all coefficients", ...pooling.test }, ...pooling.terms];
  return columns([
    [`Differs by ${pooling.kind === "pool" ? "network" : "wave"}`, "Chi-squared", "df", "p"],
    ...tests.map(({ name, chiSquare, df, p }) => [name, chiSquare.toFixed(2), String(df), probability(p)]),
  ]);
}

function likelihoodFields({ value, error, aic, bic }: Likelihood): string {
  return fields([
    ["Log-likelihood", value.toFixed(2) + (error > 0 ? ` (Monte Carlo error ${error.toFixed(2)})` : "")],
    ["AIC", aic.toFixed(2)],
    ["BIC", bic.toFixed(2)],
  ]);
}

export function fitText(fit: Fit, { chosen }: LoadedModel): string {
  return paragraphs(
    fields([
      ["Network", `${chosen.name}: ${summarise(chosen.network)}`],
      ["Data", fit.pooling !== undefined && poolingInWords(fit.pooling)],
      ["Model", fit.formula],
      ["Reference", fit.reference],
      ["Scale", scaleFact(fit)],
      ["Method", markedName(methodName(fit), fit)],
      ["Errors", errorKindOf(fit) === "robust" && errorName(fit)],
      ["Seed", fit.method !== "exact" && String(fit.settings.seed)],
    ]),
    coefficientTable(fit),
    deviationTable(fit),
    poolingTest(fit),
    fit.likelihood && likelihoodFields(fit.likelihood),
    wrap(likelihoodNotes([{ name: "", fit }]).join(" ")),
    fit.selection && wrap(selectionInWords(fit.selection)),
  );
}

export function printFit(flags: OutputFlags, fit: Fit, loaded: LoadedModel, more: object = {}): void {
  printResult(flags, { ...fitJson(fit, loaded.notes), ...more }, () => fitText(fit, loaded));
}
