import { listed } from "../../network/wording.ts";
import { looksLikeNumber } from "../text/numbers.ts";
import { VALUE_NAME, type ValueField, areLogical, isTimeName, wordsOf } from "../value-choice.ts";
import { amountEvidence } from "./amounts.ts";
import { isValueCell } from "./cells.ts";
import type { Columns } from "./columns.ts";
import type { Ends } from "./edge-actors.ts";
import type { Table } from "./grid.ts";
import { columnName } from "./edge-evidence.ts";
import { areTwinNames, isDefaultName } from "./names.ts";
import type { Profile } from "./profile.ts";
import { HINT, SIGN, type TableSource, points, weigh } from "./weigh.ts";

/** Gephi's words for a tie's direction, in its main languages. */
export const UNDIRECTED =
  /^(undirected|mutual|non[ -](orient|dirig|dirett)\p{L}*|no dirigid[ao]|não[ -]di\p{L}+|ungerichtet|nieskierowan[ay]|neorientovan\p{L}|неориентированн?\p{L}*|无向的?|無向的?)$/iu;
const DIRECTED =
  /^(directed|(orient|dirig|dire[ct])\p{L}*|gerichtet|skierowan[ay]|ориентированн?\p{L}*|有向的?|)$/iu;

/** The column that says of each tie whether it is directed, or -1. */
export function findTypeColumn({ names, body }: Columns): number {
  const isType = (text: string): boolean => UNDIRECTED.test(text) || DIRECTED.test(text);
  return names.findIndex(
    (name, at) => /^(type?|tipo|тип|类型)$/i.test(name) && body.column(at, 100).every(isType),
  );
}

/** A column with a few words among its numbers is numeric, so that they are errors rather than unread. */
function isNumeric(sample: readonly string[]): boolean {
  const numbers = sample.filter(looksLikeNumber).length;
  return numbers > 0 && numbers >= sample.filter((text) => !isValueCell(text)).length;
}

/** Whether each actor at one end always comes with the same value, too often for chance. */
function describes(column: Profile, end: Profile): boolean {
  const valueOf = new Map(end.cells.map((label, row) => [label, column.cells[row]]));
  const isConstant = end.cells.every((label, row) => valueOf.get(label) === column.cells[row]);
  return isConstant && column.tally.size > 1 && end.filled >= 2 * valueOf.size;
}

function evidenceOfAmounts(column: Profile, profiles: readonly Profile[], ends: Ends): number {
  const isAlone = profiles.every(
    (other) => other === column || ends.includes(other.position) || !/whole|number/.test(other.content),
  );
  return amountEvidence(isDefaultName(column.name) ? "" : column.name, column.cells, isAlone);
}

function lookOf(column: Profile | undefined, profiles: readonly Profile[], ends: Ends): string | undefined {
  if (!column) return undefined;
  const { position, name, isCounter, isTime, isUnique, filled } = column;
  const isBefore = position < Math.min(...ends);
  const isRising = column.cells.every(
    (text, row) => row === 0 || Number(text) >= Number(column.cells[row - 1]),
  );
  const holdsTimes = isTime && (column.content === "date" || evidenceOfAmounts(column, profiles, ends) <= 0);
  if (holdsTimes || (isRising && filled >= 10 && wordsOf(name).some(isTimeName))) return "times";
  if ((isCounter && filled >= (isBefore ? 2 : 10)) || (isBefore && name === "" && isUnique))
    return "row numbers";
  const [from, to] = ends.map((end) => profiles[end]);
  const isOfEnd = (first: Profile, second: Profile): boolean =>
    (areTwinNames(first.name, second.name) || (name === "" && second.position === first.position + 1)) &&
    describes(first, from) &&
    describes(second, to);
  const neighbours = profiles.slice(0, 50).filter((other) => !ends.includes(other.position));
  const hasTwin = from && to && neighbours.some((other) => isOfEnd(column, other) || isOfEnd(other, column));
  // "sender_age" is the sender's.
  const isNamedAfterEnd = [from, to].some(
    (end) => end?.name && `${wordsOf(name)}`.startsWith(`${wordsOf(end.name)},`),
  );
  return hasTwin || isNamedAfterEnd ? "an attribute of the actors" : undefined;
}

/** Every column as a possible value. Those in `used` have another job. */
export function valueFields(
  { names, body }: Columns,
  profiles: readonly Profile[],
  ends: Ends,
  used: readonly number[],
): ValueField[] {
  return names.map((name, column) => {
    if (used.includes(column)) return { name, numeric: false, logical: false };
    const sample = body.column(column, 5000).filter((text) => text !== "");
    const numeric = (VALUE_NAME.test(name) && sample.length > 0) || isNumeric(sample);
    const looksLike = numeric ? lookOf(profiles[column], profiles, ends) : undefined;
    return { name, numeric, logical: areLogical(sample), looksLike };
  });
}

/** Whether the rows are nearly all the pairs that the actors could form. */
export function listsEveryPair(body: Table, ends: Ends, pairCount: number): boolean {
  if (body.rowCount < 0.9 * pairCount || body.rowCount > 4 * pairCount || pairCount < 3) return false;
  const { length } = body.grid.texts;
  const pairs = Float64Array.from(
    body.column(0),
    (_, row) => body.code(row, ends[0]) * length + body.code(row, ends[1]),
  ).sort();
  return pairs.every((pair, at) => pair !== pairs[at - 1]);
}

/**
 * A column that is not named as the values may only describe ties, or events, that each count one. It is
 * taken for the values all the same, as counting would lose them, but the doubt is raised.
 */
export function doubtValues(
  column: Profile,
  profiles: readonly Profile[],
  ends: Ends,
  source: TableSource,
): void {
  const [from, to] = ends.map((end) => profiles[end]);
  if (!from || !to || VALUE_NAME.test(column.name) || (column.filled < 10 && !column.isTime)) return;
  const pairs = new Set(from.cells.map((label, row) => `${label}\n${to.cells[row]}`)).size;
  const isSparse = pairs < (from.tally.size * to.tally.size) / 3;
  const isFlag = column.tally.size <= 2 && (column.tally.get("0") ?? 0) > column.filled / 4;
  const hasMoments = profiles.some(
    (other) => lookOf(other, profiles, ends) === "times" && other.tally.size > other.filled / 4,
  );
  const evidence = column.isTime
    ? -evidenceOfAmounts(column, profiles, ends)
    : -SIGN + points(SIGN - HINT / 2, (isFlag && isSparse) || (hasMoments && pairs < column.filled / 2));
  weigh(
    [
      {
        description: `ties whose values are in ${columnName(column)}`,
        options: { countRows: false },
        evidence: 0,
      },
      { description: "rows that each count one", options: { countRows: true }, evidence },
    ],
    source,
  );
}

export function noteUnread(
  fields: readonly ValueField[],
  used: readonly (number | null)[],
  notes: string[],
): void {
  const unread = fields.filter(({ numeric }, column) => !numeric && !used.includes(column));
  if (unread.length === 0) return;
  notes.push(
    `Columns without numbers are not used: ${listed(unread.map(({ name }) => name))}. If one tells relations apart, split by it (--split-by).`,
  );
}
