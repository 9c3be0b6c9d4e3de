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

/** A model that was chosen from the data stays so when it is fitted again. */
export function withSelection<Outcome extends FitOutcome>(
  outcome: Outcome,
  selection: Fit["selection"],
): Outcome {
  return selection && outcome.converged ? { ...outcome, selection } : outcome;
}
