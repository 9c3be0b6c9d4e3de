import type { Layout, Network } from "../../src-engine/network/network.ts";

/** In a layout that follows the ties, tied actors are far closer than others. At random, this ratio is 1. */
const MOST_TIE_LENGTH = 0.8;
/** Of the picture's width: about a mark with its label. */
const ROOM = 0.04;
/** A map of thousands has crowded parts whatever is done, and still says the most. */
const MOST_SPACED_ACTORS = 150;

const meanOf = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

/** Centred, with a variance of 1. */
function standardised(values: readonly number[]): number[] {
  const mean = meanOf(values);
  const deviation = Math.sqrt(meanOf(values.map((value) => (value - mean) ** 2))) || 1;
  return values.map((value) => (value - mean) / deviation);
}

function isRing({ x, y }: Layout): boolean {
  const [across, down] = [x, y].map(standardised);
  // On an ellipse with evenly spread points, the two standardised squares add up to 2.
  return across.every((value, actor) => Math.abs(value ** 2 + down[actor] ** 2 - 2) <= 0.2);
}

/** By root mean squares: that of all pairs is the root of twice the variance. */
function followsTies({ x, y }: Layout, { ties }: Network): boolean {
  const [across, down] = [x, y].map(standardised);
  let [squares, weights] = [0, 0];
  ties.values.forEach((value, tie) => {
    const [tail, head] = [ties.tails[tie], ties.heads[tie]];
    const weight = Math.max(0, value);
    squares += weight * ((across[tail] - across[head]) ** 2 + (down[tail] - down[head]) ** 2);
    weights += weight;
  });
  return squares <= MOST_TIE_LENGTH ** 2 * 4 * weights;
}

function isClump({ x, y }: Layout): boolean {
  if (x.length > MOST_SPACED_ACTORS) return false;
  const room = ROOM * Math.max(...[x, y].map((values) => Math.max(...values) - Math.min(...values)));
  const crowded = x.filter((_, actor) =>
    x.some((__, other) => other !== actor && Math.hypot(x[actor] - x[other], y[actor] - y[other]) < room),
  );
  return crowded.length > x.length / 2;
}

/** Where nobody chose a layout, programs write one point for all actors, a ring, or points at random. */
export function hasReadableLayout(network: Network): boolean {
  const { layout, actorCount } = network;
  if (!layout || new Set(layout.x.map((x, actor) => `${x} ${layout.y[actor]}`)).size <= 0.9 * actorCount)
    return false;
  return !isRing(layout) && followsTies(layout, network) && !isClump(layout);
}
