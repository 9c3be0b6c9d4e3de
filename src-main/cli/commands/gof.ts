import { Command } from "commander";
import { DEFAULT_GOODNESS_SETTINGS, defaultThreshold } from "../../../src-engine/assess/assessment.ts";
import { markedName } from "../../../src-engine/assess/cautions.ts";
import { actOnOneOrEach } from "../options/each-option.ts";
import { FILE_HELP, type FitFlags, addFitSourceOptions, addStoreOptions } from "../options/options.ts";
import { printNotes, printResult } from "../output/output.ts";
import { numberWhere, wholeNumber } from "../options/values.ts";

interface Flags extends FitFlags {
  readonly draws: number;
  readonly threshold: number;
}

async function run(file: string, flags: Flags, command: Command): Promise<void> {
  const { fitItem, loadSubject, requireFitted, storeIfAsked, withSession } =
    await import("../running/fitting.ts");
  await withSession(flags, async (session) => {
    session.startWorkers();
    const [
      { checkFit },
      { goodnessSummaryTable, goodnessTable, likenessTable, residualTable },
      { tablesText },
      { adviceText, withReadings },
    ] = await Promise.all([
      import("../../study/check.ts"),
      import("../../../src-engine/report/assessment-tables.ts"),
      import("../tables/tables.ts"),
      import("../output/advice-output.ts"),
    ]);
    const subject = await loadSubject(file, flags);
    const fitted = await requireFitted(subject, flags, session);
    const { fit } = fitted;
    const isChosen = command.getOptionValueSource("threshold") !== "default";
    const threshold = isChosen ? flags.threshold : defaultThreshold(fitted.model.reference.isContinuous);
    const settings = { draws: flags.draws, threshold, seed: session.seed };
    const goodness = await session.run((context) => checkFit(fitted, settings, context));
    printNotes(goodness.notes);
    const name = flags.name ?? "Goodness of fit";
    const stored = await storeIfAsked(subject, flags, [
      fitItem(subject, fit),
      { kind: "goodness", name, content: goodness },
    ]);

    const residuals = goodness.residuals.map(({ tailLabel, headLabel, observed, expected, residual }) => ({
      from: tailLabel,
      to: headLabel,
      observed,
      expected,
      residual,
    }));
    const { distances, distanceLimit, alike, next } = goodness;
    const notes = [...subject.notes, ...goodness.notes];
    const title = markedName(subject.stored?.item.name ?? "the model", fit);
    printResult(
      flags,
      {
        ...settings,
        ...withReadings(goodness),
        distances,
        distanceLimit,
        alike,
        next,
        residuals,
        notes,
        ...stored,
      },
      () =>
        tablesText(
          [
            { ...goodnessTable(goodness, title), notes: [] },
            residualTable(goodness, title),
            goodnessSummaryTable(goodness, title),
            likenessTable(goodness, title)!,
          ],
          notes,
        ) + `\n\n${adviceText(goodness, title)}`,
    );
  });
}

export const gofCommand = new Command("gof")
  .description("compare the data with networks drawn from a fitted model")
  .argument("<file>", FILE_HELP)
  .optionsGroup("Goodness of fit:")
  .option("--draws <n>", "how many networks to draw", wholeNumber(1), DEFAULT_GOODNESS_SETTINGS.draws)
  .option(
    "--threshold <count>",
    "shared partners and paths use the ties of at least this value; without it, every tie, of amounts too",
    numberWhere(() => true, "a number"),
    DEFAULT_GOODNESS_SETTINGS.threshold,
  );

addStoreOptions(addFitSourceOptions(gofCommand), "result");
actOnOneOrEach(gofCommand, run);
