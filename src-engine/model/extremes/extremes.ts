import { CovariateTable } from "../dyads/covariate-table.ts";
import { forEachCensusPart, keptCensus, roughCensus } from "../dyads/dyad-census.ts";
import { observedPart } from "../dyads/observed.ts";
import type { Model } from "../model.ts";
import { perModel } from "../per-model.ts";
import { type CountRange, allowedCounts, pushed, shapeEnds } from "./count-range.ts";

/** What the observed dyads say of the independent columns. */
export interface Extremes {
  /** Per column: an offset, ±Infinity at an extreme, 0 if no observed dyad can change it, or else null. */
  readonly held: readonly (number | null)[];
  /** Per column, the round in which it was found: it is extreme given those of earlier rounds. */
  readonly rounds: readonly number[];
}

/** Allows for rounding in a sum of many dyads' values. */
const TOLERANCE = 1e-12;

function limitAt(observed: number, lowest: number, highest: number): number | null {
  const isAt = (end: number): boolean =>
    Number.isFinite(end) && Math.abs(observed - end) <= TOLERANCE * Math.abs(end);
  return isAt(lowest) ? -Infinity : isAt(highest) ? Infinity : null;
}

/** The ends of each covariate statistic over the observed dyads, and whether any of them can change it. */
function covariateEnds(
  model: Model,
  source: typeof forEachCensusPart,
  rangeOf: (rows: CovariateTable, row: number) => CountRange,
): { lowest: number; highest: number; isTouched: boolean; varies: boolean }[] {
  const ends = model.columns.map(() => ({ lowest: 0, highest: 0, isTouched: false, varies: false }));
  const take = (rows: CovariateTable, row: number, size: number): void => {
    const { least, most } = rangeOf(rows, row);
    for (let entry = rows.starts[row]; entry < rows.starts[row + 1]; entry++) {
      const column = rows.columns[entry];
      const value = size * rows.values[entry];
      if (value === 0) continue;
      const atLeast = value * rows.read(column, least);
      const atMost = value * rows.read(column, most);
      const own = ends[column];
      own.lowest += Math.min(atLeast, atMost);
      own.highest += Math.max(atLeast, atMost);
      own.isTouched = true;
      own.varies ||= atLeast !== atMost;
    }
  };
  source(model, ({ rows, observed }) => {
    for (let row = 0; row < observed.length; row++) take(rows, row, observed[row]);
  });
  return ends;
}

/**
 * Holding one statistic at an extreme forces some dyads, and can leave another at the extreme of what remains,
 * so the search goes in rounds. Missing and fixed dyads have no say. The `released` columns are never held.
 */
export function findExtremes(model: Model, released: ReadonlySet<number> = new Set()): Extremes {
  const { statistics, dyads } = observedPart(model);
  const held = model.columns.map(({ offset }) => offset);
  const rounds = held.map(() => Infinity);
  const isOpen = (column: number): boolean => held[column] === null && !released.has(column);
  const isOpenCovariate = (column: number): boolean =>
    isOpen(column) && model.terms[model.columns[column].termIndex].term.kind === "covariate";
  let allowed = allowedCounts(model, held);
  /** What the rounds before this one leave to a row. */
  const rangeIn =
    (round: number) =>
    (rows: CovariateTable, row: number): CountRange => {
      let range = rows.within(row, allowed);
      for (let earlier = 0; earlier < round; earlier++) {
        for (let entry = rows.starts[row]; entry < rows.starts[row + 1]; entry++) {
          const [column, value] = [rows.columns[entry], rows.values[entry]];
          if (rounds[column] === earlier && value !== 0)
            range = pushed(range, held[column]! * value > 0, rows.isJump[column] === 1, allowed.leastTie);
        }
      }
      return range;
    };

  for (const [column, { least, most }] of shapeEnds(model)) {
    if (isOpen(column) && least < most)
      held[column] = limitAt(statistics[column], dyads * least, dyads * most);
  }
  for (let round = 0; ; round++) {
    // A few dyads can show that a statistic is at neither end, and only all of them that it is at one.
    const rough = covariateEnds(model, (_, visit) => visit(roughCensus(model)), rangeIn(round));
    const isInside = rough.every(
      ({ lowest, highest, varies }, column) =>
        !isOpenCovariate(column) || (varies && limitAt(statistics[column], lowest, highest) === null),
    );
    const ends =
      isInside || keptCensus(model) ? rough : covariateEnds(model, forEachCensusPart, rangeIn(round));
    ends.forEach(({ lowest, highest, isTouched, varies }, column) => {
      if (!isOpenCovariate(column)) return;
      // A column that the reference alone makes constant is a fault of the model, and is refused later.
      if (!varies && isTouched && round === 0) return;
      held[column] = varies ? limitAt(statistics[column], lowest, highest) : 0;
      if (held[column]) rounds[column] = round;
    });
    const wasNarrowed = round === 0 && held.some((value, column) => value && shapeEnds(model).has(column));
    if (!wasNarrowed && !rounds.includes(round)) return { held, rounds };
    allowed = allowedCounts(model, held);
  }
}

export const extremesOf = perModel((model) => findExtremes(model));
