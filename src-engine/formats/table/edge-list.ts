import { TieBuffer } from "../../network/tie-buffer.ts";
import { counted, listed, quoted } from "../../network/wording.ts";
import { type Draft, type Reading, type Source, fileError } from "../draft.ts";
import { chooseByName, looseLabel } from "../labels.ts";
import { checkLimit } from "../limits.ts";
import { type NumberReader, isDash, looksLikeNumber } from "../text/numbers.ts";
import { VALUE_NAME, type ValueChoice, chooseValues, detectedValue } from "../value-choice.ts";
import { type Columns, areTwinNames, hasShortHeader, namedEnds, splitHeader } from "./columns.ts";
import { TOTAL, isValueCell } from "./frame.ts";
import type { Table } from "./grid.ts";
import { detectEdgeHeader } from "./table-kind.ts";

type Ends = readonly [source: number, target: number];

function findEnds({ names }: Columns, hasRowNumbers: boolean, source: Source): Ends {
  const { sourceColumn, targetColumn } = source.options;
  const usual = namedEnds(names) ?? (hasRowNumbers ? [1, 2] : [0, 1]);
  const [from, to] = [sourceColumn, targetColumn].map((choice, end) =>
    choice === undefined ? usual[end] : chooseByName(names, choice, "column", source.name),
  );
  if (from === to || to >= names.length) {
    throw fileError(
      source.name,
      "an edge list needs two columns, one for each end of a tie (--source, --target).",
    );
  }
  return [from, to];
}

/** The distinct cells of some columns, as codes, in the order in which they first appear. */
function distinctCodes(body: Table, columns: readonly number[]): number[] {
  const seen = new Uint8Array(body.grid.texts.length);
  const codes: number[] = [];
  for (let row = 0; row < body.rowCount; row++) {
    for (const column of columns) {
      const code = body.code(row, column);
      if (code !== 0 && !seen[code]) codes.push(code);
      seen[code] = 1;
    }
  }
  return codes;
}

/** A column with a few words among its numbers is numeric, so that they are errors rather than unread. */
function isNumeric(body: Table, column: number): boolean {
  const sample = body.column(column, 5000).filter((text) => text !== "");
  const numbers = sample.filter(looksLikeNumber).length;
  return numbers > sample.filter((text) => !isValueCell(text)).length;
}

interface EdgeActors {
  readonly labels: string[];
  readonly firstModeSize: number | null;
  /** For the sources and for the targets: each cell code's actor. */
  readonly actorOf: readonly Int32Array[];
}

function listActors(body: Table, ends: Ends, twoMode: boolean, source: Source): EdgeActors {
  const { texts } = body.grid;
  const labels: string[] = [];
  const sizes: number[] = [];
  const actorOf = (twoMode ? ends.map((end) => [end]) : [ends]).map((columns) => {
    const codes = distinctCodes(body, columns);
    checkLimit("actors", labels.length + codes.length, source.name);
    if (codes.every((code) => /^\d+$/.test(texts[code]))) {
      codes.sort((first, second) => Number(texts[first]) - Number(texts[second]));
    }
    const actors = new Int32Array(texts.length).fill(-1);
    for (const code of codes) actors[code] = labels.push(texts[code]) - 1;
    sizes.push(codes.length);
    return actors;
  });
  return { labels, firstModeSize: twoMode ? sizes[0] : null, actorOf: [actorOf[0], actorOf.at(-1)!] };
}

/** Columns such as "person" and "event", whose labels never meet, are two modes. */
function areTwoModes({ names, body }: Columns, ends: Ends): boolean {
  const endNames = ends.map((end) => names[end]);
  if (namedEnds(endNames) || areTwinNames(endNames)) return false;
  const [sources, targets] = ends.map((end) => distinctCodes(body, [end]));
  const known = new Set(sources);
  return sources.length > 1 && targets.length > 1 && !targets.some((code) => known.has(code));
}

function actorNotes({ labels, firstModeSize }: EdgeActors, body: Table, ends: Ends): string[] {
  const notes: string[] = [];
  const alone: string[] = [];
  for (let row = 0; row < body.rowCount; row++) {
    if (body.code(row, ends[0]) === 0 || body.code(row, ends[1]) === 0) {
      alone.push(body.cell(row, ends[0]) || body.cell(row, ends[1]));
    }
  }
  if (alone.length > 0)
    notes.push(`${counted(alone.length, "row")} with an actor and no tie: ${listed(alone)}.`);
  if (labels.includes("NA"))
    notes.push('"NA" is taken as an actor\'s label. If it marks an unknown actor, remove its rows.');
  const spellings = new Map<string, string>();
  for (const label of firstModeSize === null && labels.length <= 50_000 ? labels : []) {
    const other = spellings.get(looseLabel(label));
    if (other !== undefined)
      return [...notes, `${quoted(other)} and ${quoted(label)} are taken as two actors.`];
    spellings.set(looseLabel(label), label);
  }
  return notes;
}

