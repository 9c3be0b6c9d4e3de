import { type Tie, createNetwork } from "../../src-engine/network/create.ts";
import { type Network, type NetworkFrame, forEachDyad } from "../../src-engine/network/network.ts";
import { Random } from "../../src-engine/numerics/random.ts";

const MEAN_DEGREE = 6;

export function poissonCount(logMean: number, random: Random): number {
  let count = -1;
  for (let time = 0; time <= Math.exp(logMean); time -= Math.log(random.uniform())) count++;
  return count;
}

/** Gives each actor one normal effect, and each dyad a count from the sum of its two. */
export function unequalTies(
  frame: NetworkFrame,
  spread: number,
  random: Random,
  countAt: (effect: number) => number,
): Tie[] {
  const effects = Array.from({ length: frame.actorCount }, () => spread * random.normal());
  const ties: Tie[] = [];
  forEachDyad(frame, (tail, head) => {
    const count = countAt(effects[tail] + effects[head]);
    if (count > 0) ties.push([tail, head, count]);
  });
  return ties;
}

/** A sparse undirected network of small counts, in which actors' log rates of ties have the given spread. */
export function unequalActors({
  actors,
  spread,
  seed,
}: {
  actors: number;
  spread: number;
  seed: number;
}): Network {
  const random = new Random(seed);
  const frame = { actorCount: actors, directed: false, firstModeSize: null };
  const ties = unequalTies(frame, spread, random, (effect) =>
    random.uniform() > (Math.exp(effect) * MEAN_DEGREE) / actors ? 0 : 1 + poissonCount(effect / 2, random),
  );
  return createNetwork({ ...frame, ties });
}
