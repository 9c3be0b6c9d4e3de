import type { Network } from "../network/network.ts";
import type { BoundTerm, Model } from "./model.ts";
import { perModel } from "./per-model.ts";
import type { Scale } from "./scales.ts";
import type { CovariateTerm, DependentColumn, Growth, Term } from "./term.ts";

export interface TermAt<T extends Term> {
  readonly term: T;
  /** Its first column. */
  readonly column: number;
}

export function termsOfKind<Kind extends Term["kind"]>(
  model: Model,
  kind: Kind,
): TermAt<Extract<Term, { kind: Kind }>>[] {
  return model.terms
    .filter(({ term }) => term.kind === kind)
    .map(({ term, firstColumn }) => ({ term: term as Extract<Term, { kind: Kind }>, column: firstColumn }));
}

/** Equal for terms with the same statistics, however they are spelt. */
export function columnsKey({ term }: BoundTerm): string {
  return JSON.stringify(term.columns, ["name", "label"]);
}

/** What the covariates depend on, with those that weigh pairs. */
export function covariateSources({ terms }: Model): CovariateTerm["dependsOn"][] {
  return terms.flatMap(({ term }) => ("dependsOn" in term && term.dependsOn) || []);
}

/** A dependent statistic where it stands in a model. */
export interface PlacedStatistic extends DependentColumn {
  readonly column: number;
  /** By its definition. For several statistics of one term, `dependentStatistics` is the quicker. */
  valueOn(network: Network): number;
}

/** In the order of the columns. */
export const dependentColumns = perModel((model): readonly PlacedStatistic[] =>
  termsOfKind(model, "dependent").flatMap(({ term, column }) =>
    term.columns.map((own, within) => ({
      ...own,
      column: column + within,
      valueOn: (network) => term.statistic(network)[within],
    })),
  ),
);

/** Undefined for an independent column. */
export function dependentAt(model: Model, column: number): PlacedStatistic | undefined {
  return dependentColumns(model).find((statistic) => statistic.column === column);
}

/** One value for each of `dependentColumns`. */
export function dependentStatistics(model: Model, network: Network): number[] {
  return termsOfKind(model, "dependent").flatMap(({ term }) => term.statistic(network));
}

/** The column of `sum` with this power on the model's scale, or -1. */
export function sumColumn(model: Model, power = 1): number {
  const sums = termsOfKind(model, "shape").filter(({ term }) => term.moment?.power === power);
  return (sums.find(({ term }) => term.moment!.score.scale === model.scale) ?? sums[0])?.column ?? -1;
}

/** How a column grows with the counts. For a covariate, `scale` is 1. */
export function growthOf(model: Model, column: number): Growth {
  const { term } = model.terms[model.columns[column].termIndex];
  if (term.kind === "shape") return term.growth;
  if (term.kind === "dependent") return dependentAt(model, column)!.growth;
  return growthOn(term.score.scale, { power: Number(term.form === "sum"), logPower: 0, scale: 1 });
}

export const isBounded = ({ power, logPower }: Growth): boolean => power === 0 && logPower === 0;

/** The growth in the count of a statistic that grows so in the score. */
export function growthOn(scale: Scale, growth: Growth): Growth {
  if (scale === "count") return growth;
  return scale === "sqrt"
    ? { ...growth, power: growth.power / 2 }
    : { ...growth, power: 0, logPower: growth.power };
}

/** A coefficient times a statistic, where 0 · ∞ = 0: -Infinity rules out only what raises the statistic. */
export function weigh(coefficient: number, statistic: number): number {
  return statistic === 0 ? 0 : coefficient * statistic;
}

/** An infinite coefficient only rules networks out. It adds nothing to the log weight of those that remain. */
export function finitePart(coefficient: number): number {
  return Number.isFinite(coefficient) ? coefficient : 0;
}

/** Whether any term reads the counts on the log scale, or on that of the square roots. */
export function readsScale(model: Model, scale: Exclude<Scale, "count">): boolean {
  const isOwn = ({ arguments: given, varied, factors = varied ? [varied] : [] }: BoundTerm): boolean =>
    given.scale === `"${scale}"` || factors.some(isOwn);
  return model.scale === scale || model.terms.some(isOwn);
}
