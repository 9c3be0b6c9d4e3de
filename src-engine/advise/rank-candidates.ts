import { checkDraws, measureReplicates } from "../assess/replicate.ts";
import type { Fit } from "../estimate/fit-result.ts";
import type { Model } from "../model/model.ts";
import type { RunContext } from "../sample/run-context.ts";
import type { Candidate, CandidateRanking } from "./advice.ts";
import { CandidateTests } from "./candidate-tests.ts";
import { candidateTerms } from "./candidates.ts";

export interface RankingSettings {
  readonly draws: number;
  readonly seed: number;
  /** One term each. Default: `candidateTerms(model)`. */
  readonly candidates?: readonly Candidate[];
}

/** Ranks further terms by the adjusted test, all from one simulation of the fit. One that the model determines is left out. */
export async function rankCandidates(
  model: Model,
  fit: Fit,
  settings: RankingSettings,
  context: RunContext = {},
): Promise<CandidateRanking> {
  checkDraws(settings.draws);
  const tests = new CandidateTests(model, fit, settings.candidates ?? candidateTerms(model));
  const { measures, notes } = await measureReplicates(
    model,
    fit,
    settings,
    (network) => tests.measure(network),
    context,
  );
  const ranking = tests.rank(measures);
  return { ...ranking, notes: [...ranking.notes, ...notes] };
}
