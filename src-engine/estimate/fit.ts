import { TallynetError, isInputError } from "../errors.ts";
import { checkCounts } from "../model/binding/check-counts.ts";
import { onGrid } from "../model/binding/on-grid.ts";
import { observedPart } from "../model/dyads/observed.ts";
import { givenEffects, hasRandomEffects } from "../model/given-effects.ts";
import { type Model, modelStatistics } from "../model/model.ts";
import { dependentColumns } from "../model/term-kinds.ts";
import { keepingTheQuestion } from "../model/wording/alternatives.ts";
import { amountNotes } from "../model/wording/explain.ts";
import { columnsInWords } from "../model/wording/remedies.ts";
import type { RunContext } from "../sample/run-context.ts";
import { straightened } from "../model/decays.ts";
import { reportingDecays } from "./curved/decay-curves.ts";
import { type TangentEstimator, searchDecays, withOwnDecays } from "./curved/decay-search.ts";
import { maximisePseudoLikelihood } from "./pseudo/pseudo-likelihood.ts";
import { describe, describeLikelihood } from "./describe.ts";
import { effectWarnings } from "./effects/effect-warnings.ts";
import { fitEffectsBySampling, fitEffectsExactly } from "./effects/fit-effects.ts";
import type { Estimates, SearchSettings, Trail } from "./estimates.ts";
import { fitExact, isExactlySolvable } from "./exact/fit-exact.ts";
import type { Fit, FitMethod, FitOutcome, FitSettings } from "./fit-result.ts";
import { ParameterMap, hasDependence } from "./parameter-map.ts";
import { withActorErrors } from "./robust/with-actor-errors.ts";
import { fitByPseudoLikelihood, fitBySampling } from "./sampled/sampled-fit.ts";
import { screenModel } from "./screen/screen-model.ts";
import { FEWEST_ROBUST_NETWORKS } from "./pooled/network-jackknife.ts";
import { isRobustAcrossNetworks, withPooling } from "./pooled/with-pooling.ts";

const METHODS: readonly FitSettings["method"][] = ["auto", "mcmle", "sa", "mple"];
/** Of the fits on the way to a decay. */
const ROUGH_PRECISION = 0.1;
const PRECISIONS = { finest: 0.001, coarsest: 0.5 };
const BELOW_MAXIMUM = "The log-likelihood is the true one at these estimates, and so below its maximum.";

function checkSettings({ method, precision, seed, errors = "model" }: FitSettings): void {
  if (!METHODS.includes(method))
    throw new TallynetError("usage", `The method must be one of ${METHODS.join(", ")}.`);
  if (!(precision >= PRECISIONS.finest && precision <= PRECISIONS.coarsest)) {
    throw new TallynetError(
      "usage",
      `The precision must be from ${PRECISIONS.finest} to ${PRECISIONS.coarsest}.`,
    );
  }
  if (errors !== "model" && errors !== "robust")
    throw new TallynetError("usage", "The errors must be model or robust.");
  if (!Number.isSafeInteger(seed)) throw new TallynetError("usage", "The seed must be a whole number.");
}

function chooseMethod(model: Model, { method }: FitSettings): FitMethod {
  const isRandom = hasRandomEffects(model);
  if (isRandom && method === "mple")
    throw new TallynetError(
      "usage",
      "The pseudo-likelihood cannot estimate random effects. Leave the method at auto.",
    );
  const held = model.columns.map(({ offset }) => offset);
  // Random effects have one sampled estimator, which is a stochastic approximation.
  if (isRandom) return method === "auto" && !hasDependence(model, { held }) ? "exact" : "sa";
  if (method !== "auto") return method;
  return isExactlySolvable(model, held) ? "exact" : "mcmle";
}

function refuseRobustErrors(model: Model): never {
  if (hasRandomEffects(model))
    throw new TallynetError(
      "usage",
      "A fit with random effects has no robust errors: its own already allow for the actors' differences.",
    );
  const offsets = model.columns.map(({ offset }) => offset);
  const linking = dependentColumns(model)
    .filter(({ pair, column }) => pair === null && offsets[column] !== 0)
    .map(({ column }) => column);
  const reason = isExactlySolvable(model, offsets)
    ? "Leave the method at auto, which fits this model exactly"
    : linking.length > 0
      ? `This one is sampled because of ${columnsInWords(model, linking)}. Fit it without`
      : "This one has too many kinds of pair to be summed. Round its continuous covariates, leave out mutual";
  throw new TallynetError(
    "usage",
    `Only an exact fit${model.network.parts ? `, or a maximum-likelihood fit to ${FEWEST_ROBUST_NETWORKS} networks or more,` : ""} has robust errors. ${reason}, or use the model's errors.`,
  );
}

function estimate(
  model: Model,
  map: ParameterMap,
  method: FitMethod,
  settings: SearchSettings,
  context: RunContext,
  trail: Trail,
): Estimates | Promise<Estimates> {
  if (hasRandomEffects(model))
    return method === "exact"
      ? fitEffectsExactly(model, map, settings, context)
      : fitEffectsBySampling(model, map, settings, context, trail);
  if (method === "mcmle" || method === "sa") return fitBySampling(model, map, settings, context, trail);
  if (method === "mple" && hasDependence(model, map))
    return fitByPseudoLikelihood(model, map, settings, context, trail);
  const { parameters, covariance, logLikelihood } = fitExact(model, map);
  return {
    parameters,
    covariance,
    monteCarloErrors: parameters.map(() => 0),
    logLikelihood: settings.logLikelihood ? { value: logLikelihood, error: 0 } : null,
    notes:
      method === "mple"
        ? ["The dyads are independent, so the pseudo-likelihood is the likelihood itself."]
        : [],
  };
}

