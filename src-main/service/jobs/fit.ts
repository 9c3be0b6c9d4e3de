import { z } from "zod";
import {
  DEFAULT_FIT_SETTINGS,
  type Fit,
  type FitOutcome,
  type FitSettings,
} from "../../../src-engine/estimate/fit-result.ts";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import type { ModelSpec } from "../../../src-engine/model/model.ts";
import type { RunContext } from "../../../src-engine/sample/run-context.ts";
import { fitSettingsSchema, itemId, modelChoiceSchema } from "../../project/schemas.ts";
import { fitModel } from "../../study/fit.ts";
import { planRefit, withSelection } from "../../study/refit.ts";
import { readFit } from "../../study/stored-fit.ts";
import { defineJob, seedSchema } from "./job-kind.ts";

const { method, precision, logLikelihood, errors, acceptLocal } = fitSettingsSchema.shape;

export const settingsSchema = z.object({
  method: method.default(DEFAULT_FIT_SETTINGS.method),
  precision: precision.default(DEFAULT_FIT_SETTINGS.precision),
  logLikelihood: logLikelihood.default(DEFAULT_FIT_SETTINGS.logLikelihood),
  seed: seedSchema,
  errors,
  acceptLocal,
});

async function run(
  model: ModelSpec,
  { settings, selection }: { settings: FitSettings; selection: Fit["selection"] },
  context: RunContext,
  keep: (early: Fit) => void,
): Promise<FitOutcome> {
  const onEstimates = (early: Fit): void => keep(withSelection(early, selection));
  return withSelection(await fitModel(buildModel(model), settings, { ...context, onEstimates }), selection);
}

/** A fit that has no answer is stored too, so that its diagnostics can show why. */
export const fitJob = defineJob({
  stores: "fit",
  input: z.object({
    name: z.string(),
    model: modelChoiceSchema,
    settings: settingsSchema.prefault({}),
    /** The fit that this model goes on from. */
    fromFitId: itemId.optional(),
  }),
  plan({ name, model, settings, fromFitId }, project) {
    const earlier = fromFitId === undefined ? undefined : project.get(fromFitId, "fit").content;
    return {
      name: name.trim() || "Model",
      parentId: model.networkId,
      model: project.resolveModel(model),
      task: { settings, selection: earlier?.converged ? earlier.selection : undefined },
    };
  },
  run,
});

/** A stored fit again, on its networks as they were then. The new one is stored beside it. */
export const refitJob = defineJob({
  stores: "fit",
  input: z.object({ fitId: itemId, errors, acceptLocal }),
  plan({ fitId, ...changes }, project) {
    const stored = readFit(project, fitId);
    const { name, ...task } = planRefit(stored, changes);
    return { name, parentId: stored.item.parentId!, model: stored.spec, task };
  },
  run,
});
