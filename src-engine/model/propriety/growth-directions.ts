import { type Tie, toTieList } from "../../network/create.ts";
import { dyadCount } from "../../network/network.ts";
import { covariateRanges } from "../dyads/covariate-ranges.ts";
import { CovariateRows } from "../dyads/covariate-rows.ts";
import { keptCensus } from "../dyads/dyad-census.ts";
import {
  type DyadClasses,
  forEachClassPart,
  forEachPairPart,
  type PairClass,
  type PairClasses,
  roughClasses,
} from "../dyads/dyad-classes.ts";
import { type PairSlopes, pairSlopes } from "../dyads/pair-slopes.ts";
import { hasPairWeights, type PairWeights, pairWeightsOf } from "../dyads/pair-weights.ts";
import { emptyTilt, NO_SLOPES, slopeOn, type Slopes } from "../dyads/tilt.ts";
import { givenEffectsOf } from "../given-effects.ts";
import type { Model } from "../model.ts";
import { perModel } from "../per-model.ts";
import { dependentColumns, termsOfKind } from "../term-kinds.ts";

/** A way for a network's counts to grow: the scores of some dyads rise in fixed proportions, and the others stay 0. */
export interface Direction {
  /** Completes "as … grow". */
  readonly words: string;
  /** The sum of the proportions, each raised to a power: how a shape statistic of that power grows. */
  size(power: number): number;
  /** Per column, the covariate and dependent statistics of the proportions, which scale with them. */
  readonly rates: ReadonlyMap<number, number>;
  /** What the actors' given effects add to the slope, over the dyads in their proportions. */
  readonly ofEffects?: number;
}

/** A star's two-paths grow as the square of its ties: here, four million. */
const MOST_STAR_TIES = 2000;

function dependentRates(model: Model, ties: readonly Tie[]): Map<number, number> {
  const network = { ...model.network, ties: toTieList(model.network, ties) };
  const rates = termsOfKind(model, "dependent").flatMap(({ term }) =>
    (term.ofScores ?? term.statistic)(network),
  );
  return new Map(
    dependentColumns(model).map(({ column }, at) => [column, Math.abs(rates[at]) < 1e-14 ? 0 : rates[at]]),
  );
}

function addRow(rates: Map<number, number>, rows: CovariateRows, row: number, multiple: number): void {
  for (let entry = rows.starts[row]; entry < rows.starts[row + 1]; entry++) {
    const column = rows.columns[entry];
    if (!rows.isJump[column]) rates.set(column, (rates.get(column) ?? 0) + multiple * rows.values[entry]);
  }
}

const singleRates = perModel((model) => dependentRates(model, [[0, model.network.actorCount - 1, 1]]));

/** Stars and the whole network. Some star has at least the mean covariates, so those are safe to use. */
const wideDirections = perModel((model): Direction[] => {
  const { actorCount, directed, firstModeSize } = model.network;
  const dyads = dyadCount(model.network);
  const { lowest, highest, mean } = covariateRanges(model);
  const means = termsOfKind(model, "covariate")
    .flatMap(({ term, column }) => (term.form === "sum" ? term.columns.map((_, at) => column + at) : []))
    .filter((column) => lowest[column] < highest[column]);
  const direction = (words: string, size: number, own: Iterable<[number, number]>): Direction => ({
    words,
    size: () => size,
    rates: new Map([...own, ...means.map((column) => [column, mean[column] * size] as const)]),
  });
  const star = (size: number, tie: (leaf: number) => Tie): Direction => {
    const ties = Array.from({ length: Math.min(size, MOST_STAR_TIES) }, (_, leaf) => tie(leaf));
    return direction("all of one actor's counts", ties.length, dependentRates(model, ties));
  };
  const last = actorCount - 1;
  const together = dependentColumns(model).map(({ growth, column }): [number, number] => [
    column,
    growth.scale * dyads,
  ]);
  return [
    direction("all counts", dyads, together),
    star(actorCount - (firstModeSize ?? 1), (leaf) => [0, last - leaf, 1]),
    ...(directed || firstModeSize !== null ? [star(firstModeSize ?? last, (leaf) => [leaf, last, 1])] : []),
  ];
});

/** The dyads and the pairs among which the steepest are sought. */
export interface Candidates {
  dyads(visit: (part: Pick<DyadClasses, "rows">) => void): void;
  pairs(visit: (part: Pick<PairClasses, "rows" | "pairs">) => void): void;
}

const allCandidates = (model: Model): Candidates => ({
  dyads: (visit) => forEachClassPart(model, visit),
  pairs: (visit) => forEachPairPart(model, visit),
});

/**
 * One imagined dyad with every covariate at its worst, which is steeper than any real one. Null where the real
 * ones are quickly searched, or have more to them than covariates.
 */
export function worstCase(model: Model, coefficients: readonly number[]): Candidates | null {
  if (keptCensus(model) || givenEffectsOf(model) || hasPairWeights(model)) return null;
  const { lowest, highest } = covariateRanges(model);
  const rows = new CovariateRows(model);
  const row = rows.appendValues(
    coefficients.map((value, column) =>
      Number.isFinite(value) ? (value > 0 ? highest : lowest)[column] : 0,
    ),
  );
  const pair = {
    forth: row,
    back: row,
    weights: pairWeightsOf(model)(0, 1),
    tail: 0,
    head: 1,
    observed: 1,
    all: 1,
  };
  return { dyads: (visit) => visit({ rows }), pairs: (visit) => visit({ rows, pairs: [pair] }) };
}

