import { Command } from "commander";
import {
  FILE_HELP,
  type FitFlags,
  addEstimationOptions,
  addModelOptions,
  addStoreOptions,
} from "../options.ts";

interface Flags extends FitFlags {
  readonly loglik: boolean;
  readonly drawsOut?: string;
}

async function run(file: string, flags: Flags): Promise<void> {
  const [
    { converged, fitItem, fitSubject, loadSubject, storeIfAsked, withSession },
    { printFit },
    { drawsSaver },
  ] = await Promise.all([import("../fitting.ts"), import("../fit-output.ts"), import("../save-draws.ts")]);
  await withSession(flags, async (session) => {
    const subject = await loadSubject(file, flags);
    const saveDraws = drawsSaver(flags.drawsOut);
    const outcome = await fitSubject(subject, flags, session, flags.loglik);
    // A fit without an answer is stored too: its draws show what went wrong.
    const stored = await storeIfAsked(subject, flags, [fitItem(subject, outcome, flags.name)]);
    await saveDraws(outcome.draws);
    printFit(flags, converged(outcome), subject, stored);
  });
}

export const fitCommand = new Command("fit")
  .description("estimate a model's coefficients")
  .argument("<file>", FILE_HELP)
  .action(run);

addEstimationOptions(addModelOptions(fitCommand)).option(
  "--no-loglik",
  "leave out the log-likelihood, AIC and BIC",
);
addStoreOptions(fitCommand, "fit").option(
  "--draws-out <file>",
  "write the statistics of the last sample as CSV",
);
