import { z } from "zod";
import {
  DEFAULT_GOODNESS_SETTINGS,
  DEFAULT_TEST_DRAWS,
  defaultThreshold,
} from "../../../src-engine/assess/assessment.ts";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { parseReference } from "../../../src-engine/model/references/parse-reference.ts";
import { simulationSettingsSchema } from "../../project/kinds/simulation.ts";
import { count, itemId } from "../../project/schemas.ts";
import { checkFit } from "../../study/check.ts";
import { simulateModel, simulateNextWave } from "../../study/simulate.ts";
import { testStatistic } from "../../study/test.ts";
import { fitForWorker } from "../fit-for-worker.ts";
import { defineJob, seedSchema } from "./job-kind.ts";

export const testJob = defineJob({
  stores: "test",
  input: z.object({
    fitId: itemId,
    statistic: z.string().trim(),
    draws: count.default(DEFAULT_TEST_DRAWS),
    seed: seedSchema,
  }),
  plan({ fitId, statistic, draws, seed }, project) {
    const { outcome: fit, spec } = fitForWorker(project, fitId);
    const task = { fit, settings: { statistic, draws, seed } };
    return { name: `Test of ${statistic}`, parentId: fitId, model: spec, task };
  },
  run: (spec, { fit, settings }, context) =>
    testStatistic({ model: buildModel(spec), fit }, settings, context),
});

export const goodnessJob = defineJob({
  stores: "goodness",
  input: z.object({
    fitId: itemId,
    draws: count.default(DEFAULT_GOODNESS_SETTINGS.draws),
    threshold: z.number().optional(),
    seed: seedSchema,
  }),
  plan({ fitId, draws, threshold, seed }, project) {
    const { outcome: fit, spec } = fitForWorker(project, fitId);
    threshold ??= defaultThreshold(parseReference(fit.reference).isContinuous);
    const task = { fit, settings: { draws, threshold, seed } };
    return { name: "Goodness of fit", parentId: fitId, model: spec, task };
  },
  run: (spec, { fit, settings }, context) => checkFit({ model: buildModel(spec), fit }, settings, context),
});

export const simulationJob = defineJob({
  stores: "simulation",
  input: z.object({ fitId: itemId, settings: simulationSettingsSchema.extend({ seed: seedSchema }) }),
  plan({ fitId, settings }, project) {
    const { item, outcome: fit, spec } = fitForWorker(project, fitId);
    return { name: `Simulation of ${item.name}`, parentId: fitId, model: spec, task: { fit, settings } };
  },
  run: (spec, { fit, settings }, context) =>
    simulateModel({ model: buildModel(spec), fit }, settings, context),
});

/** The draws are of another network than the fit's, so they are stored with a model of their own. */
export const nextWaveJob = defineJob({
  stores: "simulation",
  input: simulationJob.input,
  plan({ fitId, settings }, project) {
    const { item, outcome: fit, spec } = fitForWorker(project, fitId);
    return { name: `Next wave of ${item.name}`, parentId: fitId, model: spec, task: { fit, settings } };
  },
  async run(spec, { fit, settings }, context) {
    const { model, simulation } = await simulateNextWave({ model: buildModel(spec), fit }, settings, context);
    return { model: model.spec, content: simulation };
  },
  store: (result, { name, parentId }, project) =>
    project.add({ kind: "simulation", name, parentId, ...result }),
});
