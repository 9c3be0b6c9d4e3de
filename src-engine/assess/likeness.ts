import type { Network } from "../network/network.ts";
import { type Distances, EVERY_TIE, type Likeness } from "./assessment.ts";
import {
  type Tally,
  actorTotals,
  neighboursAt,
  peersIn,
  pool,
  sampleActors,
  sharedPartnersOfPairs,
  sharedPartnersOfTies,
  tallyOf,
} from "./structure.ts";

export const POOLED_NETWORKS = 20;
export const SMALLEST_LIMIT = 0.15;
/** Per network, a fraction of a second. With more two-paths than this, they are followed from a sample of actors. */
const MOST_TWO_PATHS = 50_000_000;

export const DISTANCE_LABELS: readonly (readonly [keyof Distances, string])[] = [
  ["counts", "Tie values"],
  ["strengths", "Strengths"],
  ["degrees", "Degrees"],
  ["sharedPartners", "Shared partners"],
];

/** The distributions of one network that `Distances` compare. */
export type Portrait = Readonly<Record<keyof Distances, Tally>>;

/** Measures networks on the actors of `data`. */
export function portraitist(data: Network, seed: number): (network: Network) => Portrait {
  const size = data.firstModeSize ?? data.actorCount;
  const twoPaths = actorTotals(data, "degree", "both").reduce((total, degree) => total + degree ** 2, 1);
  const sources = sampleActors({ from: 0, to: size }, Math.ceil((size * MOST_TWO_PATHS) / twoPaths), seed);
  return (network) => {
    const neighbours = neighboursAt(network, EVERY_TIE);
    const isTwoMode = network.firstModeSize !== null;
    const sharedPartners = isTwoMode
      ? sharedPartnersOfPairs(neighbours, sources, peersIn(data).mode)
      : sharedPartnersOfTies(neighbours, sources);
    if (isTwoMode) sharedPartners.delete(0);
    return {
      counts: tallyOf(network.ties.values),
      strengths: tallyOf(actorTotals(network, "strength", "both")),
      degrees: tallyOf(actorTotals(network, "degree", "both")),
      sharedPartners,
    };
  };
}

/** The largest gap between two distribution functions. An empty tally is as far as can be from any other. */
export function kolmogorovDistance(left: Tally, right: Tally): number {
  if (left.size === 0 || right.size === 0) return Number(left.size !== right.size);
  const [leftSize, rightSize] = [left, right].map((tally) => [...tally.values()].reduce((a, b) => a + b));
  let [leftBelow, rightBelow, distance] = [0, 0, 0];
  for (const value of Float64Array.from(new Set([...left.keys(), ...right.keys()])).sort()) {
    leftBelow += left.get(value) ?? 0;
    rightBelow += right.get(value) ?? 0;
    distance = Math.max(distance, Math.abs(leftBelow / leftSize - rightBelow / rightSize));
  }
  return distance;
}

export function likenessOf(ofData: Portrait, ofDraws: readonly Portrait[], actorCount: number): Likeness {
  const distance = (key: keyof Distances): number =>
    kolmogorovDistance(ofData[key], pool(ofDraws.map((portrait) => portrait[key])));
  const [counts, strengths, degrees] = [distance("counts"), distance("strengths"), distance("degrees")];
  const distanceLimit = Math.max(SMALLEST_LIMIT, 1 / Math.sqrt(actorCount));
  return {
    distances: { counts, strengths, degrees, sharedPartners: distance("sharedPartners") },
    distanceLimit,
    alike: Math.max(counts, strengths, degrees) <= distanceLimit,
  };
}
