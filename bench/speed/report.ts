import { grouped } from "../../src-engine/network/wording.ts";
import type { Case } from "./cases.ts";
import { type CaseResult, THREADS_CASE } from "./fits.ts";
import { SCALING_DRAWS, SCALING_MODEL, type Scaling } from "./scaling.ts";

/** Markdown that also reads well in a terminal. Empty without rows. */
export function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  if (rows.length === 0) return "";
  const widths = headings.map((heading, column) =>
    Math.max(3, heading.length, ...rows.map((row) => row[column].length)),
  );
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]))).join(" | ")} |`;
  const rule = widths.map((width, column) => "-".repeat(width - 1) + (column === 0 ? "-" : ":"));
  return [headings, rule, ...rows].map(line).join("\n");
}

const whole = (value: number | null): string =>
  value === null || Number.isNaN(value) ? "" : grouped(Math.round(value));
const time = (seconds: number): string =>
  seconds >= 100 ? whole(seconds) : seconds.toFixed(seconds >= 10 ? 1 : 2);

interface Baseline {
  readonly seconds: number;
  /** statnet was stopped then, so a ratio is a lower bound. */
  readonly isUnfinished: boolean;
  readonly isRecorded: boolean;
}

function baselineOf({ statnet, case: subject }: Pick<CaseResult, "statnet" | "case">): Baseline | null {
  if (statnet && statnet.ending !== "failed") {
    return { seconds: statnet.seconds, isUnfinished: statnet.ending === "capped", isRecorded: false };
  }
  const seconds = subject.statnetSeconds;
  return seconds === undefined
    ? null
    : { seconds, isUnfinished: subject.statnetFinished === false, isRecorded: true };
}

export function fitTable(results: readonly CaseResult[]): string {
  const rows = results.map((result) => {
    const { oneThread, allThreads, faults } = result;
    const baseline = baselineOf(result);
    const over = baseline?.isUnfinished ? ">" : "";
    return [
      result.case.id,
      time(oneThread.seconds),
      time(allThreads.seconds),
      whole(result.effectiveDrawsPerSecond),
      whole(Math.max(oneThread.peakMegabytes, allThreads.peakMegabytes)),
      baseline ? `${over}${time(baseline.seconds)}${baseline.isRecorded ? "*" : ""}` : "",
      ...[oneThread, allThreads].map(({ seconds }) =>
        baseline ? over + whole(baseline.seconds / seconds) : "",
      ),
      faults.length > 0 ? "WRONG" : "right",
    ];
  });
  return table(
    [
      "Case",
      "1 thread, s",
      "All, s",
      "Eff. draws/s",
      "Peak MB",
      "statnet, s",
      "Ratio, 1",
      "Ratio, all",
      "Answer",
    ],
    rows,
  );
}

export function statnetTable(results: readonly CaseResult[]): string {
  const rows = results.flatMap(({ case: { id }, statnet }) => {
    if (!statnet) return [];
    if (statnet.ending === "failed") return [[id, "", "", "", "", `failed: ${statnet.message}`]];
    if (statnet.ending === "capped") return [[id, `>${time(statnet.seconds)}`, "", "", "", "stopped"]];
    const { seconds, processorSeconds, effectiveDraws, peakMegabytes, faults } = statnet;
    const answer = faults.length > 0 ? "outside the tolerances" : "right";
    return [
      [
        id,
        time(seconds),
        time(processorSeconds),
        (effectiveDraws / seconds).toFixed(1),
        whole(peakMegabytes),
        answer,
      ],
    ];
  });
  return table(["statnet", "Time, s", "CPU, s", "Eff. draws/s", "Peak MB", "Answer"], rows);
}

export function scalingTable({ sizes }: Scaling): string {
  return table(
    [`${SCALING_DRAWS} draws of ${SCALING_MODEL}`, "Mean degree", "Time, s", "Peak MB"],
    sizes.map(({ actors, meanDegree, seconds, peakMegabytes }) => [
      `${grouped(actors)} actors`,
      meanDegree.toFixed(2),
      time(seconds),
      whole(peakMegabytes),
    ]),
  );
}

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
    ({ kind, statnetSeconds }) => kind === "sampled" && statnetSeconds !== undefined,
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

/** The project's goals for speed, as far as the cases that were run bear on them. Ratios are on all threads. */
export function targetTable(
  results: readonly CaseResult[],
  scaling: Scaling | null,
  all: readonly Case[],
): string {
  const rows = ratioRows(results, all);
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
      atMost("Simulating ten times the actors: factor in time", large.seconds / small.seconds, 20),
      atMost("Its peak memory, GB", (large.peakMegabytes * 2 ** 20) / 1e9, 1),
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
