import type { Adjacency } from "./adjacency.ts";
import type { PathLengths } from "./structure.ts";

export interface PathMeasures {
  readonly betweenness: number[];
  readonly closeness: number[];
  /** Null without ties. */
  readonly lengths: PathLengths | null;
}

/**
 * All that rests on shortest paths, from one search out of each actor (Brandes 2001). graphology's betweenness
 * counts paths in 32 bits, which a grid of 20 by 20 actors overflows.
 */
export function pathMeasures({ starts, partners }: Adjacency, directed: boolean): PathMeasures {
  const actorCount = starts.length - 1;
  const [betweenness, closeness, pathCounts, dependence] = [0, 1, 2, 3].map(
    () => new Float64Array(actorCount),
  );
  const distances = new Int32Array(actorCount).fill(-1);
  const queue = new Int32Array(actorCount);
  let [pairs, totalDistance, diameter] = [0, 0, 0];

  for (let source = 0; source < actorCount; source++) {
    [queue[0], distances[source], pathCounts[source]] = [source, 0, 1];
    let reached = 1;
    for (let next = 0; next < reached; next++) {
      const actor = queue[next];
      for (let at = starts[actor]; at < starts[actor + 1]; at++) {
        const partner = partners[at];
        if (distances[partner] < 0) {
          distances[partner] = distances[actor] + 1;
          pathCounts[partner] = 0;
          queue[reached++] = partner;
        }
        if (distances[partner] === distances[actor] + 1) pathCounts[partner] += pathCounts[actor];
      }
    }
    for (let next = reached - 1; next > 0; next--) {
      const actor = queue[next];
      let onward = 0;
      for (let at = starts[actor]; at < starts[actor + 1]; at++) {
        const partner = partners[at];
        if (distances[partner] === distances[actor] + 1)
          onward += (1 + dependence[partner]) / pathCounts[partner];
      }
      dependence[actor] = pathCounts[actor] * onward;
      betweenness[actor] += dependence[actor];
      closeness[source] += 1 / distances[actor] / (actorCount - 1);
      totalDistance += distances[actor];
    }
    pairs += reached - 1;
    diameter = Math.max(diameter, distances[queue[reached - 1]]);
    for (let next = 0; next < reached; next++) distances[queue[next]] = -1;
  }
  return {
    // An undirected pair was met from both ends.
    betweenness: Array.from(betweenness, (value) => (directed ? value : value / 2)),
    closeness: Array.from(closeness),
    lengths:
      pairs > 0
        ? { mean: totalDistance / pairs, diameter, reachable: pairs / (actorCount * (actorCount - 1)) }
        : null,
  };
}
