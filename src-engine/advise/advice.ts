import type { GoodnessOfFit } from "../assess/assessment.ts";
import type { Remedy } from "../errors.ts";
import type { TermGroup } from "../model/descriptor.ts";

/** A term that a model lacks, and that could be added to it. */
export interface Candidate {
  /** As in a formula. */
  readonly term: string;
  readonly label: string;
  readonly group: TermGroup;
}

export interface RankedCandidate extends Candidate {
  /** The model with the term added. */
  readonly formula: string;
  /**
   * How far the data lie from the model's networks, in standard deviations, after adjusting for what the model
   * has fitted. For one statistic, its sign is the one that the coefficient would have.
   */
  readonly z: number;
  /** Of the adjusted test. It makes no allowance for the number of candidates. */
  readonly p: number;
  /** The evidence is strong enough to stand among many candidates. */
  readonly isCalledFor: boolean;
  readonly reason: string;
}

export interface CandidateRanking {
  /** Those that are called for first, and the strongest first. */
  readonly candidates: readonly RankedCandidate[];
  readonly notes: readonly string[];
}

export interface NextSteps extends CandidateRanking {
  /** Changes of the reference or the scale, which no added term can make. They come before any term. */
  readonly changes: readonly (Remedy & { readonly reason: string })[];
}

export interface AdvisedGoodness extends GoodnessOfFit {
  /** Absent from checks that were stored without it. */
  readonly next?: NextSteps;
}
