import type { TallynetError } from "../../errors.ts";
import { hasRandomEffects } from "../../model/given-effects.ts";
import { meanOf, varianceOf } from "../../numerics/moments.ts";
import { joined } from "../../numerics/vectors.ts";
import { DISPERSED_STARTS } from "../../sample/chain-set.ts";
import { isExactlySolvable } from "../exact/fit-exact.ts";
import { evaluateLikelihood } from "../exact/log-likelihood.ts";
import { findHeavyMode } from "../modes/distant-modes.ts";
import { Home } from "../modes/home.ts";
import { offeringLocal, outweighed, unsettled } from "./failures.ts";
import { LikelihoodSample } from "./likelihood-sample.ts";
import type { Search } from "./search.ts";
import { forEachMemberSearch } from "./member-search.ts";

/** Autocorrelation times for the empty and the dense chain to join the others. */
const BURN_IN = 8;
/** With fewer independent draws, R-hat would often pass its limit by chance. */
export const DISPERSED_DRAWS = 100;

/** In standard deviations of a statistic: four errors of the mean of the smallest such sample. */
const MATCHING_MEANS = 0.4;

/** The estimate can only be local: that ends the fit, unless the user has accepted it. */
function concede(search: Search, failure: TallynetError): void {
  if (!search.settings.acceptLocal) throw offeringLocal(failure);
  search.isLocal = true;
}

/** Where the pairs can be summed, their exact means show whether the chains have missed any weight, with no search. */
function matchesExactMeans(
  { model, map, observed }: Search,
  { whole, imputed, coefficients }: LikelihoodSample,
): boolean {
  if (imputed || hasRandomEffects(model) || !isExactlySolvable(model, map.held)) return false;
  const { value, gradient } = evaluateLikelihood(model, coefficients, map.moving);
  return (
    Number.isFinite(value) &&
    map.moving.length > 0 &&
    map.moving.every((column, at) => {
      const draws = joined(whole.series(column));
      return (
        Math.abs(observed[column] - gradient[at] - meanOf(draws)) <=
        MATCHING_MEANS * Math.sqrt(varianceOf(draws))
      );
    })
  );
}

/** The networks of a pool are independent, so it has a distant mode where one of them has. Their sum would hide it. */
function checkMembers(pool: Search, coefficients: readonly number[]): Promise<void> {
  return forEachMemberSearch(pool, coefficients, "Looking for distant modes", async (search, own) => {
    if (pool.isLocal) return;
    await checkDistantModes(search, await dispersedSample(search, own), own);
    pool.isLocal = search.isLocal;
  });
}

/** Weighs the modes that the chains of a settled sample never visit, at coefficients close to the sample's own. */
export async function checkDistantModes(
  search: Search,
  sample: LikelihoodSample,
  coefficients: readonly number[],
): Promise<void> {
  if (search.isLocal || matchesExactMeans(search, sample)) return;
  const { model, settings, pace, strays, context } = search;
  if (model.network.parts) return checkMembers(search, coefficients);
  search.announce("Looking for distant modes", null);
  const home = new Home(model, coefficients, sample.whole);
  const mode = await findHeavyMode(home, { seed: settings.seed, pace, strays }, context);
  if (mode) concede(search, outweighed(search, sample.whole, mode));
}

export async function settledSample(
  search: Search,
  coefficients: readonly number[],
  effectiveDraws: number,
  burnIn: number,
): Promise<LikelihoodSample> {
  const sample = new LikelihoodSample(search, coefficients);
  await sample.begin(effectiveDraws, burnIn);
  const settling = await sample.settle();
  if (settling !== "settled") throw unsettled(search, sample.whole, settling);
  return sample;
}

/**
 * A sample of about so many independent draws, in which chains from an empty and a dense network have joined the
 * others. One that stays apart is no fault if its mode weighs next to nothing: it is then set aside.
 */
export async function dispersedSample(
  search: Search,
  coefficients: readonly number[],
  effectiveDraws = DISPERSED_DRAWS,
): Promise<LikelihoodSample> {
  // A pool's members are dispersed one by one, when their modes are checked.
  if (search.strays.length > 0 || search.isLocal || search.model.network.parts)
    return settledSample(search, coefficients, effectiveDraws, BURN_IN);
  const { chains, model, position } = search;
  chains.restart(DISPERSED_STARTS);
  const dispersed = new LikelihoodSample(search, coefficients);
  await dispersed.begin(effectiveDraws, BURN_IN);
  const settling = await dispersed.settle();
  if (settling === "settled") return dispersed;

  const failure = unsettled(search, dispersed.whole, settling);
  if (settling !== "disagree") concede(search, failure);
  const { draws } = search;
  const apart = dispersed.whole.endings();
  search.returnTo(position);
  chains.starts.fill("observed");
  try {
    const sample = await settledSample(search, coefficients, effectiveDraws, BURN_IN);
    if (search.isLocal) return sample;
    search.strays = new Home(model, coefficients, sample.whole).straysAmong(apart);
    if (search.strays.length === 0) concede(search, failure);
    await checkDistantModes(search, sample, coefficients);
    return sample;
  } catch (error) {
    // The chains that lay apart show the fault better than those that agreed.
    search.draws = draws;
    throw error;
  }
}