interface EdgeRows {
  readonly body: Table;
  readonly ends: Ends;
  readonly actors: EdgeActors;
  readonly numbers: NumberReader;
  /** Gephi's column that says "Directed" or "Undirected", or -1. */
  readonly typeColumn: number;
}

function readTies(rows: EdgeRows, valueColumn: number | null, notes: string[]): TieBuffer {
  const { body, ends, actors, numbers, typeColumn } = rows;
  const ties = new TieBuffer();
  const blanks: number[] = [];
  let row = 0;
  const place = (): string => body.place(row);
  for (; row < body.rowCount; row++) {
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
  notes.push(`${body.place(last)}: the row of totals is left out.`);
  return { names, body: body.from(0, 0, last) };
}

export function readEdgeList(table: Table, numbers: NumberReader, source: Source): Reading {
  const { options } = source;
  const header = options.header ?? detectEdgeHeader(table);
  const numbered = table.column(0, 20).every((text, row) => row === 0 || text === String(row));
  const hasRowNames = header && numbered && hasShortHeader(table);
  const all = splitHeader(table, header, hasRowNames);
  source.onDetected?.({ header, columns: all.names, valueColumns: all.names });
  const ends = findEnds(all, hasRowNames || (header && table.cell(0, 0) === ""), source);
  const columns = withoutTotal(all, ends, source.notes);
  const { names, body } = columns;
  if (body.rowCount === 0) throw fileError(table.place(0), "there are no ties under the header.");
  if (!namedEnds(names) && options.header === undefined) {
    const [from, to] = ends.map((end) => quoted(names[end]));
    source.notes.push(
      header
        ? `${source.name} was read as a list of ties from ${from} to ${to}. If its first row is a tie, say that it has no header (--no-header).`
        : `${source.name} was read as a list of ties without a header.`,
    );
  }

  const namesModes = ends.every((end) => /^mode[ ._]?[12]$/i.test(names[end]));
  const twoMode =
    options.twoMode ??
    (namesModes || (header && options.directed === undefined && areTwoModes(columns, ends)));
  const actors = listActors(body, ends, twoMode, source);
  const isType = (text: string): boolean => /^(undirected|directed|mutual|)$/i.test(text);
  const typeColumn = names.findIndex(
    (name, at) => /^type$/i.test(name) && body.column(at, 100).every(isType),
  );
  const fields = names.map((name, column) => {
    const isRowName = column === 0 && header && name === "column 1";
    const isOther = !ends.includes(column) && column !== typeColumn && !isRowName;
    const isNamedValue = VALUE_NAME.test(name) && body.column(column, 5000).some((text) => text !== "");
    return { name, isOther, numeric: isOther && (isNamedValue || isNumeric(body, column)) };
  });
  const notes = actorNotes(actors, body, ends);
  if (twoMode && !namesModes && options.twoMode === undefined) {
    notes.push(
      "No label is in both columns, so the network is read as two-mode. If not, choose one mode (--one-mode).",
    );
  }
  const unread = fields.filter(({ isOther, numeric }) => isOther && !numeric).map(({ name }) => name);
  if (unread.length > 0) notes.push(`Columns without numbers are not used: ${listed(unread)}.`);

  const choices = chooseValues(fields, source);
  checkLimit("actors over all networks", choices.length * actors.labels.length, source.name);
  const toDraft = ({ field, networkName, note }: ValueChoice): Draft => {
    const own = note ? [note, ...notes] : [...notes];
    const ties = readTies({ body, ends, actors, numbers, typeColumn }, field, own);
    const { labels, firstModeSize } = actors;
    return {
      name: networkName,
      actorCount: labels.length,
      labels,
      firstModeSize,
      attributes: [],
      layout: null,
      ties,
      notes: own,
    };
  };
  const [sourceColumn, targetColumn] = ends.map((end) => names[end]);
  const valueColumns = fields.filter(({ numeric }) => numeric).map(({ name }) => name);
  const detected = {
    header,
    columns: names,
    sourceColumn,
    targetColumn,
    valueColumns,
    ...detectedValue(choices, names),
  };
  return { drafts: choices.map(toDraft), detected };
}
