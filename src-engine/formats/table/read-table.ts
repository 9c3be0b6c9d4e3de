import type { Reading, Source } from "../draft.ts";
import type { DecimalMark } from "../options.ts";
import { type NumberStyle, likelyMark } from "../text/numbers.ts";
import { readAttributeTable } from "./attribute-table.ts";
import { readEdgeList } from "./edge-list.ts";
import { frameTable } from "./frame.ts";
import type { Grid, Table } from "./grid.ts";
import { readMatrix } from "./matrix.ts";
import { detectTableKind } from "./table-kind.ts";

function readAttributes(table: Table, style: NumberStyle, source: Source): Reading {
  const header = source.options.header ?? true;
  return { drafts: [], tables: [readAttributeTable(table, style, header)], detected: { header } };
}

const READERS = { edges: readEdgeList, matrix: readMatrix, attributes: readAttributes };

/**
 * Reads the cells of a text file or of a sheet as an edge list, a matrix or an attribute table.
 * Without `usualMark` the decimal mark is a point, except among values that show otherwise.
 */
export function readTable(grid: Grid, source: Source, usualMark?: DecimalMark): Reading {
  const { table, skipRows } = frameTable(grid, source);
  const style: NumberStyle = {
    chosen: source.options.decimalMark,
    likely: usualMark ? likelyMark(grid.texts, usualMark) : "point",
  };
  const tableKind = source.options.tableKind ?? detectTableKind(table, source.options);
  const preview = Array.from({ length: Math.min(table.rowCount, 40) }, (_, row) =>
    table.row(row, Math.min(table.width, 30)).map((text) => text.slice(0, 200)),
  );
  source.onDetected?.({ tableKind, skipRows }, preview);
  const reading = READERS[tableKind](table, style, source);
  const decimalMark = style.chosen ?? likelyMark(grid.texts, style.likely);
  if (decimalMark === "comma" && !style.chosen && grid.texts.some((text) => /^-?\d+,\d+$/.test(text))) {
    source.notes.push(`${source.name}: a comma within a number is read as the decimal mark (--decimal).`);
  }
  return {
    ...reading,
    preview,
    detected: { tableKind, skipRows, decimalMark, ...reading.detected },
  };
}
