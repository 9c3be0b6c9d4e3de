import { counted, quoted } from "../../network/wording.ts";
import { fileError } from "../draft.ts";
import { isDash, isErrorCell, isMissingMark, logicalValue, looksLikeNumber } from "../text/numbers.ts";
import type { Table } from "./grid.ts";

export const TOTAL = /^((grand|row|column|col)[ ._]?)?(totals?|sums?|all)$/i;

/** What R, pandas and databases write where a label is lacking. */
export const NO_LABEL = /^(NA|N\/A|n\/a|<NA>|NaN|nan|NULL)$/;

export const isTick = (text: string): boolean => /^[xX×✓✔√]$/.test(text);

export const isGap = (text: string): boolean =>
  text === "" || isMissingMark(text) || isDash(text) || isErrorCell(text);

/** Whether a cell could stand in the body of a matrix or in a column of values. */
export function isValueCell(text: string): boolean {
  return isGap(text) || looksLikeNumber(text) || logicalValue(text) !== undefined;
}

export function isDate(text: string): boolean {
  return /^\d{1,4}([-/.])\d\d?\1\d{1,4}($|[ T])|^\d\d?:\d\d(:|$| ?[ap]m)|^\d\d?[- ][a-z]{3}[- ]\d{2,4}\b/i.test(
    text,
  );
}

/** The labels in a cell that may name several actors. */
export function partsOf(text: string): string[] {
  if (!/[;|,]/.test(text) || looksLikeNumber(text)) return [text];
  // "Lee, A; Roy, B" is two.
  return text
    .replace(/^\[(.*)\]$/, "$1")
    .split(/[;|]/.test(text) ? /[;|]/ : ",")
    .map((part) => part.trim().replace(/^(['"])(.*)\1$/, "$2"))
    .filter((part) => part !== "");
}

/** A failed formula names nobody, and to drop its row would lose a tie. */
export function refuseErrorCells(table: Table, columns: readonly number[]): void {
  const isError = table.grid.texts.map(isErrorCell);
  if (!isError.includes(true)) return;
  const found: [row: number, text: string][] = [];
  for (let row = 0; row < table.rowCount; row++) {
    for (const column of columns)
      if (isError[table.code(row, column)]) found.push([row, table.cell(row, column)]);
  }
  if (found.length === 0) return;
  const [[row, text], ...others] = found;
  const shown = others
    .slice(0, 5)
    .map(([at, each]) => `${quoted(each)} in ${table.place(at).replace(/^.*, /, "")}`);
  const more =
    others.length > 0 ? ` So it is in ${counted(others.length, "more cell")}: ${shown.join(", ")}.` : "";
  throw fileError(
    table.place(row),
    `${quoted(text)} is a spreadsheet's error, where a label should be.${more} Correct the formulas, or remove the rows.`,
  );
}
