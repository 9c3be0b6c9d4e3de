import { plainNotes } from "../../../src-engine/assess/cautions.ts";
import { type MemberFit, isRefusal } from "../../../src-engine/estimate/member-fit.ts";
import { mergeNotes } from "../../../src-engine/network/member-notes.ts";
import { noAnswerNotes, warningsAcross } from "../../../src-engine/report/each-summary.ts";
import { fitAll } from "../../service/fit-pool.ts";
import { checkNotAllRefused } from "../../study/each.ts";
import { loadMembers } from "../input/load-members.ts";
import type { FitFlags } from "../options/options.ts";
import { eachJson, eachText } from "../output/each-output.ts";
import { exitCodeOf, pointingInto } from "../output/failure.ts";
import { printNotes, printResult, printWarnings } from "../output/output.ts";
import { checkName, hasDrawn, settingsOf, tellSeed, withSession } from "./fitting.ts";

export async function runFitEach(
  file: string,
  flags: FitFlags & { readonly loglik: boolean },
): Promise<void> {
  checkName(flags);
  const loaded = await loadMembers(file, flags, { isApart: true });
  const { members } = loaded;
  const { project, name = "Fit" } = flags;
  if (project !== undefined) await (await import("./store.ts")).checkProject(project);
  printNotes(loaded.notes);
  await withSession(flags, async ({ seed, threads, run }) => {
    const settings = settingsOf(flags, seed, flags.loglik);
    const outcomes = await run(({ onProgress }) =>
      fitAll(
        members.map(({ spec }) => ({ spec, settings })),
        { ...threads, onProgress },
      ),
    );
    pointingInto(flags.model!, () => checkNotAllRefused(outcomes));
    const fits = outcomes.map((outcome, at): MemberFit => ({ network: members[at].chosen.name, outcome }));
    if (flags.seed === undefined && outcomes.some((outcome) => !isRefusal(outcome) && hasDrawn(outcome)))
      tellSeed(seed);
    printNotes(
      mergeNotes(
        fits.flatMap(({ network, outcome }) =>
          outcome.converged ? { name: network, notes: plainNotes(outcome) } : [],
        ),
      ),
    );
    const storedAs =
      project === undefined
        ? undefined
        : await (await import("./store.ts")).storeEachInProject(project, name, loaded, outcomes);
    const [first] = outcomes;
    if (!first.converged && outcomes.every(({ converged }) => !converged))
      process.exitCode = exitCodeOf(first.problem.code);
    if (flags.json || !process.stdout.isTTY) printWarnings([...noAnswerNotes(fits), ...warningsAcross(fits)]);
    printResult(
      flags,
      {
        ...eachJson(
          fits,
          members.map(({ chosen }) => chosen.notes),
        ),
        storedAs,
      },
      () => eachText(storedAs ?? flags.model!, fits),
    );
  });
}
