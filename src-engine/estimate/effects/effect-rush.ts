import type { ActorBlocks } from "./actor-blocks.ts";
import { type EffectPoint, stepped } from "./effect-surface.ts";
import { type EffectSurvey, STEP_DRAWS } from "./effect-survey.ts";

// Lengths and distances are in standard errors.

/** From nearer, a few settled steps do as well. Only networks of thousands of ties start further off. */
const FAR = 40;
/** From here the chains must settle, or the steps would follow their lag. */
const NEAR = 8;
/** A step goes at most this share of the whole way, and of its own length. */
const SHARES = { ofWay: 1 / 8, ofStep: 0.7 };
const MOST_STEPS = 40;
/** After so many steps that came no closer, the closest point stands. */
const PATIENCE = 4;

/**
 * Covers most of a long way by short steps that do not wait for the chains (Younes 1999). The chains then stay near the
 * data, and out of the slow, crowded networks that lie along the way. It only finds a start: the estimate rests on none of it.
 */
export async function rush(
  survey: EffectSurvey,
  start: EffectPoint,
  firstSpread: ActorBlocks,
): Promise<[EffectPoint, ActorBlocks]> {
  const { search, sampler } = survey;
  const { position } = search;
  const wanted = survey.wantedDifferences(start);
  let [point, spread] = [start, firstSpread];
  let closest = { point, spread, position, distance: Infinity, taken: 0 };
  search.autocorrelationTime = 1;
  for (let taken = 1; taken <= Math.min(MOST_STEPS, closest.taken + PATIENCE); taken++) {
    search.announce(`Finding a start, step ${taken}`, null);
    const law = { means: point.means, root: spread.root() };
    const sample = await sampler.draw(
      search.map.coefficientsAt(point.parameters),
      law,
      taken === 1 ? wanted : STEP_DRAWS.approach,
    );
    if (!sample) break;
    survey.remember(sample, wanted);
    const surface = survey.surfaceAt(point);
    const step = surface.step(sample);
    if (taken === 1 && !(step.distance > FAR)) break;
    survey.wholeWay ||= step.distance;
    if (step.distance < closest.distance)
      closest = { point, spread, distance: step.distance, taken, position: search.position };
    if (!(step.distance > NEAR)) break;
    const share = Math.min(SHARES.ofStep, (SHARES.ofWay * survey.wholeWay) / step.distance);
    ({ point, spread } = surface.withNewVariances(stepped(point, step, share), share / 2));
  }
  search.returnTo({ ...closest.position, autocorrelationTime: position.autocorrelationTime });
  return [closest.point, closest.spread];
}
