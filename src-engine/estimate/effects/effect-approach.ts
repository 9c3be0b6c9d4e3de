import { dot, joined } from "../../numerics/vectors.ts";
import { GrowingSample, type Settling } from "../../sample/growing-sample.ts";
import { unreachable, unsettled, wandering } from "../sampled/failures.ts";
import { type ChainPosition } from "../sampled/search.ts";
import { FIRST_RADIUS, hasOvershot, TrustRegion } from "../sampled/trust-region.ts";
import { ActorBlocks } from "./actor-blocks.ts";
import { type EffectSample } from "./effect-draws.ts";
import { type EffectPoint, type EffectStep, EffectSurface, hasMoved, stepped } from "./effect-surface.ts";
import { EffectSurvey, STEP_DRAWS } from "./effect-survey.ts";

// Lengths and distances are in standard errors.

/** From here, steps are short enough to be averaged: the broad one, the fine one's mean square, and each variance's. */
const ARRIVED = { distance: 2.5, roughness: 0.15, variance: 0.5 };
/**
 * Near the estimate a step covers only about 40% of the way, as the actors' effects follow late. So the point must
 * also have stayed within this distance, beyond twice its noise, for so many steps.
 */
const RESTING = { steps: 3, distance: 0.15 };
/** Rare bursts in the chains can keep the steps this long for good. The point must then rest for twice as many. */
const LONGEST_NOISY_STEP = 6;
/** Ten times what a well-behaved model takes. */
const MOST_STEPS = 150;
/** Among many actors the start lies hundreds of standard errors off, and the first step goes this share of the way. */
const FIRST_SHARE = 1 / 8;
/** A step that ends so many times further from the data has fallen to another kind of network, such as the empty one. */
const COLLAPSE = 10;
const MOST_OVERSHOOTS = 12;
/** Steps that turn back by this share of the last one are shortened, and grow again once they do not (Kesten 1958). */
const DAMPING = { turn: 0.3, shrink: 0.6, least: 0.35, regain: 1.25 };

/** The slope along a step, where another begins. */
function slopeAfter(from: EffectStep, { gradient }: EffectStep): number {
  return dot(joined([from.parameterStep, from.effectStep]), gradient);
}

function overshoots(from: EffectStep, to: EffectStep): boolean {
  if (to.distance > COLLAPSE * Math.max(from.distance, FIRST_RADIUS)) return true;
  // A step this short is mostly noise, and the next one mends it.
  if (from.distance < ARRIVED.distance) return false;
  return hasOvershot(slopeAfter(from, from), slopeAfter(from, to), from.distance);
}

/** Trust-region steps on small samples. With `isRough`, the first whole step is the last. */
export async function approach(
  survey: EffectSurvey,
  start: EffectPoint,
  firstSpread: ActorBlocks,
  isRough: boolean,
): Promise<[EffectPoint, ActorBlocks]> {
  const { search, sampler } = survey;
  let region: TrustRegion | undefined;
  let [stepLength, damping] = [0, 1];
  const wanted = survey.wantedDifferences(start);
  let foothold: {
    point: EffectPoint;
    surface: EffectSurface;
    step: EffectStep;
    position: ChainPosition;
    pilot: GrowingSample;
  } | null = null;
  let [point, spread] = [start, firstSpread];
  const visited: EffectPoint[] = [];
  survey.recent = [];
  while (search.path.length < MOST_STEPS) {
    const coefficients = search.visit(point.parameters);
    search.announce(`Estimating, step ${search.path.length}`, null);
    const settling: Settling = await survey.settle(
      coefficients,
      point.means,
      foothold && { pilot: foothold.pilot, stepLength },
    );
    const law = { means: point.means, root: spread.root() };
    const sample: EffectSample | null =
      settling === "settled"
        ? await sampler.draw(coefficients, law, foothold ? STEP_DRAWS.approach : wanted)
        : null;
    const earlier = survey.recent;
    if (sample) survey.remember(sample, wanted);
    const surface: EffectSurface | null = sample && survey.surfaceAt(point);
    const step: EffectStep | null = sample && surface!.step(sample);

    search.noteDistance(step?.distance ?? Infinity);
    if (surface && step && !(foothold && overshoots(foothold.step, step))) {
      if (foothold) {
        const { step: last } = foothold;
        region!.accept(last.distance);
        damping =
          slopeAfter(last, step) < -DAMPING.turn * slopeAfter(last, last)
            ? Math.max(DAMPING.least, DAMPING.shrink * damping)
            : Math.min(1, DAMPING.regain * damping);
      }
      foothold = { point, surface, step, position: search.position, pilot: survey.pilot };
    } else {
      if (!foothold) throw unsettled(search, survey.pilot, settling === "settled" ? "ran-away" : settling);
      if (region!.reject(foothold.step.distance) === MOST_OVERSHOOTS) throw unreachable(search, survey.pilot);
      survey.recent = earlier;
      search.returnTo(foothold.position);
    }

    survey.wholeWay ||= foothold.step.distance;
    region ??= new TrustRegion(Math.max(FIRST_RADIUS, FIRST_SHARE * foothold.step.distance));
    const share = region.shareOf(foothold.step.distance);
    const taken = Math.min(share, damping);
    stepLength = taken * foothold.step.distance;
    const next = stepped(foothold.point, foothold.step, taken);
    // Far from the estimate, what the step does to the effects is too rough a guide to the variances.
    const ofVariances = foothold.surface.withNewVariances(next, share < 1 ? share / 2 : damping);
    ({ point, spread } = ofVariances);
    const { distance, noise, roughness } = foothold.step;
    if (isRough && share === 1) return [point, spread];
    if (foothold.point !== visited.at(-1)) visited.push(foothold.point);
    const { uncertainty } = foothold.step;
    const hasRested = (steps: number): boolean =>
      !hasMoved(uncertainty(), visited[Math.max(0, visited.length - steps)], point, RESTING.distance);
    if (share < 1 || roughness > ARRIVED.roughness || ofVariances.distance > ARRIVED.variance) continue;
    const hasArrived =
      distance ** 2 < ARRIVED.distance ** 2 + 2 * noise
        ? hasRested(RESTING.steps)
        : distance < LONGEST_NOISY_STEP &&
          visited.length >= 2 * RESTING.steps &&
          hasRested(2 * RESTING.steps);
    if (hasArrived) return [point, spread];
  }
  throw wandering(search, survey.pilot);
}
