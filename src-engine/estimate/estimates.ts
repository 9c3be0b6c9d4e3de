import { Symmetric } from "../numerics/symmetric.ts";
import type { Draws } from "../sample/draws.ts";
import type { EffectEstimates } from "./effects/effect-estimates.ts";
import type { FitSettings, Likelihood } from "./fit-result.ts";

/** What any estimator finds, with one entry per parameter of its map. */
export interface Estimates {
  readonly parameters: readonly number[];
  /** Without the Monte Carlo error. */
  readonly covariance: Symmetric;
  readonly monteCarloErrors: readonly number[];
  readonly logLikelihood: Pick<Likelihood, "value" | "error" | "approximation"> | null;
  /** In place of `logLikelihood`, where that takes further samples. It changes nothing else. */
  readonly measureLikelihood?: () => Promise<Estimates["logLikelihood"]>;
  readonly effects?: EffectEstimates;
  readonly notes: readonly string[];
  /** Unset where no mode can hide. */
  readonly modeCheck?: "passed" | "local";
}

/** Where a search may begin, from the fit of a model that is nearly the same. */
export interface WarmStart {
  /** One per column. */
  readonly coefficients: readonly number[];
  readonly effects?: Pick<EffectEstimates, "effects" | "variances">;
}

export interface SearchSettings extends FitSettings {
  /** The fit is only a step towards another, so it stays near the data and has no likelihood. */
  readonly isRough?: boolean;
  readonly start?: WarmStart;
}

/** What an estimator leaves for the diagnostics, whether or not it succeeds. */
export interface Trail {
  draws: Draws | null;
  path: readonly (readonly number[])[];
}
