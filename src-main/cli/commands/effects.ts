import { Command } from "commander";
import { markedName } from "../../../src-engine/assess/cautions.ts";
import { actOnOneOrEach } from "../options/each-option.ts";
import { FILE_HELP, type FitFlags, addFitSourceOptions } from "../options/options.ts";
import { printResult } from "../output/output.ts";

async function run(file: string, flags: FitFlags): Promise<void> {
  const [
    { loadSubject, requireFitted, withSession },
    { effectsOfFit },
    { effectsTable },
    { tablesText },
    layout,
  ] = await Promise.all([
    import("../running/fitting.ts"),
    import("../../study/effects.ts"),
    import("../../../src-engine/report/effects-table.ts"),
    import("../tables/tables.ts"),
    import("../output/layout.ts"),
  ]);
  await withSession(flags, async (session) => {
    const subject = await loadSubject(file, flags);
    const fitted = await requireFitted(subject, flags, session);
    const effects = effectsOfFit(fitted);
    const table = effectsTable(effects, markedName(subject.stored?.item.name ?? "the model", fitted.fit));
    const notes = [...subject.notes, ...effects.notes];
    printResult(flags, { ...effects, notes, seed: fitted.fit.settings.seed }, () =>
      layout.paragraphs(
        ...effects.readings.map(({ label, text }) => `${label}\n${layout.wrap(text, "  ")}`),
        table ? tablesText([table]) : layout.wrap(effects.notes.join(" ")),
      ),
    );
  });
}

export const effectsCommand = new Command("effects")
  .description("say what each coefficient does to expected counts and to the probability of a tie")
  .argument("<file>", FILE_HELP);

addFitSourceOptions(effectsCommand);
actOnOneOrEach(effectsCommand, run, { simulates: false });
