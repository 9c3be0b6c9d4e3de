import type { Span } from "../../errors.ts";
import { type Item, type Operand, inStep, isUnknown, numbersOf, printItem } from "./items.ts";
import { formulaError } from "./syntax.ts";

type OfNumbers<Result> = Readonly<Record<string, (left: number, right: number) => Result>>;

/** As in R, it has the sign of the divisor. */
function remainder(left: number, right: number): number {
  const rest = left % right;
  return rest * right < 0 ? rest + right : rest;
}

const ARITHMETIC: OfNumbers<number> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "^": (left, right) => left ** right,
  "%%": remainder,
  "%/%": (left, right) => (right === 0 ? left / 0 : Math.round((left - remainder(left, right)) / right)),
};

const ORDERINGS: OfNumbers<boolean> = {
  "<": (left, right) => left < right,
  ">": (left, right) => left > right,
  "<=": (left, right) => left <= right,
  ">=": (left, right) => left >= right,
};

/** More than a network has actors, and few enough that a slip such as 1:1e9 cannot fill the memory. */
export const LONGEST_LIST = 1_000_000;

function range(left: readonly Item[], right: readonly Item[], span: Span): number[] {
  const [first, last, ...others] = [...left, ...right];
  const isPair = left.length === 1 && others.length === 0;
  if (
    !isPair ||
    typeof first !== "number" ||
    typeof last !== "number" ||
    !(Math.abs(last - first) < LONGEST_LIST)
  ) {
    throw formulaError("A range takes two numbers less than a million apart, as in 2:5.", span);
  }
  const step = last < first ? -1 : 1;
  return Array.from({ length: Math.floor(Math.abs(last - first)) + 1 }, (_, index) => first + step * index);
}

const isText = (item: Item): boolean => typeof item === "string";

/** Where either side has text, R compares both as text. */
function comparable(left: Operand, right: Operand): Item[][] {
  const sides = [left, right];
  if (!sides.some(({ items }) => items.some(isText))) return sides.map(numbersOf);
  return sides.map(({ items }) => items.map((item) => (item === null ? null : printItem(item))));
}

/** By R's rules: what is missing stays so, unless the other side of `&` or `|` settles the answer. */
export function applyOperator(operator: string, left: Operand, right: Operand, span: Span): Item[] {
  const subject = `The two sides of ${operator}`;
  if (operator === ":") return range(left.items, right.items, span);
  if (operator === "%in%") {
    const [items, among] = comparable(left, right);
    const members = new Set(among);
    return items.map((item) => members.has(item));
  }
  if (operator === "==" || operator === "!=") {
    return inStep(comparable(left, right), subject, span, (one, other) =>
      isUnknown(one) || isUnknown(other) ? null : (one === other) === (operator === "=="),
    );
  }
  return inStep([left, right].map(numbersOf), subject, span, (one, other) => {
    if (operator in ARITHMETIC)
      return one === null || other === null ? null : ARITHMETIC[operator](one, other);
    const known = [one, other].filter((value) => !isUnknown(value));
    if (operator in ORDERINGS) return known.length < 2 ? null : ORDERINGS[operator](one!, other!);
    const settling = operator === "|";
    if (known.some((value) => (value !== 0) === settling)) return settling;
    return known.length < 2 ? null : !settling;
  });
}
