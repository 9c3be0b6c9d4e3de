import type { Attribute } from "../../network/network.ts";
import { TieBuffer } from "../../network/tie-buffer.ts";
import { type AttributeTable, type Draft, type Source, distinctNames, tableOfAttributes } from "../draft.ts";
import { checkLimit } from "../limits.ts";
import { type MatrixShape, forEachUnlisted, matrixActors } from "../matrix-actors.ts";

/** UCINET holds networks and attributes alike as matrices. */
export interface UcinetMatrix extends MatrixShape {
  readonly name: string | null;
  /** Tails are rows, and heads are columns. */
  readonly cells: TieBuffer;
  /** Undefined where the file does not say. */
  readonly twoMode: boolean | undefined;
}

/** UCINET stores a missing value as 1e38. */
export function withMissingCode(value: number): number {
  return value >= 1e37 ? NaN : value;
}

function toAttributes(
  { rowCount, columnCount, rowLabels, columnLabels, cells }: UcinetMatrix,
  source: Source,
): AttributeTable {
  checkLimit("attributes", columnCount, source.name);
  checkLimit("attribute values", rowCount * columnCount, source.name);
  const columns = Array.from({ length: columnCount }, () =>
    Array.from({ length: rowCount }, (): number | null => 0),
  );
  for (let cell = 0; cell < cells.length; cell++) {
    columns[cells.heads[cell]][cells.tails[cell]] = Number.isNaN(cells.values[cell])
      ? null
      : cells.values[cell];
  }
  const names = distinctNames(columns.map((_, column) => columnLabels?.[column] || `column ${column + 1}`));
  const attributes = columns.map((values, column): Attribute => ({
    name: names[column],
    kind: "numeric",
    values,
  }));
  return tableOfAttributes(source.name, attributes, rowLabels);
}

export function matrixDraft(matrix: UcinetMatrix, source: Source): Draft {
  const { name, cells } = matrix;
  const actors = matrixActors(matrix, source, source.options.twoMode ?? matrix.twoMode);
  const { actorCount, firstModeSize, labels, actorOfColumn, notes } = actors;
  const ties = new TieBuffer();
  for (let cell = 0; cell < cells.length; cell++) {
    ties.add(
      cells.tails[cell],
      actorOfColumn[cells.heads[cell]],
      cells.values[cell],
      cells.bothWays[cell] === 1,
    );
  }
  if (!matrix.isTally) forEachUnlisted(actors, matrix.rowCount, (tail, head) => ties.add(tail, head, NaN));
  const asAttributes = (): AttributeTable => toAttributes(matrix, source);
  return { name, actorCount, firstModeSize, labels, attributes: [], layout: null, ties, notes, asAttributes };
}
