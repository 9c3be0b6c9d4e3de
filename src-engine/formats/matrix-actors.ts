import { counted, listed, quoted } from "../network/wording.ts";
import { type Source, fileError } from "./draft.ts";
import { matchLabels, repeatedLabels } from "./labels.ts";
import { checkLimit } from "./limits.ts";

export interface MatrixShape {
  readonly rowCount: number;
  readonly columnCount: number;
  readonly rowLabels: readonly string[] | null;
  readonly columnLabels: readonly string[] | null;
  /** A cross-tabulation lacks a row or a column only where there was nothing to count. */
  readonly isTally?: boolean;
}

/** A row's actor is its position; a column's is in `actorOfColumn`. */
export interface MatrixActors {
  readonly actorCount: number;
  readonly firstModeSize: number | null;
  readonly labels: readonly string[] | null;
  readonly actorOfColumn: readonly number[];
  readonly notes: readonly string[];
}

function range(length: number, first = 0): number[] {
  return Array.from({ length }, (_, at) => first + at);
}

export function twoModeActors({ rowCount, columnCount, rowLabels, columnLabels }: MatrixShape): MatrixActors {
  const rows = rowLabels ?? range(rowCount, 1).map(String);
  const columns = columnLabels ?? range(columnCount, rowCount + 1).map(String);
  return {
    actorCount: rowCount + columnCount,
    firstModeSize: rowCount,
    labels: (rowLabels ?? columnLabels) ? rows.concat(columns) : null,
    actorOfColumn: range(columnCount, rowCount),
    notes: [],
  };
}

function byPosition(
  { rowCount, columnCount, rowLabels, columnLabels }: MatrixShape,
  source: Source,
): MatrixActors {
  if (rowCount !== columnCount) {
    throw fileError(
      source.name,
      `a one-mode matrix must be square, and this is ${rowCount} by ${columnCount}.`,
    );
  }
  const labels = rowLabels ?? columnLabels;
  return { actorCount: rowCount, firstModeSize: null, labels, actorOfColumn: range(rowCount), notes: [] };
}

function byLabel(
  rows: readonly string[],
  columns: readonly string[],
  matches: number[],
  unlisted: "missing" | "0",
  source: Source,
): MatrixActors {
  const repeated = [...repeatedLabels(rows), ...repeatedLabels(columns)];
  if (repeated.length > 0) {
    throw fileError(
      source.name,
      `${quoted(repeated[0])} labels two rows or two columns, so they cannot be matched.`,
    );
  }
  const labels = [...rows];
  const actorOfColumn = matches.map((row, column) => (row >= 0 ? row : labels.push(columns[column]) - 1));
  const matched = new Set(matches);
  const withoutColumn = rows.filter((_, row) => !matched.has(row));
  const withoutRow = labels.slice(rows.length);
  const notes = [];
  if (withoutRow.length > 0) {
    notes.push(
      `${counted(withoutRow.length, "column")} without a row of the same label: ${listed(withoutRow)}. The ties that they send are ${unlisted}.`,
    );
  }
  if (withoutColumn.length > 0) {
    notes.push(
      `${counted(withoutColumn.length, "row")} without a column of the same label: ${listed(withoutColumn)}. The ties that they receive are ${unlisted}.`,
    );
  }
  if (notes.length === 0 && matches.some((row, column) => row !== column)) {
    notes.push("The columns are in another order than the rows, and were matched to them by label.");
  }
  return { actorCount: labels.length, firstModeSize: null, labels, actorOfColumn, notes };
}

/** Decides whether a matrix has one mode or two, and matches its columns to its rows by label. */
export function matrixActors(
  shape: MatrixShape,
  source: Source,
  twoMode = source.options.twoMode,
): MatrixActors {
  const { rowCount, columnCount, rowLabels, columnLabels } = shape;
  checkLimit("actors", rowCount === columnCount ? rowCount : rowCount + columnCount, source.name);
  if (twoMode) return twoModeActors(shape);
  const square = rowCount === columnCount;
  if (rowLabels && columnLabels) {
    if (square && rowLabels.every((label, row) => label === columnLabels[row]))
      return byPosition(shape, source);
    const matches = matchLabels(columnLabels, rowLabels);
    const shared = matches.filter((row) => row >= 0).length;
    // Rows 1 to 18 against columns 1 to 14 are two numberings, not eighteen actors.
    const numbered = [rowLabels, columnLabels].every((labels) =>
      labels.every((label, at) => label === String(at + 1)),
    );
    const oneMode =
      twoMode === false ? shared > 0 : shared > Math.max(rowCount, columnCount) / 2 && !numbered;
    if (oneMode) return byLabel(rowLabels, columnLabels, matches, shape.isTally ? "0" : "missing", source);
    // R's V1, V2 and so on are not labels, and UCINET's R4 and C4 are the row and the column of actor 4.
    const isOwnColumn = (label: string, at: number): boolean =>
      label === `V${at + 1}` || (/^C\d+$/.test(label) && rowLabels[at] === `R${label.slice(1)}`);
    if (square && columnLabels.every(isOwnColumn)) return byPosition(shape, source);
  } else if (square) return byPosition(shape, source);
  if (twoMode === false) {
    const note = "No column has a row's label, so the columns are taken to be in the order of the rows.";
    return { ...byPosition(shape, source), notes: [note] };
  }
  const note = `Read as two-mode, with ${counted(rowCount, "row")} and ${counted(columnCount, "column")} of different actors. If they are the same actors, choose one mode (--one-mode); if the columns describe the rows, it is an attribute table (--attributes).`;
  return { ...twoModeActors(shape), notes: [note] };
}

/** Visits the dyads that a one-mode matrix has no cell for, because a row or a column is absent. */
export function forEachUnlisted(
  { actorCount, firstModeSize, actorOfColumn }: MatrixActors,
  rowCount: number,
  visit: (tail: number, head: number) => void,
): void {
  if (firstModeSize !== null) return;
  const withColumn = new Set(actorOfColumn);
  const everyone = range(actorCount);
  const withoutColumn = everyone.filter((actor) => !withColumn.has(actor));
  for (const tail of everyone)
    for (const head of tail < rowCount ? withoutColumn : everyone) visit(tail, head);
}
