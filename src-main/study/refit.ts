import { editedSelection } from "../../src-engine/advise/recommend/edited-selection.ts";
import type { Fit, FitOutcome, FitSettings } from "../../src-engine/estimate/fit-result.ts";
import type { StoredFit } from "./stored-fit.ts";

/** All that may differ when a stored fit is run again. */
export type RefitChanges = Pick<FitSettings, "errors" | "acceptLocal">;

export function planRefit(
  { item, outcome }: StoredFit,
  { errors, acceptLocal }: RefitChanges,
): { name: string; settings: FitSettings; selection: Fit["selection"] } {
  return {
    selection: outcome.converged ? outcome.selection : undefined,
    name: `${item.name}, ${acceptLocal ? "accepted" : errors === "robust" ? "robust" : "checked"}`,
    settings: { ...outcome.settings, ...(errors && { errors }), ...(acceptLocal && { acceptLocal }) },
  };
}

/** A model that was chosen from the data stays so when it is fitted again or changed, and keeps the search's warnings. */
export function withSelection<Outcome extends FitOutcome>(
  outcome: Outcome,
  selection: Fit["selection"],
): Outcome {
  if (!selection || !outcome.converged) return outcome;
  const { formula, reference, scale = "count" } = outcome;
  const own = editedSelection(selection, { formula, reference, scale });
  const { warnings = [] } = own;
  return {
    ...outcome,
    selection: own,
    warnings: [...warnings, ...(outcome.warnings ?? [])],
    notes: [...warnings, ...outcome.notes],
  };
}
