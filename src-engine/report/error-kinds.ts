import { isSampled } from "../assess/cautions.ts";
import { hasActorEffects } from "../assess/likelihood-kinds.ts";
import { TallynetError } from "../errors.ts";
import { withStandardError } from "../estimate/describe.ts";
import type { Coefficient, ErrorKind, Fit } from "../estimate/fit-result.ts";
import { POOLING_OPENING, isAboutModelErrors } from "../estimate/robust/heterogeneity-opening.ts";

export const isAcrossNetworks = ({ pooling }: Fit): boolean => pooling?.robustAcross === "networks";

export function errorName(fit: Fit, kind: ErrorKind = errorKindOf(fit)): string {
  return kind === "model" ? "model-based" : isAcrossNetworks(fit) ? "network-robust" : "actor-robust";
}

/** Which errors fill the fit's `standardError`, `z` and `p`. */
export const errorKindOf = ({ settings }: Fit): ErrorKind => settings.errors ?? "model";

export const errorHeading = (fit: Fit): string =>
  errorKindOf(fit) === "robust" ? "Robust standard error" : "Standard error";

export function lacksRobustErrors({ coefficients }: Fit): boolean {
  const estimated = coefficients.filter(({ status }) => status === "estimated");
  return estimated.length > 0 && estimated.every((each) => typeof each.robustStandardError !== "number");
}

/** Whether it lacks them only for its age. */
export const predatesRobustErrors = (fit: Fit): boolean =>
  lacksRobustErrors(fit) && !fit.modeCheck && !isSampled(fit);

export function whyNoRobustErrors(name: string, fit: Fit): string | null {
  if (!lacksRobustErrors(fit)) return null;
  if (hasActorEffects(fit))
    return `The fit "${name}" has random effects, and so no robust errors: its own allow for the actors' differences.`;
  if (predatesRobustErrors(fit)) return `The fit "${name}" was made before Tallynet had robust errors.`;
  return isSampled(fit)
    ? `The fit "${name}" is sampled, and only exact fits have robust errors.`
    : `The fit "${name}" has no robust errors.`;
}

function withError(coefficient: Coefficient, kind: ErrorKind): Coefficient {
  if (coefficient.status !== "estimated") return coefficient;
  return withStandardError(coefficient, coefficient[`${kind}StandardError`] ?? null);
}

/** Errors that are too small by this factor make a test at the 5% level reject 12% of true nulls. */
const NOTABLE_RATIO = 1.25;

/** A fit's warning about its errors is about the kind that it was made with. */
function warningsUnder(fit: Fit, kind: ErrorKind): readonly string[] {
  const { warnings = [], coefficients } = fit;
  const isAnswered = (warning: string): boolean =>
    isAboutModelErrors(warning) || (isAcrossNetworks(fit) && warning.startsWith(POOLING_OPENING));
  if (kind === "robust") return warnings.filter((warning) => !isAnswered(warning));
  const ratio = coefficients.reduce(
    (most, each) => Math.max(most, (each.robustStandardError ?? 0) / (each.modelStandardError ?? Infinity)),
    0,
  );
  if (ratio < NOTABLE_RATIO) return warnings;
  return [
    ...warnings,
    `These are model-based errors, and the ${errorName(fit, "robust")} ones are up to ${ratio.toFixed(1)} times as large.`,
  ];
}

/** A fit for a table, with the errors asked for. It keeps no covariance of the other kind. */
export function withErrors(name: string, fit: Fit, kind: ErrorKind = errorKindOf(fit)): Fit {
  if (kind === errorKindOf(fit)) return fit;
  const obstacle = kind === "robust" && whyNoRobustErrors(name, fit);
  if (obstacle) throw new TallynetError("usage", obstacle);
  return {
    ...fit,
    settings: { ...fit.settings, errors: kind },
    coefficients: fit.coefficients.map((each) => withError(each, kind)),
    covariance: [],
    warnings: warningsUnder(fit, kind),
  };
}
