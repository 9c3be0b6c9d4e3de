import { counted, quoted } from "../../network/wording.ts";
import { type Source, fileError } from "../draft.ts";
import { isErrorCell } from "../text/numbers.ts";
import { isValueCell } from "./cells.ts";
import { declaredByCounts, declaredIn } from "./declaration.ts";
import { type Grid, Table } from "./grid.ts";
import { namedEnds } from "./names.ts";
import type { Declaration } from "./weigh.ts";

const MOST_TITLE_ROWS = 30;

function filled(table: Table, row: number): string[] {
  return table.row(row).filter((text) => text !== "");
}

const isMarked = (text: string): boolean => /^(#|%|\/\/|```)/.test(text) && !isErrorCell(text);

/** Tells comments from rows that begin with a label such as "#metoo", which are as long as the others. */
function commentTest(whole: Table): (row: number) => boolean {
  const marked = whole.grid.texts.map(isMarked);
  const lengths = new Set<number>();
  for (let row = 0, seen = 0; row < whole.rowCount && seen < 50; row++) {
    if (marked[whole.code(row, 0)]) continue;
    lengths.add(whole.length(row));
    seen++;
  }
  const shortest = Math.min(...lengths);
  return (row) => {
    if (!marked[whole.code(row, 0)]) return false;
    const text = whole.cell(row, 0);
    if (whole.grid.quotedTexts.has(text) && whole.length(row) > 1) return false;
    if (/^([#%]+|\/\/)\s/.test(text) || whole.length(row) === 1) return true;
    return lengths.size > 0 && (whole.length(row) < shortest || whole.length(row) > Math.max(...lengths));
  };
}

/** A short row of an adjacency list is made of labels that the rows below have too. */
function isListedBelow(table: Table, row: number, cells: readonly string[]): boolean {
  const below = table.from(row + 1, 0, Math.min(table.rowCount, row + 2000));
  const lengths = new Set(below.column(0).map((_, at) => below.length(at)));
  if (lengths.size < 2 || below.cell(0, 0) === "") return false;
  const known = new Set(below.distinctTexts());
  return cells.filter((text) => known.has(text)).length >= cells.length / 2;
}

function isTitle(table: Table, row: number, usualLength: number): boolean {
  const cells = filled(table, row);
  if (cells.every(isValueCell)) return table.length(row) === 1 && !filled(table, row + 1).some(isValueCell);
  if (table.length(row) < usualLength && isListedBelow(table, row, cells)) return false;
  if (cells.length === 1) return usualLength > (table.cell(row, 0) === "" ? 2 : 1);
  if (table.length(row) >= usualLength) return false;
  // A title with a comma in it looks like a short row, but the header is still to come.
  for (let next = row + 1; next < row + 6; next++) {
    if (table.length(next) < usualLength) continue;
    return table.cell(next, 0) === "" || !filled(table, next).some(isValueCell);
  }
  return false;
}

/** A header such as "source, target" settles where the table begins, but single letters may be actors. */
function namesEnds(table: Table, row: number): boolean {
  const cells = table.row(row, Math.min(table.length(row), 100));
  return (
    cells.every((text) => text === "" || !isValueCell(text)) &&
    (namedEnds(cells)?.every((end) => cells[end].length > 1) ?? false)
  );
}

function countRowsAbove(whole: Table, isComment: (row: number) => boolean): number {
  let top = 0;
  while (top < whole.rowCount - 1 && isComment(top)) top++;
  for (let row = top; row < Math.min(top + 10, whole.rowCount); row++)
    if (!isComment(row) && namesEnds(whole, row)) return row;
  const usualLength = whole.from(top, 0, Math.min(whole.rowCount, top + 50)).width;
  // The last comment may name the columns.
  const isHeader = top > 0 && usualLength > 1 && whole.length(top - 1) === usualLength;
  if (isHeader && namedEnds(whole.row(top - 1))) return top - 1;
  const last = Math.min(whole.rowCount - 1, top + MOST_TITLE_ROWS);
  while (top < last && (isComment(top) || isTitle(whole, top, usualLength))) top++;
  return top;
}

/** A remark under a table: one cell that reads as a sentence, where a label alone would be an actor. */
function isFootnote(table: Table, row: number): boolean {
  const remark = /^[#*(]|^```|^(source|notes?|generated|exported|end of)\b|: |(\S+\s+){4}/i;
  return table.width > 1 && table.length(row) === 1 && remark.test(table.cell(row, 0).slice(0, 200));
}

function withoutComments(table: Table, isComment: (row: number) => boolean, source: Source): Table {
  const comments = new Set<number>();
  for (let row = 1; row < table.rowCount; row++) if (isComment(row)) comments.add(row);
  if (comments.size === 0) return table;
  const [first] = comments;
  source.notes.push(
    `${table.place(first)}: ${counted(comments.size, "comment")} within the table skipped: ${quoted(filled(table, first).join(" "))}.`,
  );
  return table.rewritten((cells, row) => (comments.has(row) ? [] : [cells]));
}

function withoutMargin(table: Table): Table {
  let margin = table.width;
  for (let row = 0; row < table.rowCount && margin > 0; row++) {
    let column = 0;
    while (column < margin && table.code(row, column) === 0) column++;
    margin = column;
  }
  // In a matrix of bare numbers an empty first column is an actor whom nobody chose.
  const isBareMatrix = table.rowCount === table.width && table.row(0).every(isValueCell);
  return margin === 0 || isBareMatrix ? table : table.from(0, margin);
}

interface Frame {
  readonly table: Table;
  readonly skipRows: number;
  readonly declared: Declaration;
}

/** Finds the table within a grid: under its title, above its footnotes, and right of any margin. */
export function frameTable(grid: Grid, source: Source): Frame {
  const whole = new Table(grid);
  const isComment = commentTest(whole);
  const top = source.options.skipRows ?? countRowsAbove(whole, isComment);
  if (top >= whole.rowCount) throw fileError(source.name, "no rows are left to read.");
  if (top > 0) {
    const title = quoted(filled(whole, 0).join(" "));
    source.notes.push(
      `${whole.place(0)}: ${counted(top, "row")} above the table skipped (--skip-rows): ${title}.`,
    );
  }
  let end = whole.rowCount;
  while (end > top + 2 && isFootnote(whole, end - 1)) end--;
  if (end < whole.rowCount) {
    source.notes.push(
      `${whole.place(end)}: the text under the table is skipped: ${quoted(whole.cell(end, 0))}.`,
    );
  }
  const table = withoutMargin(
    withoutComments(whole.from(top, 0, end), (row) => isComment(top + row), source),
  );
  const above = whole.column(0, Math.min(top, 100)).map((_, row) => whole.row(row).join(" ").slice(0, 200));
  const declared = declaredIn(above);
  const counts =
    source.options.skipRows === undefined && !declared.listsTies && declaredByCounts(table, source);
  if (!counts) return { table, skipRows: top, declared };
  return { table: table.from(1), skipRows: top + 1, declared: { ...declared, ...counts } };
}
