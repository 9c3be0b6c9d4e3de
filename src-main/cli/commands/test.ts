import { Command } from "commander";
import { DEFAULT_TEST_DRAWS } from "../../../src-engine/assess/assessment.ts";
import { markedName } from "../../../src-engine/assess/cautions.ts";
import { actOnOneOrEach } from "../options/each-option.ts";
import { FILE_HELP, type FitFlags, addFitSourceOptions, addStoreOptions } from "../options/options.ts";
import { printNotes, printResult } from "../output/output.ts";
import { wholeNumber } from "../options/values.ts";

interface Flags extends FitFlags {
  readonly statistic: string;
  readonly draws: number;
}

async function run(file: string, flags: Flags): Promise<void> {
  const { fitItem, loadSubject, requireFitted, storeIfAsked, withSession } =
    await import("../running/fitting.ts");
  await withSession(flags, async (session) => {
    session.startWorkers();
    const [{ nullModel, testStatistic }, { testTable }, { tablesText }] = await Promise.all([
      import("../../study/test.ts"),
      import("../../../src-engine/report/assessment-tables.ts"),
      import("../tables/tables.ts"),
    ]);
    const { statistic, draws } = flags;
    const loaded = await loadSubject(file, flags, statistic);
    // Only the model without the statistic is simulated, so the whole one need not be fitted.
    const subject = loaded.stored ? loaded : { ...loaded, model: nullModel(loaded.model, statistic) };
    const dropped =
      subject.model === loaded.model ? [] : [`${statistic} is tested under the model without it.`];
    printNotes(dropped);
    const fitted = await requireFitted(subject, flags, session);
    const { fit } = fitted;
    const { seed } = session;
    const test = await session.run((context) => testStatistic(fitted, { statistic, draws, seed }, context));
    const several = test.statistics.length > 1 && flags.json;
    const order = several
      ? [`The p-values at the top are those of ${test.statistics[0].name}; "statistics" has all.`]
      : [];
    printNotes([...test.notes, ...order]);
    const stored = await storeIfAsked(subject, flags, [
      fitItem(subject, fit),
      { kind: "test", name: flags.name ?? statistic, content: test },
    ]);

    const statistics = test.statistics.map((tested) => ({
      ...tested,
      simulated: undefined,
      adjusted: tested.adjusted && { ...tested.adjusted, simulated: undefined },
    }));
    const [{ observed, pGreater, pLess, pTwoSided, adjusted }] = statistics;
    const notes = [...subject.notes, ...dropped, ...test.notes, ...order];
    const json = {
      observed,
      adjusted: adjusted && {
        pGreater: adjusted.pGreater,
        pLess: adjusted.pLess,
        pTwoSided: adjusted.pTwoSided,
      },
      pGreater,
      pLess,
      pTwoSided,
      draws,
      seed,
      nullFormula: test.nullFormula,
      statistics,
      notes,
    };
    printResult(flags, { ...json, ...stored }, () =>
      tablesText([testTable(test, markedName(subject.stored?.item.name ?? "the fitted model", fit))], notes),
    );
  });
}

export const testCommand = new Command("test")
  .description("test whether a statistic is unusual under a fitted model")
  .argument("<file>", FILE_HELP)
  .optionsGroup("Test:")
  .requiredOption("--statistic <term>", "any term, even one that cannot be fitted")
  .option("--draws <n>", "how many networks to draw", wholeNumber(1), DEFAULT_TEST_DRAWS);

addStoreOptions(addFitSourceOptions(testCommand), "test");
actOnOneOrEach(testCommand, run);
