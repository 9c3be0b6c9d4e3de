import { plainLabel } from "../labels.ts";
import { logicalValue, looksLikeNumber } from "../text/numbers.ts";
import { areTimes } from "../value-choice.ts";
import { isDate, isGap } from "./cells.ts";
import type { Table } from "./grid.ts";

/** Enough for labels to repeat in an edge list, and few enough to weigh at once in a huge file. */
const SAMPLE = { rows: 5000, columns: 400, cells: 100_000 };

type Content = "empty" | "text" | "whole" | "number" | "date" | "logical";

/** What the first rows of a column look like. */
export interface Profile {
  readonly position: number;
  /** Empty without a header. */
  readonly name: string;
  /** With every kind of gap as empty text. */
  readonly cells: readonly string[];
  readonly filled: number;
  readonly tally: ReadonlyMap<string, number>;
  /** Of most of its cells. */
  readonly content: Content;
  readonly isUnique: boolean;
  /** It rises by one from 0 or 1. */
  readonly isCounter: boolean;
  readonly isTime: boolean;
}

export function contentOf(text: string): Content {
  if (isGap(text)) return "empty";
  if (/^-?\d+$/.test(plainLabel(text))) return "whole";
  if (isDate(text)) return "date";
  if (looksLikeNumber(text)) return "number";
  return logicalValue(text) === undefined ? "text" : "logical";
}

export const isNumeric = ({ content }: Profile): boolean => content === "whole" || content === "number";

function commonContent(tally: ReadonlyMap<string, number>): Content {
  const counts = { empty: 0, text: 0, whole: 0, number: 0, date: 0, logical: 0 };
  for (const [text, count] of tally) counts[contentOf(text)] += count;
  const { text, whole, number, date, logical } = counts;
  const most = Math.max(text, whole + number, date, logical);
  if (most === 0) return "empty";
  if (whole + number === most) return number > 0 ? "number" : "whole";
  return text === most ? "text" : date === most ? "date" : "logical";
}

const commonDivisor = (first: number, second: number): number =>
  second === 0 ? first : commonDivisor(second, first % second);

/** A sensor's clock never goes back, and moves in steps of several seconds. */
function isClock(texts: readonly string[]): boolean {
  const steps = texts.slice(1).map((text, at) => Number(text) - Number(texts[at]));
  if (!steps.every((step) => Number.isSafeInteger(step) && step >= 0)) return false;
  return steps.includes(0) && steps.filter(Boolean).length > 2 && steps.reduce(commonDivisor, 0) >= 5;
}

/** Of the first columns, or of `only` these. */
export function profileColumns(body: Table, names: readonly string[], only?: readonly number[]): Profile[] {
  const width = Math.min(Math.max(body.width, names.length), SAMPLE.columns);
  const positions = only ?? Array.from({ length: width }, (_, position) => position);
  const rows = Math.min(SAMPLE.rows, Math.floor(SAMPLE.cells / positions.length));
  return positions.map((position) => {
    const cells = body.column(position, rows).map((text) => (isGap(text) ? "" : plainLabel(text)));
    const given = cells.filter((text) => text !== "");
    const tally = new Map<string, number>();
    for (const text of given) tally.set(text, (tally.get(text) ?? 0) + 1);
    const content = commonContent(tally);
    return {
      position,
      name: names[position] ?? "",
      cells,
      filled: given.length,
      tally,
      content,
      isUnique: tally.size === given.length && given.length > 1,
      isCounter: /^[01]$/.test(cells[0]) && cells.every((text, row) => text === `${Number(cells[0]) + row}`),
      isTime: content === "date" || (content === "whole" && (areTimes(given) || isClock(given))),
    };
  });
}

export function countShared(labels: Iterable<string>, { tally }: Profile): number {
  let shared = 0;
  for (const label of labels) if (tally.has(label)) shared++;
  return shared;
}

/** The rows in which two columns agree, and how many chance would give. */
export function agreements(first: Profile, second: Profile): { observed: number; expected: number } {
  let products = 0;
  for (const [label, count] of first.tally) products += count * (second.tally.get(label) ?? 0);
  return {
    observed: first.cells.filter((text, row) => text !== "" && text === second.cells[row]).length,
    expected: products / first.cells.length,
  };
}
