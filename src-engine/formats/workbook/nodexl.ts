import { type Grid, Table } from "../table/grid.ts";
import type { Sheet, Workbook } from "./workbook.ts";

/** The columns that NodeXL's template has for the drawing and for its own use. */
const OWN_COLUMN =
  /^(colou?r|width|style|shape|size|opacity|image file|visibility|label( .*)?|tooltip|layout order|locked\?|polar .*|dynamic filter|id|reciprocated\?|add your own columns here|x|y)$/i;

/**
 * NodeXL's edges or vertices, without the row of group titles, its own columns, the empty ones, and
 * the rows that it is told to skip. Null for any other sheet.
 */
export function nodeXlData(grid: Grid): { grid: Grid; tableKind: "edges" | "attributes" } | null {
  const whole = new Table(grid);
  const top = whole.column(0, 2).findIndex((text) => /^Vertex( 1)?$/.test(text));
  const names = top < 0 ? [] : whole.row(top);
  const visibility = names.indexOf("Visibility");
  if (visibility < 0) return null;
  const isUsed = (column: number): boolean =>
    whole
      .from(top + 1)
      .distinctTexts(column)
      .some(Boolean);
  const kept = names
    .slice(0, 500)
    .flatMap((name, column) => (column > 0 && (OWN_COLUMN.test(name) || !isUsed(column)) ? [] : [column]));
  const data = whole
    .from(top)
    .rewritten((cells) => (cells[visibility] === "Skip" ? [] : [kept.map((column) => cells[column])]));
  return { grid: data.grid, tableKind: names[0] === "Vertex" ? "attributes" : "edges" };
}

/** Of a whole NodeXL workbook, the sheets with data and the direction in its hidden settings. */
export function nodeXlLayout(workbook: Workbook): { sheets: Sheet[]; undirected: boolean } | null {
  const [edges, vertices, misc] = ["Edges", "Vertices", "Misc"].map((name) =>
    workbook.sheets.find((sheet) => sheet.name === name),
  );
  if (!edges || !vertices || !misc?.hidden) return null;
  const settings = new Table(workbook.readSheet(misc).grid);
  const undirected = settings.column(0, 100).some((_, row) => {
    const cells = settings.row(row);
    const at = cells.indexOf("Graph Directedness");
    return at >= 0 && cells[at + 1] === "Undirected";
  });
  return { sheets: [edges, vertices], undirected };
}
