import { counted } from "../../network/wording.ts";
import { distinctNames, fileError } from "../draft.ts";
import { checkLimit } from "../limits.ts";
import { isTimeName } from "../value-choice.ts";
import type { Table } from "./grid.ts";

const END_NAMES = [
  ["source", "target"],
  ["from", "to"],
  ["sender", "receiver"],
  ["sender", "recipient"],
  ["ego", "alter"],
  ["tail", "head"],
  ["src", "dst"],
  ["src", "dest"],
  ["source", "destination"],
  ["origin", "destination"],
  ["origin", "dest"],
  ["actor", "recipient"],
  ["actor", "partner"],
  ["caller", "callee"],
  ["winner", "loser"],
  ["exporter", "importer"],
  ["mode1", "mode2"],
  ["i", "j"],
  ["u", "v"],
];

/** The columns whose names say that they hold a tie's two ends. */
export function namedEnds(header: readonly string[]): [source: number, target: number] | null {
  const names = header.map((name) =>
    name
      .slice(0, 40)
      .toLowerCase()
      .replace(/^[#%.(\s]+|(?<=.)[ ._]?(node)?[ ._]?(id|name|label)?\)?$/g, ""),
  );
  for (const [source, target] of END_NAMES) {
    // I and J among other single letters are actors.
    if (source.length === 1 && names.filter((name) => name.length === 1).length > 3) continue;
    if (names.includes(source) && names.includes(target))
      return [names.indexOf(source), names.indexOf(target)];
  }
  return null;
}

/** Names such as `actor1` and `actor2`, or `node_a` and `node_b`. */
export function areTwinNames([first = "", second = ""]: readonly string[]): boolean {
  const stem = first.slice(0, -1);
  const endings = (first.slice(-1) + second.slice(-1)).toLowerCase();
  return stem !== "" && stem === second.slice(0, -1) && ["12", "ab", "ij", "xy"].includes(endings);
}

/** How many columns at the left number or date the rows, before those that could hold a tie's ends. */
export function countLeadingColumns(table: Table): number {
  const isLeading = (column: number): boolean => {
    const [name, second = ""] = table.column(column, 2);
    return name === "" || isTimeName(name) || /^\d{1,4}([-/.:])\d\d?\1\d/.test(second);
  };
  let count = 0;
  while (count < Math.min(table.width - 2, 4) && isLeading(count)) count++;
  return count;
}

export interface Columns {
  readonly names: readonly string[];
  readonly body: Table;
}

/** R writes a header one cell short, over rows that begin with their name. */
export function hasShortHeader(table: Table): boolean {
  if (table.rowCount < 2 || table.length(0) !== table.width - 1) return false;
  for (let row = 1; row < table.rowCount; row++) if (table.length(row) !== table.width) return false;
  return table.cell(0, 0) !== "" && new Set(table.column(0).slice(1)).size === table.rowCount - 1;
}

export function splitHeader(table: Table, header: boolean, hasRowNames: boolean): Columns {
  checkLimit("attributes", table.width, table.place(0));
  checkLimit("cells", table.width * table.rowCount, table.place(0));
  const given = header ? table.row(0) : [];
  const body = table.from(header ? 1 : 0);
  if (hasRowNames) given.unshift("");
  for (let row = 0; header && row < body.rowCount; row++) {
    if (body.length(row) <= given.length) continue;
    throw fileError(
      body.place(row),
      `this row has ${counted(body.length(row), "cell")}, but the header names ${counted(given.length, "column")}. Name every column, put quotes around text or numbers that contain the separator, or choose the separator (--separator).`,
    );
  }
  const names = Array.from({ length: table.width }, (_, column) => given[column] || `column ${column + 1}`);
  return { names: distinctNames(names), body };
}
