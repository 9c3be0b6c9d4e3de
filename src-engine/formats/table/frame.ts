import { counted, quoted } from "../../network/wording.ts";
import { type Source, fileError } from "../draft.ts";
import { isDash, isMissingMark, looksLikeNumber } from "../text/numbers.ts";
import { namedEnds } from "./columns.ts";
import { type Grid, Table } from "./grid.ts";

export const TOTAL = /^((grand|row|column|col)[ ._]?)?(totals?|sums?|all)$/i;

/** Whether a cell could stand in the body of a matrix or in a column of values. */
export function isValueCell(text: string): boolean {
  return (
    text === "" ||
    looksLikeNumber(text) ||
    isMissingMark(text) ||
    isDash(text) ||
    /^(true|false)$/i.test(text)
  );
}

function filled(table: Table, row: number): string[] {
  return table.row(row).filter((text) => text !== "");
}

function isTitle(table: Table, row: number, usualLength: number): boolean {
  const cells = filled(table, row);
  if (cells.every(isValueCell)) return table.length(row) === 1 && !filled(table, row + 1).some(isValueCell);
  if (cells.length === 1) return usualLength > (table.cell(row, 0) === "" ? 2 : 1);
  if (/^(#|%|\/\/)/.test(cells[0]) && table.length(row) !== usualLength) return true;
  if (table.length(row) >= usualLength) return false;
  // A title with a comma in it looks like a short row, but the header is still to come.
  for (let next = row + 1; next < row + 6; next++) {
    if (table.length(next) < usualLength) continue;
    return table.cell(next, 0) === "" || !filled(table, next).some(isValueCell);
  }
  return false;
}

function countTitleRows(table: Table): number {
  const usualLength = table.from(0, 0, Math.min(table.rowCount, 50)).width;
  // A header such as "source, target" settles the matter, but single letters may be actors.
  const isHeader = (cells: string[]): boolean =>
    cells.every((text) => text === "" || !isValueCell(text)) &&
    (namedEnds(cells)?.every((end) => cells[end].length > 1) ?? false);
  const header = table
    .column(0, 10)
    .findIndex((_, row) => isHeader(table.row(row, Math.min(table.length(row), 100))));
  if (header >= 0) return header;
  let row = 0;
  while (row < Math.min(table.rowCount - 1, 30) && isTitle(table, row, usualLength)) row++;
  return row;
}

/** A remark under a table: one cell that reads as a sentence, where a label alone would be an actor. */
function isFootnote(table: Table, row: number): boolean {
  const remark = /^[#*(]|^(source|notes?|generated|exported|end of)\b|: |(\S+\s+){4}/i;
  return table.width > 1 && table.length(row) === 1 && remark.test(table.cell(row, 0).slice(0, 200));
}

/** Finds the table within a grid: under its title, above its footnotes, and right of any margin. */
export function frameTable(grid: Grid, source: Source): { table: Table; skipRows: number } {
  const whole = new Table(grid);
  const skipRows = source.options.skipRows ?? countTitleRows(whole);
  if (skipRows >= whole.rowCount) throw fileError(source.name, "no rows are left to read.");
  if (skipRows > 0) {
    const title = quoted(filled(whole, 0).join(" "));
    source.notes.push(
      `${whole.place(0)}: ${counted(skipRows, "row")} above the table skipped (--skip-rows): ${title}.`,
    );
  }
  let end = whole.rowCount;
  while (end > skipRows + 2 && isFootnote(whole, end - 1)) end--;
  if (end < whole.rowCount) {
    source.notes.push(
      `${whole.place(end)}: the text under the table is skipped: ${quoted(whole.cell(end, 0))}.`,
    );
  }
  let margin = whole.width;
  for (let row = skipRows; row < end && margin > 0; row++) {
    let column = 0;
    while (column < margin && whole.code(row, column) === 0) column++;
    margin = column;
  }
  // In a matrix of bare numbers an empty first column is an actor whom nobody chose.
  if (end - skipRows === whole.width && whole.row(skipRows).every(isValueCell)) margin = 0;
  return { table: whole.from(skipRows, margin, end), skipRows };
}
