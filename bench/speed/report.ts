import { grouped } from "../../src-engine/network/wording.ts";
import { type Division, THREAD_COUNTS } from "./division.ts";
import type { CaseResult } from "./fits.ts";
import { SCALING_DRAWS, SCALING_MODEL, type Scaling } from "./scaling.ts";
import type { StandardResult } from "./standard.ts";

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

export function baselineOf({
  statnet,
  case: subject,
}: Pick<CaseResult, "statnet" | "case">): Baseline | null {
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
      result.release ? time(result.release.seconds) : "",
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
      "Release, s",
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
    [SCALING_MODEL, "Mean degree", `${SCALING_DRAWS} draws, s`, "Peak MB", "Fit, s", "Peak MB"],
    sizes.map(({ actors, meanDegree, simulation, fit }) => [
      `${grouped(actors)} actors`,
      meanDegree.toFixed(2),
      ...[simulation, fit].flatMap(({ seconds, peakMegabytes }) => [time(seconds), whole(peakMegabytes)]),
    ]),
  );
}

/** `unit` is in seconds. */
export function standardTable(results: readonly StandardResult[], unit: number | null): string {
  return table(
    ["Standard model", "Ties", "Time, s", "Units", "Peak MB", "Outcome"],
    results.map(({ id, ties, seconds, peakMegabytes, failure }) => [
      id,
      grouped(ties),
      time(seconds),
      unit ? (seconds / unit).toFixed(1) : "",
      whole(peakMegabytes),
      failure ?? "answer",
    ]),
  );
}

export function divisionTable(divisions: readonly Division[]): string {
  return table(
    ["Gain foreseen", "On one thread alone", ...THREAD_COUNTS.map((threads) => `${threads} threads`)],
    divisions.map(({ id, serialShare, gains }) => [
      id,
      `${Math.round(100 * serialShare)}%`,
      ...gains.map((gain) => gain.toFixed(1)),
    ]),
  );
}
