import { TallynetError, unlessRefused } from "../../errors.ts";
import { observedPart } from "../../model/dyads/observed.ts";
import { EffectLayout } from "../../model/effect-layout.ts";
import type { Model } from "../../model/model.ts";
import { findImpropriety } from "../../model/propriety/propriety.ts";
import { withoutTerms } from "../../model/wording/remedies.ts";
import { Factorisation } from "../../numerics/factorise.ts";
import { Symmetric } from "../../numerics/symmetric.ts";
import { addMultiple, dot, moved } from "../../numerics/vectors.ts";
import { type RunContext, breathe } from "../../sample/run-context.ts";
import { columnsAlong } from "../exact/design.ts";
import { fitRoughly } from "../exact/fit-exact.ts";
import { plainStart } from "../exact/plain-start.ts";
import { noEstimate } from "../exact/refusals.ts";
import { ParameterMap } from "../parameter-map.ts";
import { ActorBlocks } from "./actor-blocks.ts";
import {
  type ConditionalEvaluation,
  ConditionalLikelihood,
  type EffectSpread,
} from "./conditional-likelihood.ts";
import { type EffectCurvature, effectCurvature } from "./curvature.ts";
import { type EffectEstimates, profilesOf, pullOf } from "./effect-estimates.ts";
import { allDyads, sampledDyads } from "./summed-dyads.ts";
import { VarianceCoupling } from "./variance-coupling.ts";
import { VarianceProfile } from "./variances.ts";

/** In squared standard errors, for the step and for each variance: the estimates then hold to three digits of one. */
const CLOSE = 1e-7;
/** The same for a sample of the dyads, which is itself further off. */
const ROUGHLY = 1;
/** The log determinant's slope is of use only near the effects' mode: within so many squared standard errors for each. */
const NEAR_PER_EFFECT = 0.1;
/** The steps halve the distance or better, so a fit takes 15 to 40. */
const MOST_STEPS = 200;
const MOST_HALVINGS = 40;
/** A step need only gain this share of what its slope promises (Armijo 1966). */
const SUFFICIENT_GAIN = 0.1;
/** Per dyad, the error of the interpolated sums, which a last short step may lose. */
const SUM_NOISE = 1e-6;
/** Of a column's information: with less left beside the effects and the other columns, it has none. */
const SINGULAR_BELOW = 1e-12;

/** The maximum of the marginal likelihood of independent dyads, with the effects integrated out by Laplace's method. */
export interface LaplaceFit extends EffectEstimates {
  readonly parameters: readonly number[];
  readonly covariance: Symmetric;
  readonly logLikelihood: number;
  /** To first order, the effects' means given the data. */
  readonly means: Float64Array;
  readonly ownInformation: ActorBlocks;
  /** Per parameter, how far each effect falls back when it rises by one. */
  readonly responses: readonly Float64Array[];
}

interface Point {
  readonly parameters: readonly number[];
  readonly effects: Float64Array;
  readonly evaluation: ConditionalEvaluation;
}

interface NewtonStep {
  readonly curvature: EffectCurvature;
  readonly responses: readonly Float64Array[];
  /** How far the effects' means lie beyond their modes. */
  readonly skews: Float64Array;
  /** Half the log determinant's slope in each parameter, with the effects following their mode. */
  readonly drag: Float64Array;
  /** Of the information in the parameters, with the effects free to follow. */
  readonly factors: Factorisation;
  readonly step: Float64Array;
  readonly effectStep: Float64Array;
  /** In squared standard errors. */
  readonly distance: number;
}

/** Newton's step in the parameters and the effects together, with the variances held. */
function newtonStep(
  likelihood: ConditionalLikelihood,
  { effects, evaluation }: Point,
  variances: readonly number[],
): NewtonStep {
  const { gradient, information, cross, effectGradient, blur, effectBlur } = evaluation;
  const curvature = effectCurvature(likelihood, evaluation, variances);
  const responses = cross.map((column) => curvature.solve(column));
  const pull = pullOf(likelihood.layout, variances, effects);
  const effectSlope = effectGradient.map((slope, at) => slope - pull[at]);
  const skews = curvature.solve(effectBlur).map((shift) => -shift);
  const drag = blur.map((own, at) => own + dot(cross[at], skews));
  const explained = Symmetric.of(cross.length, (row, column) => dot(cross[row], responses[column]));
  const floors = information.diag().map((entry) => SINGULAR_BELOW * entry);
  const factors = new Factorisation(information.plus(explained, -1), 0, floors);
  const slope = gradient.map((own, at) => own - drag[at]);
  const step = factors.solve(slope.map((own, at) => own - dot(responses[at], effectSlope)));
  const effectStep = curvature.solve(effectSlope);
  responses.forEach((response, at) => addMultiple(effectStep, response, -step[at]));
  const distance = dot(step, slope) + dot(effectStep, effectSlope);
  return { curvature, responses, skews, drag, factors, step, effectStep, distance };
}

/** Where a climb begins. The variance of the `pinned` term, if any, stays as it is. */
export interface LaplaceStart {
  readonly parameters: readonly number[];
  readonly effects: Float64Array;
  readonly variances?: readonly number[];
  readonly pinned?: number;
}

function plainLaplaceStart(model: Model, map: ParameterMap): LaplaceStart {
  const { parameters } = unlessRefused(() => fitRoughly(model, map)) ?? plainStart(model, map);
  return { parameters, effects: new Float64Array(new EffectLayout(model).size) };
}

