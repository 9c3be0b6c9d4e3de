import type { Likeness } from "../../src-engine/assess/assessment.ts";
import type { SelectionStep } from "../../src-engine/estimate/selection.ts";
import { hasShared, readReference } from "../../test/support/shared.ts";
import { type Source, sourceArguments, standardCase } from "../speed/cases.ts";
import { runTallynet } from "../speed/measure.ts";
import { table } from "../speed/report.ts";

const SECONDS = { small: 60, any: 600 };
const SMALL_TIES = 500;
const PARTNER_LIMIT = 0.25;
const TARGETS = { alike: 15, closed: 12 };

interface Output {
  readonly formula: string;
  readonly distances: Likeness["distances"] | null;
  readonly alike: boolean | null;
  readonly steps: readonly SelectionStep[];
}

/** Prints a row for each network, and says whether the targets are met. */
export function realStudy(
  cases: string[] | undefined,
  seed: string,
  refuse: (message: string) => never,
): boolean {
  if (!hasShared) refuse("It needs the networks in ../shared, beside the checkout.");
  const all: Source[] = readReference("real-networks").networks;
  const chosen =
    cases?.map((id) => all.find((each) => each.id === id) ?? refuse(`There is no network ${id}.`)) ?? all;
  const tally = { inTime: 0, alike: 0, closed: 0 };
  const rowOf = (source: Source): string[] => {
    const { ties } = standardCase(source);
    const { output, seconds, processorSeconds } = runTallynet<Output>(
      ["recommend", ...sourceArguments(source), "--seed", seed],
      SECONDS.any,
    );
    const first = [source.id, String(ties), seconds.toFixed(0), processorSeconds.toFixed(0)];
    if ("error" in output) return [...first, "", "", "", "", "", "", output.error.message];
    const { formula, distances, alike, steps } = output;
    tally.inTime += Number(ties >= SMALL_TIES || seconds < SECONDS.small);
    tally.alike += Number(alike);
    tally.closed += Number(distances !== null && distances.sharedPartners <= PARTNER_LIMIT);
    const figures = distances ? Object.values(distances).map((each) => each.toFixed(2)) : ["", "", "", ""];
    const failed = steps.filter(({ outcome }) => outcome === "failed").map(({ title }) => title);
    return [...first, ...figures, alike ? "yes" : "no", failed.join("; "), formula];
  };
  const rows = chosen.map((source) => {
    const row = rowOf(source);
    console.error(row.join("  "));
    return row;
  });
  const distances = ["Counts", "Strengths", "Degrees", "Partners"];
  console.log(
    table(["Network", "Ties", "Time, s", "CPU, s", ...distances, "Alike", "Failed steps", "Model"], rows),
  );
  console.log(
    `\nOf ${chosen.length} networks, ${tally.inTime} have a model in time, ${tally.alike} are alike, and ${tally.closed} have a shared-partner distance of at most ${PARTNER_LIMIT}.\n`,
  );
  const areCounted = cases !== undefined || (tally.alike >= TARGETS.alike && tally.closed >= TARGETS.closed);
  return tally.inTime === chosen.length && areCounted;
}
