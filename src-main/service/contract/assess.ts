import { z } from "zod";
import type { Comparison } from "../../../src-engine/assess/assessment.ts";
import type { ConditionalDistribution } from "../../../src-engine/assess/conditional.ts";
import type { FitDiagnosis } from "../../../src-engine/assess/diagnose.ts";
import type { Effects } from "../../../src-engine/assess/effects/effect-result.ts";
import type { ItemSummary } from "../../project/items.ts";
import { count, itemId } from "../../project/schemas.ts";
import type { FitExplanation } from "../../study/explain.ts";
import { call } from "./call.ts";

export type { FitExplanation };

const fit = z.object({ fitId: itemId });

export const assessCalls = {
  explain: call(fit).returns<FitExplanation>(),
  effects: call(fit).returns<Effects>(),
  /** Read from the draws that are stored with the fit. */
  diagnose: call(fit).returns<FitDiagnosis>(),
  compare: call(z.object({ fitIds: z.array(itemId).min(1) })).returns<Comparison>(),
  dyad: call(fit.extend({ tail: count, head: count })).returns<ConditionalDistribution>(),
  /** Adds one of a simulation's networks, counted from 0, to the project. Of a pool, it adds one part. */
  keepNetwork: call(
    z.object({ simulationId: itemId, draw: count, part: count.optional() }),
  ).returns<ItemSummary>(),
};
