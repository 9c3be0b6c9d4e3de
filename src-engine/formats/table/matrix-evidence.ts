import { matchLabels } from "../labels.ts";
import type { ReadOptions } from "../options.ts";
import { logicalValue, looksLikeNumber } from "../text/numbers.ts";
import { VALUE_NAME, isStampName } from "../value-choice.ts";
import { isTick, isValueCell } from "./cells.ts";
import { hasShortHeader } from "./columns.ts";
import type { Table } from "./grid.ts";
import { isDefaultName, namesTrait } from "./names.ts";
import { type Profile, isNumeric } from "./profile.ts";
import type { Survey } from "./survey.ts";
import { type Candidate, HINT, SIGN, STATEMENT, points } from "./weigh.ts";

function allDistinct(texts: readonly string[]): boolean {
  return new Set(texts).size === texts.length;
}

function isText(cells: readonly string[]): boolean {
  const present = cells.slice(0, 2000).filter((text) => text !== "");
  return present.filter((text) => !isValueCell(text)).length > present.length / 2;
}

/**
 * Whether numbers along the top and down the side could be labels. They could as well be the first
 * actor's ties in a matrix without labels, whose corner is then like the rest of its diagonal.
 */
function couldBeNumberedLabels(table: Table, across: readonly string[], down: readonly string[]): boolean {
  if ([across, down].some((labels) => labels.includes("") || !allDistinct(labels))) return false;
  const cornerIsDiagonal =
    table.rowCount === table.width && down.every((_, at) => table.code(at + 1, at + 1) === table.code(0, 0));
  if (!cornerIsDiagonal && !looksLikeNumber(table.cell(0, 0))) return true;
  return across.length > 3 && across.every((text, at) => Number(text) === Number(across[0]) + at);
}

/** Whether the first row and the first column name mostly the same actors. */
function hasMatchingLabels(table: Table): boolean {
  const across = table.row(0).slice(hasShortHeader(table) ? 0 : 1);
  if (across.length < 2 || table.rowCount > 2 * across.length + 2) return false;
  // Where R names the columns V1, V2 and so on, the first is a column like the others.
  if (table.cell(0, 0) === "V1" && across[0] === "V2") return false;
  const down = table.column(0).slice(1);
  const matches = matchLabels(down, across).filter((column) => column >= 0).length;
  const most = Math.max(across.length, down.length);
  if (isText(across)) return matches > most / 2;
  return (
    couldBeNumberedLabels(table, across, down) &&
    (looksLikeNumber(table.cell(0, 0)) ? matches === most : matches > most / 2)
  );
}

export function detectMatrixLabels(
  table: Table,
  options: ReadOptions,
): { header: boolean; rowLabels: boolean } {
  const first = table.row(0);
  const down = table.column(0).slice(1);
  const across = first.slice(1);
  const labelled =
    hasMatchingLabels(table) ||
    (first[0] === "" && (isText(down) || couldBeNumberedLabels(table, across, down)));
  const numbersAbove = table.rowCount === table.width + 1 && table.width > 2 && allDistinct(first);
  const header =
    options.header ??
    (labelled ||
      isText(across) ||
      numbersAbove ||
      (isText(down) && allDistinct(across) && across.length > 3 && table.rowCount !== across.length));
  const bodyRows = table.rowCount - (header ? 1 : 0);
  const countsRows = down.every((text, row) => text === String(row + 1));
  const numbersBeside =
    allDistinct(down) &&
    down.length > 2 &&
    (header ? countsRows || table.width !== bodyRows : table.width === bodyRows + 1);
  return {
    header,
    rowLabels:
      options.rowLabels ?? (labelled || isText(down) || numbersBeside || (header && first[0] === "")),
  };
}

/**
 * Whether some columns of numbers lie wholly above the others, as ages do above numbers of children.
 * Counts of a common and of a rare event may lie apart too, but those of the other events fill the gap.
 */
