import type { Model } from "../../model/model.ts";
import { columnsInWords } from "../../model/wording/remedies.ts";
import { withStandardError } from "../describe.ts";
import type { Estimates } from "../estimates.ts";
import type { Fit } from "../fit-result.ts";
import { ParameterMap } from "../parameter-map.ts";
import { actorErrors } from "./actor-errors.ts";
import { actorEffectsWarning, modelErrorsWarning } from "./warnings.ts";

/** Completes a fit that has the model's errors: with the robust ones, and the warnings about its actors. */
export function withActorErrors(model: Model, map: ParameterMap, estimates: Estimates, fit: Fit): Fit {
  const isExact = fit.method === "exact";
  const isRobust = fit.settings.errors === "robust";
  const errors = actorErrors(model, map, estimates, isExact);
  const positions = model.columns.map((_, column) => (isExact ? errors.columns.indexOf(column) : -1));
  const coefficients = fit.coefficients.map((coefficient, column) => {
    const at = positions[column];
    const robustStandardError = at < 0 ? null : Math.sqrt(errors.covariance.get(at, at));
    const both = { ...coefficient, modelStandardError: coefficient.standardError, robustStandardError };
    return isRobust ? withStandardError(both, robustStandardError) : both;
  });
  const lacking = coefficients.flatMap(({ status, standardError }, column) =>
    status === "estimated" && standardError === null ? [column] : [],
  );
  const warnings = [
    ...(isRobust ? [] : modelErrorsWarning(model, errors, isExact)),
    ...actorEffectsWarning(model, errors),
  ];
  return {
    ...fit,
    coefficients,
    covariance: isRobust
      ? positions.map((row) =>
          positions.map((column) => (row < 0 || column < 0 ? 0 : errors.covariance.get(row, column))),
        )
      : fit.covariance,
    warnings: [...(fit.warnings ?? []), ...warnings],
    notes: [
      ...fit.notes,
      ...(lacking.length > 0
        ? [
            `There is no robust error for ${columnsInWords(model, lacking)}: such an estimate rests on a single actor.`,
          ]
        : []),
      ...warnings,
    ],
  };
}
