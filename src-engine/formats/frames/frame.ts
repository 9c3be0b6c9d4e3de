import type { Attribute } from "../../network/network.ts";
import { listed } from "../../network/wording.ts";
import { type AttributeTable, type Reading, type Source, fileError } from "../draft.ts";
import { checkLimit } from "../limits.ts";
import { Grid } from "../table/grid.ts";
import { namedEnds } from "../table/names.ts";
import { readTable } from "../table/read-table.ts";
import { VALUE_NAME } from "../value-choice.ts";

/** `codes` are the numbers behind a column whose values are all labelled. */
export type Column = Attribute & {
  readonly codes?: readonly (number | null)[];
  readonly partlyLabelled?: boolean;
};

/** A table whose columns have names and types: R's data frame, or a data set of Stata or SPSS. */
export interface Frame {
  readonly rowCount: number;
  readonly rowNames: readonly string[] | null;
  readonly columns: readonly Column[];
  /** The columns' names are made up. */
  readonly unnamed?: boolean;
}

export function cellText(value: string | number): string {
  return typeof value === "string" ? value : String(value).replace("Infinity", "Inf");
}

/** Categorical if every value has a label. A scale with labels only at its ends stays numeric. NaN is missing. */
export function labelledColumn(
  name: string,
  numbers: readonly number[],
  labels?: ReadonlyMap<number, string>,
): Column {
  const codes = numbers.map((code) => (Number.isNaN(code) ? null : code));
  const partlyLabelled =
    labels !== undefined && labels.size > 0 && codes.some((code) => code !== null && labels.has(code));
  if (!partlyLabelled || !codes.every((code) => code === null || labels.has(code)))
    return { name, kind: "numeric", values: codes, partlyLabelled };
  // Two codes with one label are still two values.
  const uses = new Map<string, number>();
  for (const label of labels.values()) uses.set(label, (uses.get(label) ?? 0) + 1);
  const labelOf = (code: number, label = labels.get(code)!): string =>
    label && uses.get(label) === 1 ? label : `${label} (${code})`.trim();
  return {
    name,
    kind: "categorical",
    values: codes.map((code) => (code === null ? null : labelOf(code))),
    codes,
  };
}

/** As ISO 8601 in UTC, so that a date is never taken for a count. */
export function dateTexts(values: readonly number[], secondsEach: number, origin: string): (string | null)[] {
  const start = Date.parse(origin);
  return values.map((value) => {
    const date = new Date(start + 1000 * secondsEach * value);
    return Number.isNaN(date.getTime()) ? null : date.toISOString().replace(/(T00:00:00)?\.000Z$|Z$/, "");
  });
}

function gridOf({ rowCount, rowNames, unnamed }: Frame, columns: readonly Column[], source: Source): Grid {
  const grid = new Grid(source.name, (row) => (row > 0 ? `${source.name}, row ${row}` : source.name));
  const names = columns.map(({ name }) => name);
  // A text such as NA or #1 is a label here, and neither a gap nor a comment.
  const texts = new Set([...names, ...(rowNames ?? [])]);
  for (const { values } of columns)
    for (const value of values) if (typeof value === "string") texts.add(value);
  grid.quotedTexts = texts;
  const gap = texts.has("NA") ? "<NA>" : "NA";
  if (!unnamed) grid.addRow(rowNames ? ["", ...names] : names, 0);
  for (let row = 0; row < rowCount; row++) {
    const cells = columns.map(({ values }) => cellText(values[row] ?? gap));
    grid.addRow(rowNames ? [rowNames[row], ...cells] : cells, row + 1);
  }
  return grid;
}

