import type { Reading, Source } from "../draft.ts";
import type { DecimalMark } from "../options.ts";
import { NumberReader } from "../text/numbers.ts";
import { readAttributeTable } from "./attribute-table.ts";
import { readEdgeList } from "./edge-list.ts";
import { frameTable } from "./frame.ts";
import type { Grid, Table } from "./grid.ts";
import { readMatrix } from "./matrix.ts";
import { detectTableKind } from "./table-kind.ts";

function readAttributes(table: Table, numbers: NumberReader, source: Source): Reading {
  const header = source.options.header ?? true;
  return { drafts: [], tables: [readAttributeTable(table, numbers, header)], detected: { header } };
}

const READERS = { edges: readEdgeList, matrix: readMatrix, attributes: readAttributes };

/** Reads the cells of a text file or of a sheet as an edge list, a matrix or an attribute table. */
export function readTable(grid: Grid, source: Source, usualMark: DecimalMark): Reading {
  const { table, skipRows } = frameTable(grid, source);
  const numbers = new NumberReader(grid.texts, source.options.decimalMark, usualMark);
  const tableKind = source.options.tableKind ?? detectTableKind(table, source.options);
  const preview = Array.from({ length: Math.min(table.rowCount, 40) }, (_, row) =>
    table.row(row, Math.min(table.width, 30)).map((text) => text.slice(0, 200)),
  );
  source.onDetected?.({ tableKind, skipRows, decimalMark: numbers.mark }, preview);
  const reading = READERS[tableKind](table, numbers, source);
  if (
    numbers.mark === "comma" &&
    !source.options.decimalMark &&
    grid.texts.some((text) => /^-?\d+,\d+$/.test(text))
  ) {
    source.notes.push(`${source.name}: a comma within a number is read as the decimal mark (--decimal).`);
  }
  return {
    ...reading,
    preview,
    detected: { tableKind, skipRows, decimalMark: numbers.mark, ...reading.detected },
  };
}
