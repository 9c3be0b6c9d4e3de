import { TallynetError } from "../../errors.ts";
import { dyadStatus } from "../../model/dyads/dyad-census.ts";
import { EffectLayout } from "../../model/effect-layout.ts";
import { givenEffects } from "../../model/given-effects.ts";
import type { Model } from "../../model/model.ts";
import { findImpropriety } from "../../model/propriety/propriety.ts";
import { forEachDyad } from "../../network/network.ts";
import type { RunContext } from "../../sample/run-context.ts";
import type { Estimates, Trail } from "../estimates.ts";
import { withoutDependence } from "../exact/fit-exact.ts";
import type { FitSettings } from "../fit-result.ts";
import { ParameterMap, hasDependence } from "../parameter-map.ts";
import { checkDistantModes, dispersedSample } from "../sampled/dispersal.ts";
import { concludeSampledFit } from "../sampled/sampled-fit.ts";
import { Search } from "../sampled/search.ts";
import type { SampledEffects } from "./effect-averaging.ts";
import { effectModes, searchEffects } from "./effect-search.ts";
import type { EffectPoint } from "./effect-surface.ts";
import { EffectSurvey } from "./effect-survey.ts";
import { type LaplaceFit, fitLaplace, fitLaplaceRoughly } from "./laplace.ts";
import { withLostFreedom } from "./lost-freedom.ts";
import { boundGain } from "./marginal-path.ts";
import { profileIntervals } from "./profile-intervals.ts";

/** In squared standard errors. A fit that only starts and guides a sampled one need come no closer. */
const GUIDE_CLOSENESS = 1e-2;
/** Of the precision. The bound is flat at its top: at the default, each coefficient then costs it 0.01. */
const ROUGH_MULTIPLE = 5;

function checkProper(
  model: Model,
  map: ParameterMap,
  parameters: readonly number[],
  effects: Float64Array,
): void {
  const problem = findImpropriety(givenEffects(model, effects), map.coefficientsAt(parameters), "needed");
  if (problem) throw new TallynetError(problem.code, problem.message, problem);
}

/** For a model with random effects and no dependent term. */
export async function fitEffectsExactly(
  model: Model,
  map: ParameterMap,
  settings: FitSettings,
  context: RunContext,
): Promise<Estimates> {
  const fitted = await fitLaplace(model, map, await fitLaplaceRoughly(model, map, context), context);
  const { parameters, covariance, logLikelihood } = fitted;
  checkProper(model, map, parameters, fitted.effects);
  return {
    parameters,
    covariance,
    monteCarloErrors: parameters.map(() => 0),
    logLikelihood: settings.logLikelihood
      ? { value: logLikelihood, error: 0, approximation: "laplace" }
      : null,
    effects: { ...fitted, intervals: await profileIntervals(model, map, fitted, context) },
    notes: [],
  };
}

/** Whether a fit knows nothing of an effect that has an observed dyad. The search would take it for a non-respondent's. */
function overlooksEffect(model: Model, { ownInformation }: LaplaceFit): boolean {
  const { terms, actorCount } = new EffectLayout(model);
  const unknownAt = (end: "atTail" | "atHead"): boolean[] =>
    Array.from({ length: actorCount }, (_, actor) =>
      terms.some((term, at) => term[end] && !(ownInformation.blocks[actor].get(at, at) > 0)),
    );
  const [asTail, asHead] = [unknownAt("atTail"), unknownAt("atHead")];
  let isFound = false;
  forEachDyad(model.network, (tail, head) => {
    isFound ||= (asTail[tail] || asHead[head]) && dyadStatus(model, tail, head) === "observed";
  });
  return isFound;
}

function startOf(
  map: ParameterMap,
  independent: ParameterMap,
  { parameters, means, variances }: LaplaceFit,
): EffectPoint {
  return { parameters: map.startFrom(independent.coefficientsAt(parameters)), means, variances };
}

function warmStart({ map, settings: { start } }: Search, guide: LaplaceFit): EffectPoint | null {
  if (!start?.effects) return null;
  const { effects, variances } = start.effects;
  // A fit reports the effects' modes, and their means lie as far from those as in the guide.
  const means = effects.map((mode, at) => mode + guide.means[at] - guide.effects[at]);
  return { parameters: map.startFrom(start.coefficients), means, variances };
}

/** Laplace's for the independent terms, plus what the dependent ones add to the variational bound. */
async function marginalLikelihood(
  survey: EffectSurvey,
  estimate: SampledEffects,
  guide: LaplaceFit,
): Promise<Estimates["logLikelihood"]> {
  const { model, map, settings, context } = survey.search;
  if (!hasDependence(model, map)) return { value: guide.logLikelihood, error: 0, approximation: "laplace" };
  const independent = withoutDependence(model, map);
  checkProper(model, independent, guide.parameters, guide.effects);
  const rough = { ...settings, precision: ROUGH_MULTIPLE * settings.precision };
  const lowerSearch = new Search(model, independent, rough, { ...context, onProgress: undefined });
  const lower = await searchEffects(
    new EffectSurvey(lowerSearch, guide),
    startOf(independent, independent, guide),
    true,
  );
  const { value, error } = await boundGain(survey.sampler, estimate, lowerSearch, lower);
  return { value: guide.logLikelihood + value, error, approximation: "variational" };
}

/** For any model with random effects. `trail` is filled in even if this throws. */
export async function fitEffectsBySampling(
  model: Model,
  map: ParameterMap,
  settings: FitSettings,
  context: RunContext,
  trail: Trail,
): Promise<Estimates> {
  const independent = withoutDependence(model, map);
  const rough = await fitLaplaceRoughly(model, independent, context);
  const fitIndependent = (): Promise<LaplaceFit> =>
    fitLaplace(model, independent, rough, context, GUIDE_CLOSENESS);
  const guide = rough && !overlooksEffect(model, rough) ? rough : await fitIndependent();
  const search = new Search(model, map, settings, context);
  const survey = new EffectSurvey(search, guide);
  const start = warmStart(search, guide) ?? startOf(map, independent, guide);
  checkProper(model, map, start.parameters, guide.effects);
  const estimate = await searchEffects(survey, start).finally(() =>
    Object.assign(trail, { draws: search.draws, path: search.path }),
  );
  const { parameters, variances, means, surface, monteCarloErrors } = estimate;
  const coefficients = search.visit(parameters);
  const effects = await effectModes(survey, estimate);
  checkProper(model, map, parameters, effects);

  const given = new Search(givenEffects(model, effects), map, settings, context);
  given.autocorrelationTime = search.autocorrelationTime;
  try {
    await checkDistantModes(given, await dispersedSample(given, coefficients), coefficients);
  } catch (error) {
    trail.draws = given.draws;
    throw error;
  }

  const found = {
    variances,
    profiles: surface.profilesAt(means),
    effects,
    spreads: surface.spreads(),
  };
  const coupling = surface.couplingAt(means, withLostFreedom(model, survey.sampler.layout, estimate));
  return {
    parameters,
    covariance: coupling.covariance(),
    monteCarloErrors,
    ...concludeSampledFit(given, async () =>
      marginalLikelihood(survey, estimate, guide === rough ? await fitIndependent() : guide),
    ),
    effects: { ...found, intervals: coupling.intervals() },
  };
}
