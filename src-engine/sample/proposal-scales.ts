import { largestCount } from "../model/binding/check-counts.ts";
import type { Ruler } from "../model/core/calls.ts";
import { readingsOf } from "../model/dyads/readings.ts";
import type { Model } from "../model/model.ts";
import { perModel } from "../model/per-model.ts";
import { termsOfKind } from "../model/term-kinds.ts";
import { dyadCount } from "../network/network.ts";
import { varianceOf } from "../numerics/moments.ts";

/** As `Bins` in the core takes them. They affect only how fast a chain mixes. */
export interface BinLayout {
  readonly ruler: Ruler;
  readonly shift: number;
  readonly singles: number;
  readonly step: number;
  readonly reach: number;
}

/** The root of a Poisson count has the standard deviation 1/2, and a bin is half of that. */
const POISSON_BINS: BinLayout = { ruler: "root", shift: 0, singles: 256, step: 1 / 4, reach: 4 };
/** Bins of 15% serve logs that spread by a third or more, and 140 of them reach a billion. */
const LONG_TAIL_BINS: BinLayout = { ruler: "log", shift: 1, singles: 12, step: 0.14, reach: 2 };
/** On a grid: so many bins to a standard deviation of the data, as covariates may explain most of that. */
const BINS_PER_DEVIATION = 12;
/** But no more than this up to the largest value, since a table has an entry for each. */
const MOST_GRID_BINS = 1024;
/** In bins. */
const GRID_REACH = 24;

function deviationOf(values: Float64Array): number {
  return values.length > 1 ? Math.sqrt(varianceOf(values)) : 0;
}

export const binLayout = perModel((model): BinLayout => {
  const { grid, reference, network } = model;
  if (!grid) {
    const isPeaked = reference.family === "Poisson" || reference.family === "Binomial";
    return isPeaked || readingsOf(model).scores[0].isIdentity ? POISSON_BINS : LONG_TAIL_BINS;
  }
  const { spec } = grid;
  const shift = spec.kind === "even" ? 0 : spec.stride;
  const placeOf = (count: number): number => (spec.kind === "even" ? count : Math.log1p(count / shift));
  const span = placeOf(spec.kind === "even" ? spec.points : Math.max(shift, largestCount(network)));
  const step = Math.max(
    deviationOf(network.ties.values.map(placeOf)) / BINS_PER_DEVIATION,
    span / MOST_GRID_BINS,
  );
  return { ruler: spec.kind === "even" ? "even" : "log", shift, singles: 1, step, reach: GRID_REACH * step };
});

/** Of the scores on which the tables are: the largest in size, and their spread in the data, or for counts that of the largest. */
export const scoreSizes = perModel((model): { largest: number; spread: number } => {
  const [score] = readingsOf(model).scores;
  const scores = model.network.ties.values.map(score.of);
  const largest = scores.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
  if (score.isIdentity) return { largest, spread: Math.max(2, Math.sqrt(largest)) };
  return { largest, spread: deviationOf(scores) || 1 };
});

/** For counts, at any density; and on other scales, in a network without ties. */
const BOOST = { ofCounts: 1.9, whenSparse: 2.3 };

/**
 * A tie that closes a triangle also supports its other two ties, which the hints leave out. Proposals lean further
 * to make up for it. In a dense network those ties have other support, and with the large coefficients of the
 * other scales, a proposal that leans too far leaves weak ties stuck.
 */
export function closureBoost(model: Model): number {
  if (readingsOf(model).scores[0].isIdentity) return BOOST.ofCounts;
  const emptyShare = 1 - model.network.ties.values.length / dyadCount(model.network);
  return 1 + (BOOST.whenSparse - 1) * emptyShare ** 3;
}

/** Up to this count, a table of pairs is built so quickly that there may be thousands. */
const SMALL_SUPPORT = 3;

/** Whether pairs differ in so few ways that their joint distributions can be tabulated. */
export function hasPairTables(model: Model): boolean {
  const haveOwnOdds = termsOfKind(model, "random").some(({ term }) => term.form === "nonzero");
  return (
    !model.trials &&
    !model.grid &&
    readingsOf(model).scores.length === 1 &&
    (!haveOwnOdds || model.reference.maximum <= SMALL_SUPPORT)
  );
}
