import { largestCount } from "../../model/binding/check-counts.ts";
import type { ColumnShift } from "../../model/dyads/covariate-table.ts";
import type { Model } from "../../model/model.ts";
import type { CovariateTerm, DependentTerm } from "../../model/term.ts";
import type { DyadShare } from "./dyad-shares.ts";
import { type CovariateProduct, type Overrides, shiftsUnder, valuesAt } from "./variables.ts";
import { columnsKey } from "../../model/term-kinds.ts";
import { dyadBlocks } from "../../network/network.ts";

/** A state of affairs in which to take each dyad's distribution. All that it does not name is as observed. */
export interface Setting {
  readonly shifts?: (tail: number, head: number) => ColumnShift[];
  /** A dependent column. Only the dyads that it bears on count, and with `isMuted` its coefficient is 0. */
  readonly dependent?: { readonly column: number; readonly isMuted: boolean };
}

export interface Contrast {
  readonly column: number;
  readonly step: number | null;
  readonly from: Setting;
  readonly to: Setting;
}

export const AS_OBSERVED: Setting = {};

const atLevel =
  (level: number) =>
  (observed: number[]): number[] =>
    observed.map((_, at) => Number(at === level));

function deviationOf(term: CovariateTerm, column: number, dyads: readonly DyadShare[]): number {
  const values = dyads.map(({ tail, head }) => valuesAt(term, tail, head)[column]);
  const totalOf = (of: (value: number) => number): number =>
    dyads.reduce((total, { size }, at) => total + size * of(values[at]), 0);
  const count = totalOf(() => 1);
  const mean = totalOf((value) => value) / count;
  return Math.sqrt(totalOf((value) => (value - mean) ** 2) / Math.max(1, count - 1));
}

/** An interaction's column: what it adds to the other terms, where its levels apply. */
function ofProduct(
  { placed, variables }: CovariateProduct,
  within: number,
  products: readonly CovariateProduct[],
  dyads: readonly DyadShare[],
): Contrast {
  const column = placed.firstColumn + within;
  let rest = within;
  const levels: Overrides = new Map(
    variables.flatMap(({ key, term, hasLevels }) => {
      const level = rest % term.columns.length;
      rest = (rest - level) / term.columns.length;
      return hasLevels ? [[key, atLevel(level)] as const] : [];
    }),
  );
  const shifts = shiftsUnder(products, levels);
  const further = (by: number): Setting => ({
    shifts: (tail, head) => [...shifts(tail, head), { column, by }],
  });
  if (variables.every(({ hasLevels }) => hasLevels))
    return { column, step: null, from: further(-1), to: { shifts } };
  const step = deviationOf(placed.term as CovariateTerm, within, dyads);
  return { column, step, from: { shifts }, to: further(step) };
}

/** One for each column of a term. A level is set against the baseline, as no dyad can be at two levels. */
export function covariateContrasts(
  product: CovariateProduct,
  products: readonly CovariateProduct[],
  dyads: readonly DyadShare[],
): Contrast[] {
  const { placed, variables } = product;
  // A network's property is no variable of a dyad. Its terms only follow the others' changes.
  if (placed.varied) return [];
  if (variables.length > 1)
    return placed.term.columns.map((_, within) => ofProduct(product, within, products, dyads));
  const [{ key, term, hasLevels }] = variables;
  const settingOf = (override: (observed: number[]) => number[]): Setting => ({
    shifts: shiftsUnder(products, new Map([[key, override]])),
  });
  if (!hasLevels) {
    const step = deviationOf(term, 0, dyads);
    const to = settingOf(([value]) => [value + step]);
    return [{ column: placed.firstColumn, step, from: AS_OBSERVED, to }];
  }
  const from = settingOf(atLevel(-1));
  return term.columns.map((_, level) => ({
    column: placed.firstColumn + level,
    step: null,
    from,
    to: settingOf(atLevel(level)),
  }));
}

/**
 * Whether the term counts only what ties make together. A dyad without it is then like one with no such ties
 * around it. Of other terms, such as those of the degrees, the intercept takes an arbitrary part.
 */
function needsOtherTies(term: DependentTerm, { network }: Model): boolean {
  const [{ minimum, course }, ...others] = term.columns;
  if (minimum !== 0 || course || (others.length > 0 && !term.decay?.isEstimated)) return false;
  const ties = {
    tails: Int32Array.of(0),
    heads: Int32Array.of(dyadBlocks(network)[0].headEnd - 1),
    values: Float64Array.of(largestCount(network)),
  };
  return term.statistic({ ...network, ties })[0] === 0;
}

export function dependentContrasts(model: Model): Contrast[] {
  // One coefficient at 0 would not mute a term that varies across networks.
  const varying = new Set(model.terms.flatMap(({ varied }) => (varied ? columnsKey(varied) : [])));
  const steady = model.terms.filter((placed) => !varying.has(columnsKey(placed)));
  return steady.flatMap(({ term, inner, firstColumn: column }) =>
    term.kind === "dependent" && inner?.term.kind !== "covariate" && needsOtherTies(term, model)
      ? {
          column,
          step: null,
          from: { dependent: { column, isMuted: true } },
          to: { dependent: { column, isMuted: false } },
        }
      : [],
  );
}
