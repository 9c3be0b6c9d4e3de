import type { Span } from "../../errors.ts";
import { printNumber, quote } from "./print.ts";
import { formulaError } from "./syntax.ts";

/** Null is a missing value. */
export type Item = number | string | boolean | null;

/** The values of one part of an expression, and its place. */
export interface Operand {
  readonly items: readonly Item[];
  readonly span: Span;
}

/** As R pastes it into a name. */
export function printItem(item: Item): string {
  if (typeof item === "boolean") return item ? "TRUE" : "FALSE";
  return typeof item === "number" ? printNumber(item) : (item ?? "NA");
}

/** As R's `is.na`, which takes in what is not a number. */
export const isUnknown = (item: Item): boolean => item === null || Number.isNaN(item);

export function numbersOf({ items, span }: Operand): (number | null)[] {
  return items.map((item) => {
    if (typeof item === "string")
      throw formulaError(`${quote(item)} is text, where a number is needed.`, span);
    return item === null ? null : Number(item);
  });
}

/** Position by position, where a single value goes with every position. `subject` begins a message. */
export function inStep<Value extends Item>(
  lists: readonly (readonly Value[])[],
  subject: string,
  span: Span,
  combine: (...values: Value[]) => Item,
): Item[] {
  const { length } = lists.find((list) => list.length !== 1) ?? lists[0];
  if (lists.some((list) => list.length !== 1 && list.length !== length))
    throw formulaError(`${subject} differ in length.`, span);
  return Array.from({ length }, (_, at) => combine(...lists.map((list) => list[at % list.length])));
}
