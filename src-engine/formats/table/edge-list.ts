import { TallynetError } from "../../errors.ts";
import { TieBuffer } from "../../network/tie-buffer.ts";
import { counted, quoted } from "../../network/wording.ts";
import { type Draft, type Reading, type Source, fileError } from "../draft.ts";
import { chooseByName } from "../labels.ts";
import { checkLimit } from "../limits.ts";
import { NumberReader, type NumberStyle, isDash, looksLikeNumber } from "../text/numbers.ts";
import {
  VALUE_NAME,
  type ValueChoice,
  canBeValues,
  chooseValues,
  detectedValue,
  tieColumnsOf,
} from "../value-choice.ts";
import { NO_LABEL, TOTAL, refuseErrorCells } from "./cells.ts";
import { type Columns, splitHeader } from "./columns.ts";
import {
  type EdgeActors,
  type Ends,
  actorNotes,
  actorsNamedIn,
  distinctCodes,
  isNaAnActor,
  listActors,
} from "./edge-actors.ts";
import { modeCandidates } from "./edge-evidence.ts";
import {
  UNDIRECTED,
  doubtValues,
  findTypeColumn,
  listsEveryPair,
  noteUnread,
  valueFields,
} from "./edge-values.ts";
import type { Table } from "./grid.ts";
import { namedEnds } from "./names.ts";
import { asPart } from "./parts.ts";
import { profileColumns } from "./profile.ts";
import { splitCells } from "./several-actors.ts";
import type { Survey } from "./survey.ts";
import { type TableSource, weigh } from "./weigh.ts";

export function lacksEnds({ name }: Source): TallynetError {
  return fileError(name, "an edge list needs two columns, one for each end of a tie (--source, --target).");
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
      if (ends.some((end, side) => [tail, head][side] < 0 && body.code(row, end) !== 0)) continue;
      if ((tail >= 0 || head >= 0) && /^(|0|NA)$/.test(text)) continue;
      throw fileError(place(), "this row lacks an actor: a tie needs both of its ends.");
    }
    const blank = valueColumn !== null && (text === "" || isDash(text));
    if (blank && tail !== head) blanks.push(row);
    const value = valueColumn === null ? 1 : blank ? NaN : numbers.value(text, place);
    ties.add(tail, head, value, typeColumn >= 0 && UNDIRECTED.test(body.cell(row, typeColumn)));
  }
  if (blanks.length > 0) {
    notes.push(
      `${body.place(blanks[0])}: ${counted(blanks.length, "row")} without a value, read as missing. Write 0 for no tie.`,
    );
  }
  return ties;
}

/** A spreadsheet's last row may be its total, with one end empty or both. */
function withoutTotal({ names, body }: Columns, ends: Ends, notes: string[]): Columns {
  const last = body.rowCount - 1;
  const labels = ends.map((end) => body.cell(last, end)).join("") || body.cell(last, 0);
  if (last < 1 || !TOTAL.test(labels)) return { names, body };
  if (!body.row(last).some((text) => looksLikeNumber(text) && text !== "0")) return { names, body };
  notes.push(`${body.place(last)}: the row of totals is left out.`);
  return { names, body: body.from(0, 0, last) };
}

function findColumns({ table, header, hasRowNames }: Survey, ends: Ends, source: Source): Columns {
  const all = splitHeader(table, header, hasRowNames);
  const { names } = all;
  const [sourceColumn, targetColumn] = ends.map((end) => names[end]);
  source.onDetected?.({ header, columns: names, valueColumns: names, sourceColumn, targetColumn });
  if (source.options.targetColumn === undefined && VALUE_NAME.test(targetColumn)) throw lacksEnds(source);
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
  const { options } = source;
  const isNamed = namedEnds([sourceColumn, targetColumn]) !== null;
  if (!isNamed && (options.sourceColumn === undefined || options.targetColumn === undefined)) {
    const span = `from ${quoted(sourceColumn)} to ${quoted(targetColumn)}`;
    source.notes.push(
      `${source.name} was read as a list of ties ${span}, ${header ? "under" : "without"} a header. If that is wrong, choose the ends (--source, --target) or what the first row is (--${header ? "no-" : ""}header).`,
    );
  }
  refuseErrorCells(columns.body, ends);
  return columns;
}

