import { type Network, type NetworkFrame, dyadCount, findDyad, isMissing } from "../network/network.ts";
import { Random } from "../numerics/random.ts";
import { partLayout } from "../network/parts.ts";

/** How often each value occurs. */
export type Tally = Map<number, number>;

/** Each actor's partners, in rising order. */
export type Neighbours = readonly (readonly number[])[];

/** Actors `from` up to, but not including, `to`. */
export interface ActorRange {
  readonly from: number;
  readonly to: number;
}

function add(tally: Tally, value: number, times = 1): void {
  if (times > 0) tally.set(value, (tally.get(value) ?? 0) + times);
}

export function tallyOf(values: Iterable<number>): Tally {
  const tally: Tally = new Map();
  for (const value of values) add(tally, value);
  return tally;
}

export function pool(tallies: readonly Tally[]): Tally {
  const pooled: Tally = new Map();
  for (const tally of tallies) for (const [value, times] of tally) add(pooled, value, times);
  return pooled;
}

export function countTally(network: Network): Tally {
  const tally = tallyOf(network.ties.values);
  add(tally, 0, dyadCount(network) - network.missing.tails.length - network.ties.values.length);
  return tally;
}

/** Each actor's strength or degree. */
export function actorTotals(
  { actorCount, ties }: Network,
  measure: "strength" | "degree",
  end: "out" | "in" | "both",
): Float64Array {
  const totals = new Float64Array(actorCount);
  ties.values.forEach((value, tie) => {
    const amount = measure === "strength" ? value : 1;
    if (end !== "in") totals[ties.tails[tie]] += amount;
    if (end !== "out") totals[ties.heads[tie]] += amount;
  });
  return totals;
}

export const RECIPROCITY_LABELS = [
  "Pairs tied both ways",
  "Pairs tied one way",
  "Count returned (sum of minima)",
  "Imbalance (sum of differences)",
];

/** In the order of the labels, over the pairs that were observed in both directions. */
export function reciprocityStatistics(network: Network): number[] {
  const { tails, heads, values } = network.ties;
  let [bothWays, oneWay, returned, imbalance] = [0, 0, 0, 0];
  values.forEach((value, tie) => {
    const back = findDyad(network.ties, true, heads[tie], tails[tie]);
    if (back > tie) {
      bothWays++;
      returned += Math.min(value, values[back]);
      imbalance += Math.abs(value - values[back]);
    } else if (back < 0 && !isMissing(network, heads[tie], tails[tie])) {
      oneWay++;
      imbalance += value;
    }
  });
  return [bothWays, oneWay, returned, imbalance];
}

/** Along the ties with a value of at least `threshold`; outwards, if they are directed. */
export function neighboursAt({ actorCount, directed, ties }: Network, threshold: number): Neighbours {
  const neighbours = Array.from({ length: actorCount }, (): number[] => []);
  ties.values.forEach((value, tie) => {
    if (value < threshold) return;
    neighbours[ties.tails[tie]].push(ties.heads[tie]);
    if (!directed) neighbours[ties.heads[tie]].push(ties.tails[tie]);
  });
  return neighbours;
}

/** All the actors of a range, or a seeded sample of them if there are more than `limit`. */
export function sampleActors({ from, to }: ActorRange, limit: number, seed: number): number[] {
  const actors = Array.from({ length: to - from }, (_, index) => from + index);
  if (actors.length <= limit) return actors;
  const random = new Random(seed);
  for (let index = 0; index < limit; index++) {
    const other = index + random.below(actors.length - index);
    [actors[index], actors[other]] = [actors[other], actors[index]];
  }
  return actors.slice(0, limit);
}

/** Calls back with the number of two-paths from each source to every actor, and the actors that have any. */
function forEachTwoPathCount(
  neighbours: Neighbours,
  sources: readonly number[],
  visit: (source: number, paths: Int32Array, reached: readonly number[]) => void,
): void {
  const paths = new Int32Array(neighbours.length);
  for (const source of sources) {
    const reached: number[] = [];
    for (const middle of neighbours[source]) {
      for (const end of neighbours[middle]) if (end !== source && paths[end]++ === 0) reached.push(end);
    }
    visit(source, paths, reached);
    for (const end of reached) paths[end] = 0;
  }
}

/** The sources' ties `i → j`, by the number of actors `k` with `i → k → j`. */
export function sharedPartnersOfTies(neighbours: Neighbours, sources: readonly number[]): Tally {
  const tally: Tally = new Map();
  forEachTwoPathCount(neighbours, sources, (source, paths) => {
    for (const partner of neighbours[source]) add(tally, paths[partner]);
  });
  return tally;
}

/** How many actors there are in an actor's own network of a pool, and in its mode there. */
export function peersIn(frame: NetworkFrame): Record<"network" | "mode", (actor: number) => number> {
  const { parts } = frame;
  const own = (actor: number): Omit<NetworkFrame, "directed"> =>
    parts ? parts[partLayout(frame).partOf[actor]] : frame;
  return {
    network: (actor) => own(actor).actorCount,
    mode(actor): number {
      const { actorCount, firstModeSize } = own(actor);
      if (firstModeSize === null) return actorCount;
      return actor < frame.firstModeSize! ? firstModeSize : actorCount - firstModeSize;
    },
  };
}

/** The pairs of a source and another actor of its mode, by the partners that they share in the other mode. */
export function sharedPartnersOfPairs(
  neighbours: Neighbours,
  sources: readonly number[],
  modeSize: (source: number) => number,
): Tally {
  const tally: Tally = new Map();
  forEachTwoPathCount(neighbours, sources, (source, paths, reached) => {
    for (const end of reached) add(tally, paths[end]);
    add(tally, 0, modeSize(source) - 1 - reached.length);
  });
  return tally;
}

/** The pairs of a source and another actor, by the length of the shortest path; Infinity if there is none. */
export function distanceTally(
  neighbours: Neighbours,
  sources: readonly number[],
  networkSize: (source: number) => number = () => neighbours.length,
): Tally {
  const tally: Tally = new Map();
  const lastReachedFrom = new Int32Array(neighbours.length).fill(-1);
  const queue = new Int32Array(neighbours.length);
  for (const source of sources) {
    queue[0] = source;
    lastReachedFrom[source] = source;
    let reached = 1;
    for (let distance = 1, next = 0; next < reached; distance++) {
      const levelEnd = reached;
      for (; next < levelEnd; next++) {
        for (const partner of neighbours[queue[next]]) {
          if (lastReachedFrom[partner] === source) continue;
          lastReachedFrom[partner] = source;
          queue[reached++] = partner;
        }
      }
      add(tally, distance, reached - levelEnd);
    }
    add(tally, Infinity, networkSize(source) - reached);
  }
  return tally;
}
