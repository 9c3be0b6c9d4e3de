import { quoted } from "../../network/wording.ts";
import { plainLabel, repeatedLabels } from "../labels.ts";
import { VALUE_NAME, isTimeName, wordsOf } from "../value-choice.ts";
import { isGap, partsOf } from "./cells.ts";
import type { Ends } from "./edge-actors.ts";
import type { Table } from "./grid.ts";
import {
  NOMINEE,
  areRoles,
  areTwinNames,
  isDefaultName,
  namedEnds,
  namesGathering,
  namesTrait,
  numberedSeries,
} from "./names.ts";
import { type Profile, agreements, countShared, isNumeric, profileColumns } from "./profile.ts";
import type { Survey } from "./survey.ts";
import { type Candidate, HINT, SIGN, STATEMENT, points } from "./weigh.ts";

/** Further to the right, only columns that are named as ends are tried. */
const SEARCHED_COLUMNS = 24;
/** With this many different values, a column is no longer likely to be a category or a rating. */
const MANY_LABELS = 20;

export const columnName = ({ name, position }: Profile): string =>
  name === "" ? `column ${position + 1}` : quoted(name);

/** Row numbers and times stand before the columns that matter. */
export function isPreamble(column: Profile, { columns, header }: Survey): boolean {
  const { position, name, isCounter, isUnique, isTime, content } = column;
  if (columns.length < 3) return false;
  const isIndex =
    /^(|X|\.\.\.1|Unnamed: 0|index|row|no\.?|#)$/i.test(name) && content === "whole" && isUnique;
  // Without a header, a first column that counts from 1 could as well be a list of senders.
  const countsRows = isCounter && columns.length > 3 && column.filled >= MANY_LABELS;
  return (
    (position === 0 && (header ? isIndex : countsRows)) ||
    isTimeName(name) ||
    (isTime && !namesActors(column, columns))
  );
}

/** Long identifiers can pass for times, but are found at the other end too. */
function namesActors(column: Profile, columns: readonly Profile[]): boolean {
  const neighbours = [-1, 1].flatMap((step) => columns[column.position + step] ?? []);
  const isOtherEnd = (other: Profile): boolean =>
    other.content === "whole" && (other.isTime || countShared(column.tally.keys(), other) > 0);
  return column.content === "whole" && neighbours.some(isOtherEnd);
}

/** What speaks against a column as one end, whatever the other. */
function unfitness(column: Profile, survey: Survey): number {
  const { content, name, tally, filled, cells } = column;
  return (
    points(2 * SIGN, content === "empty" || content === "number" || content === "logical") +
    points(2 * SIGN, VALUE_NAME.test(name)) +
    points(1.5 * SIGN, namesTrait(name)) +
    points(1.5 * SIGN, isPreamble(column, survey)) +
    points(HINT, tally.size === 1 && filled > 2) +
    points(SIGN, filled < 0.8 * cells.length)
  );
}

/** How far two columns draw on one set of labels, from 0 to 1. */
function overlap(from: Profile, to: Profile): number {
  if (from.content !== to.content) return 0;
  const shared = countShared(from.tally.keys(), to);
  const sizes = [from.tally.size, to.tally.size, 1];
  // Small numbers meet by chance, so they must cover the larger set.
  if (from.content !== "text") return shared / Math.max(...sizes);
  const parts = new Set([...to.tally.keys()].slice(0, 2000).flatMap(partsOf));
  return Math.min(1, (2 * Math.max(shared, countShared(parts, from))) / Math.min(sizes[0], sizes[1]));
}

class PairScale {
  private readonly survey: Survey;
  private readonly named: Ends | null;
  private readonly unfit: number[];
  private readonly firstTwo: number[];
  private readonly inSeries: Set<number>;
  private readonly mostLabels: number;
  private readonly isWideAndNumeric: boolean;
  private readonly startsWithNames: boolean;

  constructor(survey: Survey, named: Ends | null) {
    const { columns } = survey;
    const proper = columns.filter((column) => !isPreamble(column, survey));
    const series = [...numberedSeries(columns.map(({ name }) => name)).values()];
    this.survey = survey;
    this.named = named;
    this.unfit = columns.map((column) => unfitness(column, survey));
    this.firstTwo = (proper.length > 1 ? proper : columns).slice(0, 2).map(({ position }) => position);
    this.inSeries = new Set(series.filter(({ length }) => length > 2).flat());
    this.mostLabels = Math.min(
      MANY_LABELS,
      Math.max(2, Math.sqrt(columns[0].cells.length), ...proper.map(({ tally }) => tally.size)),
    );
    this.startsWithNames = proper[0]?.content === "text" && proper[0].isUnique && proper[0].filled > 5;
    this.isWideAndNumeric = proper.length > 5 && columns.slice(1).every(isNumeric);
  }

  evidence(from: Profile, to: Profile): number {
    const ends = [from.position, to.position];
    const isNamed = this.named?.every((end, at) => end === ends[at]) ?? false;
    const unfit = this.unfit[from.position] + this.unfit[to.position];
    if (isNamed) {
      // After a person and an office, "From" and "To" are the years of an appointment.
      const isSpan = from.isTime && to.isTime && this.firstTwo.every((column) => column < ends[0]);
      return isSpan ? -SIGN : 2 * STATEMENT;
    }
    const labelCount = from.tally.size + to.tally.size - countShared(from.tally.keys(), to);
    const variety = Math.min(1, Math.log(Math.max(labelCount, 1)) / Math.log(this.mostLabels)) ** 2;
    const isTwin =
      areTwinNames(from.name, to.name) && !isDefaultName(from.name) && !this.inSeries.has(ends[0]);
    const { observed, expected } = agreements(from, to);
    const rows = from.cells.length;
    const isFirst = this.firstTwo.every((column, at) => column === ends[at]);
    const repeats = from.tally.size < from.filled;
    const agreeByChance = observed >= Math.max(1, expected / 2, rows / 20);
    const zeros = (from.tally.get("0") ?? 0) + (to.tally.get("0") ?? 0);
    const areNumbers = isNumeric(from) && isNumeric(to);
    return (
      points(1.5 * SIGN * variety, isTwin || areRoles(from.name, to.name)) +
      // Numbers beside a column of names describe those who are named.
      points(-2 * SIGN, areNumbers && this.startsWithNames) +
      points(SIGN - HINT / 2, isFirst) +
      points(HINT / 2, ends[1] === ends[0] + 1) +
      points(HINT, repeats) +
      points((areNumbers ? SIGN : 1.5 * SIGN) * overlap(from, to) * variety, !areNumbers || !agreeByChance) +
      points(
        -SIGN,
        areNumbers && (from.isUnique || this.inSeries.has(ends[0])) && this.inSeries.has(ends[1]),
      ) +
      // Nobody is tied to themselves, whereas two ratings agree by chance. Among many pairs, some never do.
      points(Math.min(SIGN, (isFirst && repeats ? 1.5 : 0.5) * expected), observed < expected / 4) +
      points(HINT, repeats && namesGathering(to.name) && !namesGathering(from.name)) +
      points(-3 * SIGN, observed > rows / 2 && rows > 2) +
      -SIGN * (1 - variety) +
      points(-SIGN, areNumbers && this.survey.columns.length > 2 && zeros >= rows / 2) +
      points(
        -SIGN,
        areNumbers && this.isWideAndNumeric && !isTwin && (observed > 0 || overlap(from, to) < 0.5),
      ) -
      unfit
    );
  }
}

export interface EdgeCandidate extends Candidate {
  readonly ends: Ends;
}

export function candidateOf(from: Profile, to: Profile, evidence: number): EdgeCandidate {
  const [sourceColumn, targetColumn] = [from, to].map(({ position }) => String(position + 1));
  return {
    description: `a list of ties from ${columnName(from)} to ${columnName(to)}`,
    options: { tableKind: "edges", sourceColumn, targetColumn },
    evidence,
    ends: [from.position, to.position],
  };
}

/** `from_id` for `from` or `from_name`. */
function idColumnOf(end: Profile, { columns }: Survey): Profile | undefined {
  const stemOf = ({ name }: Profile): string =>
    String(wordsOf(name).filter((word) => !/^(id|name|label)$/.test(word)));
  const isId = ({ name }: Profile): boolean => wordsOf(name).includes("id");
  return isId(end) ? undefined : columns.find((column) => isId(column) && stemOf(column) === stemOf(end));
}

/** A label that several ids have, where each id has one label. */
function namesakeIn(labels: readonly string[], ids: readonly string[]): string | undefined {
  const rows = ids.flatMap((id, row) => (id && labels[row] ? [[id, labels[row]] as const] : []));
  const labelOf = new Map(rows);
  if (rows.some(([id, label]) => labelOf.get(id) !== label)) return undefined;
  return repeatedLabels([...labelOf.values()])[0];
}

/** Ids tell apart those whom names would merge. One actor may have two ids, though, so the doubt remains. */
function byIds(from: Profile, to: Profile, evidence: number, survey: Survey): EdgeCandidate | null {
  const [fromId, toId] = [from, to].map((end) => idColumnOf(end, survey));
  if (!fromId || !toId || fromId === toId) return null;
  const shareNumbering = countShared(fromId.tally.keys(), toId) > 0;
  const namesake =
    namesakeIn(from.cells, fromId.cells) ??
    namesakeIn(to.cells, toId.cells) ??
    (shareNumbering ? namesakeIn(from.cells.concat(to.cells), fromId.cells.concat(toId.cells)) : undefined);
  if (namesake === undefined) return null;
  const candidate = candidateOf(fromId, toId, evidence + HINT / 2);
  return {
    ...candidate,
    description: `${candidate.description}, with several actors named ${quoted(namesake)}`,
  };
}

/** The likeliest two columns as a tie's ends, and their closest rivals. `chosen` has those that the user fixed. */
export function edgeCandidates(survey: Survey, chosen: readonly (number | undefined)[]): EdgeCandidate[] {
  const { columns, table, header } = survey;
  const [source, target] = chosen;
  if (source !== undefined && target !== undefined) {
    const [from, to] = profileColumns(table.from(header ? 1 : 0), [], [source, target]);
    return source === target ? [] : [candidateOf(from, to, 0)];
  }
  const named = namedEnds(columns.map(({ name }) => name));
  const scale = new PairScale(survey, named);
  const tried = columns.filter(
    ({ position }) => position < SEARCHED_COLUMNS || named?.includes(position) || chosen.includes(position),
  );
  const isAllowed = (from: Profile, to: Profile): boolean => {
    const ends = [from.position, to.position];
    if (from === to) return false;
    if (chosen.some((end) => end !== undefined)) return ends.every((end, at) => end === (chosen[at] ?? end));
    if (named?.includes(ends[0]) && named.includes(ends[1])) return ends[0] === named[0];
    return areTwinNames(from.name, to.name) || (ends[0] < ends[1] && !areTwinNames(to.name, from.name));
  };
  const pairs = tried
    .flatMap((from) => tried.filter((to) => isAllowed(from, to)).map((to) => ({ from, to })))
    .map((pair) => ({ ...pair, evidence: scale.evidence(pair.from, pair.to) }))
    .sort((first, second) => second.evidence - first.evidence);
  const [best] = pairs;
  const isFree = best && source === undefined && target === undefined;
  const identified = isFree && byIds(best.from, best.to, best.evidence, survey);
  if (identified) return [identified, candidateOf(best.from, best.to, best.evidence)];
  // The actors' codes and their names give the same network.
  const isRelabelled = (one: Profile, other: Profile): boolean =>
    one.tally.size === other.tally.size &&
    new Set(one.cells.map((text, row) => `${text}\n${other.cells[row]}`)).size <= one.tally.size + 1;
  const rival = pairs.find(({ from, to }) => !isRelabelled(from, best.from) || !isRelabelled(to, best.to));
  return [best, rival].flatMap((pair) => (pair ? [candidateOf(pair.from, pair.to, pair.evidence)] : []));
}

/** Whether the two ends are actors of one kind, or of two. */
export function modeCandidates(body: Table, from: Profile, to: Profile): Candidate[] {
  const names = [from.name, to.name];
  const areEnds =
    namedEnds(names) !== null || (areTwinNames(from.name, to.name) && !isDefaultName(from.name));
  const hasNames = !areEnds && !names.some(isDefaultName);
  // In a sorted list, many rows may pass before a target is also a source, so all of them are looked at.
  const [sources, targets] = [from, to].map(
    ({ position }) =>
      new Set(body.distinctTexts(position).flatMap((text) => (isGap(text) ? [] : plainLabel(text)))),
  );
  const shared = [...targets].filter((label) => sources.has(label)).length;
  const fewer = Math.min(sources.size, targets.size);
  const isApart = shared === 0 && fewer > 1 && fewer < body.rowCount;
  const isAffiliation = namesGathering(from.name) !== namesGathering(to.name) && !NOMINEE.test(to.name);
  const isLarge = from.cells.length >= MANY_LABELS;
  const { observed, expected } = agreements(from, to);
  const areNumbers = from.content === "whole" && to.content === "whole";
  const evidence =
    -(SIGN + HINT / 2) +
    points(-HINT, areEnds && !isLarge) +
    points(SIGN, isApart) +
    points(SIGN, isApart && (hasNames || (!areEnds && from.content !== to.content))) +
    // A few names may be in both modes, as with a person and the firm named after them.
    points(SIGN, !areNumbers && hasNames && shared > 0 && shared < fewer / MANY_LABELS) +
    points(-STATEMENT, !areNumbers && shared > 0 && shared >= fewer / MANY_LABELS) +
    points(2 * SIGN, hasNames && isAffiliation && fewer > 1) +
    // Two numberings meet in a row as often as chance has it.
    points(
      SIGN,
      areNumbers && hasNames && observed > 0 && observed >= expected / 2 && observed <= 2 * expected + 1,
    ) +
    points(-SIGN, expected >= 3 && observed < expected / 4);
  return [
    { description: "ties among one kind of actor", options: { twoMode: false }, evidence: 0 },
    {
      description: `ties between two kinds of actor, ${columnName(from)} and ${columnName(to)}`,
      options: { twoMode: true },
      evidence,
    },
  ];
}
