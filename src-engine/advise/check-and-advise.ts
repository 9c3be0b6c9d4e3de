import type { GoodnessOfFit, GoodnessSettings } from "../assess/assessment.ts";
import { goodnessOfFit } from "../assess/goodness-of-fit.ts";
import { isWorse, readPanel } from "../assess/misfit.ts";
import type { Fit } from "../estimate/fit-result.ts";
import type { Model } from "../model/model.ts";
import { onLogScale } from "../model/wording/alternatives.ts";
import type { RunContext } from "../sample/run-context.ts";
import type { AdvisedGoodness, NextSteps } from "./advice.ts";
import { type CandidateMeasures, CandidateTests } from "./candidate-tests.ts";
import { candidateTerms } from "./candidates.ts";

function changesOfShape(model: Model, { panels, distanceLimit }: GoodnessOfFit): NextSteps["changes"] {
  const counts = panels.find(({ id }) => id === "counts")!;
  if (!isWorse(readPanel(counts, distanceLimit).misfit, "slight")) return [];
  const reason =
    "The counts have a long tail, which the model's shape misses. Until it fits, any term may seem needed.";
  return onLogScale(model).map((remedy) => ({ ...remedy, reason }));
}

/** Goodness of fit, and what to try next, from the same simulated networks. */
export async function checkAndAdvise(
  model: Model,
  fit: Fit,
  settings: GoodnessSettings,
  context: RunContext = {},
): Promise<AdvisedGoodness & { readonly next: NextSteps }> {
  const tests = new CandidateTests(model, fit, candidateTerms(model));
  const measures: CandidateMeasures[] = [];
  const goodness = await goodnessOfFit(model, fit, settings, {
    ...context,
    onNetwork: (network) => measures.push(tests.measure(network)),
  });
  return { ...goodness, next: { changes: changesOfShape(model, goodness), ...tests.rank(measures) } };
}
