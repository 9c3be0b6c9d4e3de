import { z } from "zod";
import type { ModelPreview, TermPreview } from "../../../src-engine/model/binding/preview.ts";
import { itemId, modelChoiceSchema, texts } from "../../project/schemas.ts";
import { call } from "./call.ts";

export const modelCalls = {
  /** A faulty model is an answer too, not a refusal. */
  preview: call(modelChoiceSchema).returns<ModelPreview>(),
  /** The names of the other networks that can be its covariates. */
  matchingNetworks: call(z.object({ networkId: itemId })).returns<string[]>(),
  /** Each term by itself. */
  previewTerms: call(modelChoiceSchema.omit({ formula: true }).extend({ terms: texts })).returns<
    TermPreview[]
  >(),
};
