import { actorsWhere, allLabels, newNumbers, pickActors } from "./actors.ts";
import type { DyadList, Network } from "./network.ts";
import { splitNetwork } from "./stack.ts";

/** The first wave is kept with the actors who were yet to join, as isolates. */
function firstWave(before: Network, second: Network): Network {
  const joined = second.attributes.find(({ name }) => name === "joined")?.values ?? [];
  const keyOf =
    (network: Network) =>
    (label: string, actor: number): string =>
      `${actor < (network.firstModeSize ?? Infinity)} ${label}`;
  const joiners = new Set(
    allLabels(second)
      .map(keyOf(second))
      .filter((_, actor) => joined[actor] === 1),
  );
  const keys = allLabels(before).map(keyOf(before));
  const present = actorsWhere(before.actorCount, (actor) => !joiners.has(keys[actor]));
  const numbers = newNumbers(before.actorCount, present);
  const moved = <List extends DyadList>(list: List): List => ({
    ...list,
    tails: list.tails.map((tail) => numbers[tail]),
    heads: list.heads.map((head) => numbers[head]),
  });
  const { firstModeSize, ties, missing } = before;
  return {
    ...before,
    ...pickActors(before, present),
    firstModeSize: firstModeSize && present.filter((actor) => actor < firstModeSize).length,
    ties: moved(ties),
    missing: moved(missing),
  };
}

/** All the networks that a pool was made of. Among waves that includes the first, which is not modelled. */
export function membersOfPool(pool: Network): readonly Network[] {
  const parts = splitNetwork(pool);
  return pool.previous ? [firstWave(splitNetwork(pool.previous)[0], parts[0]), ...parts] : parts;
}
