import { TieBuffer } from "../../network/tie-buffer.ts";
import { counted, quoted } from "../../network/wording.ts";
import { type Reading, type Source, fileError } from "../draft.ts";
import { checkLimit } from "../limits.ts";
import { type MatrixActors, type MatrixShape, forEachUnlisted, matrixActors } from "../matrix-actors.ts";
import { NumberReader, type NumberStyle, isDash, isMissingMark, looksLikeNumber } from "../text/numbers.ts";
import { readAttributeTable } from "./attribute-table.ts";
import { TOTAL, isTick, isValueCell, refuseErrorCells } from "./cells.ts";
import { hasShortHeader } from "./columns.ts";
import type { Table } from "./grid.ts";
import { detectMatrixLabels, hasFilledDiagonal } from "./matrix-evidence.ts";

interface Matrix extends MatrixShape {
  readonly cells: Table;
}

/** Whether the last row or column is named as a total, and is one: there is also a firm called Total. */
function areTotals(
  labels: readonly string[] | null,
  length: number,
  cell: (line: number, at: number) => string,
  source: Source,
): boolean {
  if (!labels || labels.length < 3 || !TOTAL.test(labels.at(-1)!)) return false;
  const value = (line: number, at: number): number => Number(cell(line, at).replace(",", ".")) || 0;
  const last = labels.length - 1;
  let sums = 0;
  let others = 0;
  for (let at = 0; at < length; at++) {
    const sum = labels.reduce((total, _, line) => total + (line < last ? value(line, at) : 0), 0);
    if (Math.abs(sum - value(last, at)) > 0.01 * Math.abs(sum)) others++;
    else if (sum !== 0) sums++;
  }
  // The corner, where two lines of totals meet, is often empty.
  if (sums > 1 && others <= (cell(last, length - 1) === "" ? 1 : 0)) return true;
  source.notes.push(
    `${source.name}: ${quoted(labels[last])} is kept as an actor, as its values are not the sums of the others.`,
  );
  return false;
}

function isRemarks(texts: readonly string[]): boolean {
  return !texts.some(looksLikeNumber) && !texts.every((text) => isValueCell(text) || isTick(text));
}

function cutMatrix(table: Table, header: boolean, hasRowLabels: boolean, source: Source): Matrix {
  const cells = table.from(header ? 1 : 0, hasRowLabels ? 1 : 0);
  const rowLabels = hasRowLabels ? table.column(0).slice(header ? 1 : 0) : null;
  const columnLabels = header ? table.row(0).slice(hasRowLabels && !hasShortHeader(table) ? 1 : 0) : null;
  if (hasRowLabels) refuseErrorCells(table, [0]);
  if (header)
    refuseErrorCells(
      table.from(0, 0, 1),
      table.row(0).map((_, column) => column),
    );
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
  while (
    columnLabels &&
    columnCount > 2 &&
    isRemarks(cells.column(columnCount - 1)) &&
    !rowLabels?.includes(columnLabels.at(-1)!)
  ) {
    source.notes.push(
      `${source.name}: the column ${quoted(columnLabels.pop()!)} has no numbers, and is left out.`,
    );
    columnCount--;
  }
  const totalRow = areTotals(rowLabels, columnCount, (row, column) => cells.cell(row, column), source);
  const totalColumn = areTotals(columnLabels, rowCount, (column, row) => cells.cell(row, column), source);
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
  style: NumberStyle,
  half: number,
  notes: string[],
): TieBuffer {
  const { cells, rowCount, columnCount } = matrix;
  const ties = new TieBuffer();
  const texts = cells.distinctTexts();
  const numbers = new NumberReader(texts, style);
  // Among numbers an x could as well mean that the question did not apply.
  const isTicked = texts.some(isTick) && !texts.some(looksLikeNumber);
  if (isTicked) notes.push("The matrix has marks and no numbers, so each mark counts one.");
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
      if (!valueOfCode.has(code))
        valueOfCode.set(code, isTicked && isTick(text) ? 1 : numbers.value(text, place));
      if (valueOfCode.get(code) !== 0) ties.add(row, head, valueOfCode.get(code)!, half !== 0);
    }
  }
  if (blanks.count > 0 && !isTicked) {
    const cellCount = counted(blanks.count, "cell");
    notes.push(
      `${cells.place(blanks.firstRow)}: ${cellCount} empty or with a dash, read as 0. Write NA for a missing value.`,
    );
  }
  forEachUnlisted(actors, rowCount, (tail, head) => ties.add(tail, head, NaN));
  return ties;
}

/**
 * Whether rows and columns whose labels do not match are the same actors all the same, as with
 * names down and numbers across: the diagonal is empty, which chance would not explain.
 */
function hasEmptyDiagonal({ cells, rowCount, columnCount }: Matrix): boolean {
  if (rowCount !== columnCount) return false;
  const isTie = cells.grid.texts.map((text) => looksLikeNumber(text) && /[1-9]/.test(text));
  let tieCount = 0;
  for (let row = 0; row < rowCount; row++) {
    if (isTie[cells.code(row, row)]) return false;
    for (let column = 0; column < columnCount; column++) tieCount += Number(isTie[cells.code(row, column)]);
  }
  return (1 - tieCount / rowCount ** 2) ** rowCount < 0.001;
}

function actorsOf(matrix: Matrix, source: Source): MatrixActors {
  const actors = matrixActors(matrix, source);
  if (actors.firstModeSize === null || source.options.twoMode || !hasEmptyDiagonal(matrix)) return actors;
  const oneMode = matrixActors(matrix, source, false);
  const note =
    "The matrix is square with an empty diagonal, so it is read as one-mode. If not, choose two modes (--two-mode).";
  return { ...oneMode, notes: [note, ...oneMode.notes] };
}

export function readMatrix(table: Table, style: NumberStyle, source: Source): Reading {
  const { header, rowLabels } = detectMatrixLabels(table, source.options);
  const matrix = cutMatrix(table, header, rowLabels, source);
  const actors = actorsOf(matrix, source);
  const { actorCount, firstModeSize, labels } = actors;
  const notes = [...actors.notes];
  const isTold = (source.options.twoMode ?? source.options.rowLabels) !== undefined;
  if (header && !rowLabels && firstModeSize === null && !isTold && hasFilledDiagonal(matrix.cells)) {
    notes.push(
      "Read as a one-mode matrix because it is square, though its rows have no labels and its diagonal is not empty. It could also have labels in its first column (--row-labels), two modes (--two-mode), or a tie in each row (--table edges).",
    );
  }
  // Marks have no zeros beside them, so an empty half may just have no ties.
  const half = matrix.cells.distinctTexts().some(looksLikeNumber) ? filledHalf(matrix, actors) : 0;
  for (let row = 0; row < matrix.rowCount; row++)
    matrix.cells.checkWritten(row, half === 0 ? matrix.columnCount : 0);
  const mirrored = source.options.directed ? 0 : half;
  if (mirrored !== 0) {
    notes.push(
      `Only the ${half < 0 ? "lower" : "upper"} half of the matrix is filled in, so it is read as undirected. If the other half has no ties, read it as directed (--directed).`,
    );
  }
  const ties = readCells(matrix, actors, style, mirrored, notes);
  const asAttributes = firstModeSize === null ? undefined : () => readAttributeTable(table, style, header);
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
