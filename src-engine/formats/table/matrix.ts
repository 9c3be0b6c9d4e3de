import { TieBuffer } from "../../network/tie-buffer.ts";
import { counted } from "../../network/wording.ts";
import { type Reading, type Source, fileError } from "../draft.ts";
import { checkLimit } from "../limits.ts";
import { type MatrixActors, type MatrixShape, forEachUnlisted, matrixActors } from "../matrix-actors.ts";
import { type NumberReader, isDash, isMissingMark, looksLikeNumber } from "../text/numbers.ts";
import { readAttributeTable } from "./attribute-table.ts";
import { hasShortHeader } from "./columns.ts";
import { TOTAL } from "./frame.ts";
import type { Table } from "./grid.ts";
import { detectMatrixLabels } from "./table-kind.ts";

interface Matrix extends MatrixShape {
  readonly cells: Table;
}

function cutMatrix(table: Table, header: boolean, hasRowLabels: boolean, source: Source): Matrix {
  const cells = table.from(header ? 1 : 0, hasRowLabels ? 1 : 0);
  const rowLabels = hasRowLabels ? table.column(0).slice(header ? 1 : 0) : null;
  const columnLabels = header ? table.row(0).slice(hasRowLabels && !hasShortHeader(table) ? 1 : 0) : null;
  let rowCount = cells.rowCount;
  let columnCount = columnLabels?.length ?? cells.width;
  // A lower half without its diagonal, or empty cells in the last column, leave the rows one short.
  if (!header && columnCount === rowCount - 1 && cells.code(0, 0) === 0) columnCount++;
  for (let row = 0; row < rowCount; row++) {
    if (rowLabels?.[row] === "") throw fileError(cells.place(row), "this row of the matrix has no label.");
    if (cells.length(row) <= columnCount) continue;
    throw fileError(
      cells.place(row),
      `this row has ${counted(cells.length(row), "value")}, but the header names ${counted(columnCount, "column")}.`,
    );
  }
  if (columnLabels?.includes("")) {
    throw fileError(table.place(0), `column ${columnLabels.indexOf("") + 1} of the matrix has no label.`);
  }
  const [totalRow, totalColumn] = [rowLabels, columnLabels].map((labels) => TOTAL.test(labels?.at(-1) ?? ""));
  if (totalRow) rowLabels!.length = --rowCount;
  if (totalColumn) columnLabels!.length = --columnCount;
  if (totalRow || totalColumn) source.notes.push(`${source.name}: the matrix's totals are left out.`);
  if (rowCount < 1 || columnCount < 1) throw fileError(table.place(0), "the matrix has no cells.");
  checkLimit("cells", rowCount * columnCount, source.name);
  return { cells, rowCount, columnCount, rowLabels, columnLabels };
}

/** Which half of a square matrix is the only one filled in, if either: -1 the lower, 1 the upper. */
function filledHalf({ cells, rowCount, columnCount }: Matrix, actors: MatrixActors): number {
  if (actors.firstModeSize !== null || actors.actorCount !== rowCount || rowCount !== columnCount) return 0;
  const isGap = cells.grid.texts.map((text) => text === "" || isDash(text) || isMissingMark(text));
  const halves = new Set<number>();
  for (let row = 0; row < rowCount && halves.size < 2; row++) {
    for (let column = 0; column < cells.length(row); column++) {
      const head = actors.actorOfColumn[column];
      if (head !== undefined && head !== row && !isGap[cells.code(row, column)])
        halves.add(Math.sign(head - row));
    }
  }
  return halves.size === 1 && rowCount > 2 ? [...halves][0] : 0;
}

function readCells(
  matrix: Matrix,
  actors: MatrixActors,
  numbers: NumberReader,
  half: number,
  notes: string[],
): TieBuffer {
  const { cells, rowCount, columnCount } = matrix;
  const ties = new TieBuffer();
  const valueOfCode = new Map<number, number>();
  const blanks = { count: 0, firstRow: 0 };
  for (let row = 0; row < rowCount; row++) {
    const place = (): string => cells.place(row);
    for (let column = 0; column < columnCount; column++) {
      const head = actors.actorOfColumn[column];
      const code = cells.code(row, column);
      const text = cells.grid.texts[code];
      if (text === "0" || (head === row ? !looksLikeNumber(text) : Math.sign(head - row) === -half)) continue;
      if (code === 0 || isDash(text)) {
        if (blanks.count++ === 0) blanks.firstRow = row;
        continue;
      }
      if (!valueOfCode.has(code)) valueOfCode.set(code, numbers.value(text, place));
      if (valueOfCode.get(code) !== 0) ties.add(row, head, valueOfCode.get(code)!, half !== 0);
    }
  }
  if (blanks.count > 0) {
    const cellCount = counted(blanks.count, "cell");
    notes.push(
      `${cells.place(blanks.firstRow)}: ${cellCount} empty or with a dash, read as 0. Write NA for a missing value.`,
    );
  }
  forEachUnlisted(actors, rowCount, (tail, head) => ties.add(tail, head, NaN));
  return ties;
}

/** Without labels, nothing else shows that a line has lost some cells or the file some lines. */
function checkRowLengths({ cells, rowCount, columnCount }: Matrix): void {
  const short: number[] = [];
  for (let row = 0; row < rowCount; row++) {
    const length = cells.length(row);
    const filled = cells.row(row).filter((text, column) => text !== "" || column === row).length;
    if (filled < length) return;
    if (length < columnCount && !(length === row && row === columnCount - 1)) short.push(row);
  }
  if (short.length !== 1 || rowCount < 4) return;
  throw fileError(
    cells.place(short[0]),
    `this row has ${counted(cells.length(short[0]), "value")}, and the others have ${columnCount}. Fill it with 0 or NA.`,
  );
}

export function readMatrix(table: Table, numbers: NumberReader, source: Source): Reading {
  const { header, rowLabels } = detectMatrixLabels(table, source.options);
  const matrix = cutMatrix(table, header, rowLabels, source);
  const actors = matrixActors(matrix, source);
  const { actorCount, firstModeSize, labels } = actors;
  const notes = [...actors.notes];
  const half = source.options.directed ? 0 : filledHalf(matrix, actors);
  if (half === 0) checkRowLengths(matrix);
  else
    notes.push(
      `Only the ${half < 0 ? "lower" : "upper"} half of the matrix is filled in, so it is read as undirected.`,
    );
  const ties = readCells(matrix, actors, numbers, half, notes);
  const asAttributes = firstModeSize === null ? undefined : () => readAttributeTable(table, numbers, header);
  return {
    drafts: [
      {
        name: null,
        actorCount,
        firstModeSize,
        labels,
        attributes: [],
        layout: null,
        ties,
        notes,
        asAttributes,
      },
    ],
    detected: { header, rowLabels },
  };
}
