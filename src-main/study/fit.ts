import type { FitOutcome, FitSettings } from "../../src-engine/estimate/fit-result.ts";
import type { FitContext } from "../../src-engine/estimate/fit.ts";
import type { Model } from "../../src-engine/model/model.ts";
import { dependentColumns } from "../../src-engine/model/term-kinds.ts";

export function needsChains(model: Model, method: FitSettings["method"]): boolean {
  return method === "mcmle" || method === "sa" || dependentColumns(model).some(({ pair }) => !pair);
}

/** The estimators load only now, so that threads can start first and a stored fit never waits for them. */
export async function fitModel(
  model: Model,
  settings: FitSettings,
  context: FitContext,
): Promise<FitOutcome> {
  const { fit } = await import("../../src-engine/estimate/fit.ts");
  return fit(model, settings, context);
}
