import type { Case } from "./cases.ts";
import { type CaseResult, THREADS_CASE } from "./fits.ts";
import { baselineOf, table } from "./report.ts";
import type { Scaling } from "./scaling.ts";
import type { StandardResult } from "./standard.ts";

/** The first release's time for it is the unit of the standard model's. */
export const UNIT_CASE = "fraternity-BHT";
const FEW_TIES = 500;

type Row = readonly string[];

const verdict = (isMet: boolean): string => (isMet ? "met" : "MISSED");
const atLeast = (what: string, value: number, goal: number): Row => [
  what,
  value.toFixed(2),
  `≥ ${goal}`,
  verdict(value >= goal),
];
const atMost = (what: string, value: number, goal: number): Row => [
  what,
  value.toFixed(2),
  `≤ ${Number(goal.toFixed(1))}`,
  verdict(value <= goal),
];
const geometricMean = (values: readonly number[]): number =>
  Math.exp(values.reduce((total, value) => total + Math.log(value), 0) / values.length);

function ratioRows(results: readonly CaseResult[], all: readonly Case[]): Row[] {
  const rows: Row[] = [];
  const among = (isWanted: (subject: Case) => boolean): [chosen: CaseResult[], share: string] => {
    const chosen = results.filter((result) => isWanted(result.case));
    return [chosen, `${chosen.length} of ${all.filter(isWanted).length}`];
  };
  const [paper, paperShare] = among((subject) => subject.paper === true);
  if (paper.length > 0) {
    const ratios = paper.map((result) => result.case.statnetSeconds! / result.allThreads.seconds);
    rows.push(
      atLeast(`The paper's cases (${paperShare}): least ratio to statnetSeconds`, Math.min(...ratios), 20),
    );
  }
  const [dependent, share] = among(
    ({ kind, statnetSeconds, isHard }) => kind === "sampled" && !isHard && statnetSeconds !== undefined,
  );
  if (dependent.length > 0) {
    const [one, every] = (["oneThread", "allThreads"] as const).map((threads) =>
      dependent.map((result) => baselineOf(result)!.seconds / result[threads].seconds),
    );
    rows.push(
      atLeast(`Dependent cases (${share}): least ratio`, Math.min(...every), 50),
      atLeast("Their geometric mean", geometricMean(every), 100),
      ["The same on one thread", geometricMean(one).toFixed(2), "", ""],
    );
  }
  return rows;
}

const gigabytes = (megabytes: number): number => (megabytes * 2 ** 20) / 1e9;

function waitingRows(results: readonly CaseResult[], all: readonly Case[]): Row[] {
  const rows = results.flatMap((result): Row[] => {
    const { case: subject, allThreads, release } = result;
    const { id } = subject;
    if (subject.withLikelihood && release)
      return [
        atLeast(
          `${id}, with its log-likelihood: ratio to the release`,
          release.seconds / allThreads.seconds,
          4,
        ),
      ];
    if (subject.isHard && subject.statnetSeconds)
      return [atLeast(`${id}: ratio to statnet`, baselineOf(result)!.seconds / allThreads.seconds, 5)];
    if (id !== "groups1322") return [];
    const isPeer = (other: Case): boolean => other.id === "magnolia-gwesp";
    const peer = results.find((other) => isPeer(other.case)) ?? { case: all.find(isPeer)! };
    return [atMost(`${id}, s (statnet on magnolia-gwesp)`, allThreads.seconds, baselineOf(peer)!.seconds)];
  });
  const paper = results.filter((result) => result.case.paper && result.release);
  if (paper.length === 0) return rows;
  const shares = paper.map(({ allThreads, release }) => allThreads.seconds / release!.seconds);
  return [
    ...rows,
    atMost("The paper's cases: time as a share of the release's, geometric mean", geometricMean(shares), 1),
    atMost("The largest such share", Math.max(...shares), 1),
  ];
}

export function unitOf(results: readonly CaseResult[]): number | null {
  return results.find((result) => result.case.id === UNIT_CASE)?.release?.seconds ?? null;
}

function standardRows(results: readonly StandardResult[], unit: number | null): Row[] {
  const answered = results.filter(({ failure }) => failure === null);
  const longest = (what: string, some: readonly StandardResult[], goal: number): Row[] =>
    unit && some.length > 0
      ? [atMost(what, Math.max(...some.map(({ seconds }) => seconds)) / unit, goal)]
      : [];
  if (answered.length === 0) return [];
  return [
    ...longest(
      `The standard model, under ${FEW_TIES} ties: most units`,
      results.filter(({ ties }) => ties < FEW_TIES),
      5,
    ),
    ...longest(
      "On any other that it answers",
      answered.filter(({ ties }) => ties >= FEW_TIES),
      60,
    ),
    atMost(
      "Its peak memory, GB",
      gigabytes(Math.max(...answered.map(({ peakMegabytes }) => peakMegabytes))),
      1,
    ),
  ];
}

/** The project's goals for speed, as far as the cases that were run bear on them. Ratios are on all threads. */
export function targetTable(
  results: readonly CaseResult[],
  scaling: Scaling | null,
  standard: readonly StandardResult[],
  all: readonly Case[],
): string {
  const rows = [
    ...ratioRows(results, all),
    ...waitingRows(results, all),
    ...standardRows(standard, unitOf(results)),
  ];
  const resultOf = (id: string): CaseResult | undefined => results.find((result) => result.case.id === id);
  const karate = baselineOf(
    resultOf("karate-full") ?? { case: all.find(({ id }) => id === "karate-full")! },
  )!;
  for (const id of ["advice284", "irvine-mutual-mcmle"]) {
    const result = resultOf(id);
    if (result)
      rows.push(
        atMost(`${id}, s (four times statnet on karate-full)`, result.allThreads.seconds, 4 * karate.seconds),
      );
  }
  if (scaling) {
    const [small, large] = scaling.sizes;
    rows.push(
      atMost(
        "Simulating ten times the actors: factor in time",
        large.simulation.seconds / small.simulation.seconds,
        20,
      ),
      atMost("Its peak memory, GB", gigabytes(large.simulation.peakMegabytes), 1),
      atMost("Fitting ten times the actors: factor in time", large.fit.seconds / small.fit.seconds, 15),
      atMost("In memory", large.fit.peakMegabytes / small.fit.peakMegabytes, 15),
    );
  }
  const threaded = resultOf(THREADS_CASE);
  if (threaded)
    rows.push(
      atLeast(
        `${THREADS_CASE}: two threads against one`,
        threaded.oneThread.seconds / threaded.twoThreads!.seconds,
        1.6,
      ),
    );
  return table(["Goal", "Measured", "Target", "Verdict"], rows);
}