function estimator(method: FitMethod, settings: FitSettings, trail: Trail): TangentEstimator {
  const rough = { ...settings, precision: Math.max(settings.precision, ROUGH_PRECISION), isRough: true };
  return async (model, map, { start, isRough }, context) => {
    if (isRough && method === "mple") {
      const { parameters, covariance } = maximisePseudoLikelihood(model, map);
      return {
        parameters,
        covariance,
        monteCarloErrors: parameters.map(() => 0),
        logLikelihood: null,
        notes: [],
      };
    }
    try {
      return await estimate(model, map, method, { ...(isRough ? rough : settings), start }, context, trail);
    } finally {
      trail.path = trail.path.map((coefficients) => withOwnDecays(model, coefficients));
    }
  };
}

/** Completes a fit with random effects, whose errors already allow for the actors. */
function withEffectWarnings(model: Model, estimates: readonly number[], result: Fit): Fit {
  const warnings = effectWarnings(model, result.actorEffects!, estimates);
  const coefficients = result.coefficients.map((each) => ({
    ...each,
    modelStandardError: each.standardError,
    robustStandardError: null,
  }));
  return {
    ...result,
    coefficients,
    warnings: [...(result.warnings ?? []), ...warnings],
    notes: [...result.notes, ...warnings],
  };
}

/** A fit stands without its log-likelihood, so a failure to measure that is only noted. */
async function withLikelihood(
  model: Model,
  result: Fit,
  measure: NonNullable<Estimates["measureLikelihood"]>,
): Promise<Fit> {
  try {
    const likelihood = describeLikelihood(model, result, await measure());
    const notes = result.method === "mple" ? [BELOW_MAXIMUM] : [];
    return { ...result, likelihood, notes: [...result.notes, ...notes] };
  } catch (error) {
    if (!(error instanceof TallynetError)) throw error;
    const note = `The log-likelihood could not be measured: ${error.message.replace(/\.$/, "")}.`;
    return { ...result, notes: [...result.notes, note] };
  }
}

export interface FitContext extends RunContext {
  /** Called before a sampled fit measures its log-likelihood, with the fit that `logLikelihood: false` gives. */
  readonly onEstimates?: (fit: Fit) => void;
}

/**
 * Fits a model. Faulty input throws a `TallynetError`; a model without a trustworthy answer gives a
 * `FailedFit`, with whatever draws show why. The same settings give the same result on any number of threads.
 */
export async function fit(
  given: Model,
  settings: FitSettings,
  context: FitContext = {},
): Promise<FitOutcome> {
  checkSettings(settings);
  const written = givenEffects(given, undefined);
  checkCounts(written);
  const model = onGrid(written);
  const method = chooseMethod(model, settings);
  const isAcrossNetworks = settings.errors === "robust" && isRobustAcrossNetworks(model, method);
  if (settings.errors === "robust" && !isAcrossNetworks && (method !== "exact" || hasRandomEffects(model)))
    refuseRobustErrors(model);
  const trail: Trail = { draws: null, path: [] };
  const notes = [...model.notes, ...amountNotes(written)];
  const common = (): Omit<Fit, "converged" | "coefficients" | "covariance" | "likelihood"> => ({
    formula: model.spec.formula,
    reference: model.reference.text,
    scale: model.scale,
    settings,
    method,
    actors: model.network.actorCount,
    dyads: observedPart(model).dyads,
    ...trail,
    notes,
  });
  try {
    context.onProgress?.({
      stage: method === "exact" ? "Summing the likelihood" : "Finding a start",
      fraction: null,
      secondsLeft: null,
    });
    const screening = screenModel(model);
    notes.push(...screening.notes);
    const found = await searchDecays(model, screening.map, estimator(method, settings, trail), context);
    const { map, estimates, warnings } = found;
    notes.push(...estimates.notes, ...warnings);
    const reporting = reportingDecays(found.model, map);
    const observed = modelStatistics(
      straightened(written, reporting.coefficientsAt(estimates.parameters)).model,
    );
    const result: Fit = {
      ...common(),
      converged: true,
      ...describe(model, reporting, estimates, observed),
      modeCheck: estimates.modeCheck ?? "not-needed",
      warnings,
    };
    const judged = hasRandomEffects(model)
      ? withEffectWarnings(found.model, map.coefficientsAt(estimates.parameters), result)
      : isAcrossNetworks
        ? result
        : withActorErrors(found.model, map, estimates, result);
    const estimated = model.network.parts
      ? await withPooling(found.model, map, estimates, judged, context)
      : judged;
    if (!estimates.measureLikelihood) return estimated;
    context.onEstimates?.({ ...estimated, settings: { ...settings, logLikelihood: false } });
    return await withLikelihood(model, estimated, estimates.measureLikelihood);
  } catch (error) {
    if (!(error instanceof TallynetError) || isInputError(error.code)) throw error;
    return { ...common(), converged: false, problem: keepingTheQuestion(written, error.problem) };
  }
}
