import { counted, listed, quoted } from "../../network/wording.ts";
import type { Source } from "../draft.ts";
import { similarLabels } from "../labels.ts";
import { checkLimit } from "../limits.ts";
import { type Columns, areTwinNames, namedEnds } from "./columns.ts";
import type { Table } from "./grid.ts";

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
}

export function listActors(body: Table, ends: Ends, twoMode: boolean, source: Source): EdgeActors {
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

/** Columns such as "person" and "event", or names against numbers, are two modes if their labels never meet. */
export function areTwoModes({ names, body }: Columns, ends: Ends, header: boolean): boolean {
  const endNames = ends.map((end) => names[end]);
  if (header && (namedEnds(endNames) || areTwinNames(endNames))) return false;
  const [sources, targets] = ends.map((end) => distinctCodes(body, [end]));
  const areNumbers = (codes: number[]): boolean => codes.every((code) => /^\d+$/.test(body.grid.texts[code]));
  if (!header && areNumbers(sources) === areNumbers(targets)) return false;
  const known = new Set(sources);
  const repeats = Math.min(sources.length, targets.length) < body.rowCount;
  return repeats && sources.length > 1 && targets.length > 1 && !targets.some((code) => known.has(code));
}

export function actorNotes({ labels, firstModeSize }: EdgeActors, body: Table, ends: Ends): string[] {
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
  const spellings = firstModeSize === null ? similarLabels(labels) : null;
  if (spellings) notes.push(`${spellings.map(quoted).join(" and ")} are taken as two actors.`);
  return notes;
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
