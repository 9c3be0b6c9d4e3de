import type { ColumnShift } from "../../model/dyads/covariate-table.ts";
import type { BoundTerm, Model, PlacedTerm } from "../../model/model.ts";
import { columnsKey } from "../../model/term-kinds.ts";
import type { CovariateTerm } from "../../model/term.ts";
import { hasLevels } from "../../model/terms/covariate-product.ts";
import type { Network } from "../../network/network.ts";

/** What one term reads of a dyad. The same variable may also be a factor of interactions. */
export interface Variable {
  readonly key: string;
  readonly term: CovariateTerm;
  /** Its columns are levels, which exclude each other. Otherwise it is one number. */
  readonly hasLevels: boolean;
}

/** A term of covariates as the product of its variables, of which most have only one. */
export interface CovariateProduct {
  readonly placed: PlacedTerm;
  readonly variables: readonly Variable[];
}

/** Other values for some variables, by key, from the observed ones. */
export type Overrides = ReadonlyMap<string, (observed: number[]) => number[]>;

function variablesOf(bound: BoundTerm, network: Network): Variable[] {
  const { varied, properties, inner, arguments: given } = bound;
  if (varied) {
    const ofNetworks = { key: `N${given.lm}`, term: properties!, hasLevels: false };
    return [...(varied.term.kind === "covariate" ? variablesOf(varied, network) : []), ofNetworks];
  }
  const whole = inner ?? bound;
  return (whole.factors ?? [whole]).map((factor) => ({
    key: (inner ? given.form : "") + columnsKey(factor),
    term: factor.term as CovariateTerm,
    hasLevels: hasLevels(factor, network),
  }));
}

export function covariateProducts({ terms, network }: Model): CovariateProduct[] {
  return terms
    .filter(({ term }) => term.kind === "covariate")
    .map((placed) => ({ placed, variables: variablesOf(placed, network) }));
}

export function valuesAt(term: CovariateTerm, tail: number, head: number): number[] {
  const values = term.columns.map(() => 0);
  term.covariates(tail, head, { add: (column, value) => void (values[column] += value) });
  return values;
}

/** In the order of an interaction's columns. */
const multiplied = (left: number[], right: number[]): number[] =>
  right.flatMap((factor) => left.map((value) => value * factor));

/** How a dyad's covariates move under the overrides, in every term that holds such a variable. */
export function shiftsUnder(
  products: readonly CovariateProduct[],
  overrides: Overrides,
): (tail: number, head: number) => ColumnShift[] {
  const moved = products.filter(({ variables }) => variables.some(({ key }) => overrides.has(key)));
  return (tail, head) =>
    moved.flatMap(({ placed, variables }) => {
      const observed = variables.map(({ term }) => valuesAt(term, tail, head));
      const before = observed.reduce(multiplied);
      const after = observed
        .map((own, at) => overrides.get(variables[at].key)?.(own) ?? own)
        .reduce(multiplied);
      return after.flatMap((value, at) =>
        value === before[at] ? [] : { column: placed.firstColumn + at, by: value - before[at] },
      );
    });
}