function steepestDyad(model: Model, coefficients: readonly number[], candidates: Candidates): Direction {
  const tilt = emptyTilt(model);
  let rows = roughClasses(model).rows;
  const words = rows.length > 1 ? "some dyads' counts" : "counts";
  let steepest = 0;
  let best: Slopes = { ...NO_SLOPES, slope: -Infinity };
  candidates.dyads(({ rows: part }) => {
    for (let row = 0; row < part.length; row++) {
      const { slope, rootSlope, logSlope, range } = part.tilt(row, coefficients, tilt);
      // The fastest scale decides.
      const excess = slope - best.slope || rootSlope - best.rootSlope || logSlope - best.logSlope;
      if (excess > 0 && (range?.most ?? Infinity) === Infinity)
        [rows, steepest, best] = [part, row, { slope, rootSlope, logSlope }];
    }
  });
  const rates = new Map(singleRates(model));
  addRow(rates, rows, steepest, 1);
  return {
    words,
    size: () => 1,
    rates,
    ofEffects: rows.effectSlopes[steepest],
  };
}

/** The pair whose weight rises fastest, with the way back at the worst ratio to the way there. */
function steepestPairs(
  model: Model,
  coefficients: readonly number[],
  sharedSlope: number,
  candidates: Candidates,
): Direction[] {
  const tilt = emptyTilt(model);
  const slopeIn =
    (rows: CovariateRows) =>
    (row: number): number =>
      rows.tilt(row, coefficients, tilt).jump === -Infinity
        ? -Infinity
        : slopeOn(tilt, model.scale) + sharedSlope;
  let worst = null as {
    rows: CovariateRows;
    pair: PairClass;
    larger: number;
    smaller: number;
    ratio: number;
    slope: number;
    product: number;
  } | null;
  let own: { weights: PairWeights; slopes: PairSlopes } | undefined;
  candidates.pairs(({ rows, pairs }) => {
    const slopeOf = slopeIn(rows);
    for (const pair of pairs) {
      const { forth, back, weights } = pair;
      if (own?.weights !== weights) own = { weights, slopes: pairSlopes(model, coefficients, weights) };
      const { each, min, geometric, product } = own.slopes;
      const [larger, smaller] = slopeOf(forth) > slopeOf(back) ? [forth, back] : [back, forth];
      const along = slopeOf(smaller) + each + min;
      const ratio = geometric > 0 && along < 0 ? Math.min(1, (geometric / (2 * along)) ** 2) : 1;
      const slope = slopeOf(larger) + each + along * ratio + geometric * Math.sqrt(ratio);
      // A product outgrows any slope.
      if (slope > -Infinity && (!worst || (product - worst.product || slope - worst.slope) > 0))
        worst = { rows, pair, larger, smaller, ratio, slope, product };
    }
  });
  if (!worst) return [];
  const { tail, head } = worst.pair;
  const { rows, larger, smaller } = worst;
  return [...new Set([1, worst.ratio])].map((ratio) => {
    const rates = dependentRates(model, [
      [tail, head, 1],
      [head, tail, ratio],
    ]);
    addRow(rates, rows, larger, 1);
    addRow(rates, rows, smaller, ratio);
    const ofEffects = rows.effects ? rows.effectSlopes[larger] + ratio * rows.effectSlopes[smaller] : 0;
    return { words: "both counts of a pair", size: (power) => 1 + ratio ** power, rates, ofEffects };
  });
}

/**
 * The directions in which a model's weight is most likely to grow. They are all there are for independent
 * dyads and pairs. For other terms they are the extremes: one dyad, a pair, a star and the whole network.
 */
export function growthDirections(
  model: Model,
  coefficients: readonly number[],
  sharedSlope: number,
  candidates = allCandidates(model),
): Direction[] {
  const directions = [steepestDyad(model, coefficients, candidates)];
  const dependents = dependentColumns(model).filter(({ column }) => coefficients[column] !== 0);
  if (dependents.length === 0) return directions;
  if (model.network.directed) directions.push(...steepestPairs(model, coefficients, sharedSlope, candidates));
  if (dependents.every(({ pair }) => pair)) return directions;

  // Where some dyads cannot move, the mean covariates say nothing, and only faster growth can be judged.
  const isRestricted = model.fixed !== null || !coefficients.every(Number.isFinite);
  const isFast = dependents.some(({ growth }) => growth.power > 1 || growth.logPower > 1);
  if (isRestricted && !isFast) return directions;
  const isOpen = (column: number): boolean =>
    Number.isFinite(coefficients[column]) ||
    model.terms[model.columns[column].termIndex].term.kind !== "covariate";
  return directions.concat(
    wideDirections(model).map((wide) => ({
      ...wide,
      rates: new Map([...wide.rates].filter(([column]) => isOpen(column))),
    })),
  );
}
