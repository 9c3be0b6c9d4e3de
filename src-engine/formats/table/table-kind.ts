import { matchLabels } from "../labels.ts";
import type { ReadOptions, TableKind } from "../options.ts";
import { looksLikeNumber } from "../text/numbers.ts";
import { VALUE_NAME } from "../value-choice.ts";
import { areTwinNames, hasShortHeader, namedEnds } from "./columns.ts";
import { isValueCell } from "./frame.ts";
import type { Table } from "./grid.ts";

const SAMPLE_ROWS = 2000;

function allDistinct(texts: readonly string[]): boolean {
  return new Set(texts).size === texts.length;
}

/** The share of a table's first cells that are values. A few typing errors should not change its kind. */
function valueShare(table: Table): number {
  const cells: string[] = [];
  for (let row = 0; row < Math.min(table.rowCount, 100); row++) {
    cells.push(...table.row(row, Math.min(table.width, 100)).filter((_, column) => column !== row));
  }
  return cells.length === 0 ? 1 : cells.filter(isValueCell).length / cells.length;
}

function isText(cells: readonly string[]): boolean {
  const present = cells.filter((text) => text !== "");
  return present.filter((text) => !isValueCell(text)).length > present.length / 2;
}

/** Whether the first row and the first column name mostly the same actors. */
export function hasMatchingLabels(table: Table): boolean {
  const across = table.row(0).slice(hasShortHeader(table) ? 0 : 1);
  if (across.length < 2 || table.rowCount > 2 * across.length + 2) return false;
  const down = table.column(0).slice(1);
  const matches = matchLabels(down, across).filter((column) => column >= 0).length;
  if (table.cell(0, 0) === "" || isText(across)) return matches > Math.max(across.length, down.length) / 2;
  // Numbers may agree by chance, as in the first row and column of any symmetric matrix.
  const exact = matches === down.length && matches === across.length && allDistinct(across);
  if (!looksLikeNumber(table.cell(0, 0))) return exact;
  return exact && across.length > 3 && across.every((text, at) => text === String(at + 1));
}

/** Whether the first two columns behave like the ends of ties. */
function startsWithPairs(body: Table): boolean {
  const [sources, targets] = [0, 1].map((column) => body.column(column, SAMPLE_ROWS));
  if (isText(targets)) {
    const known = new Set(sources);
    return known.size < sources.length || targets.some((target) => known.has(target));
  }
  if (isText(sources)) return !allDistinct(sources);
  const pairs = sources.map((source, row) => `${source} ${targets[row]}`);
  const whole = pairs.every((pair) => /^\d+ \d+$/.test(pair));
  const zeros = [...sources, ...targets].filter((text) => text === "0").length;
  return whole && zeros < pairs.length / 2 && new Set(pairs).size > pairs.length / 2;
}

function hasEmptyDiagonal(table: Table): boolean {
  return table.column(0).every((_, row) => !Number(table.cell(row, row)));
}

export function detectTableKind(table: Table, options: ReadOptions): TableKind {
  const { rowCount, width } = table;
  const first = table.row(0);
  const body = table.from(1);
  if (options.sourceColumn ?? options.targetColumn ?? options.valueColumn ?? options.countRows)
    return "edges";
  if (options.rowLabels !== undefined) return "matrix";
  if (hasMatchingLabels(table) && valueShare(table.from(1, 1)) > 0.7) return "matrix";
  if (namedEnds(first)) return "edges";
  if (width < 2) return "attributes";

  const bare = first.every(isValueCell) && first[0] !== "";
  if (valueShare(bare ? table : body) > 0.95 && !isText(body.column(0, SAMPLE_ROWS))) {
    if (bare && rowCount === width && (width > 3 || hasEmptyDiagonal(table))) return "matrix";
    if (bare)
      return width <= 3 || (width <= 5 && rowCount > width + 1 && startsWithPairs(table))
        ? "edges"
        : "matrix";
    if (first[0] === "") return "matrix";
    if (rowCount - 1 === width && !VALUE_NAME.test(first[2]) && (width > 3 || hasEmptyDiagonal(body)))
      return "matrix";
    if (areTwinNames(first) && startsWithPairs(body)) return "edges";
    if (!allDistinct(body.column(0))) return width <= 3 || startsWithPairs(body) ? "edges" : "matrix";
  }
  const textTargets = isText(body.column(1, SAMPLE_ROWS));
  if (first[0] !== "" && (textTargets || width <= 3 || isText(body.column(0, 50)))) {
    const repeatsLabels = !allDistinct(body.column(0, SAMPLE_ROWS));
    const isKeyed = /^(ids?|names?|labels?)$/i.test(first[0]) && !repeatsLabels;
    if (!isKeyed && (textTargets || (repeatsLabels && width <= 3)) && startsWithPairs(table)) return "edges";
    if (textTargets && (areTwinNames(first) || VALUE_NAME.test(first[2] ?? ""))) return "edges";
    if (!isKeyed && textTargets && width === 3 && looksLikeNumber(first[2] ?? "")) return "edges";
  }
  if (first[0] === "" && textTargets && startsWithPairs(body.from(0, 1))) return "edges";
  if (/^ids?$/i.test(first[0]) || width === 2) return "attributes";
  const textColumn = first.slice(1, 200).some((_, column) => isText(body.column(column + 1, 100)));
  return textColumn ? "attributes" : "matrix";
}

/** For an edge list: a header has words over columns of numbers, or names that no other row uses. */
export function detectEdgeHeader(table: Table): boolean {
  const first = table.row(0);
  const body = table.from(1);
  if (namedEnds(first) || first[0] === "") return true;
  const overNumbers = first.filter((_, column) => {
    const cells = body.column(column, 100).filter((text) => text !== "");
    return cells.length > 0 && !isText(cells);
  });
  if (overNumbers.length > 0) return !overNumbers.every(isValueCell);
  if (first.some((text) => /^\d{1,4}[-/.]\d/.test(text) || looksLikeNumber(text))) return false;
  const ends = [table.code(0, 0), table.code(0, 1)];
  for (let row = 0; row < body.rowCount; row++) {
    if (ends.includes(body.code(row, 0)) || ends.includes(body.code(row, 1))) return false;
  }
  return body.rowCount > 0;
}

export function detectMatrixLabels(
  table: Table,
  options: ReadOptions,
): { header: boolean; rowLabels: boolean } {
  const first = table.row(0);
  const down = table.column(0).slice(1);
  const across = first.slice(1);
  const numberedBothWays =
    first[0] === "" && !across.includes("") && !down.includes("") && allDistinct(across) && allDistinct(down);
  const labelled =
    hasMatchingLabels(table) || (numberedBothWays && table.width > 3) || (first[0] === "" && isText(down));
  const numbersAbove = table.rowCount === table.width + 1 && table.width > 2 && allDistinct(first);
  const header =
    options.header ??
    (labelled ||
      isText(across) ||
      numbersAbove ||
      (isText(down) && allDistinct(across) && across.length > 3));
  const bodyRows = table.rowCount - (header ? 1 : 0);
  const numbersBeside =
    allDistinct(down) &&
    down.length > 2 &&
    (header ? table.width !== bodyRows : table.width === bodyRows + 1);
  return {
    header,
    rowLabels:
      options.rowLabels ?? (labelled || isText(down) || numbersBeside || (header && first[0] === "")),
  };
}
