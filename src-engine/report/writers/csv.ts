import Papa from "papaparse";
import { isFromLocalFit, markLocal } from "../../assess/cautions.ts";
import { guardFormula } from "../../formats/text/formula-guard.ts";
import { type PlacedCell, flatHeadings, layOut } from "../layout.ts";
import type { Table } from "../table.ts";

/** Without it Excel reads UTF-8 in the machine's own code page. */
const BYTE_ORDER_MARK = "\uFEFF";

/** The fields are written as they are: users' text must have been through `guardFormula`. */
export function joinCsv(rows: readonly (readonly string[])[]): string {
  // Where Excel splits at semicolons, it would find a formula after one in an unquoted field.
  const text = Papa.unparse(rows as string[][], { quotes: (field: string) => field.includes(";") });
  return `${/[^\0-\x7F]/.test(text) ? BYTE_ORDER_MARK : ""}${text}\r\n`;
}

/** Numbers that come from a local fit get a last column that says so. The others keep their places. */
export function joinMarkedCsv([headings, ...rows]: readonly (readonly string[])[], local: boolean): string {
  if (!local) return joinCsv([headings, ...rows]);
  return joinCsv([[...headings, "modeCheck"], ...rows.map((row) => [...row, "local"])]);
}

// Bare, because a spreadsheet reads "(0.21)" as −0.21. "-Inf" is R's spelling, and pandas reads it too.
function field(cell: PlacedCell): string {
  if (cell.kind === "text") return guardFormula(cell.implied ?? cell.text);
  const digits = (cell.whole + cell.fraction).replace(/[,()[\]]/g, "");
  return digits.replace("−", "-").replace(/\+?∞/, "Inf").replace("–", "NA");
}

/** One row of headings and then data, for programs: stars have columns of their own, and notes are left out. */
function records(table: Table): string[][] {
  const layout = layOut(table, { hasBold: false });
  const rows = layout.sections.flat().map(({ cells }) => cells);
  const stars = (cell: PlacedCell): string => (cell.kind === "number" ? cell.stars : "");
  const starred = layout.columns.map((_, column) => rows.some((cells) => stars(cells[column])));
  const headings = flatHeadings(layout).flatMap((heading, column) =>
    starred[column] ? [heading, `${heading}: significance`] : [heading],
  );
  // With the title and the notes gone, only a heading can carry the mark.
  if (isFromLocalFit(table)) headings[0] = markLocal(headings[0], true).trim();
  return [
    headings.map(guardFormula),
    ...rows.map((cells) =>
      cells.flatMap((cell, column) => (starred[column] ? [field(cell), stars(cell)] : [field(cell)])),
    ),
  ];
}

export function writeCsv(table: Table): string {
  return joinCsv(records(table));
}

/** The same records for the clipboard. */
export function tabSeparated(table: Table): string {
  return Papa.unparse(records(table), { delimiter: "\t", newline: "\n" });
}
