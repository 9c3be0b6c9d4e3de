import { toTieList } from "../create.ts";
import type { DyadList, Network } from "../network.ts";

/** The partners of an actor are `partners[starts[actor]]` up to `partners[starts[actor + 1]]`. */
export interface Adjacency {
  readonly starts: Int32Array;
  readonly partners: Int32Array;
}

/** "both" lists each dyad at both its ends. */
export function adjacencyOf(
  actorCount: number,
  { tails, heads }: DyadList,
  way: "out" | "in" | "both",
): Adjacency {
  const ends = [...(way === "in" ? [] : [[tails, heads]]), ...(way === "out" ? [] : [[heads, tails]])];
  const starts = new Int32Array(actorCount + 1);
  for (const [from] of ends) for (const actor of from) starts[actor + 1]++;
  for (let actor = 0; actor < actorCount; actor++) starts[actor + 1] += starts[actor];
  const partners = new Int32Array(starts[actorCount]);
  const next = starts.slice();
  for (const [from, to] of ends) from.forEach((actor, tie) => (partners[next[actor]++] = to[tie]));
  return { starts, partners };
}

export function partnersOf({ starts, partners }: Adjacency, actor: number): Int32Array {
  return partners.subarray(starts[actor], starts[actor + 1]);
}

/** Each pair has the sum of its two values. */
export function withoutDirection(network: Network): Network {
  if (!network.directed) return network;
  const { tails, heads, values } = network.ties;
  const frame = { ...network, directed: false };
  return {
    ...frame,
    ties: toTieList(
      frame,
      Array.from(values, (value, tie) => [tails[tie], heads[tie], value]),
    ),
  };
}
