import { largestCount, smallestCount } from "../../model/binding/check-counts.ts";
import { roughClasses } from "../../model/dyads/dyad-classes.ts";
import type { Model } from "../../model/model.ts";
import { perModel } from "../../model/per-model.ts";
import { probeCounts } from "../../model/support/probe-counts.ts";
import { dependentColumns, termsOfKind } from "../../model/term-kinds.ts";

/** Per column, about how much one dyad with a count up to `largest` can add to its statistic. */
function scalesUpTo(model: Model, largest: number): number[] {
  const scales = model.columns.map(() => 0);
  const { rows } = roughClasses(model);
  // Below the data, a cut grid holds only far-fetched values.
  const least = model.reference.minimum > 0 && model.grid ? smallestCount(model.network) : 0;
  const counts = [...probeCounts(model).filter((count) => count >= least && count <= largest), largest];
  const sizeOf = (value: (count: number) => number): number =>
    Math.max(...counts.map((count) => Math.abs(value(count))).filter(Number.isFinite), 0);
  const readings = [...rows.readings.scores.map(({ of }) => sizeOf(of)), 1];
  rows.columns.forEach((column, entry) => {
    const size = Math.abs(rows.values[entry]) * readings[rows.readings.ofColumn[column]];
    scales[column] = Math.max(scales[column], size);
  });
  for (const { term, column } of termsOfKind(model, "shape")) scales[column] = sizeOf(term.value);
  for (const { growth, pair, column } of dependentColumns(model)) {
    const ofLog = growth.logPower === 0 ? 1 : sizeOf(model.scores.log.of) ** growth.logPower;
    scales[column] = sizeOf(model.scores.count.of) ** growth.power * ofLog * (pair?.weight?.largest ?? 1);
  }
  return scales.map((scale) => scale || 1);
}

/** At the observed counts, and at a count of 1 or a middling amount. They make coefficients comparable. */
export const columnScales = perModel((model) => scalesUpTo(model, Math.max(1, largestCount(model.network))));
export const columnUnits = perModel((model) => {
  const sorted = model.grid ? model.network.ties.values.slice().sort() : [];
  return scalesUpTo(model, sorted[sorted.length >> 1] ?? 1);
});

/** Of the largest part in a direction: less than this is rounding error, or a knock-on effect not worth naming. */
const REAL_PART = 1e-4;

/** The columns that take a real part in a direction over the `moving` ones. */
export function columnsAlong(
  model: Model,
  moving: readonly number[],
  direction: ArrayLike<number>,
): number[] {
  const scales = columnScales(model);
  const sizes = moving.map((column, position) => Math.abs(direction[position]) * scales[column]);
  const largest = Math.max(...sizes);
  return moving.filter((_, position) => !(sizes[position] < REAL_PART * largest));
}
