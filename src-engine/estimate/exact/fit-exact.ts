import { TallynetError, unlessRefused } from "../../errors.ts";
import { largestCount } from "../../model/binding/check-counts.ts";
import { keptCensus } from "../../model/dyads/dyad-census.ts";
import {
  type ClassSource,
  forEachClassPart,
  overRoughClasses,
  pairClasses,
} from "../../model/dyads/dyad-classes.ts";
import { blockCount } from "../../model/dyads/dyad-groups.ts";
import type { Model } from "../../model/model.ts";
import { perModel } from "../../model/per-model.ts";
import { isFlat } from "../../model/references/families.ts";
import { dependentColumns, readsScale } from "../../model/term-kinds.ts";
import { hasDependence, type Held, ParameterMap } from "../parameter-map.ts";
import { checkIdentified } from "./collinearity.ts";
import { evaluateLikelihood, isSummable } from "./log-likelihood.ts";
import { type Maximum, type Start, maximise } from "./maximise.ts";
import { plainStart } from "./plain-start.ts";

/** Outcomes of pairs to be summed at each step. Past this, sampling is much the quicker. */
const MOST_PAIR_OUTCOMES = 1e8;

/** The kinds of pair are all kept in memory, as are those of their dyads: this many take a gigabyte. */
const MOST_PAIRED_KINDS = 1e7;

/** A pair of amounts, or of counts with a long tail, takes about as long to sum as this many outcomes of small counts. */
const WIDE_PAIR_OUTCOMES = 1.2e7;

/** Whether the likelihood is a product over dyads, or over pairs of few enough kinds to sum. */
export function isExactlySolvable(model: Model, held: Held): boolean {
  if (!isSummable(model, held)) return false;
  if (dependentColumns(model).every(({ column }) => held[column] === 0)) return true;
  const { reference, network, grid } = model;
  const isWide = grid || (isFlat(reference) && (readsScale(model, "log") || readsScale(model, "sqrt")));
  const counts = Math.min(reference.maximum + 1, largestCount(network) + 20, 100);
  const outcomes = isWide ? WIDE_PAIR_OUTCOMES : counts ** 2;
  // Counting the kinds of pair is itself slow where they are far too many.
  const isFew = (kinds: number): boolean => kinds * outcomes <= MOST_PAIR_OUTCOMES;
  const dyadKinds = keptCensus(model)?.rows.length ?? blockCount(model);
  return dyadKinds <= MOST_PAIRED_KINDS && isFew(dyadKinds / 2) && isFew(pairClasses(model).pairs.length);
}

export function withoutDependence(model: Model, map: ParameterMap): ParameterMap {
  return map.without(dependentColumns(model).map(({ column }) => column));
}

/** The fit of the independent terms where that is a step on the way, and has an answer. */
export function startFor(model: Model, map: ParameterMap): Start {
  const isDependent = dependentColumns(model).some(({ column }) => map.held[column] !== 0);
  const independent = isDependent
    ? unlessRefused(() => fitExact(model, withoutDependence(model, map)))
    : null;
  return independent
    ? { parameters: map.startFrom(independent.coefficients), softness: 1 }
    : plainStart(model, map);
}

function climbExact(model: Model, map: ParameterMap, source: ClassSource): Maximum {
  // A curve's own columns may well depend on each other, and a penalty tells any columns apart.
  if (!map.penalty) checkIdentified(model, map.without(map.curves.flatMap(({ columns }) => columns)).held);
  const rough = source === forEachClassPart ? fitSample(model, map) : null;
  const start = rough ? { parameters: rough.parameters, softness: 1 } : startFor(model, map);
  return maximise(model, map, (...at) => evaluateLikelihood(model, ...at, source), start);
}

// The screen, the start values and the log-likelihood all ask for the fit of the independent terms.
const outcomesOf = perModel(() => new Map<string, Maximum | TallynetError>());

function fitOver(model: Model, map: ParameterMap, source: ClassSource): Maximum {
  if (map.penalty || map.curves.length > 0) return climbExact(model, map, source);
  const outcomes = outcomesOf(model);
  const key = `${source === forEachClassPart} ${map.held.map(String).join()}`;
  if (!outcomes.has(key)) {
    try {
      outcomes.set(key, climbExact(model, map, source));
    } catch (error) {
      if (!(error instanceof TallynetError)) throw error;
      outcomes.set(key, error);
    }
  }
  const outcome = outcomes.get(key)!;
  if (outcome instanceof TallynetError) throw outcome;
  return outcome;
}

/** Where independent dyads are of too many kinds to keep, the fit to a sample of them, if that has one. */
function fitSample(model: Model, map: ParameterMap): Maximum | null {
  if (keptCensus(model) || hasDependence(model, map)) return null;
  return unlessRefused(() => fitOver(model, map, overRoughClasses));
}

/**
 * The maximum-likelihood fit of a model for which `isExactlySolvable` holds. It throws `collinear`,
 * `boundary`, `improper` or `not-converged` if there is none. The counts must have been checked.
 */
export function fitExact(model: Model, map: ParameterMap): Maximum {
  if (!isSummable(model, map.held)) {
    throw new TallynetError("usage", "Only a model of independent dyads or pairs can be fitted exactly.");
  }
  return fitOver(model, map, forEachClassPart);
}

/** Coefficients within a standard error or so of `fitExact`'s. It refuses as that does: a top that some dyads give, all do. */
export function fitRoughly(model: Model, map: ParameterMap): Pick<Maximum, "parameters" | "coefficients"> {
  return fitSample(model, map) ?? fitExact(model, map);
}
