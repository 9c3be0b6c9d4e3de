import { z } from "zod";
import type { Fit } from "../../../src-engine/estimate/fit-result.ts";
import type { ModelSpec } from "../../../src-engine/model/model.ts";
import { itemId } from "../../project/schemas.ts";
import {
  RECOMMENDED_NAME,
  type Recommended,
  recommendModel,
  recommendedItems,
} from "../../study/recommend.ts";
import { defineJob, seedSchema } from "./job-kind.ts";

const modelOf = ({ formula, reference, scale }: Fit, data: ModelSpec): ModelSpec => ({
  ...data,
  formula,
  reference,
  scale,
});

/** Each step hands over the fit that stands, so that stopping keeps it. */
export const recommendJob = defineJob({
  stores: "fit",
  input: z.object({ networkId: itemId, pinned: z.string().default(""), seed: seedSchema }),
  plan: ({ networkId, pinned, seed }, project) => ({
    name: RECOMMENDED_NAME,
    parentId: networkId,
    model: project.resolveModel({ networkId, formula: pinned.trim() ? pinned : "sum" }),
    task: { pinned, seed },
  }),
  async run(data, settings, context, onStep): Promise<Recommended> {
    const { fit, goodness } = await recommendModel(data, settings, { ...context, onStep });
    return { fit, goodness };
  },
  modelOf: (fit, planned) => (fit.converged ? modelOf(fit, planned) : planned),
  store(result, { name, parentId, model: data }, project) {
    const model = modelOf(result.fit, data);
    const [fit, ...checks] = recommendedItems(name, result);
    const stored = project.add({ ...fit, parentId, model });
    for (const check of checks) project.add({ ...check, parentId: stored.id, model });
    return stored;
  },
});
