import { join } from "node:path";
import { type Problem, TallynetError } from "../../../src-engine/errors.ts";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { drawSeed } from "../../study/seed.ts";
import { loadMembers } from "../input/load-members.ts";
import type { FitFlags } from "../options/options.ts";
import { exitCodeOf } from "../output/failure.ts";
import { paragraphs, wrap } from "../output/layout.ts";
import { type HeldResult, holdResult, printNotes, printResult } from "../output/output.ts";
import { preloaded, sampledUnder, tellSeed } from "./fitting.ts";

interface Flags extends FitFlags {
  readonly out?: string;
  readonly statistic?: string;
}

interface Turn<Given> {
  readonly network: string;
  readonly flags: Given | Problem;
}

/** A network's name as that of a folder, on any system. */
const folderName = (network: string, at: number): string =>
  `${at + 1}-${network.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 60)}`;

async function storedTurns<Given extends Flags>(
  path: string,
  name: string,
  flags: Given,
): Promise<Turn<Given>[]> {
  const { findItem, withProject } = await import("../input/projects.ts");
  return withProject(path, (project) => {
    const names = new Map(project.outline().map(({ id, name: own }) => [id, own]));
    return project
      .get(findItem(project, "each", name).id, "each")
      .content.members.map(({ network, fitId, outcome }) => {
        const fit = names.get(fitId ?? -1);
        const problem: Problem = outcome.converged
          ? { code: "usage", message: "Its fit has been deleted." }
          : outcome.problem;
        return { network, flags: fit === undefined ? problem : { ...flags, fit } };
      });
  });
}

async function newTurns<Given extends Flags>(file: string, flags: Given): Promise<Turn<Given>[]> {
  if (flags.project !== undefined) {
    throw new TallynetError(
      "usage",
      "To keep the results of --each, store the fits with `fit --each --project`, and name them here with --fit.",
    );
  }
  const { members, notes } = await loadMembers(file, flags, { statistics: flags.statistic, isApart: true });
  printNotes(notes);
  return members.map(({ chosen, spec }) => {
    const own = { ...flags };
    preloaded.set(own, () => ({ model: buildModel(spec), chosen, notes: [] }));
    return { network: chosen.name, flags: own };
  });
}

/** Runs a command on each network in turn, and prints their results as one. A network without one does not stop the others. */
export async function repeatForEach<Given extends Flags>(
  file: string,
  given: Given,
  run: (flags: Given) => Promise<void>,
  simulates: boolean,
): Promise<void> {
  const flags = { ...given, seed: given.seed ?? drawSeed() };
  const turns = await (flags.fit === undefined ? newTurns(file, flags) : storedTurns(file, flags.fit, flags));
  const results: { network: string; result: HeldResult | Problem }[] = [];
  for (const [at, { network, flags: own }] of turns.entries()) {
    try {
      if (given.out !== undefined && !("code" in own))
        Object.assign(own, { out: join(given.out, folderName(network, at)) });
      results.push({ network, result: "code" in own ? own : await holdResult(() => run(own)) });
    } catch (error) {
      if (!(error instanceof TallynetError)) throw error;
      results.push({ network, result: error.problem });
    }
  }
  const hasDrawn = simulates || turns.some(({ flags: own }) => !("code" in own) && sampledUnder.has(own));
  if (given.seed === undefined && hasDrawn) tellSeed(flags.seed);
  const problems = results.flatMap(({ result }) => ("code" in result ? result : []));
  if (problems.length === results.length) process.exitCode = exitCodeOf(problems[0].code);
  printResult(
    flags,
    {
      results: results.map(({ network, result }) => ({
        network,
        ...("code" in result ? { error: result } : result.json),
      })),
    },
    () =>
      paragraphs(
        ...results.flatMap(({ network, result }) => [
          `== ${network} ==`,
          "code" in result ? wrap(`No result (${result.code}): ${result.message}`) : result.text(),
        ]),
      ),
  );
}
