import { counted, listed, quoted } from "../../network/wording.ts";
import { plainLabel, similarLabels } from "../labels.ts";
import { checkLimit } from "../limits.ts";
import { NO_LABEL } from "./cells.ts";
import type { Table } from "./grid.ts";
import type { TableSource } from "./weigh.ts";

export type Ends = readonly [source: number, target: number];

/** The distinct cells of some columns, as codes, in the order in which they first appear. */
export function distinctCodes(body: Table, columns: readonly number[]): number[] {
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

export interface EdgeActors {
  readonly labels: string[];
  readonly firstModeSize: number | null;
  /** For the sources and for the targets: each cell code's actor. */
  readonly actorOf: readonly Int32Array[];
  /** A number that the file writes in two ways. */
  readonly respelled: string | null;
}

/** With those whom the file counts but never names, where the labels number them from 0 or 1. */
function withDeclared(
  labels: readonly string[],
  count: number | undefined,
  place: string,
): readonly string[] {
  if (count === undefined || count <= labels.length) return labels;
  const first = labels.includes("0") ? 0 : 1;
  if (!labels.every((label) => /^(0|[1-9]\d*)$/.test(label) && Number(label) < first + count)) return labels;
  checkLimit("actors", count, place);
  return Array.from({ length: count }, (_, at) => String(first + at));
}

/** `sides` has the columns of the sources, and those of the targets. */
export function listActors(
  body: Table,
  sides: readonly (readonly number[])[],
  twoMode: boolean,
  isNobody: (text: string) => boolean,
  { name, declared }: TableSource,
): EdgeActors {
  const { texts } = body.grid;
  const counts = declared.actorCounts?.length === (twoMode ? 2 : 1) ? declared.actorCounts : [];
  let labels: string[] = [];
  let respelled: string | null = null;
  const sizes: number[] = [];
  const actorOf = (twoMode ? sides : [sides.flat()]).map((columns, mode) => {
    const codes = distinctCodes(body, columns).filter((code) => !isNobody(texts[code]));
    checkLimit("actors", labels.length + codes.length, name);
    const written = codes.map((code) => texts[code]);
    // Among labels such as 2.1, a 2.0 is not the number 2.
    const areNumbers = written.every((text) => /^\d+$/.test(plainLabel(text)));
    const plain = areNumbers ? written.map(plainLabel) : written;
    const own = areNumbers
      ? [...new Set(plain)].sort((first, second) => Number(first) - Number(second))
      : plain;
    if (own.length < plain.length) respelled ??= written.find((text, at) => text !== plain[at]) ?? null;
    const all = withDeclared(own, counts[mode], name);
    const actorOfLabel = new Map(areNumbers ? all.map((label, at) => [label, at]) : []);
    const actors = new Int32Array(texts.length).fill(-1);
    codes.forEach((code, at) => (actors[code] = labels.length + (actorOfLabel.get(plain[at]) ?? at)));
    labels = labels.concat(all);
    sizes.push(all.length);
    return actors;
  });
  return {
    labels,
    firstModeSize: twoMode ? sizes[0] : null,
    actorOf: [actorOf[0], actorOf.at(-1)!],
    respelled,
  };
}

/** NA is an actor where the file quotes it, as R does with text alone, or among other codes of two letters. */
export function isNaAnActor(body: Table, ends: Ends, { options }: TableSource): boolean | undefined {
  const { texts, quotedTexts } = body.grid;
  if (!texts.some((text) => NO_LABEL.test(text))) return undefined;
  const labels = distinctCodes(body, ends).map((code) => texts[code]);
  const marks = labels.filter((text) => NO_LABEL.test(text));
  if (marks.length === 0) return undefined;
  const areCodes = labels.length > 2 && labels.every((text) => /^[A-Z]{2}$/.test(text));
  return options.naActor ?? (areCodes || marks.every((text) => quotedTexts.has(text)));
}

export function labelNotes({ labels, firstModeSize, respelled }: EdgeActors): string[] {
  const notes: string[] = [];
  if (respelled)
    notes.push(`${quoted(respelled)} and ${quoted(plainLabel(respelled))} are taken as one actor.`);
  const spellings = firstModeSize === null ? similarLabels(labels) : null;
  if (spellings) notes.push(`${spellings.map(quoted).join(" and ")} are taken as two actors.`);
  return notes;
}

export function actorNotes(actors: EdgeActors, body: Table, ends: Ends): string[] {
  const notes: string[] = [];
  const alone: string[] = [];
  const unknown: number[] = [];
  for (let row = 0; row < body.rowCount; row++) {
    const hasTail = actors.actorOf[0][body.code(row, ends[0])] >= 0;
    if (hasTail && actors.actorOf[1][body.code(row, ends[1])] >= 0) continue;
    const lacking = Number(hasTail);
    if (body.code(row, ends[lacking]) === 0) alone.push(body.cell(row, ends[1 - lacking]));
    else unknown.push(row);
  }
  if (alone.length > 0)
    notes.push(`${counted(alone.length, "row")} with an actor and no tie: ${listed(alone)}.`);
  if (unknown.length > 0) {
    notes.push(
      `${body.place(unknown[0])}: ${counted(unknown.length, "row")} with NA for an actor, and so without a tie. If NA is someone's label, say so (--na-actor).`,
    );
  }
  if (actors.labels.includes("NA"))
    notes.push('"NA" is taken as an actor\'s label. If it marks an unknown actor, say so (--no-na-actor).');
  // Excel keeps six digits of a long number when it saves text.
  const rounded = ends
    .flatMap((end) => body.column(end, 5000))
    .find((text) => /^\d\.\d+E\+[12]\d$/.test(text));
  if (rounded)
    notes.push(`Labels such as ${quoted(rounded)} have lost digits, so different actors may have merged.`);
  return [...notes, ...labelNotes(actors)];
}

/** Those at either end of the rows, whatever the value: a 0 says that they took part. */
export function actorsNamedIn(
  rows: readonly number[],
  body: Table,
  ends: Ends,
  { actorOf }: EdgeActors,
): Set<number> {
  const named = new Set<number>();
  for (const row of rows) ends.forEach((column, end) => named.add(actorOf[end][body.code(row, column)]));
  named.delete(-1);
  return named;
}
