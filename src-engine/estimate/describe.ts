import erfc from "@stdlib/math-base-special-erfc";
import { logCellVolume } from "../model/binding/on-grid.ts";
import { curvedTerms } from "../model/decays.ts";
import { observedPart } from "../model/dyads/observed.ts";
import type { BoundTerm, Model } from "../model/model.ts";
import { actorLabel } from "../network/network.ts";
import { Symmetric } from "../numerics/symmetric.ts";
import type { EffectEstimates } from "./effects/effect-estimates.ts";
import type { Estimates } from "./estimates.ts";
import type { Coefficient, CoefficientStatus, Fit, Likelihood, RandomEffects } from "./fit-result.ts";
import { ParameterMap } from "./parameter-map.ts";

/** An infinite coefficient was chosen by the data too, so it counts. */
export function isParameter({ status }: Pick<Coefficient, "status">): boolean {
  return status !== "offset" && status !== "not-estimable";
}

function statusOfHeld(value: number): CoefficientStatus {
  return value === 0 ? "not-estimable" : value > 0 ? "at-maximum" : "at-minimum";
}

function baselinesOf({ term, inner, factors = inner ? [inner] : [] }: BoundTerm): string[] {
  return factors.length > 0
    ? factors.flatMap(baselinesOf)
    : term.baseline === undefined
      ? []
      : [term.baseline];
}

/** A coefficient with the Wald test that an error gives. */
export function withStandardError(coefficient: Coefficient, standardError: number | null): Coefficient {
  const z = standardError === null ? null : coefficient.estimate / standardError;
  return { ...coefficient, standardError, z, p: z === null ? null : erfc(Math.abs(z) / Math.SQRT2) };
}

function describeEffects(
  model: Model,
  { variances, profiles, intervals, effects, spreads }: EffectEstimates,
): RandomEffects[] {
  const { network } = model;
  const random = model.terms.flatMap(({ term, text }, termIndex) =>
    term.kind === "random" ? [{ ...term, text, termIndex }] : [],
  );
  return random.map(({ text, termIndex, name, label, actors }, at) => {
    const isZero = profiles[at].isZero(variances[at]);
    const own = (values: Float64Array, position: number): number =>
      isZero ? 0 : values[at * network.actorCount + position];
    return {
      term: text,
      termIndex,
      name,
      label,
      standardDeviation: isZero ? 0 : Math.sqrt(variances[at]),
      interval: intervals[at],
      effects: actors.map((position) => ({
        actor: actorLabel(network, position),
        position,
        estimate: own(effects, position),
        standardError: Math.sqrt(own(spreads, position)),
      })),
    };
  });
}

export function describeLikelihood(
  model: Model,
  { coefficients, actorEffects = [] }: Pick<Fit, "coefficients" | "actorEffects">,
  measured: Estimates["logLikelihood"],
): Likelihood | null {
  if (!measured) return null;
  const parameters = coefficients.filter(isParameter).length + actorEffects.length;
  const value = measured.value - logCellVolume(model);
  return {
    ...measured,
    value,
    ...(model.grid && { isDensity: true }),
    aic: 2 * parameters - 2 * value,
    bic: Math.log(observedPart(model).dyads) * parameters - 2 * value,
  };
}

/** From an estimator's parameters to the rows that a user reads, one for each column. */
export function describe(
  model: Model,
  map: ParameterMap,
  { parameters: point, covariance: sampling, monteCarloErrors, logLikelihood, effects }: Estimates,
  observed: readonly number[],
): Pick<Fit, "coefficients" | "covariance" | "likelihood" | "actorEffects"> {
  const simulation = Symmetric.withDiagonal(monteCarloErrors.map((error) => error ** 2));
  const covariance = map.coefficientCovariance(point, sampling.plus(simulation));
  const ofSimulation = map.coefficientCovariance(point, simulation);
  const decays = curvedTerms(model).map(({ column }) => column);
  const estimates = map.coefficientsAt(point);
  const coefficients = model.columns.map(({ name, label, termIndex, offset }, column): Coefficient => {
    const held = map.held[column];
    const status =
      held === null
        ? "estimated"
        : offset !== null
          ? "offset"
          : decays.includes(column)
            ? "undetermined"
            : statusOfHeld(held);
    const baselines = baselinesOf(model.terms[termIndex]);
    const coefficient: Coefficient = {
      name,
      label,
      termIndex,
      ...(baselines.length > 0 && { baseline: baselines.join(" and ") }),
      estimate: status === "not-estimable" ? NaN : estimates[column],
      observed: observed[column],
      status,
      standardError: null,
      monteCarloError: held === null ? Math.sqrt(ofSimulation[column][column]) : null,
      z: null,
      p: null,
    };
    return held === null
      ? withStandardError(coefficient, Math.sqrt(covariance[column][column]))
      : coefficient;
  });
  const actorEffects = effects ? describeEffects(model, effects) : [];
  return {
    coefficients,
    covariance,
    likelihood: describeLikelihood(model, { coefficients, actorEffects }, logLikelihood),
    actorEffects,
  };
}
