import { TieBuffer } from "../../network/tie-buffer.ts";
import { quoted } from "../../network/wording.ts";
import { type Draft, type Source, fileError } from "../draft.ts";
import type { Frame } from "../frames/frame.ts";
import { LIMITS, checkLimit } from "../limits.ts";
import { NOMINEE, namesGathering } from "../table/names.ts";
import { matrixDraft } from "../ucinet/matrix-draft.ts";
import { checkDimensions, columnOf, hasSoundDimensions, namesAlong } from "./columns.ts";
import { type RValue, attributeOf, classesOf, dimensionsOf, itemsOf, numbersOf, textsOf } from "./value.ts";

/** The Matrix package's general, symmetric and triangular matrices, by columns, as triplets or in full. */
const PACKAGE_MATRIX = /^[dln](g|s|t)(C|T|e|y|r)Matrix$/;

/** The rows and columns of a matrix, whether R's own or the Matrix package's. */
export function shapeOf(value: RValue): readonly number[] {
  return PACKAGE_MATRIX.test(classesOf(value)[0])
    ? numbersOf(attributeOf(value, "Dim"))
    : dimensionsOf(value);
}

const MOST_DIMENSIONS = 6;

type CellVisitor = (row: number, column: number, cell: number) => void;

function forEachCell(cells: readonly number[], rowCount: number, visit: CellVisitor): void {
  cells.forEach((cell, at) => visit(at % rowCount, Math.floor(at / rowCount), cell));
}

function forEachStoredCell(value: RValue, storage: string, visit: CellVisitor): void {
  const [rows, columns, starts, cells] = ["i", "j", "p", "x"].map((slot) =>
    numbersOf(attributeOf(value, slot)),
  );
  if (storage !== "C" && storage !== "T") return forEachCell(cells, shapeOf(value)[0], visit);
  let column = 0;
  rows.forEach((row, at) => {
    while (starts[column + 1] <= at) column++;
    // A pattern matrix has no values.
    visit(row, storage === "T" ? columns[at] : column, cells[at] ?? 1);
  });
}

export function readMatrix(value: RValue, source: Source, labels: readonly string[] | null): Draft {
  const [rowCount, columnCount] = shapeOf(value);
  const [, structure, storage] = PACKAGE_MATRIX.exec(classesOf(value)[0]) ?? [];
  if (![rowCount, columnCount].every((size) => Number.isInteger(size) && size > 0))
    throw fileError(source.name, "the matrix has no cells.");
  const cells = new TieBuffer();
  const storedHalf =
    !structure || structure === "g" ? 0 : textsOf(attributeOf(value, "uplo"))[0] === "U" ? 1 : -1;
  const add: CellVisitor = (row, column, cell) => {
    if (cell === 0 || (storedHalf !== 0 && Math.sign(column - row) === -storedHalf)) return;
    const place = (): string => `${source.name}, row ${row + 1}`;
    if (
      ![row, column].every((at) => Number.isInteger(at) && at >= 0) ||
      row >= rowCount ||
      column >= columnCount
    )
      throw fileError(place(), "a cell lies outside the matrix.");
    if (Math.abs(cell) !== Infinity) cells.add(row, column, cell, structure === "s");
    else if (row !== column || rowCount !== columnCount)
      throw fileError(place(), `column ${column + 1} is infinite. Use NA for a missing value.`);
  };
  if (structure) forEachStoredCell(value, storage, add);
  else {
    checkDimensions(value, source);
    forEachCell(numbersOf(value), rowCount, add);
  }
  const [rowLabels, columnLabels] = [rowCount, columnCount].map((size, side) => {
    const names = structure
      ? textsOf(itemsOf(attributeOf(value, "Dimnames"))[side])
      : namesAlong(value, side);
    return [names, labels].find((each) => each?.length === size) ?? null;
  });
  const [down = "", across = ""] = textsOf(attributeOf(attributeOf(value, "dimnames"), "names"));
  // Labels that are numbers cannot tell the modes apart, but the names of the dimensions may.
  const isAffiliation =
    [down, across].every((name) => name !== "" && !NOMINEE.test(name)) &&
    namesGathering(down) !== namesGathering(across) &&
    rowLabels?.every((label) => /^\d+$/.test(label));
  const twoMode = isAffiliation || undefined;
  const isTally = classesOf(value).includes("table");
  const draft = matrixDraft(
    { name: null, rowCount, columnCount, rowLabels, columnLabels, cells, twoMode, isTally },
    source,
  );
  if (isAffiliation && source.options.twoMode === undefined) {
    const note = `Read as two-mode: ties between two kinds of actor, ${quoted(down)} and ${quoted(across)}. If not, choose one mode (--one-mode).`;
    return { ...draft, notes: [...draft.notes, note] };
  }
  if (!classesOf(value).includes("sienaDependent")) return draft;
  return {
    ...draft,
    notes: [...draft.notes, "RSiena's codes 10 and 11, for structural values, are read as numbers."],
  };
}

/** sna stacks its matrices along the first of three dimensions, and all others along the last. */
function isStack(value: RValue): boolean {
  const sizes = dimensionsOf(value);
  const sameNames = (first: number, second: number): boolean =>
    namesAlong(value, first) !== null &&
    String(namesAlong(value, first)) === String(namesAlong(value, second));
  return (
    sizes.length === 3 &&
    sizes[1] === sizes[2] &&
    (sizes[0] !== sizes[1] || (sameNames(1, 2) && !sameNames(0, 1)))
  );
}

/** The matrices of an array with three or more dimensions, each with its subscript. None if they are too many. */
export function slicesOf(value: RValue): [subscript: string, matrix: RValue][] {
  const sizes = dimensionsOf(value);
  const cells = numbersOf(value);
  if (sizes.length < 3 || sizes.length > MOST_DIMENSIONS || cells.length === 0 || !hasSoundDimensions(value))
    return [];
  const [down, across] = isStack(value) ? [1, 2] : [0, 1];
  const length = sizes[down] * sizes[across];
  const count = cells.length / length;
  if (count > LIMITS.networks) return [];
  const names = sizes.map((_, side) => namesAlong(value, side) ?? []);
  const attributes = new Map<string, RValue>([
    ["dim", { type: "integer", values: [sizes[down], sizes[across]] }],
    [
      "dimnames",
      { type: "list", values: [down, across].map((side) => ({ type: "character", values: names[side] })) },
    ],
    ["class", attributeOf(value, "class")],
  ]);
  return Array.from({ length: count }, (_, slice) => {
    let rest = slice;
    const indices = sizes.map((size, side) => {
      if (side === down || side === across) return "";
      const index = rest % size;
      rest = Math.floor(rest / size);
      return names[side][index] || index + 1;
    });
    const values = Array.from(
      { length },
      (_cell, at) => cells[down === 0 ? slice * length + at : slice + at * count],
    );
    return [`[${indices.join(",")}]`, { type: "double", values, attributes }];
  });
}

/** A matrix that is a table, such as an edge list. */
export function frameOfMatrix(value: RValue, source: Source): Frame {
  checkDimensions(value, source);
  const [rowCount, width] = dimensionsOf(value);
  checkLimit("attributes", width, source.name);
  const names = namesAlong(value, 1);
  const columns = Array.from({ length: width }, (_, at) => {
    const values = value.values.slice(at * rowCount, (at + 1) * rowCount);
    return columnOf(names?.[at] ?? `V${at + 1}`, { type: value.type, values } as RValue) ?? [];
  }).flat();
  return { rowCount, rowNames: namesAlong(value, 0), columns, unnamed: names === null };
}
