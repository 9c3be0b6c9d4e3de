import {
  type ActorSpread,
  type GroupContrast,
  actorSpreads,
  actorTotals,
  groupContrasts,
} from "./descriptives-actors.ts";
import {
  type CountBin,
  type ThresholdDensity,
  countHistogram,
  thresholdDensities,
} from "./descriptives-distribution.ts";
import { type Network, dyadCount, isMissing, valueAt } from "./network.ts";

export interface Moments {
  readonly mean: number;
  /** The sample variance; null for a single value. */
  readonly variance: number | null;
}

/** Over the pairs of which both directions were observed. */
export interface Reciprocity {
  readonly pairs: number;
  /** Pairs with a tie each way. */
  readonly mutualPairs: number;
  /** Between `y_ij` and `y_ji`. */
  readonly correlation: number | null;
  /** The share of the total that is matched in the other direction: `Σ min(y_ij, y_ji) / Σ y_ij`. */
  readonly returnedShare: number | null;
}

/** Missing dyads are left out of every figure. */
export interface Descriptives {
  readonly actors: number;
  readonly isolates: number;
  /** Those that were observed. */
  readonly dyads: number;
  readonly missing: number;
  readonly ties: number;
  readonly total: number;
  readonly maximum: number;
  readonly distinctTieValues: number;
  /** No value is fractional or negative. */
  readonly areCounts: boolean;
  /** Over all dyads, zeros included. Null without any. */
  readonly ofDyads: Moments | null;
  readonly ofTies: Moments | null;
  readonly zeroShare: number | null;
  readonly spreads: readonly ActorSpread[];
  /** Null unless the network is directed. */
  readonly reciprocity: Reciprocity | null;
  readonly groups: readonly GroupContrast[];
  /** Empty unless the values are counts. */
  readonly histogram: readonly CountBin[];
  readonly thresholds: readonly ThresholdDensity[];
}

const sumOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);

/** Of `size` numbers: `values`, and zeros for the rest. */
function moments(values: Float64Array, size: number): Moments | null {
  if (size === 0) return null;
  const mean = sumOf(values) / size;
  const squares = values.reduce(
    (sum, value) => sum + (value - mean) ** 2,
    (size - values.length) * mean ** 2,
  );
  return { mean, variance: size > 1 ? squares / (size - 1) : null };
}

function reciprocityOf(network: Network): Reciprocity {
  const { ties, missing } = network;
  let dyads = dyadCount(network);
  missing.tails.forEach((tail, dyad) => (dyads -= isMissing(network, missing.heads[dyad], tail) ? 1 : 2));
  let [total, squares, products, returned, mutualTies] = [0, 0, 0, 0, 0];
  ties.values.forEach((forth, tie) => {
    if (isMissing(network, ties.heads[tie], ties.tails[tie])) return;
    const back = valueAt(network, ties.heads[tie], ties.tails[tie]);
    total += forth;
    squares += forth ** 2;
    products += forth * back;
    returned += Math.min(forth, back);
    mutualTies += Number(back !== 0);
  });
  const centring = total ** 2 / dyads;
  return {
    pairs: dyads / 2,
    mutualPairs: mutualTies / 2,
    correlation: squares - centring > 1e-12 * squares ? (products - centring) / (squares - centring) : null,
    returnedShare: total > 0 && ties.values.every((value) => value > 0) ? returned / total : null,
  };
}

/** The cost grows with the actors and the ties, never with the dyads. */
export function describeNetwork(network: Network): Descriptives {
  const ascending = network.ties.values.slice().sort();
  const missing = network.missing.tails.length;
  const dyads = dyadCount(network) - missing;
  const total = sumOf(ascending);
  const areCounts = ascending.every((value) => Number.isInteger(value) && value > 0);
  return {
    actors: network.actorCount,
    isolates: actorTotals(network, network.ties, () => 1).all.filter((degree) => degree === 0).length,
    dyads,
    missing,
    ties: ascending.length,
    total,
    maximum: Math.max(ascending.at(-1) ?? 0, ascending.length < dyads ? 0 : -Infinity),
    distinctTieValues: ascending.filter((value, index) => value !== ascending[index - 1]).length,
    areCounts,
    ofDyads: moments(ascending, dyads),
    ofTies: moments(ascending, ascending.length),
    zeroShare: dyads > 0 ? 1 - ascending.length / dyads : null,
    spreads: actorSpreads(network),
    reciprocity: network.directed ? reciprocityOf(network) : null,
    groups: groupContrasts(network, dyads, total),
    histogram: areCounts && dyads > 0 ? countHistogram(ascending, dyads, total / dyads) : [],
    thresholds: thresholdDensities(ascending, dyads),
  };
}