function hasTwoModes(
  { names, body }: Columns,
  ends: Ends,
  header: boolean,
  source: TableSource,
  notes: string[],
): boolean {
  const { options, declared } = source;
  const stated = options.twoMode ?? declared.twoMode;
  if (stated !== undefined) return stated;
  if (ends.every((end) => /^mode[ ._]?[12]$/i.test(names[end]))) return true;
  if (options.directed !== undefined) return false;
  const [from, to] = profileColumns(body, header ? names : [], ends);
  const { options: chosen, description } = weigh(modeCandidates(body, from, to), source);
  if (chosen.twoMode) notes.push(`Read as two-mode: ${description}. If not, choose one mode (--one-mode).`);
  return chosen.twoMode!;
}

/** A column that was not asked for must not stop the import of the first. */
function readable(choices: readonly ValueChoice[], rows: EdgeRows, source: Source): ValueChoice[] {
  return choices.filter(({ field, networkName }, at) => {
    if (at === 0) return true;
    try {
      readTies(rows, field, []);
      return true;
    } catch (error) {
      if (!(error instanceof TallynetError)) throw error;
      source.notes.push(`The column ${quoted(networkName ?? "")} is left out. ${error.message}`);
      return false;
    }
  });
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

export function readEdgeList(survey: Survey, ends: Ends, source: TableSource): Reading {
  const { options, style, declared } = source;
  const { header } = survey;
  const written = findColumns(survey, ends, source);
  const { names } = written;
  const typeColumn = findTypeColumn(written);
  // In Gephi's format, which is also that of our exports, a cell is always one label.
  const splits = options.splitCells ?? (typeColumn < 0 ? undefined : false);
  const { body, split: hasSplitCells } = splitCells(written.body, ends, splits, source);
  const columns = { names, body };
  const notes: string[] = [];
  const twoMode = hasTwoModes(columns, ends, header, source, notes);
  const naActor = isNaAnActor(body, ends, source);
  const isNobody = (text: string): boolean => naActor === false && NO_LABEL.test(text);
  const actors = listActors(body, [[ends[0]], [ends[1]]], twoMode, isNobody, source);
  const { labels, firstModeSize } = actors;
  notes.push(...actorNotes(actors, body, ends));
  if (declared.undirected && options.directed === undefined)
    notes.push("The file says that the network is undirected.");

  const split =
    options.splitColumn === undefined ? -1 : chooseByName(names, options.splitColumn, "column", source.name);
  if (split >= 0) refuseErrorCells(body, [split]);
  const rowNames = names[0] === "column 1" && header ? 0 : -1;
  const used = [...ends, typeColumn, split, rowNames];
  const fields = valueFields(columns, survey.columns, ends, used);
  const pairCount =
    firstModeSize === null
      ? (labels.length * (labels.length - 1)) / 2
      : firstModeSize * (labels.length - firstModeSize);
  const isComplete = fields.some(({ logical }) => logical) && listsEveryPair(body, ends, pairCount);
  const allRows = { body, ends, actors, style, typeColumn, chosenRows: null };
  const choices = readable(chooseValues(fields, source, isComplete), allRows, source);
  const guessed = (options.valueColumn ?? options.countRows ?? options.asCovariate) === undefined;
  const values = survey.columns[choices[0].field ?? -1];
  if (guessed && values) doubtValues(values, survey.columns, ends, source);
  if (!options.asCovariate) noteUnread(fields, [...used, ...choices.map(({ field }) => field)], notes);
  const parts = split < 0 ? [[null, null] as const] : splitRows(body, split, source);
  checkLimit("networks", parts.length * choices.length, source.name);
  checkLimit("actors over all networks", parts.length * choices.length * labels.length, source.name);
  const drafts = parts.flatMap(([part, chosenRows]) =>
    choices.map(({ field, networkName, note }): Draft => {
      const own = note ? [note, ...notes] : [...notes];
      const rows = { ...allRows, chosenRows };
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
        undirected: declared.undirected,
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
      splitCells: hasSplitCells,
      naActor,
      ...detectedValue(choices, names),
    },
  };
}
