import { Command } from "commander";
import { answerOf } from "../../../src-engine/assess/answer.ts";
import { type OutputFlags, printNotes, printResult } from "../output/output.ts";

async function showEach(path: string, flags: OutputFlags & { readonly fit: string }): Promise<void> {
  const [{ eachJson, eachText }, { findItem, withProject }] = await Promise.all([
    import("../output/each-output.ts"),
    import("../input/projects.ts"),
  ]);
  const { name, content } = await withProject(path, (project) =>
    project.get(findItem(project, "each", flags.fit).id, "each"),
  );
  printResult(flags, eachJson(content.members), () => eachText(name, content.members));
}

async function run(
  path: string,
  flags: OutputFlags & { readonly fit: string; readonly each?: boolean },
): Promise<void> {
  if (flags.each) return showEach(path, flags);
  const [{ printFit }, { announceFit, loadStoredFit }] = await Promise.all([
    import("../output/fit-output.ts"),
    import("../running/fitting.ts"),
  ]);
  const subject = await loadStoredFit(path, flags.fit);
  const outcome = announceFit(subject.stored.outcome, subject.stored);
  printNotes(outcome.notes);
  printFit(flags, answerOf(outcome), subject);
}

export const showCommand = new Command("show")
  .description("print a stored fit again")
  .argument("<project>", "a .tallynet file")
  .requiredOption("--fit <name>", "which fit")
  .option("--each", "it is a `fit --each`, or a model of a batch")
  .action(run);
