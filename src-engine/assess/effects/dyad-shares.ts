import { CovariateTable } from "../../model/dyads/covariate-table.ts";
import { dyadStatus } from "../../model/dyads/dyad-census.ts";
import { isBinaryReference } from "../../model/references/families.ts";
import { termsOfKind } from "../../model/term-kinds.ts";
import { type Network, dyadCount, forEachDyad, valueAt } from "../../network/network.ts";
import { randomDyad } from "../../network/random-dyad.ts";
import type { Random } from "../../numerics/random.ts";
import type { ConditionalWeights } from "../conditional-weights.ts";
import { type CovariateProduct, valuesAt } from "./variables.ts";

/** A dyad that stands for `size` observed ones in a mean. */
export interface DyadShare {
  readonly tail: number;
  readonly head: number;
  size: number;
}

/** About a second's work. Of more dyads, all the ties and this many of the rest are visited. */
export const MOST_VISITED = 500_000;

function visitDyads(
  network: Network,
  random: Random,
  visit: (tail: number, head: number, size: number) => void,
): void {
  if (dyadCount(network) <= MOST_VISITED) return forEachDyad(network, (tail, head) => visit(tail, head, 1));
  const { ties, actorCount } = network;
  ties.tails.forEach((tail, tie) => visit(tail, ties.heads[tie], 1));
  for (let draw = 0; draw < MOST_VISITED; draw++) {
    const dyad = randomDyad(network, random);
    const [tail, head] = [Math.floor(dyad / actorCount), dyad % actorCount];
    if (valueAt(network, tail, head) === 0) visit(tail, head, dyadCount(network) / MOST_VISITED);
  }
}

/** The observed dyads. Those that have the same distribution under every setting share one entry. */
export function dyadShares(
  { model, changes, base }: ConditionalWeights,
  products: readonly CovariateProduct[],
  random: Random,
): DyadShare[] {
  const rows = new CovariateTable(model);
  // A product that is 0 hides its factors from the row.
  const factors = products.flatMap(({ variables }) => (variables.length > 1 ? variables : []));
  const readsOnlyTies =
    isBinaryReference(model.reference) ||
    termsOfKind(model, "dependent").every(({ term }) => term.readsOnlyTies);
  const far = Math.min(changes.lastCorner, base.maximum);
  function keyOf(tail: number, head: number): string | null {
    if (rows.effects) return null;
    const own = valueAt(model.network, tail, head);
    const changesAt = (count: number): number[] =>
      changes.columns.map((_, index) => changes.change(index, tail, head, own, count));
    const first = changesAt(1);
    if (!readsOnlyTies && (first.some(Boolean) || changesAt(far).some(Boolean))) return null;
    return `${rows.intern(tail, head)} ${first} ${factors.map(({ term }) => valuesAt(term, tail, head))}`;
  }

  const shares: DyadShare[] = [];
  const byKey = new Map<string | null, DyadShare>();
  visitDyads(model.network, random, (tail, head, size) => {
    if (dyadStatus(model, tail, head) !== "observed") return;
    const key = keyOf(tail, head);
    const alike = byKey.get(key);
    if (alike) return void (alike.size += size);
    shares.push({ tail, head, size });
    if (key !== null) byKey.set(key, shares.at(-1)!);
  });
  return shares;
}

/**
 * About `most` of the shares, resized so that totals stay unbiased. In a sparse network a few dyads carry most
 * of a mean, so a third of the picks each go by size, by a guess at the expected value, and evenly.
 */
export function sampleShares(
  shares: readonly DyadShare[],
  most: number,
  weights: ConditionalWeights,
  random: Random,
): readonly DyadShare[] {
  if (shares.length <= most) return shares;
  const guesses = shares.map(({ tail, head, size }) => {
    weights.select(tail, head);
    const chance = 1 / (1 + Math.exp(weights.logWeight(0) - weights.logWeight(1))) || 0;
    return size * (weights.own + chance);
  });
  const guessed = guesses.reduce((total, guess) => total + guess, Number.MIN_VALUE);
  const dyads = shares.reduce((total, { size }) => total + size, 0);
  return shares.flatMap((share, at) => {
    const chance = Math.min(1, (most / 3) * (share.size / dyads + guesses[at] / guessed + 1 / shares.length));
    return random.uniform() < chance ? { ...share, size: share.size / chance } : [];
  });
}
