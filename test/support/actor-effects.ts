import { createNetwork } from "../../src-engine/network/create.ts";
import { forEachDyad } from "../../src-engine/network/network.ts";
import { Random } from "../../src-engine/numerics/random.ts";

export const BOTH_ENDS = "sender(random=TRUE)+receiver(random=TRUE)";

/** Each dyad's value is drawn from the sum of its actors' normal effects. */
export function withActorEffects(draw, { actorCount = 12, directed = true, deviation = 0.7, seed = 1 } = {}) {
  const random = new Random(seed);
  const normals = () => Array.from({ length: actorCount }, () => deviation * random.normal());
  const sending = normals();
  const receiving = directed ? normals() : sending;
  const frame = { actorCount, directed, firstModeSize: null };
  const ties = [];
  forEachDyad(frame, (tail, head) =>
    ties.push([tail, head, draw(sending[tail] + receiving[head], random, tail, head)]),
  );
  return createNetwork({ ...frame, ties });
}

export { poissonCount } from "./unequal-actors.ts";

export const trialsOf = (tail, head) => (tail + 2 * head) % 7;

export const successes = (effect, random, tail, head) =>
  Array.from({ length: trialsOf(tail, head) }).filter(() => random.uniform() < 1 / (1 + Math.exp(-effect)))
    .length;

export const money = (effect, random) =>
  random.uniform() < 0.4 ? 0 : Math.exp(effect - 3 + random.normal());
