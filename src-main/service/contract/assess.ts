import { z } from "zod";
import type { Comparison, Diagnosis } from "../../../src-engine/assess/assessment.ts";
import type { ConditionalDistribution } from "../../../src-engine/assess/conditional.ts";
import type { FurtherTerm } from "../../../src-engine/assess/further-terms.ts";
import type { ItemSummary } from "../../project/items.ts";
import { count, itemId } from "../../project/schemas.ts";
import { call } from "./call.ts";

export interface FitExplanation {
  /** The text of each term, by the coefficients' `termIndex`. */
  readonly terms: readonly string[];
  /** One sentence per coefficient. */
  readonly interpretations: readonly string[];
  readonly furtherTerms: readonly FurtherTerm[];
}

const fit = z.object({ fitId: itemId });

export const assessCalls = {
  explain: call(fit).returns<FitExplanation>(),
  /** Read from the draws that are stored with the fit. */
  diagnose: call(fit).returns<Diagnosis>(),
  compare: call(z.object({ fitIds: z.array(itemId).min(1) })).returns<Comparison>(),
  dyad: call(fit.extend({ tail: count, head: count })).returns<ConditionalDistribution>(),
  /** Adds one of a simulation's networks, counted from 0, to the project. */
  keepNetwork: call(z.object({ simulationId: itemId, draw: count })).returns<ItemSummary>(),
};
