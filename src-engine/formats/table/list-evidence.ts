import { KEY_NAME } from "../join-attributes.ts";
import { columnName, isPreamble } from "./edge-evidence.ts";
import { NOMINEE, numberedSeries, withOrdinalAsNumber } from "./names.ts";
import { type Profile, countShared, isNumeric } from "./profile.ts";
import type { Survey } from "./survey.ts";
import { type Candidate, HINT, SIGN, STATEMENT, points } from "./weigh.ts";

/** The columns of one question, such as `friend1` to `friend5`. */
export interface Choices {
  readonly name: string | null;
  readonly columns: readonly number[];
}

export interface ListLayout {
  readonly ego: number;
  readonly questions: readonly Choices[];
  /** Series of numbers that describe the choices of a question. */
  readonly ratings: readonly Choices[];
}

/** Questionnaires fill unused places with 0, a negative number or nines. */
export const isFiller = (text: string): boolean => /^(0|-\d+|9{2,})(\.0+)?$/.test(text);

function chosenIn(row: number, alters: readonly Profile[], ego: Profile): string[] {
  return alters.map(({ cells }) => (isFiller(cells[row]) && !ego.tally.has(cells[row]) ? "" : cells[row]));
}

/** Small counts and ratings are among the numbers of the actors too, but only of the first few. */
function favoursLowNumbers(named: readonly string[], ego: Profile): boolean {
  const middle = (texts: Iterable<string>): number => {
    const sorted = Float64Array.from(texts, Number).sort();
    return sorted[sorted.length >> 1];
  };
  return ego.content === "whole" && named.length >= 10 && middle(named) < middle(ego.tally.keys()) / 2;
}

function listEvidence(ego: Profile, alters: readonly Profile[], { name }: Choices, survey: Survey): number {
  if (alters.length === 0 || alters.some(({ content }) => content !== ego.content && content !== "empty"))
    return -2 * STATEMENT;
  const rows = ego.cells.map((_, row) => chosenIn(row, alters, ego));
  const lists = rows.map((row) => row.filter((text) => text !== ""));
  const shareOf = (test: (list: string[], row: number) => boolean): number =>
    lists.filter(test).length / lists.length;
  const named = lists.flat();
  const ownRows = countShared(named, ego) / Math.max(named.length, 1);
  const reach = Math.min(1, (2 * countShared(new Set(named), ego)) / Math.max(ego.tally.size, 1));
  const isRagged = shareOf((list) => list.length < alters.length) >= 0.1;
  const isPacked = shareOf((list, row) => rows[row].slice(0, list.length).includes("")) < 0.1;
  const repeats = shareOf((list, row) => new Set([ego.cells[row], ...list]).size <= list.length);
  return (
    (ego.tally.size >= 0.9 * ego.filled ? SIGN : -STATEMENT) +
    2 * SIGN * ownRows * reach +
    (repeats > 0.2 ? -STATEMENT : HINT) +
    points(isPacked ? SIGN : -SIGN, isRagged) +
    points(-2 * SIGN, favoursLowNumbers(named, ego)) +
    points(HINT, name !== null) +
    points(1.5 * SIGN, NOMINEE.test(name ?? "")) +
    // Two full columns are more often a target and a value.
    points(alters.length === 2 ? -2 * SIGN : -SIGN, name === null && !isRagged && alters.length <= 3) +
    points(ego.content === "text" ? -SIGN : -2 * SIGN, name === null && survey.header) +
    points(-STATEMENT, alters.length < 2 || named.length === 0 || !/text|whole/.test(ego.content))
  );
}

/** Whether a series has a number for each place of a question, under a name that speaks of no choice. */
export function couldRate(series: Choices, question: Choices, { columns }: Survey): boolean {
  return (
    series !== question &&
    series.columns.length === question.columns.length &&
    !NOMINEE.test(series.name ?? "") &&
    isNumeric(columns[series.columns[0]])
  );
}

/** As in `friend1`, `close1`, `friend2`, `close2`. */
const followsEachChoice = (series: Choices, { columns }: Choices): boolean =>
  series.columns.every((column, at) => column > columns[at] && column < (columns[at + 1] ?? Infinity));

/** The likeliest reading as a row for each actor, with those whom they name. `chosen` are the user's columns. */
export function listCandidate(
  survey: Survey,
  [chosenEgo, firstChoice]: readonly (number | undefined)[],
): Candidate & ListLayout {
  const { columns, table } = survey;
  const series = [...numberedSeries(columns.map(({ name }) => withOrdinalAsNumber(name)))]
    .map(([name, positions]): Choices => ({ name, columns: positions }))
    .filter((each) => firstChoice === undefined || each.columns.includes(firstChoice));
  const proper = columns.filter((column) => !survey.header || !isPreamble(column, survey));
  const egos =
    chosenEgo === undefined
      ? [
          proper[0] ?? columns[0],
          ...proper.filter(({ name }) => KEY_NAME.test(name) || /ego|id$/i.test(name)),
        ]
      : [columns[chosenEgo] ?? columns[0]];
  const layouts = [...new Set(egos)].slice(0, 5).map((ego) => {
    // Cytoscape's SIF has the kind of tie between an actor and their list.
    const next = columns[ego.position + 1];
    const hasKind =
      !survey.header &&
      columns.length > 2 &&
      next?.content === "text" &&
      next.tally.size < next.filled / 2 &&
      countShared(next.tally.keys(), ego) === 0;
    const start = firstChoice ?? ego.position + (hasKind ? 2 : 1);
    const rest = { name: null, columns: Array.from({ length: table.width - start }, (_, at) => start + at) };
    const own = series.filter((each) => !each.columns.includes(ego.position));
    const weighed = (own.length > 0 ? own : [rest]).map((choices: Choices) => {
      const alters = choices.columns.flatMap((position) => columns[position] ?? []);
      return { choices, evidence: listEvidence(ego, alters, choices, survey) };
    });
    const evidence = Math.max(...weighed.map((each) => each.evidence));
    const lead = weighed.find((each) => each.evidence === evidence)!.choices;
    const ratings = own.filter((each) => couldRate(each, lead, survey) && followsEachChoice(each, lead));
    const questions = weighed
      .filter((each) => each.evidence >= Math.min(evidence, STATEMENT))
      .map(({ choices }) => choices)
      .filter((choices) => !ratings.some((rating) => rating === choices));
    return { ego, evidence, questions, ratings };
  });
  const [{ ego, evidence, questions, ratings }] = layouts.sort(
    (first, second) => second.evidence - first.evidence,
  );
  return {
    description: `a row for each actor in ${columnName(ego)}, with those whom they name`,
    options: { tableKind: "lists" },
    evidence,
    ego: ego.position,
    questions,
    ratings,
  };
}
