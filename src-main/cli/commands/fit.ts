import { Command, Option } from "commander";
import { answerOf } from "../../../src-engine/assess/answer.ts";
import { planRefit, withSelection } from "../../study/refit.ts";
import { addEachOption } from "../options/each-option.ts";
import {
  FILE_HELP,
  type FitFlags,
  STORED_WITH_A_FIT,
  addEstimationOptions,
  addModelOptions,
  addStoreOptions,
} from "../options/options.ts";

interface Flags extends FitFlags {
  readonly loglik: boolean;
  readonly drawsOut?: string;
  readonly refit?: string;
}

async function run(file: string, given: Flags): Promise<void> {
  if (given.each) return (await import("../running/fit-each.ts")).runFitEach(file, given);
  const flags =
    given.refit === undefined ? given : { ...given, fit: given.refit, project: given.project ?? file };
  const [
    { fitItem, fitSubject, loadSubject, runFit, storeIfAsked, withSession },
    { printFit },
    { drawsSaver },
  ] = await Promise.all([
    import("../running/fitting.ts"),
    import("../output/fit-output.ts"),
    import("../output/save-draws.ts"),
  ]);
  await withSession(flags, async (session) => {
    const subject = await loadSubject(file, flags);
    const saveDraws = drawsSaver(flags.drawsOut);
    const again = subject.stored && planRefit(subject.stored, flags);
    const outcome = again
      ? withSelection(await runFit(subject.model, again.settings, session), again.selection)
      : await fitSubject(subject, flags, session, flags.loglik);
    const name = flags.name ?? again?.name;
    // A fit without an answer is stored too: its draws show what went wrong.
    const stored = await storeIfAsked(subject, flags, [fitItem(subject, outcome, name)]);
    await saveDraws(outcome);
    printFit(flags, answerOf(outcome), subject, stored);
  });
}

export const fitCommand = new Command("fit")
  .description("estimate a model's coefficients")
  .argument("<file>", FILE_HELP)
  .action(run);

const refit = new Option(
  "--refit <name>",
  "in place of --model, run a fit of the project FILE again, with today's checks, and store the result beside it",
).conflicts([...STORED_WITH_A_FIT, "seed", "loglik"]);

addEstimationOptions(addModelOptions(fitCommand.optionsGroup("Model:").addOption(refit))).option(
  "--no-loglik",
  "leave out the log-likelihood, AIC and BIC",
);
addEachOption(fitCommand, "the model on each of several networks by itself, with a meta-analysis");
addStoreOptions(fitCommand, "fit").option(
  "--draws-out <file>",
  "write the statistics of the last sample as CSV",
);
