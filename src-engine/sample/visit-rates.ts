import type { Model } from "../model/model.ts";
import { perModel } from "../model/per-model.ts";
import { dyadCount } from "../network/network.ts";

/** Empty dyads visited in a sweep, for each tie. */
const VISITS_PER_TIE = 3;
const MOST_HALVINGS = 30;

/** Per row, around 1: actors with many ties in the data gain and lose ties more often. */
const activities = perModel(({ network }): Float64Array => {
  const { actorCount, directed, firstModeSize, ties } = network;
  const degrees = new Float64Array(actorCount);
  const ends = directed || firstModeSize !== null ? [ties.tails] : [ties.tails, ties.heads];
  for (const actors of ends) for (let tie = 0; tie < actors.length; tie++) degrees[actors[tie]]++;
  const meanDegree = (ends.length * ties.tails.length) / (firstModeSize ?? actorCount);
  return degrees.map((degree) => (degree + meanDegree + 1) / (2 * meanDegree + 1));
});

/** Per row, the chance that a sweep visits an empty dyad is one half to this power. */
export function visitHalvings(model: Model, expectedTies: number): Int32Array {
  const { network } = model;
  const rate = (VISITS_PER_TIE * Math.max(expectedTies, network.actorCount / 2)) / dyadCount(network);
  const rows = activities(model);
  const halvings = new Int32Array(rows.length);
  for (let row = 0; row < rows.length; row++) {
    halvings[row] = Math.max(0, Math.min(MOST_HALVINGS, Math.round(-Math.log2(rate * rows[row]))));
  }
  return halvings;
}
