import { TieBuffer } from "../../network/tie-buffer.ts";
import { counted, listed, quoted } from "../../network/wording.ts";
import { type Draft, type Reading, type Source, fileError } from "../draft.ts";
import { chooseByName } from "../labels.ts";
import { checkLimit } from "../limits.ts";
import { NumberReader, type NumberStyle, isDash, looksLikeNumber } from "../text/numbers.ts";
import {
  VALUE_NAME,
  type ValueField,
  areLogical,
  canBeValues,
  chooseValues,
  detectedValue,
  tieColumnsOf,
} from "../value-choice.ts";
import { type Columns, countLeadingColumns, hasShortHeader, namedEnds, splitHeader } from "./columns.ts";
import {
  type EdgeActors,
  type Ends,
  actorNotes,
  actorsNamedIn,
  areTwoModes,
  distinctCodes,
  listActors,
} from "./edge-actors.ts";
import { TOTAL, isValueCell } from "./frame.ts";
import type { Table } from "./grid.ts";
import { asPart } from "./parts.ts";
import { detectEdgeHeader } from "./table-kind.ts";

function findEnds({ names }: Columns, leading: number, source: Source): Ends {
  const { sourceColumn, targetColumn } = source.options;
  const usual = namedEnds(names) ?? [leading, leading + 1];
  const [from, to] = [sourceColumn, targetColumn].map((choice, end) =>
    choice === undefined ? usual[end] : chooseByName(names, choice, "column", source.name),
  );
  if (from === to || to >= names.length || (targetColumn === undefined && VALUE_NAME.test(names[to]))) {
    throw fileError(
      source.name,
      "an edge list needs two columns, one for each end of a tie (--source, --target).",
    );
  }
  return [from, to];
}

/** A column with a few words among its numbers is numeric, so that they are errors rather than unread. */
function isNumeric(body: Table, column: number): boolean {
  const sample = body.column(column, 5000).filter((text) => text !== "");
  const numbers = sample.filter(looksLikeNumber).length;
  return numbers > 0 && numbers >= sample.filter((text) => !isValueCell(text)).length;
}

interface EdgeRows {
  readonly body: Table;
  readonly ends: Ends;
  readonly actors: EdgeActors;
  readonly style: NumberStyle;
  /** Gephi's column that says "Directed" or "Undirected", or -1. */
  readonly typeColumn: number;
  /** Those that belong to this network; null for all. */
  readonly chosenRows: readonly number[] | null;
}

function readTies(rows: EdgeRows, valueColumn: number | null, notes: string[]): TieBuffer {
  const { body, ends, actors, style, typeColumn, chosenRows } = rows;
  const ties = new TieBuffer();
  const numbers = new NumberReader(valueColumn === null ? [] : body.distinctTexts(valueColumn), style);
  const blanks: number[] = [];
  let row = 0;
  const place = (): string => body.place(row);
  const needed = Math.max(...ends, valueColumn ?? 0) + 1;
  for (let at = 0; at < (chosenRows?.length ?? body.rowCount); at++) {
    row = chosenRows?.[at] ?? at;
    body.checkWritten(row, needed);
    const tail = actors.actorOf[0][body.code(row, ends[0])];
    const head = actors.actorOf[1][body.code(row, ends[1])];
    const text = valueColumn === null ? "" : body.cell(row, valueColumn);
    if (tail < 0 || head < 0) {
      if ((tail >= 0 || head >= 0) && /^(|0|NA)$/.test(text)) continue;
      throw fileError(place(), "this row lacks an actor: a tie needs both of its ends.");
    }
    const blank = valueColumn !== null && (text === "" || isDash(text));
    if (blank && tail !== head) blanks.push(row);
    const value = valueColumn === null ? 1 : blank ? NaN : numbers.value(text, place);
    ties.add(tail, head, value, typeColumn >= 0 && /^(un|mutual)/i.test(body.cell(row, typeColumn)));
  }
  if (blanks.length > 0) {
    notes.push(
      `${body.place(blanks[0])}: ${counted(blanks.length, "row")} without a value, read as missing. Write 0 for no tie.`,
    );
  }
  return ties;
}

/** A spreadsheet's last row may be its total, with one end empty. */
function withoutTotal({ names, body }: Columns, ends: Ends, notes: string[]): Columns {
  const last = body.rowCount - 1;
  if (last < 1 || !TOTAL.test(ends.map((end) => body.cell(last, end)).join(""))) return { names, body };
  if (!body.row(last).some((text) => looksLikeNumber(text) && text !== "0")) return { names, body };
  notes.push(`${body.place(last)}: the row of totals is left out.`);
  return { names, body: body.from(0, 0, last) };
}

