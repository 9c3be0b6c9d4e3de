import { TallynetError } from "../../errors.ts";
import { moved } from "../../numerics/vectors.ts";
import { CHAIN_COUNT } from "../../sample/chain-set.ts";
import type { Estimates } from "../estimates.ts";
import { DEFAULT_FIT_SETTINGS } from "../fit-result.ts";
import { approach } from "./approach.ts";
import { DISPERSED_DRAWS, checkDistantModes, dispersedSample, settledSample } from "./dispersal.ts";
import { checkUnimodal, onEdge, tooSlow, unreachable, unsettled, wandering } from "./failures.ts";
import { LikelihoodSample } from "./likelihood-sample.ts";
import { LikelihoodSurface, type Slope } from "./likelihood-surface.ts";
import { likelihoodDraws } from "./path-sampling.ts";
import { properStep } from "./proper-step.ts";
import { Search } from "./search.ts";

/** Each round ends closer by the noise of a larger sample, so a fit that needs more is going in circles. */
const MOST_ROUNDS = 12;
/** In squared standard errors, but for noise. From 0.4 of one away, reweighting keeps 85% of the draws. */
const MATCHING = 0.16;
/** In standard errors. From further off, the search is taken up again. */
const NEAR = 1.5;
/** A step of about one standard error that lands this far off has crossed to another kind of network. */
const PHASE_JUMP = 6;
/** At the default precision, the final sample may take so many passes of each chain, or so many updates of all: about a minute. */
const BUDGET = { passes: 20_000, updates: 1e9, draws: 1 / DEFAULT_FIT_SETTINGS.precision ** 2 };
/**
 * Missing dyads can hide so much that a draw tells a small part of what it otherwise would. Where that makes the
 * fit cost more than this share of its budget, it settles for a Monte Carlo error that adds 0.5% to a standard error.
 */
const MOST_HIDDEN_MULTIPLE = 10;
const HIDDEN_BUDGET_SHARE = 0.1;
const FALLBACK_PRECISION = 0.1;
/** The slowest statistic must have been explored, whatever the parameters' errors say. */
const LEAST_SLOWEST_DRAWS = 100;
/** Fewer independent draws than this for each parameter misjudge the distance to the data. */
const FIRST_DRAWS_PER_PARAMETER = 16;
/**
 * A short sample misjudges its effective size. So it grows at most fivefold at a time and stops short of the goal,
 * and only from near the goal is the last stretch planned, with a little to spare.
 */
const GROWTH = { mostFactor: 5, nearShare: 0.7, shortShare: 0.9, spare: 0.03 };

export type SampledEstimate = Pick<Estimates, "parameters" | "covariance" | "monteCarloErrors">;

function drawsLeft(search: Search, effectiveDraws: number): number {
  return Math.max(0, search.finalDraws - effectiveDraws) + likelihoodDraws(search);
}

async function extend(
  search: Search,
  sample: LikelihoodSample,
  effectiveDraws: number,
  wanted: number,
): Promise<void> {
  const { whole } = sample;
  const allowed = Math.max(BUDGET.passes, BUDGET.updates / (CHAIN_COUNT * search.chains.updatesPerPass));
  const needed = (whole.passes * Math.min(search.finalDraws, BUDGET.draws)) / effectiveDraws;
  const ofChains = (CHAIN_COUNT * whole.passes) / search.autocorrelationTime;
  const isHidden = sample.imputed !== null && ofChains > MOST_HIDDEN_MULTIPLE * effectiveDraws;
  if (isHidden && needed > HIDDEN_BUDGET_SHARE * allowed && search.precision < FALLBACK_PRECISION) {
    search.precision = FALLBACK_PRECISION;
    return;
  }
  if (needed > allowed) {
    checkUnimodal(search, whole);
    throw tooSlow(search, whole);
  }
  search.announce("Drawing the final sample", drawsLeft(search, effectiveDraws));
  await sample.grow(whole.passes * Math.max(GROWTH.spare, wanted / effectiveDraws - 1));
  if (sample.ranAway) throw unsettled(search, whole, "ran-away");
}

