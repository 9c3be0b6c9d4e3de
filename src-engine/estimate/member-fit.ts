import type { Problem } from "../errors.ts";
import type { FitOutcome } from "./fit-result.ts";

/** The model could not be tried on a network, as when it lacks an attribute. */
export interface Refusal {
  readonly converged: false;
  readonly refused: true;
  readonly problem: Problem;
}

export type MemberOutcome = FitOutcome | Refusal;

/** One model on one of several networks. */
export interface MemberFit {
  readonly network: string;
  readonly outcome: MemberOutcome;
}

export const refusal = (problem: Problem): Refusal => ({ converged: false, refused: true, problem });

export const isRefusal = (outcome: MemberOutcome): outcome is Refusal => "refused" in outcome;
