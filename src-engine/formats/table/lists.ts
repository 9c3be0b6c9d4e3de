import { pickValues } from "../../network/actors.ts";
import type { Attribute } from "../../network/network.ts";
import { TieBuffer } from "../../network/tie-buffer.ts";
import { counted, listed, quoted } from "../../network/wording.ts";
import { type Draft, type Reading, fileError } from "../draft.ts";
import { plainLabel } from "../labels.ts";
import { checkLimit } from "../limits.ts";
import type { RankOrder } from "../options.ts";
import { typedAttribute } from "../text/attribute-values.ts";
import { NO_LABEL, isGap, refuseErrorCells } from "./cells.ts";
import { type Columns, splitHeader } from "./columns.ts";
import { type EdgeActors, distinctCodes, labelNotes, listActors } from "./edge-actors.ts";
import type { Table } from "./grid.ts";
import { type Choices, type ListLayout, couldRate, isFiller } from "./list-evidence.ts";
import type { Survey } from "./survey.ts";
import type { TableSource } from "./weigh.ts";

function choiceValue(place: number, places: number, ranks: RankOrder | undefined): number {
  return ranks === undefined ? 1 : ranks === "first-low" ? place + 1 : places - place;
}

function readChoices(
  body: Table,
  ego: number,
  { columns }: Choices,
  { actorOf }: EdgeActors,
  ranks: RankOrder | undefined,
): TieBuffer {
  const ties = new TieBuffer();
  for (let row = 0; row < body.rowCount; row++) {
    const tail = actorOf[0][body.code(row, ego)];
    for (let place = 0; place < columns.length && columns[place] < body.length(row); place++) {
      const head = actorOf[1][body.code(row, columns[place])];
      if (head < 0) continue;
      if (tail < 0) throw fileError(body.place(row), "this row names others, but not who names them.");
      ties.add(tail, head, choiceValue(place, columns.length, ranks));
    }
  }
  return ties;
}

/** Each actor's first row, or -1. */
function rowsOf(body: Table, ego: number, { labels, actorOf }: EdgeActors): number[] {
  const rows = labels.map(() => -1);
  for (let row = body.rowCount - 1; row >= 0; row--) {
    const actor = actorOf[0][body.code(row, ego)];
    if (actor >= 0) rows[actor] = row;
  }
  return rows;
}

/** The other answers on a nomination sheet describe the actors. */
function otherAnswers(
  { names, body }: Columns,
  used: readonly number[],
  rows: readonly number[],
  source: TableSource,
): Attribute[] {
  checkLimit("attribute values", (names.length - used.length) * rows.length, source.name);
  const place = (row: number): string => body.place(row);
  return names.flatMap((name, column) =>
    used.includes(column) || name === `column ${column + 1}`
      ? []
      : [pickValues(typedAttribute(name, body.column(column), source.style, place, source.notes), rows)],
  );
}

/** Ratings on a short scale cannot always be told from the numbers of actors. */
function ratingNotes({ questions, ratings }: ListLayout, survey: Survey, names: readonly string[]): string[] {
  const namesOf = ({ columns }: Choices): string => listed(columns.map((column) => names[column]));
  const alone = ({ columns }: Choices): string => `--table lists --target ${columns[0] + 1}`;
  const [first] = questions;
  return [
    ...ratings.map(
      (series) =>
        `${namesOf(series)} each follow a choice, so they are taken to rate it, and kept as attributes. If they name actors, read them alone (${alone(series)}).`,
    ),
    ...questions
      .filter((series) => couldRate(series, first, survey))
      .map(
        (series) =>
          `${namesOf(series)} are taken to name actors. If they rate the choices in ${namesOf(first)}, read those alone (${alone(first)}).`,
      ),
  ];
}

/** A survey's nomination sheet, or an adjacency list: a row for each actor, with those whom they name. */
export function readLists(survey: Survey, layout: ListLayout, source: TableSource): Reading {
  const { ego, questions } = layout;
  const { table, header, hasRowNames } = survey;
  const { ranks, twoMode = false } = source.options;
  const columns = splitHeader(table, header, hasRowNames);
  const { names, body } = columns;
  const alters = questions.flatMap((question) => question.columns);
  const detected = { header, columns: names, sourceColumn: names[ego], targetColumn: names[alters[0]] };
  source.onDetected?.(detected);
  if (alters.length === 0 || alters.includes(ego) || body.rowCount === 0)
    throw fileError(
      table.place(0),
      "lists need a column of actors, and then columns of those whom they name.",
    );
  refuseErrorCells(body, [ego, ...alters]);

  const { texts, quotedTexts } = body.grid;
  const isLabel = (text: string): boolean =>
    !NO_LABEL.test(text) || (source.options.naActor ?? quotedTexts.has(text));
  const egos = new Set(body.distinctTexts(ego).filter(isLabel).map(plainLabel));
  // A bare adjacency list has no unused places to fill, unless its rows are all as long.
  const isPadded = header || body.column(0).every((_, row) => body.length(row) === body.width);
  const isNobody = (text: string): boolean =>
    !egos.has(plainLabel(text)) && (isGap(text) || (isPadded && isFiller(text)));
  const actors = listActors(body, [[ego], alters], twoMode, isNobody, source);
  const { labels, firstModeSize } = actors;
  const rows = rowsOf(body, ego, actors);
  const rowless = twoMode ? [] : labels.flatMap((_, actor) => (rows[actor] < 0 ? [actor] : []));
  const fillers = distinctCodes(body, alters)
    .map((code) => texts[code])
    .filter((text) => isNobody(text) && !isGap(text));
  const meaning = {
    none: "Each choice counts one. If their order is a ranking, take the values from it (--ranks).",
    "first-low": "A tie's value is its rank: 1 for the first choice, 2 for the second, and so on.",
    "first-high": "The last place in a list counts 1, the one before it 2, and so on.",
  }[ranks ?? "none"];
  const notes = [`Each row has an actor in ${quoted(names[ego])}, and then those whom they name. ${meaning}`];
  if (fillers.length > 0) notes.push(`${listed(fillers)} in a list means no choice.`);
  if (rowless.length > 0) {
    const fate = header ? "The ties that they send are missing" : "They send no ties";
    notes.push(
      `${counted(rowless.length, "actor")} named without a row of their own: ${listed(rowless.map((actor) => labels[actor]))}. ${fate}.`,
    );
  }
  if (!header && alters[0] > ego + 1)
    notes.push(
      `Column ${alters[0]} is not used. If it tells relations apart, read the table as an edge list and split by it (--split-by).`,
    );
  notes.push(...ratingNotes(layout, survey, names), ...labelNotes(actors));
  const attributes = otherAnswers(columns, [ego, ...alters], rows, source);
  checkLimit("actors over all networks", questions.length * labels.length, source.name);
  if (header) checkLimit("ties", questions.length * rowless.length * labels.length, source.name);
  const drafts = questions.map((question): Draft => {
    const ties = readChoices(body, ego, question, actors, ranks);
    for (const tail of header ? rowless : []) labels.forEach((_, head) => ties.add(tail, head, NaN));
    const name = questions.length > 1 ? question.name : null;
    return { name, actorCount: labels.length, labels, firstModeSize, attributes, layout: null, ties, notes };
  });
  return { drafts, detected };
}
