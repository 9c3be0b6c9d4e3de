import { KEY_NAME } from "../join-attributes.ts";
import { VALUE_NAME } from "../value-choice.ts";
import { hasRowNumbers, headerCells } from "./columns.ts";
import type { Table } from "./grid.ts";
import { NOMINEE, areTwinNames, namedEnds, namesGathering } from "./names.ts";
import { type Profile, contentOf, isNumeric, profileColumns } from "./profile.ts";
import { type Candidate, HINT, SIGN, STATEMENT, points } from "./weigh.ts";

/** A table seen as columns of like cells, under a header or not. */
export interface Survey {
  readonly table: Table;
  readonly header: boolean;
  /** Of R's short header. */
  readonly hasRowNames: boolean;
  readonly columns: readonly Profile[];
}

export function surveyOf(table: Table, header: boolean): Survey {
  const hasRowNames = header && hasRowNumbers(table);
  const names = header ? headerCells(table, hasRowNames) : [];
  return { table, header, hasRowNames, columns: profileColumns(table.from(header ? 1 : 0), names) };
}

/** Labels such as `u1` and `u27` have one shape. */
const shapeOf = (text: string): string => text.replace(/\d+/g, "0");

function headerEvidence(table: Table): number {
  const columns = profileColumns(table.from(1, 0, Math.min(table.rowCount, 1000)), []);
  const first = table.row(0, Math.max(columns.length, Math.min(table.length(0), 100)));
  if (namedEnds(first)) return STATEMENT;
  if (table.rowCount === 1)
    return first.some((text) => NOMINEE.test(text) || VALUE_NAME.test(text)) ? SIGN : -STATEMENT;
  const labels = columns.filter(({ content }) => content === "text");
  const some = (test: (text: string, column: Profile) => boolean): boolean =>
    columns.some((column) => first[column.position] !== "" && test(first[column.position], column));
  const isWord = (text: string): boolean => contentOf(text) === "text";
  const holdsValues = (column: Profile): boolean => column.content !== "text" && column.content !== "empty";
  const recurs = (text: string, column: Profile): boolean =>
    column.content === "text" &&
    (column.tally.has(text) ||
      (labels.indexOf(column) < 2 && labels.slice(0, 2).some(({ tally }) => tally.has(text))));
  const isShapedAlike = (text: string, { content, cells }: Profile): boolean =>
    content === "text" &&
    /\d/.test(text) &&
    cells.slice(0, 20).every((cell) => shapeOf(cell) === shapeOf(text));
  const isColumnName = (text: string): boolean =>
    [KEY_NAME, VALUE_NAME, NOMINEE].some((name) => name.test(text)) || namesGathering(text);
  const wordOverValues = some((text, column) => isWord(text) && holdsValues(column));
  const likeItsColumn = some((text, column) => !isWord(text) && holdsValues(column));
  const isNamedBelow = some(recurs) || some(isShapedAlike);
  return (
    points(2 * SIGN, first[0] === "" || (hasRowNumbers(table) && first.every(isWord))) +
    points(2 * SIGN, wordOverValues) +
    points(-SIGN, likeItsColumn) +
    points(-SIGN, isNamedBelow) +
    points(3 * SIGN, labels.length > 1 && first.every((text, column) => text === String(column))) +
    points(HINT / 2, first.every(isWord)) +
    // Where labels come again and again, two that never do are unlikely to be among them.
    points(
      HINT,
      !isNamedBelow && !likeItsColumn && labels.some(({ tally, filled }) => filled >= 3 * tally.size),
    ) +
    points(HINT, !isNamedBelow && (first.some(isColumnName) || areTwinNames(first[0], first[1] ?? ""))) +
    points(-HINT, columns.every(isNumeric) && !wordOverValues)
  );
}

export function headerCandidates(table: Table): Candidate[] {
  return [
    { description: "a table whose first row is data", options: { header: false }, evidence: 0 },
    {
      description: "a table whose first row names the columns",
      options: { header: true },
      evidence: headerEvidence(table),
    },
  ];
}
