import { type Source, fileError } from "../draft.ts";
import { type Column, type Frame, dateTexts, labelledColumn } from "../frames/frame.ts";
import { matchLabels } from "../labels.ts";
import {
  type RValue,
  attributeOf,
  classesOf,
  dimensionsOf,
  entriesOf,
  isAtomic,
  numbersOf,
  textsOf,
} from "./value.ts";

/** bit64 keeps its integers in the bits of doubles. */
function wideIntegers(values: readonly number[]): (string | null)[] {
  return Array.from(new BigInt64Array(Float64Array.from(values).buffer), (value) =>
    value === -(2n ** 63n) ? null : String(value),
  );
}

/** haven keeps the codes that SPSS calls missing. */
function withoutUserMissing(value: RValue): number[] {
  const codes = new Set(numbersOf(attributeOf(value, "na_values")));
  const [low, high] = numbersOf(attributeOf(value, "na_range"));
  return numbersOf(value).map((code) => (codes.has(code) || (code >= low && code <= high) ? NaN : code));
}

/** A vector as R would print it. Null for anything else. */
export function columnOf(name: string, value: RValue): Column | null {
  if (!isAtomic(value)) return null;
  if (value.type === "character") return { name, kind: "categorical", values: value.values };
  const classes = classesOf(value);
  const asTexts = (values: readonly (string | null)[]): Column => ({ name, kind: "categorical", values });
  if (value.type === "logical")
    return asTexts(value.values.map((flag) => (Number.isNaN(flag) ? null : flag ? "TRUE" : "FALSE")));
  if (classes.includes("factor")) {
    const levels = textsOf(attributeOf(value, "levels"));
    return asTexts(value.values.map((code) => levels[code - 1] ?? null));
  }
  if (classes.includes("Date")) return asTexts(dateTexts(value.values, 86_400, "1970"));
  if (classes.includes("POSIXct")) return asTexts(dateTexts(value.values, 1, "1970"));
  if (classes.includes("integer64")) {
    const texts = wideIntegers(value.values);
    if (!texts.every((text) => Number.isSafeInteger(Number(text)))) return asTexts(texts);
    return labelledColumn(
      name,
      texts.map((text) => Number(text ?? NaN)),
    );
  }
  const labels = attributeOf(value, "labels");
  const words = textsOf(attributeOf(labels, "names"));
  const meanings = new Map(numbersOf(labels).map((code, at) => [code, words[at] ?? String(code)]));
  return labelledColumn(name, withoutUserMissing(value), meanings);
}

/** One value from each of many vectors, as statnet keeps an attribute. Null if some have several. */
export function columnOfScalars(name: string, scalars: readonly RValue[]): Column | null {
  const cells = scalars.map((scalar) => (scalar.type === "null" ? undefined : columnOf(name, scalar)));
  if (cells.some((cell) => cell === null || (cell?.values.length ?? 0) > 1)) return null;
  const values = cells.map((cell) => cell?.values[0] ?? null);
  return values.some((value) => typeof value === "string")
    ? { name, kind: "categorical", values: values.map((value) => (value === null ? null : String(value))) }
    : { name, kind: "numeric", values: values as (number | null)[] };
}

export function rowCountOf(frame: RValue): number {
  const names = attributeOf(frame, "row.names");
  const [first, count] = numbersOf(names);
  // Rows that are only numbered are written as c(NA, -count).
  return Number.isNaN(first) && names.values.length === 2 ? Math.abs(count) : names.values.length;
}

/** The columns that have one plain value in each row. The names of the others are added to `unread`. */
export function columnsOf(list: RValue | undefined, rowCount: number, unread: string[]): Column[] {
  return entriesOf(list).flatMap(([name, value]) => {
    const column = value.type === "list" ? columnOfScalars(name, value.values) : columnOf(name, value);
    if (column?.values.length === rowCount) return [column];
    unread.push(name);
    return [];
  });
}

/** Whole numbers are mostly what a subset left of the rows' positions. They are labels if the columns have them too. */
function rowNamesOf(frame: RValue): string[] {
  const names = attributeOf(frame, "row.names");
  const numbers = numbersOf(names).map(String);
  const columns = columnNamesOf(frame);
  const areLabels =
    numbers.length > 0 &&
    numbers.length === columns.length &&
    matchLabels(columns, numbers).every((row) => row >= 0);
  return areLabels ? numbers : textsOf(names);
}

export function frameOfDataFrame(value: RValue, unread: string[]): Frame {
  const rowCount = rowCountOf(value);
  const rowNames = rowNamesOf(value);
  return {
    rowCount,
    rowNames: rowNames.length > 0 ? rowNames : null,
    columns: columnsOf(value, rowCount, unread),
  };
}

/** The names along one dimension of an array. */
export function namesAlong(value: RValue, dimension: number): string[] | null {
  const names = textsOf(entriesOf(attributeOf(value, "dimnames"))[dimension]?.[1]);
  return names.length === dimensionsOf(value)[dimension] ? names.map((name) => name.normalize()) : null;
}

export function hasSoundDimensions(value: RValue): boolean {
  const sizes = dimensionsOf(value);
  return (
    sizes.every((size) => Number.isInteger(size) && size > 0) &&
    sizes.reduce((product, size) => product * size, 1) === value.values.length
  );
}

export function checkDimensions(value: RValue, source: Source): void {
  if (!hasSoundDimensions(value))
    throw fileError(source.name, "it is empty, or its dimensions do not fit its values.");
}

export const isDataFrame = (value: RValue): boolean => classesOf(value).includes("data.frame");

export const columnNamesOf = (value: RValue): string[] =>
  isDataFrame(value) ? textsOf(attributeOf(value, "names")) : (namesAlong(value, 1) ?? []);
