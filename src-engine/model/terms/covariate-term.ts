import { type Factor, sortedLevels } from "../arguments/attributes.ts";
import { choiceArgument } from "../arguments/scalars.ts";
import type { Selection } from "../arguments/selection.ts";
import { type Item, printItem } from "../formula/values.ts";
import { IDENTITY } from "../scales.ts";
import type { CovariateTerm, Estimate, TermWarning } from "../term.ts";
import { capitalised, inWords, scaledBy } from "../wording/numbers.ts";

export type Form = CovariateTerm["form"];

export const formArgument = choiceArgument({
  label: "Acts on",
  options: ["sum", "nonzero"],
  default: "sum",
});

export function covariateTerm(parts: Omit<CovariateTerm, "kind" | "statistic" | "score">): CovariateTerm {
  const { form, columns, covariates } = parts;
  return {
    kind: "covariate",
    score: IDENTITY,
    ...parts,
    columns:
      form === "sum" ? columns : columns.map(({ name, label }) => ({ name, label: `${label} (nonzero)` })),
    statistic({ ties }): number[] {
      const totals = columns.map(() => 0);
      let weight = 1;
      const sink = { add: (column: number, value: number): void => void (totals[column] += weight * value) };
      for (let tie = 0; tie < ties.values.length; tie++) {
        if (form === "sum") weight = ties.values[tie];
        covariates(ties.tails[tie], ties.heads[tie], sink);
      }
      return totals;
    },
  };
}

export const withoutScale = (label: string): string => label.replace(/ \[(log scale|square roots)\]$/, "");

/** Without what the form or the scale adds to it. */
export function plainLabel(label: string): string {
  return withoutScale(label).replace(/ \(nonzero\)$/, "");
}

/** Numbers the distinct values from 0, so that actors with equal values get equal keys. */
export function keysOf<Value>(values: Iterable<Value>): Int32Array {
  const keys = new Map<Value, number>();
  return Int32Array.from(values, (value) => keys.get(value) ?? keys.set(value, keys.size).size - 1);
}

export interface Levels {
  readonly names: readonly string[];
  /** Per actor, the position of its level in `names`, or -1. */
  readonly codes: Int32Array;
  /** The levels that were not picked. */
  readonly others: readonly string[];
}

export function pickLevels(values: Factor["values"], selection: Selection): Levels {
  const sizes = new Map<Item, number>();
  for (const value of values) sizes.set(value, (sizes.get(value) ?? 0) + 1);
  const levels = sortedLevels(values);
  const picked = selection.pick(
    levels,
    levels.map((level) => sizes.get(level)!),
  );
  const positions = new Map(picked.map((level, position) => [levels[level], position]));
  return {
    names: picked.map((level) => printItem(levels[level])),
    codes: Int32Array.from(values, (value) => positions.get(value) ?? -1),
    others: levels.filter((level) => !positions.has(level)).map(printItem),
  };
}

/** `Σ y·x` or `Σ [y > 0]·x` for KaTeX. */
export function covariateLatex(covariate: string, form: Form = "sum"): string {
  return String.raw`\sum ${form === "sum" ? "y_{ij}" : "[y_{ij} > 0]"}\,${covariate}`;
}

/** The condition under which a numeric covariate is higher. */
export function higherIn(quantity: string, { effect }: Pick<Estimate, "effect">, whose = ""): string {
  if (!effect) return `for each further unit of ${quantity}`;
  return effect.step === null
    ? `when ${quantity} is 1 rather than 0`
    : `when ${quantity} is higher by ${inWords(effect.step)} (one standard deviation${whose})`;
}

/** `condition` says which dyads are compared: "for each unit of age". */
export function interpretCovariate(
  form: Form,
  { value, isPoissonRegression, comparison, effect }: Estimate,
  condition: string,
): string {
  if (effect) return `${capitalised(condition)}, ${effect.words}.`;
  // Only in a Poisson regression is exp(θ) a ratio of means; in any model it is a ratio of odds.
  const { words, rise } = form === "sum" ? comparison : { words: "a tie against no tie", rise: 1 };
  const subject = isPoissonRegression ? "the expected count is" : `the odds of ${words} are`;
  return `Other things equal, ${subject} ${scaledBy(value * rise)} ${condition}.`;
}

/** About a page of a table: more than this is seldom meant. */
const MANY_COEFFICIENTS = 50;

export function warnOfMany(count: number): TermWarning | null {
  if (count <= MANY_COEFFICIENTS) return null;
  return {
    message: `This term has ${count} coefficients. Each rests on few dyads, and the fit may be slow.`,
  };
}
