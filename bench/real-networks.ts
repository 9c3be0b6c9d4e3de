import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Command } from "commander";
import type { Likeness } from "../src-engine/assess/assessment.ts";
import { grouped } from "../src-engine/network/wording.ts";
import { hasShared, readReference } from "../test/support/shared.ts";
import { type Answer, type Source, modelArguments, standardCase } from "./speed/cases.ts";
import { runTallynet } from "./speed/measure.ts";
import { table } from "./speed/report.ts";

/** An entry of real-networks.json. */
interface RealNetwork extends Source {
  readonly paperModel?: string;
}

const LIMITS = { seconds: 600, megabytes: 2e9 / 2 ** 20 };
const TARGETS = { answered: 15, alike: 13 };
/** The distances pool 20 networks, and the panels are not read here. */
const DRAWS = 20;

const command = new Command("npm run bench:real --")
  .description(
    "Fits the standard model to real networks at the defaults, and measures how alike model and data are.",
  )
  .option("--cases <id,…>", "networks of real-networks.json (default: all)", (text) => text.split(","))
  .option("--seed <n>", "of the fits", "1")
  .parse();
const { cases, seed } = command.opts<{ cases?: string[]; seed: string }>();
if (!hasShared) command.error("It needs the networks in ../shared, beside the checkout.");
const all: RealNetwork[] = readReference("real-networks").networks;
const chosen =
  cases?.map((id) => all.find((each) => each.id === id) ?? command.error(`There is no network ${id}.`)) ??
  all;

const folder = mkdtempSync(join(tmpdir(), "tallynet-real-"));
const tally = { answered: 0, alike: 0 };

function rowOf(network: RealNetwork): string[] {
  const { id, paperModel = "" } = network;
  const project = join(folder, `${id}.tallynet`);
  const subject = standardCase(network);
  const { actors, ties } = subject;
  const storing = ["--seed", seed, "--project", project, "--name", id];
  const run = runTallynet<{ terms: Answer[] }>(
    ["fit", ...modelArguments(subject), ...storing],
    LIMITS.seconds,
  );
  const costs = [
    run.seconds.toFixed(run.seconds < 10 ? 1 : 0),
    run.peakMegabytes ? grouped(Math.round(run.peakMegabytes)) : "",
  ];
  const first = [id, grouped(actors), grouped(ties), paperModel];
  if ("error" in run.output) return [...first, run.output.error.code, ...costs, "", "", "", "", "", ""];

  const { output } = runTallynet<Likeness>([
    "gof",
    project,
    "--fit",
    id,
    "--draws",
    String(DRAWS),
    "--seed",
    seed,
  ]);
  if ("error" in output) throw new Error(`${id}: ${output.error.message}`);
  const isWithin = run.peakMegabytes <= LIMITS.megabytes;
  tally.answered += Number(isWithin);
  tally.alike += Number(isWithin && output.alike);
  const closure = run.output.terms.find(({ name }) => name.startsWith("transitiveweights"));
  const { counts, strengths, degrees, sharedPartners } = output.distances;
  return [
    ...first,
    isWithin ? "answer" : "too much memory",
    ...costs,
    closure ? `${closure.estimate!.toFixed(2)} (${closure.standardError!.toFixed(2)})` : "",
    ...[counts, strengths, degrees, sharedPartners].map((distance) => distance.toFixed(2)),
    output.alike ? "yes" : "no",
  ];
}

const rows: string[][] = [];
try {
  for (const network of chosen) {
    rows.push(rowOf(network));
    console.error(rows.at(-1)!.join("  "));
  }
} finally {
  rmSync(folder, { recursive: true });
}
const header = [
  "Network",
  "Actors",
  "Ties",
  "Paper's model",
  "Standard model",
  "Time, s",
  "Peak MB",
  "Transitivity",
];
console.log(table([...header, "Counts", "Strengths", "Degrees", "Partners", "Alike"], rows));
console.log(`\nOf ${chosen.length} networks, ${tally.answered} have an answer and ${tally.alike} are alike.`);
if (!cases && (tally.answered < TARGETS.answered || tally.alike < TARGETS.alike)) process.exitCode = 1;
