import {
  type SimulationNodeDatum,
  forceCollide,
  forceLink,
  forceManyBody,
  forceSimulation,
  forceX,
  forceY,
} from "d3-force";
import type { Point } from "./layouts.ts";

export interface ForceProblem {
  readonly actorCount: number;
  readonly links: { readonly source: number; readonly target: number; readonly weight: number }[];
}

/** Centred, and turned so that the longest axis lies across. */
function levelled(points: readonly Point[]): Point[] {
  const mean = (of: (point: Point) => number): number =>
    points.reduce((sum, point) => sum + of(point), 0) / points.length;
  const [left, top] = [mean(([x]) => x), mean(([, y]) => y)];
  const angle =
    Math.atan2(
      2 * mean(([x, y]) => (x - left) * (y - top)),
      mean(([x, y]) => (x - left) ** 2 - (y - top) ** 2),
    ) / 2;
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  return points.map(([x, y]) => [
    (x - left) * cosine + (y - top) * sine,
    (y - top) * cosine - (x - left) * sine,
  ]);
}

/** Spreads centred points evenly over a disc. Otherwise a few outliers would shrink a large core to a blot. */
function evenedOut(points: readonly Point[]): Point[] {
  const radii = points.map(([x, y]) => Math.hypot(x, y) || 1);
  const factors: number[] = [];
  [...radii.keys()]
    .sort((first, second) => radii[first] - radii[second])
    .forEach((actor, rank) => (factors[actor] = Math.sqrt(rank) / radii[actor]));
  return points.map(([x, y], actor) => [x * factors[actor], y * factors[actor]]);
}

/** For actors that all have a tie. */
function settled({ actorCount, links }: ForceProblem): Point[] {
  const nodes: SimulationNodeDatum[] = Array.from({ length: actorCount }, () => ({}));
  const strengths = new Float64Array(actorCount);
  for (const { source, target, weight } of links) {
    strengths[source] += weight;
    strengths[target] += weight;
  }
  // Dividing by strength keeps a dense network from collapsing into a knot.
  const pulls = links.map(
    ({ source, target, weight }) => weight / Math.min(strengths[source], strengths[target]),
  );
  const steps = actorCount > 500 ? 90 : 300;
  forceSimulation(nodes)
    .alphaDecay(1 - 0.002 ** (1 / steps))
    .force(
      "ties",
      forceLink(links.map(({ source, target }) => ({ source, target })))
        .distance(20)
        .strength((_, link) => pulls[link]),
    )
    .force("repulsion", forceManyBody().strength(-70))
    .force("spacing", actorCount > 500 ? null : forceCollide(13))
    // Windows are wider than they are high.
    .force("x", forceX().strength(0.07))
    .force("y", forceY().strength(0.08))
    .stop()
    .tick(steps);
  const points = levelled(nodes.map(({ x = 0, y = 0 }) => [x, y]));
  return actorCount > 500 ? evenedOut(points) : points;
}

/** Rows below the other points, with no more room for each than those have. */
function rowsBelow(points: readonly Point[], count: number): Point[] {
  const [[left, right], [top, bottom]] = [0, 1].map((axis) => {
    // The points are centred, so 0 is within their range.
    const values = [0, ...points.map((point) => point[axis])];
    return [Math.min(...values), Math.max(...values)];
  });
  const spacing = 0.6 * Math.sqrt(((right - left) ** 2 + (bottom - top) ** 2) / 2 / points.length) || 1;
  const perRow = Math.min(count, Math.ceil(Math.max((right - left) / spacing, Math.sqrt(2 * count))));
  return Array.from({ length: count }, (_, place) => [
    (left + right) / 2 + spacing * ((place % perRow) - (perRow - 1) / 2),
    bottom + spacing * (1.5 + Math.floor(place / perRow)),
  ]);
}

/**
 * Ties pull in proportion to their weight. Isolates stand apart, as they would otherwise fill the gaps and look
 * central. The same problem always gives the same points.
 */
export function forceLayout({ actorCount, links }: ForceProblem): Point[] {
  const tied = [...new Set(links.flatMap(({ source, target }) => [source, target]))].sort(
    (one, other) => one - other,
  );
  const places = new Map(tied.map((actor, place) => [actor, place]));
  const points = settled({
    actorCount: tied.length,
    links: links.map(({ source, target, weight }) => ({
      source: places.get(source)!,
      target: places.get(target)!,
      weight,
    })),
  });
  const apart = rowsBelow(points, actorCount - tied.length).reverse();
  return Array.from({ length: actorCount }, (_, actor) =>
    places.has(actor) ? points[places.get(actor)!] : apart.pop()!,
  );
}
