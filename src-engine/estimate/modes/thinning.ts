import { dependentColumns } from "../../model/term-kinds.ts";
import type { Random } from "../../numerics/random.ts";
import { representationFor } from "../../sample/representation.ts";
import { type Chain, openChain } from "../../sample/sampler.ts";
import type { Home } from "./home.ts";
import { type Pattern, overlay } from "./patterns.ts";

/** A scout wears a pattern of this many ties down as quickly as it could be probed. */
const MOST_UNPROBED_TIES = 2000;
/** One round of thinning keeps this share of a pattern's ties. */
const KEPT_SHARE = 1 / 6;
/** A density is tried unless ties are this many times less likely: more than one round's thinning, for the probes' noise. */
const MARGIN = 16;
const PROBES = 16;
/** The counts at which a probe weighs a tie lie this far apart. */
const COUNT_RATIO = Math.SQRT2;

/** Given the rest of the chain's network, and rather too high than too low. */
function tieChance(chain: Chain, tail: number, head: number, counts: readonly number[]): number {
  const from = chain.store.value(tail, head);
  const logWeight = (to: number): number => (to === from ? 0 : chain.weigh(tail, head, from, to));
  const ofZero = logWeight(0);
  const odds = counts.reduce((total, count) => total + count * Math.exp(logWeight(count) - ofZero), 0);
  return odds < Infinity ? odds / (1 + odds) : 1;
}

function countsUpTo(largest: number): number[] {
  const counts = [];
  for (let count = 1; count < largest; count = Math.ceil(count * COUNT_RATIO)) counts.push(count);
  return [...counts, largest];
}

function meanTieChance(
  { model, coefficients, ties: ordinary }: Home,
  pattern: Pattern,
  level: number,
  counts: readonly number[],
  random: Random,
): number {
  const { actorCount } = model.network;
  const ties = overlay(model, ordinary, pattern, level);
  const setting = {
    coefficients,
    ties,
    // Nothing moves, so the totals are never read.
    dependentStatistics: dependentColumns(model).map(() => 0),
    representation: representationFor(model, ties.values.length),
    onlyMissing: false,
    expectedTies: ties.values.length,
  };
  const chain = openChain(model, setting, random);
  let total = 0;
  for (let probe = 0; probe < PROBES; probe++) {
    const dyad = pattern.heavy[random.below(pattern.heavy.length)];
    total += tieChance(chain, Math.floor(dyad / actorCount), dyad % actorCount, counts);
  }
  return total / PROBES;
}

/**
 * Thins a large pattern to the highest density that its ties could keep up, at the lowest or the highest of these
 * `levels`. A scout's first pass would do the same, but a clique of m actors takes it m³ steps.
 */
export function thinned(home: Home, pattern: Pattern, levels: readonly number[], random: Random): Pattern {
  const ends = [...new Set([levels.at(-1)!, levels[0]])];
  const counts = countsUpTo(ends[0]);
  let rest = pattern;
  while (rest.heavy.length > MOST_UNPROBED_TIES && home.model.reference.minimum === 0) {
    const density = rest.heavy.length / pattern.heavy.length;
    if (ends.some((level) => MARGIN * meanTieChance(home, rest, level, counts, random) >= density)) break;
    rest = { ...rest, heavy: rest.heavy.filter(() => random.uniform() < KEPT_SHARE) };
  }
  return rest;
}
