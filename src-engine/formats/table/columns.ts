import { counted } from "../../network/wording.ts";
import { distinctNames, fileError } from "../draft.ts";
import { checkLimit } from "../limits.ts";
import type { Table } from "./grid.ts";

export interface Columns {
  readonly names: readonly string[];
  readonly body: Table;
}

/** R writes a header one cell short, over rows that begin with their name. */
export function hasShortHeader(table: Table): boolean {
  if (table.rowCount < 2 || table.length(0) !== table.width - 1) return false;
  for (let row = 1; row < table.rowCount; row++) if (table.length(row) !== table.width) return false;
  return table.cell(0, 0) !== "" && new Set(table.column(0).slice(1)).size === table.rowCount - 1;
}

/** Where R's row names are those of a data frame: whole numbers, none repeated. */
export function hasRowNumbers(table: Table): boolean {
  return table.column(0, 20).every((text, row) => row === 0 || /^\d+$/.test(text)) && hasShortHeader(table);
}

/** The header's cells, each over its column. pandas numbers the columns that have no names. */
export function headerCells(table: Table, hasRowNames: boolean): string[] {
  const cells = hasRowNames ? ["", ...table.row(0)] : table.row(0);
  const start = cells[0] === "" ? 1 : 0;
  return cells.every((text, column) => column < start || text === String(column - start))
    ? cells.map(() => "")
    : cells;
}

export function splitHeader(table: Table, header: boolean, hasRowNames: boolean): Columns {
  checkLimit("attributes", table.width, table.place(0));
  checkLimit("cells", table.width * table.rowCount, table.place(0));
  const given = header ? headerCells(table, hasRowNames) : [];
  const body = table.from(header ? 1 : 0);
  for (let row = 0; header && row < body.rowCount; row++) {
    if (body.length(row) <= given.length) continue;
    throw fileError(
      body.place(row),
      `this row has ${counted(body.length(row), "cell")}, but the header names ${counted(given.length, "column")}. Name every column, put quotes around text or numbers that contain the separator, or choose the separator (--separator).`,
    );
  }
  const names = Array.from({ length: table.width }, (_, column) => given[column] || `column ${column + 1}`);
  return { names: distinctNames(names), body };
}
