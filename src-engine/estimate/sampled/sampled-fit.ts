import { TallynetError, unlessRefused } from "../../errors.ts";
import type { Model } from "../../model/model.ts";
import { findImpropriety } from "../../model/propriety/propriety.ts";
import { dependentColumns } from "../../model/term-kinds.ts";
import type { RunContext } from "../../sample/run-context.ts";
import type { Estimates, Trail } from "../estimates.ts";
import { fitRoughly, isExactlySolvable, withoutDependence } from "../exact/fit-exact.ts";
import { exactLogLikelihood } from "../exact/log-likelihood.ts";
import { plainStart } from "../exact/plain-start.ts";
import { type FitSettings, LOCAL_FIT } from "../fit-result.ts";
import { ParameterMap, hasDependence } from "../parameter-map.ts";
import { bootstrapPseudoLikelihood, cannotSimulate } from "../pseudo/bootstrap.ts";
import { maximisePseudoLikelihood } from "../pseudo/pseudo-likelihood.ts";
import { checkDistantModes, dispersedSample } from "./dispersal.ts";
import { estimateByMcmle, refine } from "./mcmle.ts";
import { type LogLikelihood, samplePath } from "./path-sampling.ts";
import { Search } from "./search.ts";
import { estimateByStochasticApproximation } from "./stochastic-approximation.ts";

/** A start need only be proper, which a rough pseudo-likelihood finds in milliseconds. */
const START_DYADS = 3000;

/** The fit of the independent terms, which cannot be degenerate. Offsets can make it improper. */
function chooseStart(search: Search): readonly number[] {
  const { model, map, settings } = search;
  const warm = settings.start && map.startFrom(settings.start.coefficients);
  if (warm && !search.impropriety(warm)) return warm;
  const independent = unlessRefused(() => fitRoughly(model, withoutDependence(model, map)));
  const start = independent ? map.startFrom(independent.coefficients) : plainStart(model, map).parameters;
  const impropriety = findImpropriety(model, map.coefficientsAt(start));
  if (impropriety === null) return start;
  const pseudo = unlessRefused(() => maximisePseudoLikelihood(model, map, { maxDyads: START_DYADS }));
  if (pseudo) return pseudo.parameters;
  throw new TallynetError(impropriety.code, impropriety.message, impropriety);
}

/** What any sampled fit ends with. */
export function concludeSampledFit(
  { model, map, settings, isLocal }: Search,
  measure: Estimates["measureLikelihood"],
): Pick<Estimates, "logLikelihood" | "measureLikelihood" | "notes" | "modeCheck"> {
  if (isLocal) return { logLikelihood: null, notes: [LOCAL_FIT], modeCheck: "local" };
  return {
    logLikelihood: null,
    measureLikelihood: settings.logLikelihood ? measure : undefined,
    notes: [],
    modeCheck: hasDependence(model, map) ? "passed" : undefined,
  };
}

async function measureLikelihood(search: Search, coefficients: readonly number[]): Promise<LogLikelihood> {
  const { model, map } = search;
  return isExactlySolvable(model, map.held)
    ? { value: exactLogLikelihood(model, coefficients), error: 0 }
    : samplePath(search, coefficients);
}

/** By Monte Carlo maximum likelihood or stochastic approximation. `trail` is filled in even if this throws. */
export async function fitBySampling(
  model: Model,
  map: ParameterMap,
  settings: FitSettings,
  context: RunContext,
  trail: Trail,
): Promise<Estimates> {
  const search = new Search(model, map, settings, context);
  const estimator =
    map.size === 0 ? refine : settings.method === "sa" ? estimateByStochasticApproximation : estimateByMcmle;
  const estimate = await estimator(search, chooseStart(search)).finally(() => {
    trail.draws = search.draws;
    trail.path = search.path;
  });
  const coefficients = search.visit(estimate.parameters);
  const ending = concludeSampledFit(search, () => measureLikelihood(search, coefficients));
  const coarser = `The missing dyads hide so much that the fit stopped at a precision of ${search.precision}. The standard errors include that Monte Carlo error.`;
  return {
    ...estimate,
    ...ending,
    notes: [...ending.notes, ...(search.precision > settings.precision ? [coarser] : [])],
  };
}

/** For a model with dependence, whose naive standard errors would be too small. */
export async function fitByPseudoLikelihood(
  model: Model,
  map: ParameterMap,
  settings: FitSettings,
  context: RunContext,
  trail: Trail,
): Promise<Estimates> {
  const { parameters, coefficients } = maximisePseudoLikelihood(model, map);
  const search = new Search(model, map, settings, context);
  try {
    await checkDistantModes(search, await dispersedSample(search, coefficients), coefficients);
  } catch (error) {
    trail.draws = search.draws;
    cannotSimulate(error);
  }
  const { covariance, draws, notes } = await bootstrapPseudoLikelihood(
    model,
    map,
    parameters,
    settings.seed,
    context,
  );
  trail.draws = draws;
  if (model.network.missing.tails.length > 0 && dependentColumns(model).length > 0) {
    notes.push(
      "The pseudo-likelihood reads missing dyads as 0 in the dependent terms, which biases them. Maximum likelihood does not.",
    );
  }
  const ending = concludeSampledFit(search, () => measureLikelihood(search, coefficients));
  notes.push(...ending.notes);
  return { ...ending, parameters, covariance, monteCarloErrors: parameters.map(() => 0), notes };
}
