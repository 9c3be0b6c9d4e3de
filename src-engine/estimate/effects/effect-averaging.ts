import { meanOf } from "../../numerics/moments.ts";
import { addMultiple, joined } from "../../numerics/vectors.ts";
import { byChain } from "../../sample/chain-set.ts";
import { seriesOf } from "../../sample/convergence.ts";
import { DISPERSED_DRAWS, settledSample } from "../sampled/dispersal.ts";
import { onEdge, tooSlow } from "../sampled/failures.ts";
import { likelihoodDraws } from "../sampled/path-sampling.ts";
import { ActorBlocks } from "./actor-blocks.ts";
import { EffectDraws, type EffectSample } from "./effect-draws.ts";
import { type EffectPoint, EffectSurface, hasMoved, stepped } from "./effect-surface.ts";
import { EffectSurvey, STEP_DRAWS, worthOf } from "./effect-survey.ts";

// Lengths and distances are in standard errors.

/** The pace is judged on a sample of this share of the final one. */
const PILOT_SHARE = 0.15;
/**
 * A step this long, or a parameter that moves this far, shows that the averaging began too soon: the information
 * is no longer that of its start. Among many actors it changes slowly, and a share of the whole way is allowed.
 */
const ADRIFT = { step: 6, moved: 0.5, share: 0.02 };
/** The gain of step `k` is about this over `k`. Times that 40%, it forgets the start faster than the noise falls. */
const GAIN = 2.5;
/** Fewer could not show a drift, nor measure the information, however coarse the precision. */
const FEWEST_AVERAGED_STEPS = 5;
/** The last steps may all point one way by this multiple of the precision, beyond three of their errors. */
const TOLERATED_DRIFT = 1.5;
/** Times the draws that the precision takes, were they all independent. */
const MOST_DRAW_MULTIPLE = 12;

export interface SampledEffects extends EffectPoint {
  readonly surface: EffectSurface;
  readonly monteCarloErrors: readonly number[];
}

/** For the diagnostics: these draws, unlike those at fixed effects, should match the data. */
function keepDraws(survey: EffectSurvey, samples: readonly EffectSample[]): void {
  const { search, sampler } = survey;
  const { names } = search;
  const chainsOf = (sides: readonly EffectDraws[]): Float64Array[] =>
    byChain(sides.flatMap(({ rows }) => rows));
  const imputed = search.imputers && chainsOf(samples.map((sample) => sample.imputed!));
  const observed = imputed
    ? names.map((_, column) => meanOf(joined(seriesOf({ names, chains: imputed }, column))))
    : search.observed;
  const chains = chainsOf(samples.map(({ whole }) => whole));
  search.draws = { ...survey.pilot.toDraws(observed), chains, thinning: sampler.thinning };
}

/** Steps with a falling gain, until the Monte Carlo errors are small enough; or, unless `isRough`, the point from which to approach anew. */
export async function average(
  survey: EffectSurvey,
  start: EffectPoint,
  firstSpread: ActorBlocks,
  isRough: boolean,
): Promise<SampledEffects | EffectPoint> {
  const { search, sampler } = survey;
  const { map } = search;
  const finalDraws = Math.max(search.finalDraws, FEWEST_AVERAGED_STEPS * STEP_DRAWS.average);
  let [point, spread] = [start, firstSpread];
  search.arrive();
  sampler.centre(point.means);
  survey.pilot = (
    await settledSample(
      search,
      search.visit(point.parameters),
      Math.max(DISPERSED_DRAWS, PILOT_SHARE * finalDraws),
      1,
    )
  ).whole;
  survey.steadyPace();
  const samples: EffectSample[] = [];
  const steps: Float64Array[] = [];
  // Per parameter, in squared standard errors: the noise of all the steps, and the share of one step's that the point keeps.
  const noises = new Float64Array(map.size);
  let [keptShare, largestShare] = [0, 0];
  const leeway = isRough ? Infinity : ADRIFT.share * survey.wholeWay;
  for (let taken = 1; (taken - 1) * STEP_DRAWS.average < MOST_DRAW_MULTIPLE * finalDraws; taken++) {
    // The point's noise falls as one over the steps, so the errors so far foretell how many it takes.
    const needed = (taken - 1) * (largestShare / search.settings.precision) ** 2;
    const stepsLeft = Math.max(FEWEST_AVERAGED_STEPS, needed || finalDraws / STEP_DRAWS.average) - taken + 1;
    search.announce(
      "Drawing the final sample",
      Math.max(1, stepsLeft) * sampler.costOf(STEP_DRAWS.average) + likelihoodDraws(search),
    );
    const sample = await survey.drawOrRefuse(
      map.coefficientsAt(point.parameters),
      { means: point.means, root: spread.root() },
      STEP_DRAWS.average,
    );
    samples.push(sample);
    survey.remember(sample, Math.max(survey.pooled(), samples.length * worthOf(sample)));
    const surface = survey.surfaceAt(point);
    const step = surface.step(sample);
    if (step.distance ** 2 > (ADRIFT.step + leeway) ** 2 + 2 * step.noise) return point;

    const gain = GAIN / (taken - 1 + GAIN);
    const before = point.parameters;
    ({ point, spread } = surface.withNewVariances(stepped(point, step, gain), 1));
    const uncertainty = step.uncertainty();
    if (hasMoved(uncertainty, start, point, ADRIFT.moved + leeway)) return point;

    const { errors } = uncertainty;
    steps.push(Float64Array.from(errors, (error, at) => (point.parameters[at] - before[at]) / gain / error));
    addMultiple(noises, uncertainty.noises, 1);
    keptShare = (1 - gain) ** 2 * keptShare + gain ** 2;
    const shares = noises.map((noise) => Math.sqrt((keptShare * noise) / taken));
    largestShare = Math.max(0, ...shares);
    const late = steps.slice(taken >> 1);
    const isStill = noises.every(
      (noise, at) =>
        Math.abs(meanOf(late.map((each) => each[at]))) <
        TOLERATED_DRIFT * search.settings.precision + 3 * Math.sqrt(noise / taken / late.length),
    );
    const isLongEnough = taken >= FEWEST_AVERAGED_STEPS;
    if (!isLongEnough || !isStill || largestShare > search.settings.precision) continue;

    const last = survey.surfaceAt(point);
    if (!last.factors.isDefinite || !last.broad.isObservedInformation)
      throw onEdge(search, last.factors.relation(last.factors.dependent[0] ?? 0), last.broad.ofParameters);
    keepDraws(survey, samples);
    return { ...point, surface: last, monteCarloErrors: errors.map((error, at) => error * shares[at]) };
  }
  throw tooSlow(search, survey.pilot);
}