export function haveOwnScales(columns: readonly Profile[]): boolean {
  const ranges = columns.filter(isNumeric).map(({ tally }) => {
    const values = [...tally.keys()].map(Number).filter(Number.isFinite);
    return { least: Math.min(...values), most: Math.max(...values) };
  });
  const areCounts = columns.every(({ content }) => content === "whole");
  if (!areCounts)
    return Math.max(...ranges.map(({ least }) => least)) > Math.min(...ranges.map(({ most }) => most));
  let reach = -Infinity;
  return ranges
    .sort((first, second) => first.least - second.least)
    .some(({ least, most }, at) => {
      const isApart = at > 0 && least > reach + 1;
      reach = Math.max(reach, most);
      return isApart;
    });
}

/** Of a table's first cells, apart from its diagonal, where people write all sorts of marks. */
function firstCells(table: Table): string[] {
  const width = Math.min(table.width, 100);
  return table
    .column(0, 100)
    .flatMap((_, row) => table.row(row, width).filter((__, column) => column !== row));
}

export const hasFilledDiagonal = (cells: Table): boolean =>
  cells.column(0).some((_, row) => Number(cells.cell(row, row)));

function matrixEvidence({ table, columns }: Survey, options: ReadOptions): number {
  const { header, rowLabels } = detectMatrixLabels(table, options);
  const cells = table.from(header ? 1 : 0, rowLabels ? 1 : 0);
  const sample = firstCells(cells);
  const shareOf = (test: (text: string) => boolean): number =>
    sample.length === 0 ? 1 : sample.filter(test).length / sample.length;
  // A few typing errors should not change a table's kind.
  const valueShare = shareOf((text) => isValueCell(text) || isTick(text));
  if (valueShare <= 0.7 || table.width < 2) return -2 * STATEMENT;
  if (hasMatchingLabels(table)) return 3 * STATEMENT;
  const { rowCount } = cells;
  const width = table.width - (rowLabels ? 1 : 0);
  const down = table.column(0, 2000).slice(header ? 1 : 0);
  const body = columns.slice(rowLabels ? 1 : 0);
  const hasSquareShape = rowCount === width && width > 1;
  const hasEmptyDiagonal = hasSquareShape && !hasFilledDiagonal(cells);
  // Columns of identifiers or times are not actors, so such a table is square only by chance.
  const isSquare =
    hasEmptyDiagonal || (hasSquareShape && !body.some(({ name, isTime }) => isTime || isStampName(name)));
  const hasBlankCorner = header && rowLabels && (table.cell(0, 0) === "" || hasShortHeader(table));
  const zeroShare = shareOf((text) => /^(0|0[.,]0+|)$/.test(text));
  const areCounts = body.every(({ content }) => content === "whole" || content === "empty");
  const isRagged = down.some((_, row) => row > 0 && !cells.isWritten(row - 1, width));
  return (
    SIGN -
    HINT / 2 +
    // R and pandas leave the corner of any data frame empty, over the row numbers.
    points(
      SIGN,
      hasBlankCorner && (width > 3 || isSquare || !body.every(({ name }) => isDefaultName(name))),
    ) +
    points(SIGN, hasBlankCorner && columns[0].content === "text") +
    points(2 * SIGN, isSquare && width > 3) +
    points(1.5 * SIGN, hasEmptyDiagonal) +
    points(SIGN, zeroShare >= 0.25 && !isRagged) +
    points(SIGN, width > 5) +
    points(-SIGN, isRagged && !isSquare) +
    points(-1.5 * SIGN, !isSquare && !hasBlankCorner && width <= (rowLabels ? 1 : 3)) +
    points(-2 * SIGN, rowLabels && new Set(down).size < 0.9 * down.length) +
    points(-2 * SIGN, header && body.some(({ name }) => VALUE_NAME.test(name) && name.length > 1)) +
    points(
      -SIGN,
      body.some(({ name }) => namesTrait(name)),
    ) +
    (haveOwnScales(body)
      ? points(-SIGN, !isSquare)
      : points(SIGN - HINT / 2, rowLabels && areCounts && width > 2)) +
    points(-SIGN, header && !rowLabels && !isSquare) +
    points(-SIGN, shareOf((text) => logicalValue(text) !== undefined) > 0) +
    points(
      -2 * SIGN,
      body.some(({ content, cells: texts }) => /text|date/.test(content) && !texts.some(isTick)),
    )
  );
}

export function matrixCandidate(survey: Survey, options: ReadOptions): Candidate {
  return {
    description: "a matrix",
    options: { tableKind: "matrix" },
    evidence: matrixEvidence(survey, options),
  };
}
