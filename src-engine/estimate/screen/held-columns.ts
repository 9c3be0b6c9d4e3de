import { unlessRefused } from "../../errors.ts";
import { CovariateTable } from "../../model/dyads/covariate-table.ts";
import { missingDyads } from "../../model/dyads/dyad-census.ts";
import { isInfinite } from "../../model/extremes/count-range.ts";
import { dependentPosition } from "../../model/extremes/dependent-extremes.ts";
import { extremesOf, findExtremes } from "../../model/extremes/extremes.ts";
import type { Model } from "../../model/model.ts";
import { dependentColumns, termsOfKind } from "../../model/term-kinds.ts";
import { termsOfColumns } from "../../model/wording/remedies.ts";
import { fitExact, isExactlySolvable } from "../exact/fit-exact.ts";
import { exactLogLikelihood } from "../exact/log-likelihood.ts";
import type { Maximum } from "../exact/maximise.ts";
import { type Held, ParameterMap } from "../parameter-map.ts";

export interface HeldColumns {
  /** Offsets, ±Infinity for the statistics at an extreme, and 0 for those that are not estimable. */
  readonly held: (number | null)[];
  /**
   * The infinite ones that force missing dyads. Through a dependent term those bear on the observed
   * ones, so a finite coefficient may fit better.
   */
  readonly doubtful: number[];
}

/** From the middle to where a count's odds are all but those of the limit. */
const TRIAL_SIZES = [0, 1, 2, 4, 8];
/** In the log-likelihood: well above the error of its sums and of a climb. */
const LEAST_GAIN = 1e-6;

function touchesMissing(model: Model): (column: number) => boolean {
  const missing = missingDyads(model);
  const touched = new Set(missing.length > 0 ? termsOfKind(model, "shape").map(({ column }) => column) : []);
  const rows = new CovariateTable(model);
  for (const [tail, head] of missing) {
    rows.append(tail, head);
    for (const column of rows.columns) touched.add(column);
    rows.removeLast();
  }
  return (column) => touched.has(column);
}

const hasDependence = (model: Model): boolean =>
  dependentColumns(model).some(({ column }) => model.columns[column].offset !== 0);

/** Of the columns that are not estimable, those whose 0 bears on the observed dyads through missing ones. */
export function assumedZero(model: Model, notEstimable: readonly number[]): number[] {
  return notEstimable.length > 0 && hasDependence(model) ? notEstimable.filter(touchesMissing(model)) : [];
}

/** `held`, without the dependent terms that cannot be summed over pairs. */
export function summablePart(model: Model, held: Held): Held {
  const part = [...held];
  for (const { pair, column } of dependentColumns(model)) if (!pair) part[column] = 0;
  return part;
}

function holdAllBut(model: Model, released: ReadonlySet<number>): HeldColumns {
  const held = [...(released.size === 0 ? extremesOf(model) : findExtremes(model, released)).held];
  const dependents = dependentColumns(model);
  const isTouching = touchesMissing(model);
  const doubtful = held.flatMap((value, column) => (isInfinite(value) && isTouching(column) ? [column] : []));
  for (const dependent of dependents) {
    const { column, pair } = dependent;
    if (held[column] !== null || released.has(column)) continue;
    const position = dependentPosition(model, dependent, held);
    if (position === "constant") held[column] = 0;
    if (position === "lowest") held[column] = -Infinity;
    // Only an exact likelihood can show that the limit is best. Otherwise the coefficient is estimated.
    if (position === "lowest-if-empty" && pair && isExactlySolvable(model, summablePart(model, held))) {
      held[column] = -Infinity;
      doubtful.push(column);
    }
  }
  // Even a dependent term that is constant may be so only because of what is held.
  return { held, doubtful: hasDependence(model) ? doubtful : [] };
}

/** Each term, each two, then all: while one limit forces the missing dyads, releasing another gains nothing. */
function setsToRelease<Term>(terms: readonly Term[]): (readonly Term[])[] {
  const twos = terms.flatMap((first, at) => terms.slice(at + 1).map((second) => [first, second]));
  return [...terms.map((term) => [term]), ...twos, ...(terms.length > 2 ? [terms] : [])];
}

/** Doubtful columns for which a finite coefficient gives a higher exact likelihood than the limit. */
function betterFinite(
  model: Model,
  { held, doubtful }: HeldColumns,
  released: ReadonlySet<number>,
): number[] {
  const fitOf = (part: Held): Maximum | null =>
    unlessRefused(() => fitExact(model, new ParameterMap(summablePart(model, part))));
  const limit = fitOf(held);
  const beats = (value: number | null | undefined): boolean =>
    (value ?? -Infinity) > (limit?.logLikelihood ?? -Infinity) + LEAST_GAIN;
  const risesInwards = (column: number): boolean =>
    TRIAL_SIZES.some((size) => {
      const trial = [...limit!.coefficients];
      trial[column] = Math.sign(trial[column]) * size;
      return beats(unlessRefused(() => exactLogLikelihood(model, trial)));
    });
  const rising = limit ? doubtful.filter(risesInwards) : [];
  if (rising.length > 0) return rising;

  // With missing dyads the likelihood need not be concave, so a higher top may lie beyond a dip.
  const terms = [...termsOfColumns(model, doubtful)].map((termIndex) =>
    doubtful.filter((column) => model.columns[column].termIndex === termIndex),
  );
  for (const together of setsToRelease(terms)) {
    const own = together.flat();
    const freed = holdAllBut(model, new Set([...released, ...own])).held;
    // The freed model may have no top, or a lower one nearby. A model nested in it then shows the gain.
    const nestedBeats = (dropped: readonly number[]): boolean =>
      beats(fitOf(freed.map((value, column) => (dropped.includes(column) ? 0 : value)))?.logLikelihood);
    const drops = together.length > 1 ? [own, ...together] : [own];
    if (beats(fitOf(freed)?.logLikelihood) || (limit && drops.some(nestedBeats))) return own;
  }
  return [];
}

/** The coefficients that are not to be estimated. `doubtful` lists those that no exact likelihood confirms. */
export function findHeldColumns(model: Model): HeldColumns {
  const dependents = dependentColumns(model);
  for (const released = new Set<number>(); ;) {
    const found = holdAllBut(model, released);
    const { held, doubtful } = found;
    if (doubtful.length === 0) return found;
    const canCompare =
      dependents.some(({ pair }) => pair) && isExactlySolvable(model, summablePart(model, held));
    const finite = canCompare ? betterFinite(model, found, released) : [];
    if (finite.length === 0) return isExactlySolvable(model, held) ? { held, doubtful: [] } : found;
    for (const column of finite) released.add(column);
  }
}
