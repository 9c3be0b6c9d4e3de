import type { Coefficient, Fit, FitMethod, Likelihood } from "../../src-engine/estimate/fit-result.ts";
import { effectiveSize, seriesOf } from "../../src-engine/sample/convergence.ts";
import { columns, decimal, fields, paragraphs, probability, summarise } from "./layout.ts";
import type { LoadedModel } from "./load-model.ts";
import { type OutputFlags, printResult } from "./output.ts";

const METHODS: Readonly<Record<FitMethod, string>> = {
  exact: "exact maximum likelihood",
  mcmle: "Monte Carlo maximum likelihood",
  sa: "stochastic approximation",
  mple: "maximum pseudo-likelihood",
};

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

function toJson(fit: Fit, notes: readonly string[]): object {
  const { method, converged, settings, coefficients, likelihood, formula, reference, actors, dyads } = fit;
  return {
    method,
    converged,
    seed: settings.seed,
    terms: coefficients.map(
      ({ name, estimate, standardError, monteCarloError, z, p, label, status, observed }) => ({
        name,
        estimate,
        standardError,
        monteCarloError,
        z,
        p,
        label,
        status,
        observed,
      }),
    ),
    logLikelihood: likelihood?.value ?? null,
    logLikelihoodError: likelihood?.error ?? null,
    aic: likelihood?.aic ?? null,
    bic: likelihood?.bic ?? null,
    notes: [...new Set([...notes, ...fit.notes])],
    formula,
    reference,
    actors,
    dyads,
    covariance: fit.covariance,
    effectiveDraws: effectiveDraws(fit),
  };
}

function coefficientTable(coefficients: readonly Coefficient[]): string {
  const isSampled = coefficients.some(({ monteCarloError }) => monteCarloError);
  const ifSampled = (cell: string): string[] => (isSampled ? [cell] : []);
  return columns([
    ["Term", "Estimate", "Std. error", ...ifSampled("MC error"), "z", "p"],
    ...coefficients.map(({ name, status, estimate, standardError, monteCarloError, z, p }) => [
      name,
      decimal(estimate),
      status === "offset" ? "(fixed)" : decimal(standardError),
      ...ifSampled(decimal(monteCarloError, 0.00005)),
      z?.toFixed(2) ?? "",
      probability(p),
    ]),
  ]);
}

function likelihoodFields({ value, error, aic, bic }: Likelihood): string {
  return fields([
    ["Log-likelihood", value.toFixed(2) + (error > 0 ? ` (Monte Carlo error ${error.toFixed(2)})` : "")],
    ["AIC", aic.toFixed(2)],
    ["BIC", bic.toFixed(2)],
  ]);
}

export function printFit(
  flags: OutputFlags,
  fit: Fit,
  { chosen, notes }: LoadedModel,
  more: object = {},
): void {
  printResult(flags, { ...toJson(fit, notes), ...more }, () =>
    paragraphs(
      fields([
        ["Network", `${chosen.name}: ${summarise(chosen.network)}`],
        ["Model", fit.formula],
        ["Reference", fit.reference],
        ["Method", METHODS[fit.method]],
        ["Seed", fit.method !== "exact" && String(fit.settings.seed)],
      ]),
      coefficientTable(fit.coefficients),
      fit.likelihood && likelihoodFields(fit.likelihood),
    ),
  );
}
