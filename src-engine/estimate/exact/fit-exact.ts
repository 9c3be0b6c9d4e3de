import { TallynetError } from "../../errors.ts";
import { largestCount } from "../../model/check-counts.ts";
import type { Model } from "../../model/model.ts";
import { perModel } from "../../model/per-model.ts";
import { sumColumn, termsOfKind } from "../../model/term-kinds.ts";
import { checkIdentified } from "../screen/collinearity.ts";
import { evaluateLikelihood, type Held, isExactlySolvable } from "./log-likelihood.ts";
import { type Maximum, maximise, type Start } from "./maximise.ts";
import { observedPart } from "./observed.ts";

export { type Held, isExactlySolvable };

/** Up to about this count, a likelihood is round enough to be climbed without softening. */
const LARGEST_PLAIN_COUNT = 500;

/** `sum` at the value that would match the mean count on its own, and the rest at 0. */
export function plainStart(model: Model, held: Held): Start {
  const { family, maximum } = model.reference;
  const { frequencies, dyads } = observedPart(model);
  let mean = 0.5 / (dyads + 1);
  for (const [count, frequency] of frequencies) mean += (count * frequency) / (dyads + 1);
  const isPeaked = family === "Poisson" || family === "Binomial";
  const softness = isPeaked ? Math.min(1, LARGEST_PLAIN_COUNT / Math.max(1, largestCount(model.network))) : 1;
  const odds = {
    Poisson: mean,
    Geometric: mean / (1 + mean),
    Binomial: mean / (maximum - mean),
    Bernoulli: mean / (1 - mean),
    DiscUnif: 1,
  }[family];
  const level = sumColumn(model);
  return {
    coefficients: held.map((_, column) => (column === level ? softness * Math.log(odds) : 0)),
    softness,
  };
}

/** `held`, with every dependent term dropped. */
export function withoutDependence(model: Model, held: Held): Held {
  const independent = [...held];
  for (const { column } of termsOfKind(model, "dependent")) independent[column] = 0;
  return independent;
}

// The screen, the start values and the log-likelihood all ask for the fit of the independent terms.
const outcomesOf = perModel(() => new Map<string, Maximum | TallynetError>());

function outcomeOf(model: Model, held: Held): Maximum | TallynetError {
  const outcomes = outcomesOf(model);
  const key = held.map(String).join();
  if (outcomes.has(key)) return outcomes.get(key)!;
  try {
    checkIdentified(model, held);
    const likelihood = evaluateLikelihood.bind(null, model);
    outcomes.set(key, maximise(model, held, likelihood, startFor(model, held)));
  } catch (error) {
    if (!(error instanceof TallynetError)) throw error;
    outcomes.set(key, error);
  }
  return outcomes.get(key)!;
}

/** The fit of the independent terms where that is a step on the way, and has an answer. */
export function startFor(model: Model, held: Held): Start {
  const independent = withoutDependence(model, held);
  const plain = plainStart(model, held);
  if (independent.every((value, column) => value === held[column])) return plain;
  const outcome = outcomeOf(model, independent);
  return outcome instanceof TallynetError || plain.softness < 0.1
    ? plain
    : { coefficients: outcome.coefficients, softness: 1 };
}

/**
 * The maximum-likelihood fit of a model for which `isExactlySolvable` holds. It throws `collinear`,
 * `boundary`, `improper` or `not-converged` if there is none. The counts must have been checked.
 */
export function fitExact(model: Model, held: Held): Maximum {
  if (!isExactlySolvable(model, held)) {
    throw new TallynetError("usage", "Only a model of independent dyads or pairs can be fitted exactly.");
  }
  const outcome = outcomeOf(model, held);
  if (outcome instanceof TallynetError) throw outcome;
  const { coefficients, covariance, logLikelihood } = outcome;
  return { coefficients: [...coefficients], covariance: covariance.map((row) => [...row]), logLikelihood };
}