/** A rough fit to a sample of the dyads. Null where that would save little, or finds no maximum. */
export async function fitLaplaceRoughly(
  model: Model,
  map: ParameterMap,
  context: RunContext,
): Promise<LaplaceFit | null> {
  const dyads = sampledDyads(model);
  if (!dyads) return null;
  try {
    return await climbLaplace(model, map, plainLaplaceStart(model, map), context, ROUGHLY, dyads);
  } catch (error) {
    if (error instanceof TallynetError) return null;
    throw error;
  }
}

/**
 * `map` must hold every dependent term at 0. `closeness` is in squared standard errors. It throws `boundary`,
 * `improper` or `not-converged` if there is no maximum.
 */
export function fitLaplace(
  model: Model,
  map: ParameterMap,
  rough: LaplaceFit | null,
  context: RunContext,
  closeness = CLOSE,
): Promise<LaplaceFit> {
  return climbLaplace(model, map, rough ?? plainLaplaceStart(model, map), context, closeness);
}

/** Each as if its effects were the only ones, from a point at which all are 0. */
function firstVariances(
  layout: EffectLayout,
  { effectGradient, ownInformation }: ConditionalEvaluation,
): number[] {
  return layout.terms.map((_, term) => {
    const precisions = Float64Array.from(ownInformation.blocks, (block) => block.get(term, term));
    const signals = layout.partOf(effectGradient, term).map((slope) => slope ** 2);
    return new VarianceProfile(precisions, signals).top();
  });
}

export async function climbLaplace(
  model: Model,
  map: ParameterMap,
  start: LaplaceStart,
  context: RunContext,
  closeness: number,
  dyads = allDyads(model),
): Promise<LaplaceFit> {
  const likelihood = new ConditionalLikelihood(model, map.moving, dyads);
  const { layout } = likelihood;
  const noise = SUM_NOISE * Math.sqrt(observedPart(model).dyads);
  const pointAt = (parameters: readonly number[], effects: Float64Array, spread?: EffectSpread): Point => ({
    parameters,
    effects,
    evaluation: likelihood.evaluate(map.coefficientsAt(parameters), effects, spread),
  });
  let point = pointAt(start.parameters, start.effects);
  let variances = start.variances ?? firstVariances(layout, point.evaluation);

  for (
    let taken = 1, length = 1, isBlurred = false;
    taken <= MOST_STEPS && point.evaluation.value > -Infinity;
    taken++
  ) {
    await breathe(context);
    context.onProgress?.({
      stage: `Estimating the actors' effects, step ${taken}`,
      fraction: null,
      secondsLeft: null,
    });
    const { curvature, responses, skews, drag, factors, step, effectStep, distance } = newtonStep(
      likelihood,
      point,
      variances,
    );
    if (!factors.isDefinite)
      throw noEstimate(model, columnsAlong(model, map.moving, factors.relation(factors.dependent[0] ?? 0)));
    const { parameters, effects } = point;
    const isNear = distance < NEAR_PER_EFFECT * layout.size;
    const ahead = effects.map((effect, at) => effect + effectStep[at]);
    const spreads = effects.map((_, at) => curvature.spread(at, at));
    const profiles = profilesOf(layout, variances, ahead, spreads, skews);
    const tops = profiles.map((profile, term) => (term === start.pinned ? variances[term] : profile.top()));
    const penalised = (at: Point): number =>
      at.evaluation.value - dot(at.effects, pullOf(layout, variances, at.effects)) / 2;
    const areSettled = tops.every(
      (top, term) => (top - variances[term]) ** 2 < closeness * profiles[term].errorVariance(top),
    );

    if (isBlurred && areSettled && distance < closeness) {
      const estimates = { variances, profiles, effects, spreads };
      const means = effects.map((effect, at) => effect + skews[at]);
      const logPriorScale =
        layout.actorCount * variances.reduce((total, variance) => total + Math.log(variance), 0);
      const held = { covariance: factors.inverse(), responses };
      const coupling = new VarianceCoupling(layout, held, { ...estimates, effects: means });
      return {
        ...estimates,
        parameters,
        covariance: coupling.covariance(),
        intervals: coupling.intervals(),
        logLikelihood: penalised(point) - (curvature.logDeterminant() + logPriorScale) / 2,
        means,
        ownInformation: point.evaluation.ownInformation,
        responses,
      };
    }

    isBlurred ||= isNear;
    const from = point;
    length = Math.min(1, 2 * length);
    for (let halving = 0; ; halving++, length /= 2) {
      if (halving === MOST_HALVINGS) throw stalled(model, map, from);
      const moving = effects.map((effect, at) => effect + length * effectStep[at]);
      point = pointAt(moved(parameters, step, length), moving, isBlurred ? curvature : undefined);
      const gain = penalised(point) - penalised(from) - length * dot(drag, step);
      if (gain > SUFFICIENT_GAIN * length * distance - noise) break;
    }
    if (isNear) variances = tops;
  }
  throw stalled(model, map, point);
}

function stalled(model: Model, map: ParameterMap, { parameters }: Point): TallynetError {
  const problem = findImpropriety(model, map.coefficientsAt(parameters), "needed");
  if (problem) return new TallynetError(problem.code, problem.message, problem);
  const random = model.terms.flatMap(({ term }, index) => (term.kind === "random" ? [index] : []));
  return new TallynetError(
    "not-converged",
    "The search for the actors' effects did not settle. Two random terms may be measuring the same thing, or the data may say too little about each actor.",
    {
      span: model.terms[random.at(-1)!].span,
      remedies: random.flatMap((index) => withoutTerms(model, [index])),
    },
  );
}
