import { wandering } from "../sampled/failures.ts";
import { approach } from "./effect-approach.ts";
import { average, type SampledEffects } from "./effect-averaging.ts";
import { rush } from "./effect-rush.ts";
import { type EffectPoint } from "./effect-surface.ts";
import { EffectSurvey, STEP_DRAWS } from "./effect-survey.ts";

const MOST_RESTARTS = 4;
/** Steps from the effects' means to their modes. The last half are averaged, to about a tenth of a standard error. */
const MODE_STEPS = 4;

/**
 * Solves the equations of the marginal likelihood by stochastic approximation, with the effects taken as normal
 * given the data (Ormerod and Wand 2012). Averaging over them removes the bias of their joint mode.
 * `isRough` is for a start that is known to be near, where only the height of the top matters.
 */
export async function searchEffects(
  survey: EffectSurvey,
  start: EffectPoint,
  isRough = false,
): Promise<SampledEffects> {
  let point = start;
  let spread = survey.guide.ownInformation.withPrior(start.variances).inverse();
  if (!isRough) [point, spread] = await rush(survey, point, spread);
  for (let restarts = 0; restarts <= MOST_RESTARTS; restarts++) {
    [point, spread] = await approach(survey, point, spread, isRough);
    const outcome = await average(survey, point, spread, isRough);
    if ("surface" in outcome) return outcome;
    point = outcome;
  }
  throw wandering(survey.search, survey.pilot);
}

/** Networks simulated at the effects' means have too few ties, as a rare tie's chance is convex in them. */
export async function effectModes(survey: EffectSurvey, estimate: EffectPoint): Promise<Float64Array> {
  const coefficients = survey.search.map.coefficientsAt(estimate.parameters);
  let { means } = estimate;
  for (let taken = 0; taken < MODE_STEPS; taken++) {
    const sample = await survey.drawOrRefuse(coefficients, { means, root: null }, STEP_DRAWS.approach);
    const { effectStep } = survey.surfaceAt({ ...estimate, means }).step(sample, true);
    const gain = 1 / Math.max(1, taken + 1 - MODE_STEPS / 2);
    means = means.map((mean, at) => mean + gain * effectStep[at]);
  }
  return means;
}
