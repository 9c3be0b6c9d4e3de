// Runs exported R scripts in statnet: node bench/replication.ts [terms | CASE…]
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fit } from "../src-engine/estimate/fit.ts";
import { DEFAULT_FIT_SETTINGS } from "../src-engine/estimate/fit-result.ts";
import { buildModel } from "../src-engine/model/binding/build-model.ts";
import { type Model, type ModelSpec, modelStatistics } from "../src-engine/model/model.ts";
import { curvedTerms } from "../src-engine/model/decays.ts";
import { valuedText } from "../src-engine/model/terms/binary/tie-rule.ts";
import { TERMS } from "../src-engine/model/terms/registry.ts";
import type { ReplicationFile } from "../src-engine/report/replication/file.ts";
import { statnetModel } from "../src-engine/report/replication/r-script.ts";
import { whyNoEquivalent } from "../src-engine/report/replication/r-terms.ts";
import { readTerms } from "../src-engine/report/replication/read-terms.ts";
import { replicate } from "../src-engine/report/replication/replication.ts";
import { VERSION } from "../src-main/version.ts";
import { FRAMES, REPLICATION_CASES, randomNetwork } from "../test/support/replication-cases.ts";
import { statnetVersions } from "./speed/statnet.ts";

/** In standard errors, as for the sampled reference cases. */
const TOLERANCE = 0.25;

/** The numbers that `expression` gives after `script`, or R's error. */
function runR(files: readonly ReplicationFile[], script: string, expression: string): number[] | string {
  const folder = mkdtempSync(join(tmpdir(), "tallynet-replication-"));
  try {
    for (const { name, text } of files) writeFileSync(join(folder, name), text);
    writeFileSync(
      join(folder, "check.R"),
      `${script}\ncat("\\nRESULT", format(${expression}, digits = 15), "\\n")\n`,
    );
    const { stdout, stderr } = spawnSync("Rscript", ["check.R"], { cwd: folder, encoding: "utf8" });
    const result = /^RESULT (.*)$/m.exec(stdout)?.[1];
    return result?.trim().split(/ +/).map(Number) ?? stderr.trim().split("\n").slice(-6).join("\n  ");
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function report(name: string, isRight: boolean, detail: string): void {
  console.log(`${isRight ? "ok    " : "FAILED"} ${name}: ${detail}`);
  if (!isRight) process.exitCode = 1;
}

/** Every example of every term, as one model: do its statistics come out the same in statnet? */
function checkTerms(kind: keyof typeof FRAMES): void {
  const data = { network: randomNetwork(kind, 1), covariateNetworks: { past: randomNetwork(kind, 2) } };
  const build = (formula: string): Model => buildModel({ ...data, formula });
  const terms = TERMS.filter(({ appliesTo }) => appliesTo.includes(kind))
    .flatMap((term) => term.examples.map((example) => valuedText(term, example)))
    .filter((formula) => curvedTerms(build(formula)).length === 0)
    .filter((formula) => readTerms(build(formula)).every((term, _, all) => !whyNoEquivalent(term, all)));
  const model = build(terms.join(" + "));
  const { definition, files } = statnetModel(model);
  const theirs = runR(files, definition, 'summary(model, response = "count")');
  if (typeof theirs === "string") return report(`terms, ${kind}`, false, theirs);
  const ours = modelStatistics(model);
  const differing = model.columns.filter((_, column) => !(Math.abs(ours[column] - theirs[column]) < 1e-6));
  const detail = differing.map(({ termIndex }) => model.terms[termIndex].text).join("; ");
  report(
    `terms, ${kind}`,
    !detail && ours.length === theirs.length,
    detail || `${ours.length} statistics of ${terms.length} terms agree`,
  );
}

async function checkFit(name: string, spec: ModelSpec): Promise<void> {
  const model = buildModel(spec);
  const outcome = await fit(model, { ...DEFAULT_FIT_SETTINGS, seed: 1 });
  if (!outcome.converged) return report(name, false, outcome.problem.message);
  const { script, files } = replicate(model, outcome, VERSION);
  const theirs = runR(files, script!, "comparison[, 3:4]");
  if (typeof theirs === "string") return report(name, false, theirs);
  const gaps = outcome.coefficients.flatMap(({ standardError, monteCarloError }, column, all) => {
    if (standardError === null) return [];
    const [gap, theirError] = [Math.abs(theirs[column]), theirs[all.length + column]];
    return [{ gap, score: gap / Math.hypot(theirError, monteCarloError! / standardError) }];
  });
  const [gap, score] = (["gap", "score"] as const).map((key) => Math.max(...gaps.map((each) => each[key])));
  report(
    name,
    gap <= TOLERANCE,
    `within ${gap.toFixed(2)} standard errors, and ${score.toFixed(1)} Monte Carlo errors`,
  );
}

const versions = statnetVersions();
if (!versions) throw new Error("This needs R with ergm and ergm.count.");
console.log(versions);
const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => name !== "terms" && !Object.hasOwn(REPLICATION_CASES, name));
if (unknown)
  throw new Error(`There is no case ${unknown}. There are: ${Object.keys(REPLICATION_CASES).join("; ")}.`);
const isChosen = (name: string): boolean => chosen.length === 0 || chosen.includes(name);
if (isChosen("terms")) for (const kind of ["directed", "undirected", "two-mode"] as const) checkTerms(kind);
for (const [name, spec] of Object.entries(REPLICATION_CASES)) if (isChosen(name)) await checkFit(name, spec);
