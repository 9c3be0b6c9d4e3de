import type { Attribute, Network } from "../network.ts";
import type { Mixing, MixingCell } from "./structure.ts";

/** A table with more rows than this is not read. */
const MOST_MIXING_GROUPS = 20;
/** A number with few values, such as a school grade, is a grouping too. */
const MOST_NUMERIC_GROUPS = 8;

type Level = string | number | null;

function levelsAmong(values: readonly Level[]): Level[] {
  const collator = new Intl.Collator("en", { numeric: true });
  const levels = [...new Set(values)]
    .filter((level) => level !== null)
    .sort((one, other) =>
      typeof one === "number" ? one - Number(other) : collator.compare(one, String(other)),
    );
  return values.includes(null) ? [...levels, null] : levels;
}

/** `ties` is by row and column. */
function assortativityOf(ties: readonly (readonly number[])[]): number | null {
  const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
  const total = sum(ties.map(sum));
  const within = sum(ties.map((row, group) => row[group])) / total;
  const byChance =
    sum(ties.map((row, group) => sum(row) * sum(ties.map((other) => other[group])))) / total ** 2;
  return byChance < 1 ? (within - byChance) / (1 - byChance) : null;
}

export function mixingOf(network: Network, { name, values }: Attribute): Mixing {
  const { directed, firstModeSize, ties, missing } = network;
  const sides = [values.slice(0, firstModeSize ?? undefined), values.slice(firstModeSize ?? 0)];
  const [rows, columns] = sides.map(levelsAmong);
  const [rowSizes, columnSizes] = [rows, columns].map((levels, side) =>
    levels.map((level) => sides[side].filter((value) => value === level).length),
  );
  const hasOneMode = firstModeSize === null;
  const isSymmetric = hasOneMode && !directed;
  const cells = rowSizes.map((size, row) =>
    columnSizes.map((otherSize, column) => ({
      dyads: hasOneMode && row === column ? (size * (size - 1)) / (directed ? 1 : 2) : size * otherSize,
      ties: 0,
      total: 0,
    })),
  );
  const cellsOf = (tail: number, head: number): { -readonly [Key in keyof MixingCell]: number }[] => {
    const [row, column] = [rows.indexOf(values[tail]), columns.indexOf(values[head])];
    return isSymmetric && row !== column ? [cells[row][column], cells[column][row]] : [cells[row][column]];
  };
  missing.tails.forEach((tail, dyad) => cellsOf(tail, missing.heads[dyad]).forEach((cell) => cell.dyads--));
  ties.values.forEach((value, tie) => {
    for (const cell of cellsOf(ties.tails[tie], ties.heads[tie])) {
      cell.ties++;
      cell.total += value;
    }
  });

  const known = rows.filter((level) => level !== null).length;
  // An undirected tie has two ends, and both are in the cell of a tie within a group.
  const ends = cells
    .slice(0, known)
    .map((row, group) =>
      row.slice(0, known).map((cell, other) => cell.ties * (isSymmetric && group === other ? 2 : 1)),
    );
  const label = (level: Level): string => String(level ?? "(none)");
  return {
    attribute: name,
    rows: rows.map(label),
    columns: columns.map(label),
    cells,
    assortativity: hasOneMode ? assortativityOf(ends) : null,
  };
}

export function isGrouping({ kind, values }: Attribute): boolean {
  const levels = new Set<Level>(values);
  levels.delete(null);
  const most = kind === "numeric" ? MOST_NUMERIC_GROUPS : MOST_MIXING_GROUPS;
  return levels.size > 1 && levels.size <= most && levels.size < values.length;
}
