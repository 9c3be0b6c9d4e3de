import { Command } from "commander";
import { TallynetError } from "../../../src-engine/errors.ts";
import { FILE_HELP, type ModelFlags, addModelOptions } from "../options/options.ts";
import { printNotes, printResult } from "../output/output.ts";

async function run(file: string, flags: ModelFlags): Promise<void> {
  const [{ modelStatistics }, { columns, figure }, { loadAnyModel }] = await Promise.all([
    import("../../../src-engine/model/model.ts"),
    import("../output/layout.ts"),
    import("../input/load-pool.ts"),
  ]);
  const { model, notes } = await loadAnyModel(file, flags);
  const values = modelStatistics(model);
  const missing = model.network.missing.tails.length;
  const random = model.terms
    .filter(({ term }) => term.kind === "random")
    .map(({ text }) => `${text} has no statistic.`);
  printNotes([
    ...notes,
    ...random,
    ...(missing > 0 ? [`The missing dyads (${missing}) count as 0 here.`] : []),
  ]);
  const undefinedAt = values.findIndex((value) => !Number.isFinite(value));
  if (undefinedAt >= 0) {
    throw new TallynetError(
      "data",
      `${model.columns[undefinedAt].name} has no finite value on this network: some ties are outside the range that it takes.`,
    );
  }
  const statistics = Object.fromEntries(model.columns.map(({ name }, column) => [name, values[column]]));
  printResult(flags, { statistics }, () =>
    columns([
      ["Statistic", "Value"],
      ...model.columns.map(({ name }, column) => [name, figure(values[column])]),
    ]),
  );
}

export const statsCommand = addModelOptions(
  new Command("stats")
    .description("compute a model's statistics on the data")
    .argument("<file>", FILE_HELP)
    .action(run),
);