function findColumns(table: Table, header: boolean, source: Source): { columns: Columns; ends: Ends } {
  const numbered = table.column(0, 20).every((text, row) => row === 0 || text === String(row));
  const hasRowNames = header && numbered && hasShortHeader(table);
  const all = splitHeader(table, header, hasRowNames);
  const { names } = all;
  source.onDetected?.({ header, columns: names, valueColumns: names });
  const ends = findEnds(all, hasRowNames ? 1 : countLeadingColumns(table), source);
  const columns = withoutTotal(all, ends, source.notes);
  if (columns.body.rowCount === 0) throw fileError(table.place(0), "there are no ties under the header.");
  for (let row = 1; header && row < table.rowCount; row++) {
    if (names.every((_, column) => table.code(row, column) === table.code(0, column))) {
      throw fileError(
        table.place(row),
        "the header is repeated here. Remove it, or put each table in a file of its own.",
      );
    }
  }
  if (!namedEnds(names) && source.options.header === undefined) {
    const [from, to] = ends.map((end) => quoted(names[end]));
    source.notes.push(
      header
        ? `${source.name} was read as a list of ties from ${from} to ${to}. If its first row is a tie, say that it has no header (--no-header).`
        : `${source.name} was read as a list of ties without a header.`,
    );
  }
  return { columns, ends };
}

/** Every column as a possible value. Those in `used` have another job. */
function valueFields({ names, body }: Columns, used: readonly number[]): ValueField[] {
  return names.map((name, column) => {
    if (used.includes(column)) return { name, numeric: false, logical: false };
    const sample = body.column(column, 5000);
    const isNamedValue = VALUE_NAME.test(name) && sample.some((text) => text !== "");
    return { name, numeric: isNamedValue || isNumeric(body, column), logical: areLogical(sample) };
  });
}

function noteUnread(fields: readonly ValueField[], used: readonly (number | null)[], notes: string[]): void {
  const unread = fields.filter(({ numeric }, column) => !numeric && !used.includes(column));
  if (unread.length === 0) return;
  notes.push(
    `Columns without numbers are not used: ${listed(unread.map(({ name }) => name))}. If one tells relations apart, split by it (--split-by).`,
  );
}

/** The rows that have each value of a column, such as a relation or a wave. */
function splitRows(body: Table, column: number, source: Source): [name: string, rows: number[]][] {
  const codes = distinctCodes(body, [column]);
  checkLimit("networks", codes.length, source.name);
  const rowsOf = new Map(codes.map((code): [number, number[]] => [code, []]));
  for (let row = 0; row < body.rowCount; row++) {
    const rows = rowsOf.get(body.code(row, column));
    if (!rows)
      throw fileError(body.place(row), "this row is empty in the column that tells the networks apart.");
    rows.push(row);
  }
  return [...rowsOf].map(([code, rows]) => [body.grid.texts[code], rows]);
}

export function readEdgeList(table: Table, style: NumberStyle, source: Source): Reading {
  const { options } = source;
  const header = options.header ?? detectEdgeHeader(table);
  const { columns, ends } = findColumns(table, header, source);
  const { names, body } = columns;
  const namesModes = ends.every((end) => /^mode[ ._]?[12]$/i.test(names[end]));
  const guessesModes =
    !namesModes && (options.twoMode ?? options.directed) === undefined && areTwoModes(columns, ends, header);
  const actors = listActors(body, ends, options.twoMode ?? (namesModes || guessesModes), source);
  const notes = actorNotes(actors, body, ends);
  if (guessesModes) {
    notes.push(
      "No label is in both columns, so the network is read as two-mode. If not, choose one mode (--one-mode).",
    );
  }

  const isType = (text: string): boolean => /^(undirected|directed|mutual|)$/i.test(text);
  const typeColumn = names.findIndex(
    (name, at) => /^type$/i.test(name) && body.column(at, 100).every(isType),
  );
  const split =
    options.splitColumn === undefined ? -1 : chooseByName(names, options.splitColumn, "column", source.name);
  const rowNames = names[0] === "column 1" && header ? 0 : -1;
  const used = [...ends, typeColumn, split, rowNames];
  const fields = valueFields(columns, used);
  const choices = chooseValues(fields, source);
  if (!options.asCovariate) noteUnread(fields, [...used, ...choices.map(({ field }) => field)], notes);
  const parts = split < 0 ? [[null, null] as const] : splitRows(body, split, source);
  const { labels, firstModeSize } = actors;
  checkLimit("networks", parts.length * choices.length, source.name);
  checkLimit("actors over all networks", parts.length * choices.length * labels.length, source.name);
  const drafts = parts.flatMap(([part, chosenRows]) =>
    choices.map(({ field, networkName, note }): Draft => {
      const own = note ? [note, ...notes] : [...notes];
      const rows = { body, ends, actors, style, typeColumn, chosenRows };
      const ties = readTies(rows, field, own);
      const name = [part && `${names[split]} ${part}`, networkName].filter(Boolean).join(", ") || null;
      const draft: Draft = {
        name,
        actorCount: labels.length,
        labels,
        firstModeSize,
        attributes: [],
        layout: null,
        ties,
        notes: own,
        // Without a header the columns have no names to be chosen by.
        tieColumns: header ? tieColumnsOf(fields, field, (column) => readTies(rows, column, [])) : undefined,
      };
      if (chosenRows === null) return draft;
      const named = actorsNamedIn(chosenRows, body, ends, actors);
      return asPart(draft, { column: names[split], value: part }, named, options.ownActors);
    }),
  );
  const [sourceColumn, targetColumn] = ends.map((end) => names[end]);
  const valueColumns = fields.filter(canBeValues).map(({ name }) => name);
  return {
    drafts,
    detected: {
      header,
      columns: names,
      sourceColumn,
      targetColumn,
      valueColumns,
      ...detectedValue(choices, names),
    },
  };
}
