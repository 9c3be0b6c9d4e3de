import type { Network } from "../network.ts";
import { adjacencyOf, partnersOf, withoutDirection } from "./adjacency.ts";
import type { Clustering, TriadCount } from "./structure.ts";
import { type Arc, TRIAD_TYPES } from "./triad-types.ts";

// A pair's state is 0 if empty, 1 if tied forth, 2 if tied back and 3 if tied both ways. A triad's code holds
// the states of its pairs 0–1, 0–2 and 1–2, in two bits each.

const ORDERS = ["012", "021", "102", "120", "201", "210"].map((order) => Array.from(order, Number));

function codeOf(arcs: readonly Arc[], order: readonly number[]): number {
  const bitOf = (from: number, to: number): number => (from < to ? 1 : 2) << (2 * (from + to - 1));
  return arcs.reduce((code, [from, to]) => code | bitOf(order[from], order[to]), 0);
}

/** For each type, the codes that have it. */
const TYPE_CODES = TRIAD_TYPES.map(({ arcs }) => [...new Set(ORDERS.map((order) => codeOf(arcs, order)))]);

/** The chance of a code, when the network's pairs are dealt out at random. `pairs` counts the empty, one-way and mutual. */
function chanceOf(code: number, pairs: readonly number[]): number {
  const left = [...pairs];
  let [chance, total] = [1, pairs[0] + pairs[1] + pairs[2]];
  for (const state of [code & 3, (code >> 2) & 3, code >> 4]) {
    const kind = (state & 1) + (state >> 1);
    chance *= Math.max(0, left[kind]--) / total-- / (kind === 1 ? 2 : 1);
  }
  return chance;
}

/** The share of the paths `i → j → k` that have `i → k`. */
function closedShare(census: readonly number[]): number | null {
  let [paths, closed] = [0, 0];
  TRIAD_TYPES.forEach(({ arcs }, type) => {
    const has = (from: number, to: number): boolean => arcs.some((arc) => arc[0] === from && arc[1] === to);
    for (const [first, middle, last] of ORDERS) {
      if (!has(first, middle) || !has(middle, last)) continue;
      paths += census[type];
      if (has(first, last)) closed += census[type];
    }
  });
  return paths > 0 ? closed / paths : null;
}

interface Counts {
  readonly byCode: Float64Array;
  /** Empty, one-way and mutual. */
  readonly pairs: number[];
  /** For each actor. */
  readonly partners: number[];
  readonly triangles: number[];
}

const triplesOf = (actors: number): number => (actors * (actors - 1) * (actors - 2)) / 6;

/** Visits each triad that has a tie once, as Batagelj and Mrvar (2001) do, and takes the empty ones as the rest. */
function countTriads(network: Network): Counts {
  const { actorCount, directed, ties } = network;
  const joined = withoutDirection(network).ties;
  const around = adjacencyOf(actorCount, joined, "both");
  const [sent, received] = (["out", "in"] as const).map((way) =>
    adjacencyOf(actorCount, ties, directed ? way : "both"),
  );
  const [withFirst, withSecond] = [0, 1].map(() => new Uint8Array(actorCount));
  const toggle = (states: Uint8Array, actor: number): void => {
    for (const partner of partnersOf(sent, actor)) states[partner] ^= 1;
    for (const partner of partnersOf(received, actor)) states[partner] ^= 2;
  };

  const byCode = new Float64Array(64);
  const pairs = [(actorCount * (actorCount - 1)) / 2 - joined.tails.length, 0, 0];
  const triangles = Array.from({ length: actorCount }, () => 0);
  for (let first = 0; first < actorCount; first++) {
    const firsts = partnersOf(around, first);
    toggle(withFirst, first);
    for (const second of firsts) {
      if (second < first) continue;
      const state = withFirst[second];
      pairs[state === 3 ? 2 : 1]++;
      toggle(withSecond, second);
      let near = firsts.length + 1;
      for (const third of firsts) {
        if (third <= second) continue;
        byCode[state | (withFirst[third] << 2) | (withSecond[third] << 4)]++;
        if (withSecond[third] === 0) continue;
        triangles[first]++;
        triangles[second]++;
        triangles[third]++;
      }
      for (const third of partnersOf(around, second)) {
        if (third === first || withFirst[third] !== 0) continue;
        near++;
        if (third > first) byCode[state | (withSecond[third] << 4)]++;
      }
      byCode[state] += actorCount - near;
      toggle(withSecond, second);
    }
    toggle(withFirst, first);
  }
  byCode[0] = byCode.reduce((rest, count) => rest - count, triplesOf(actorCount));
  return {
    byCode,
    pairs,
    triangles,
    partners: triangles.map((_, actor) => partnersOf(around, actor).length),
  };
}

export interface TriadMeasures {
  readonly census: TriadCount[];
  readonly clustering: Clustering;
  readonly ofActors: { readonly clustering: (number | null)[]; readonly triangles: number[] };
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** For a network of one mode, with three actors or more. */
export function triadMeasures(network: Network): TriadMeasures {
  const { byCode, pairs, partners, triangles } = countTriads(network);
  const census = TRIAD_TYPES.map(({ type }, at) => ({
    type,
    count: sum(TYPE_CODES[at].map((code) => byCode[code])),
    expected: triplesOf(network.actorCount) * sum(TYPE_CODES[at].map((code) => chanceOf(code, pairs))),
  }));
  const twoPaths = partners.map((count) => (count * (count - 1)) / 2);
  const ofActors = triangles.map((count, actor) => (twoPaths[actor] > 0 ? count / twoPaths[actor] : null));
  const known = ofActors.filter((share) => share !== null);
  return {
    census: network.directed ? census : census.filter(({ type }) => type[1] === "0"),
    clustering: {
      triangles: sum(triangles) / 3,
      transitivity: known.length > 0 ? sum(triangles) / sum(twoPaths) : null,
      meanOfActors: known.length > 0 ? sum(known) / known.length : null,
      directedTransitivity: network.directed ? closedShare(census.map(({ count }) => count)) : null,
    },
    ofActors: { clustering: ofActors, triangles },
  };
}
