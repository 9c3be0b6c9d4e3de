import type { Span } from "../../errors.ts";
import { type Item, type Operand, inStep, isUnknown, numbersOf, printItem } from "./items.ts";

/** One of R's functions, with the names that R gives its arguments. */
export interface FormulaFunction {
  readonly parameters: readonly string[];
  /** For the last parameters. */
  readonly defaults?: readonly Item[];
  /** One result depends on all of the values. */
  readonly summarises?: boolean;
  apply(operands: readonly Operand[], name: string, span: Span): readonly Item[];
}

function ofNumbers(
  change: (...values: number[]) => number,
  parameters = ["x"],
  defaults?: Item[],
): FormulaFunction {
  return {
    parameters,
    defaults,
    apply: (operands, name, span) =>
      inStep(operands.map(numbersOf), `The arguments of ${name}`, span, (...values) =>
        values.includes(null) ? null : change(...(values as number[])),
      ),
  };
}

const ofItems = (change: (item: Item) => Item): FormulaFunction => ({
  parameters: ["x"],
  apply: ([{ items }]) => items.map(change),
});

const knownOf = (operand: Operand): number[] =>
  numbersOf(operand).filter((value) => !isUnknown(value)) as number[];

function summary(summarise: (values: number[]) => number): FormulaFunction {
  return {
    parameters: ["x", "na.rm"],
    defaults: [false],
    summarises: true,
    apply([values, dropsUnknown]): Item[] {
      const known = knownOf(values);
      return [known.length === values.items.length || numbersOf(dropsUnknown)[0] ? summarise(known) : null];
    },
  };
}

const sumOf = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** The second pass takes out the first one's rounding, so that equal values are at their mean. */
function meanOf(values: readonly number[]): number {
  const rough = sumOf(values) / values.length;
  return Number.isFinite(rough) ? rough + sumOf(values.map((value) => value - rough)) / values.length : rough;
}

function deviationOf(values: readonly number[]): number {
  const mean = meanOf(values);
  return Math.sqrt(sumOf(values.map((value) => (value - mean) ** 2)) / (values.length - 1));
}

function medianOf(values: readonly number[]): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** To the nearer of the two candidates, and halfway to the even one. */
function rounded(value: number, digits: number): number {
  const unit = 10 ** Math.round(digits);
  const below = Math.floor(value * unit);
  const excess = value - below / unit - ((below + 1) / unit - value);
  return (excess > 0 || (excess === 0 && below % 2 !== 0) ? below + 1 : below) / unit;
}

function logarithm(value: number, base: number): number {
  if (base === 10) return Math.log10(value);
  return base === 2 ? Math.log2(value) : Math.log(value) / Math.log(base);
}

const asCategory = ofItems((item) => (item === null ? null : printItem(item)));

const ifelse: FormulaFunction = {
  parameters: ["test", "yes", "no"],
  apply([test, yes, no], name, span): Item[] {
    const lists: (readonly Item[])[] = [numbersOf(test), yes.items, no.items];
    const chosen = inStep(lists, `The arguments of ${name}`, span, (holds, one, other) =>
      isUnknown(holds) ? null : holds ? one : other,
    );
    // A list is of one type, the widest among its values.
    const types = new Set(chosen.map((item) => typeof item));
    if (types.has("string")) return chosen.map((item) => (item === null ? null : printItem(item)));
    return types.has("number") ? numbersOf({ items: chosen, span }) : chosen;
  },
};

const standardise: FormulaFunction = {
  parameters: ["x"],
  summarises: true,
  apply([values]): Item[] {
    const known = knownOf(values);
    const [mean, deviation] = [meanOf(known), deviationOf(known)];
    return numbersOf(values).map((value) => (value === null ? null : (value - mean) / deviation));
  },
};

/** All that an expression can call, beside `c`. */
export const FUNCTIONS: ReadonlyMap<string, FormulaFunction> = new Map(
  Object.entries({
    abs: ofNumbers(Math.abs),
    exp: ofNumbers(Math.exp),
    log: ofNumbers(logarithm, ["x", "base"], [Math.E]),
    log10: ofNumbers(Math.log10),
    log1p: ofNumbers(Math.log1p),
    log2: ofNumbers(Math.log2),
    sqrt: ofNumbers(Math.sqrt),
    sign: ofNumbers(Math.sign),
    floor: ofNumbers(Math.floor),
    ceiling: ofNumbers(Math.ceil),
    round: ofNumbers(rounded, ["x", "digits"], [0]),
    pmin: ofNumbers(Math.min, ["x", "y"]),
    pmax: ofNumbers(Math.max, ["x", "y"]),
    ifelse,
    "is.na": ofItems(isUnknown),
    "as.numeric": ofNumbers(Number),
    "as.factor": asCategory,
    factor: asCategory,
    I: ofItems((item) => item),
    mean: summary(meanOf),
    median: summary(medianOf),
    sd: summary(deviationOf),
    min: summary((values) => values.reduce((least, value) => Math.min(least, value), Infinity)),
    max: summary((values) => values.reduce((most, value) => Math.max(most, value), -Infinity)),
    scale: standardise,
  }),
);
