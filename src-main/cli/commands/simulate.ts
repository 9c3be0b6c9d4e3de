import { Command, Option } from "commander";
import type { ExportFormat } from "../../../src-engine/formats/export.ts";
import { FILE_HELP, addFitSourceOptions, addStoreOptions } from "../options/options.ts";
import type { SimulateFlags } from "../options/simulate-flags.ts";
import { coefficientList, numberWhere, wholeNumber } from "../options/values.ts";

const OUT_FORMATS: readonly ExportFormat[] = ["pajek", "dl", "graphml", "csv", "csv-matrix"];

async function run(file: string, flags: SimulateFlags): Promise<void> {
  const [{ withSession }, { runSimulation }] = await Promise.all([
    import("../running/session.ts"),
    import("../running/simulation.ts"),
  ]);
  await withSession(flags, (session) => runSimulation(file, flags, session));
}

export const simulateCommand = new Command("simulate")
  .description("draw networks from a model")
  .argument("<file>", FILE_HELP)
  .optionsGroup("Simulation:")
  .option(
    "--coef <a,b,…>",
    'one per statistic, -Inf and Inf allowed; or "fitted", to estimate them first',
    (text) => (text === "fitted" ? text : coefficientList(text)),
  )
  .requiredOption("--draws <n>", "how many networks to draw", wholeNumber(1))
  .option("--monitor <formula>", "further statistics to record")
  .option("--only-missing", "draw only the missing dyads, given the observed ones")
  .option(
    "--observed-waves",
    "for waves: draw each observed one given the one before (default: the next wave)",
  )
  .option("--new-actors", "draw fresh random effects for each network (default: the estimated ones)")
  .option(
    "--actor-sd <a,b,…>",
    "new actors with these standard deviations, one per random term (default: the fit's)",
    (text) => text.split(",").map(numberWhere((value) => value >= 0, "numbers of at least 0, such as 0.5,1")),
  )
  .addOption(
    new Option("--sampler <sampler>", "paper is that of Krivitsky (2012)")
      .choices(["auto", "paper"])
      .default("auto"),
  )
  .option(
    "--zero-probability <p>",
    "paper sampler: the chance of proposing 0 for a tie (default: 0.2)",
    numberWhere((value) => value >= 0 && value < 1, "a number of at least 0 and below 1"),
  )
  .addOption(
    new Option("--kernel <kernel>", "paper sampler: how counts are proposed (default: poisson)").choices([
      "poisson",
      "geometric",
      "negative-binomial",
    ]),
  )
  .option("--favour-ties", "paper sampler: pick an existing tie for half of the proposals")
  .action(run);

addStoreOptions(addFitSourceOptions(simulateCommand, { drawsLocally: true }), "simulation")
  .option("--out <folder>", "save the networks here")
  .addOption(
    new Option("--out-format <format>", "of the saved networks").choices(OUT_FORMATS).default("pajek"),
  )
  .option(
    "--keep <n>",
    "how many networks to save or store (default: all with --out, else 10)",
    wholeNumber(0),
  )
  .option("--draws-out <file>", "write the statistics as CSV");