/** Grows a sample until it gives the estimate, or shows that its parameters are too far from it. */
async function conclude(
  search: Search,
  from: readonly number[],
  sample: LikelihoodSample,
): Promise<SampledEstimate | Slope> {
  const { map, finalDraws } = search;
  const { whole } = sample;
  for (;;) {
    const surface = new LikelihoodSurface(search, from, sample);
    const slope = surface.slope();
    let effectiveDraws = Math.min(...slope.effectiveDraws());
    if (slope.distance ** 2 > MATCHING + (2 * map.size) / effectiveDraws) return slope;
    if (effectiveDraws < GROWTH.nearShare * finalDraws) {
      const wanted = Math.min(GROWTH.mostFactor * effectiveDraws, GROWTH.shortShare * finalDraws);
      await extend(search, sample, effectiveDraws, wanted);
      continue;
    }
    checkUnimodal(search, whole);
    const { factors, information } = slope;
    if (!factors.isDefinite) throw onEdge(search, factors.relation(factors.dependent[0] ?? 0), information);
    const top = surface.maximise(slope);
    if (!top.isInterior || !top.slope.isObservedInformation) {
      const isLong = whole.length >= BUDGET.draws && effectiveDraws >= BUDGET.draws;
      if (isLong) throw onEdge(search, top.step, information);
      await extend(search, sample, effectiveDraws, 2 * effectiveDraws);
      continue;
    }
    const byParameter = top.slope.effectiveDraws();
    search.autocorrelationTime = whole.autocorrelationTime();
    const slowest = (CHAIN_COUNT * whole.passes) / search.autocorrelationTime;
    const covariance = top.slope.factors.inverse();
    effectiveDraws = Math.min(
      ...byParameter,
      surface.drawsForErrors(covariance),
      (slowest * finalDraws) / Math.min(finalDraws, LEAST_SLOWEST_DRAWS),
    );
    if (effectiveDraws < finalDraws) {
      await extend(search, sample, effectiveDraws, (1 + GROWTH.spare) * finalDraws);
      continue;
    }
    const parameters = moved(from, top.step);
    const impropriety = search.impropriety(parameters);
    if (impropriety) throw new TallynetError(impropriety.code, impropriety.message, impropriety);
    const monteCarloErrors = byParameter.map((draws, at) => Math.sqrt(covariance.get(at, at) / draws));
    return { parameters, covariance, monteCarloErrors };
  }
}

/**
 * From parameters near the estimate: checks that chains from an empty and a dense network agree with
 * the others, draws until the Monte Carlo errors are small enough, and looks for modes that no chain visited.
 */
export async function refine(search: Search, near: readonly number[]): Promise<SampledEstimate> {
  const { map } = search;
  const firstDraws = Math.max(DISPERSED_DRAWS, FIRST_DRAWS_PER_PARAMETER * map.size);
  let parameters = near;
  for (let round = 0, disperse = true; ; round++) {
    const coefficients = search.visit(parameters);
    search.announce("Checking that chains from far apart agree", drawsLeft(search, 0));
    const sample = await (disperse
      ? dispersedSample(search, coefficients, firstDraws)
      : settledSample(search, coefficients, firstDraws, 1));
    const outcome = await conclude(search, parameters, sample);
    if ("covariance" in outcome) {
      await checkDistantModes(search, sample, map.coefficientsAt(outcome.parameters));
      return outcome;
    }
    checkUnimodal(search, sample.whole);
    if (outcome.distance > PHASE_JUMP) throw unreachable(search, sample.whole);
    if (round === MOST_ROUNDS) throw wandering(search, sample.whole);
    disperse = outcome.distance > NEAR;
    const step = properStep(search, parameters, outcome, Math.min(...outcome.effectiveDraws()));
    parameters = disperse ? await approach(search, parameters) : moved(parameters, step);
  }
}

/** Monte Carlo maximum likelihood: small samples on the way, and the large one only at the end. */
export async function estimateByMcmle(search: Search, start: readonly number[]): Promise<SampledEstimate> {
  return refine(search, await approach(search, start));
}
