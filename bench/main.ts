import { writeFileSync } from "node:fs";
import { availableParallelism, cpus, totalmem } from "node:os";
import { Command } from "commander";
import { wholeNumber } from "../src-main/cli/options/values.ts";
import { hasShared } from "../test/support/shared.ts";
import { type Case, referenceCases, standardCase } from "./speed/cases.ts";
import { type Division, measureDivision } from "./speed/division.ts";
import { type CaseResult, measureCase } from "./speed/fits.ts";
import { targetTable, unitOf } from "./speed/goals.ts";
import { ENOUGH_SECONDS } from "./speed/measure.ts";
import { RELEASE, releaseProgram } from "./speed/release.ts";
import { divisionTable, fitTable, scalingTable, standardTable, statnetTable } from "./speed/report.ts";
import { measureScaling } from "./speed/scaling.ts";
import { measureStandard, realNetworks } from "./speed/standard.ts";
import { runStatnet, statnetVersions } from "./speed/statnet.ts";

interface Flags {
  readonly cases?: string[];
  readonly statnet: boolean;
  readonly statnetCases?: string[];
  readonly cap: number;
  readonly seeds: number;
  readonly json?: string;
}

const GROUPS = ["paper", "hard", "standard", "scaling", "cores"];
/** One of each kind of work: with a log-likelihood, sparse, and with random effects. */
const DIVIDED = { cases: ["courts-ocovar", "magnolia-gwesp"], network: "miserables" };
const list = (text: string): string[] => text.split(",");

const command = new Command("npm run bench --")
  .description(
    "Times the reference fits as whole processes, checks their answers, and sets statnet beside them.",
  )
  .option(
    "--cases <id,…>",
    `reference cases, standard-NETWORK, or the groups ${GROUPS.join(", ")} (default: all)`,
    list,
  )
  .option("--seeds <n>", "runs per case and number of threads; the median counts", wholeNumber(1), 3)
  .option("--no-statnet", "use statnet's recorded times, even if R has it")
  .option("--statnet-cases <id,…>", "run statnet on these (default: all that have a recorded time)", list)
  .option("--cap <seconds>", "stop a run of statnet after this long", wholeNumber(1), 900)
  .option("--json <file>", "also write every measurement here")
  .parse();
const flags = command.opts<Flags>();

if (!hasShared) command.error("The benchmark needs the reference cases in ../shared, beside the checkout.");
const all = referenceCases();
const known = [...all.map(({ id }) => id), ...realNetworks().map(({ id }) => `standard-${id}`), ...GROUPS];
const unknown = [...(flags.cases ?? []), ...(flags.statnetCases ?? [])].find((id) => !known.includes(id));
if (unknown !== undefined) command.error(`There is no case ${unknown}. There are: ${known.join(", ")}.`);
const isAmong = (ids: readonly string[], { id, paper, isHard }: Case): boolean =>
  ids.includes(id) || (ids.includes("paper") && paper === true) || (ids.includes("hard") && isHard === true);
const wants = (name: string): boolean => (flags.cases ?? known).includes(name);

const versions = flags.statnet ? statnetVersions() : null;
const machine = `${cpus()[0].model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.versions.node}`;
const release = releaseProgram();
const results: CaseResult[] = [];
for (const each of all.filter((candidate) => isAmong(flags.cases ?? known, candidate))) {
  console.error(`${each.id}…`);
  const result = measureCase(each, flags.seeds, release);
  console.error(`  ${result.allThreads.seconds.toFixed(2)} s`);
  const isCompared = flags.statnetCases
    ? isAmong(flags.statnetCases, each)
    : each.statnetSeconds !== undefined;
  if (versions && isCompared) console.error(`${each.id} in statnet, for up to ${flags.cap} s…`);
  results.push({ ...result, statnet: versions && isCompared ? await runStatnet(each, flags.cap) : null });
}
const standard = realNetworks()
  .filter(({ id }) => wants("standard") || wants(`standard-${id}`))
  .map((source) => {
    console.error(`the standard model on ${source.id}…`);
    const result = measureStandard(source);
    console.error(`  ${result.seconds.toFixed(1)} s`);
    return result;
  });
const scaling = wants("scaling") ? measureScaling(flags.seeds) : null;
const divisions: Division[] = [];
if (wants("cores")) {
  const network = realNetworks().find(({ id }) => id === DIVIDED.network)!;
  for (const each of [...all.filter(({ id }) => DIVIDED.cases.includes(id)), standardCase(network)])
    divisions.push(await measureDivision(each));
}

const source = versions
  ? `${versions}, at their defaults on one core. A time marked * is not of this run: it is statnetSeconds in fits.json.`
  : `statnet was not run${flags.statnet ? ", as R lacks ergm or ergm.count" : ""}. Its times, marked *, are statnetSeconds in fits.json.`;
const faults = [...results.flatMap((result) => result.faults), ...(scaling?.faults ?? [])];
const parts = [
  `${machine}.\nWhole processes, without the log-likelihood unless a goal says so; medians over seeds 1 to ${flags.seeds}, or fewer once a case has taken ${ENOUGH_SECONDS} s.\n${source}\n${release ? `The release is ${RELEASE}.` : `Release ${RELEASE} is not in this clone's history, so nothing is set beside it.`}`,
  fitTable(results),
  statnetTable(results),
  standardTable(standard, unitOf(results)),
  scaling && scalingTable(scaling),
  divisionTable(divisions),
  targetTable(results, scaling, standard, all),
  faults.length > 0
    ? `Wrong answers:\n${faults.join("\n")}`
    : "Every answer of Tallynet is within its tolerance.",
];
console.log(parts.filter(Boolean).join("\n\n"));
if (flags.json)
  writeFileSync(
    flags.json,
    `${JSON.stringify({ machine, versions, results, standard, scaling, divisions }, null, 2)}\n`,
  );
process.exitCode = faults.length > 0 ? 1 : 0;