/** The file says which columns are categories, so their text is not looked at again. */
function withTypes(table: AttributeTable, { columns, rowCount }: Frame): AttributeTable {
  const offset = table.columnNames.length - columns.length;
  if (table.rowCount !== rowCount) return table;
  const attribute: AttributeTable["attribute"] = (at, notes) => {
    const column: Column | undefined = columns[at - offset];
    const name = table.columnNames[at];
    if (column?.name.trim() !== name) return table.attribute(at, notes);
    return column.kind === "numeric"
      ? {
          name,
          kind: column.kind,
          values: column.values.map((value) => (Number.isFinite(value) ? value : null)),
        }
      : { name, kind: column.kind, values: column.values.map((value) => value?.trim().normalize() || null) };
  };
  return { ...table, attribute };
}

/** The columns of a tie's ends, where the user or their names say which they are. */
function endsOf({ columns }: Frame, { options }: Source): Column[] {
  if (options.tableKind === "attributes" || options.twoMode) return [];
  const names = columns.map(({ name }) => name);
  const named = namedEnds(names);
  return [options.sourceColumn, options.targetColumn].flatMap(
    (choice, end) => columns[choice === undefined ? (named?.[end] ?? -1) : names.indexOf(choice)] ?? [],
  );
}

/** Reads a frame as a plain table whose header and decimal mark are known. */
export function readFrame(frame: Frame, source: Source): Reading {
  const { rowCount, unnamed } = frame;
  if (rowCount === 0 || frame.columns.length === 0)
    throw fileError(source.name, "it has no rows or no columns.");
  checkLimit("ties", rowCount, source.name);
  checkLimit("cells", rowCount * frame.columns.length, source.name);
  const { valueColumn, tableKind } = source.options;
  const givesValues = ({ name }: Column): boolean =>
    tableKind !== "attributes" &&
    (VALUE_NAME.test(name) || name.toLowerCase() === valueColumn?.toLowerCase());
  // If only one end has all its labels, an actor would be a name at that end and a number at the other.
  const ends = endsOf(frame, source);
  const keepsCodes = (column: Column): boolean =>
    givesValues(column) || (ends.includes(column) && ends.some(({ kind }) => kind === "numeric"));
  const columns = frame.columns.map((column): Column =>
    column.codes && keepsCodes(column)
      ? { name: column.name, kind: "numeric", values: column.codes }
      : column,
  );
  const note = (text: string, test: (column: Column) => unknown): void => {
    const names = columns.filter(test).map(({ name }) => name);
    if (names.length > 0) source.notes.push(`${source.name}: ${text}: ${listed(names)}.`);
  };
  note("read by their value labels, as categories", ({ codes }) => codes);
  note(
    "read as numbers, as only some values have labels, which may mark missing answers",
    (column) => column.partlyLabelled,
  );
  const isNamed = !unnamed || tableKind === "attributes";
  const options = { ...source.options, header: isNamed, skipRows: 0, decimalMark: "point" } as const;
  const reading = readTable(gridOf({ ...frame, unnamed: !isNamed }, columns, source), { ...source, options });
  const typed = (table: AttributeTable): AttributeTable => withTypes(table, frame);
  return {
    ...reading,
    drafts: reading.drafts.map(({ asAttributes, ...draft }) => ({
      ...draft,
      asAttributes: asAttributes && (() => typed(asAttributes())),
    })),
    tables: reading.tables?.map(typed),
  };
}

/** A data set without names for its rows has one for each actor or each tie, and is seldom a two-mode matrix. */
export function readDataSet(frame: Frame, source: Source): Reading {
  const attempt: Source = { ...source, notes: [] };
  const reading = readFrame(frame, attempt);
  const { tableKind, twoMode } = source.options;
  if (!reading.drafts[0]?.asAttributes || frame.rowNames || tableKind || twoMode) {
    source.notes.push(...attempt.notes);
    return reading;
  }
  source.notes.push(
    `${source.name}: read as actors' attributes. If its columns are a second kind of actor, it is a matrix (--table matrix).`,
  );
  return readFrame(frame, { ...source, options: { ...source.options, tableKind: "attributes" } });
}
