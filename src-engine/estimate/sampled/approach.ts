import { dot, moved } from "../../numerics/vectors.ts";
import { dispersedSample } from "./dispersal.ts";
import { checkUnimodal, onEdge, tooSlow, unreachable, unsettled, wandering } from "./failures.ts";
import { LikelihoodSample } from "./likelihood-sample.ts";
import { LikelihoodSurface, type Slope, inStandardErrors } from "./likelihood-surface.ts";
import { likelihoodDraws } from "./path-sampling.ts";
import { properStep } from "./proper-step.ts";
import { type ChainPosition, Search } from "./search.ts";
import { FIRST_RADIUS, TrustRegion, hasOvershot } from "./trust-region.ts";

// Lengths and distances are in standard errors.

/** From here one Newton step lands within reach of reweighting. */
const ARRIVED = 1.3;
/** Beyond this a step needs only the rough direction, and so a third of the draws. */
const FAR = 3;
/** Independent draws for a step. A covariance needs a few for each parameter. */
const STEP_DRAWS = { far: { least: 20, perParameter: 3 }, near: { least: 30, perParameter: 10 } };
/** In autocorrelation times: the chains come from coefficients close by. */
const STEP_BURN_IN = 3;
/** A sample within this factor of the draws that it should have is not worth another round of tasks. */
const ENOUGH_SHORTFALL = 1.3;
/** In autocorrelation times, where a step's sample should take about 25. */
const LONGEST_SURVEY = 100;
/** Ten times what a well-behaved model takes. */
const MOST_STEPS = 80;
/** After so many steps that overshot, the search looks for a second kind of network; after the second number it gives up. */
const OVERSHOOTS = { suspicious: 4, hopeless: 12 };
/** Each stall costs seconds, and only a model on the brink of degeneracy stalls again and again. */
const STALLS = { suspicious: 2, hopeless: 3 };

/** Parameters that the search has accepted. */
interface Foothold {
  readonly parameters: readonly number[];
  readonly slope: Slope;
  readonly effectiveDraws: number;
  readonly position: ChainPosition;
}

function overshoots(from: Foothold, to: readonly number[], { gradient }: Slope): boolean {
  const step = moved(to, from.parameters, -1);
  return hasOvershot(
    dot(step, from.slope.gradient),
    dot(step, gradient),
    inStandardErrors(step, from.slope.information),
  );
}

/** Why parameters are no better than the foothold: they lie beyond the data, or their chains never came to agree. */
type Setback = "overshot" | "stalled";

export function drawsForStep({ map }: Search, distance: number): number {
  const { least, perParameter } = STEP_DRAWS[distance > FAR ? "far" : "near"];
  return least + perParameter * map.size;
}

/** Samples as much as the next step needs. */
async function survey(
  search: Search,
  parameters: readonly number[],
  sample: LikelihoodSample,
  from: Foothold | null,
): Promise<Foothold | Setback> {
  const slopeNow = (): Slope => new LikelihoodSurface(search, parameters, sample).slope();
  const isWorse = (slope: Slope): boolean => from !== null && overshoots(from, parameters, slope);

  // The last step's pace is the slowest statistic's, and was measured on chains still on their way. So half often does.
  const wanted = drawsForStep(search, from?.slope.distance ?? Infinity);
  await sample.begin(Math.max(STEP_DRAWS.near.least, wanted / 2), STEP_BURN_IN);
  const settling = await sample.settle(() => isWorse(slopeNow()));
  if (settling !== "settled") return sample.ranAway || isWorse(slopeNow()) ? "overshot" : "stalled";
  for (;;) {
    const slope = slopeNow();
    if (isWorse(slope)) return "overshot";
    const effectiveDraws = Math.min(...slope.effectiveDraws());
    const shortfall = drawsForStep(search, slope.distance) / effectiveDraws;
    // A sample that grows and gains no independent draws has met a slow mode, which the final stage will judge.
    if (shortfall < ENOUGH_SHORTFALL || sample.whole.passes > LONGEST_SURVEY * search.autocorrelationTime)
      return { parameters, slope, effectiveDraws, position: search.position };
    await sample.grow(sample.whole.passes * Math.min(3, shortfall - 1));
    if (sample.ranAway) return "overshot";
  }
}

/** Steps keep failing: there may be another kind of network close by. */
async function checkOnePhase(search: Search, parameters: readonly number[]): Promise<void> {
  checkUnimodal(search, (await dispersedSample(search, search.map.coefficientsAt(parameters))).whole);
}

/** Trust-region steps on small samples, until one more step lands beside the estimate. Returns where that is. */
export async function approach(search: Search, start: readonly number[]): Promise<number[]> {
  let stalls = 0;
  const visit = async (
    parameters: readonly number[],
    from: Foothold | null,
  ): Promise<[LikelihoodSample, Foothold | null]> => {
    const sample = new LikelihoodSample(search, search.visit(parameters));
    // Far from the estimate, the chains mix too differently to tell how long the rest will take.
    const isNear = from !== null && from.slope.distance < FIRST_RADIUS;
    const drawsLeft = isNear ? 1.3 * search.finalDraws + likelihoodDraws(search) : null;
    search.announce(`Estimating, step ${search.path.length}`, drawsLeft);
    const outcome = await survey(search, parameters, sample, from);
    search.noteDistance(typeof outcome === "string" ? Infinity : outcome.slope.distance);
    if (sample.whole.wasSlowToSettle) search.pace.doubt("steps", true);
    if (outcome === "stalled" && ++stalls >= STALLS.suspicious) {
      if (stalls === STALLS.hopeless) throw tooSlow(search, sample.whole);
      await checkOnePhase(search, parameters);
    }
    return [sample, typeof outcome === "string" ? null : outcome];
  };

  let [sample, foothold] = await visit(start, null);
  if (foothold === null)
    throw sample.ranAway ? unsettled(search, sample.whole, "ran-away") : tooSlow(search, sample.whole);

  const region = new TrustRegion();
  while (search.path.length < MOST_STEPS) {
    const { parameters, slope, effectiveDraws } = foothold;
    const step = properStep(search, parameters, slope, effectiveDraws);
    const length = step === slope.newtonStep ? slope.distance : inStandardErrors(step, slope.information);
    const share = region.shareOf(length);
    const next = moved(parameters, step, share);
    if (slope.distance < ARRIVED && share === 1) {
      search.arrive();
      return next;
    }
    let reached: Foothold | null;
    [sample, reached] = await visit(next, foothold);
    if (reached !== null) {
      foothold = reached;
      region.accept(length);
      continue;
    }
    const overshot = region.reject(length);
    if (overshot === OVERSHOOTS.hopeless) throw unreachable(search, sample.whole);
    search.returnTo(foothold.position);
    if (overshot % OVERSHOOTS.suspicious === 0) await checkOnePhase(search, parameters);
  }
  const { factors, information } = foothold.slope;
  throw factors.isDefinite
    ? wandering(search, sample.whole)
    : onEdge(search, factors.relation(factors.dependent[0] ?? 0), information);
}
