import { z } from "zod";
import { isLocal } from "../../../src-engine/assess/cautions.ts";
import type { MemberFit, MemberOutcome } from "../../../src-engine/estimate/member-fit.ts";
import { itemId, problemSchema } from "../schemas.ts";
import { fitKind } from "./fit.ts";
import type { Kind } from "./kind.ts";

export interface EachMember extends MemberFit {
  /** The whole fit, with its draws, under its network. Null if it was refused; it may have been deleted since. */
  readonly fitId: number | null;
}

/** One model on each network of a set. It keeps their estimates itself, so that deleting a fit does not change it. */
export interface EachContent {
  readonly formula: string;
  readonly members: readonly EachMember[];
}

export const memberOutcomeSchema: z.ZodType<MemberOutcome> = z.union([
  z.object({ converged: z.literal(false), refused: z.literal(true), problem: problemSchema }),
  fitKind.schema,
]);

export const eachKind: Kind<EachContent> = {
  schema: z.object({
    formula: z.string(),
    members: z
      .array(z.object({ network: z.string(), fitId: itemId.nullable(), outcome: memberOutcomeSchema }))
      .min(1),
  }),
  isResult: true,
  detail: ({ formula }) => formula,
  failed: ({ members }) => members.every(({ outcome }) => !outcome.converged),
  local: ({ members }) => members.some(({ outcome }) => outcome.converged && isLocal(outcome)),
};
