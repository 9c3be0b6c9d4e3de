import { Command } from "commander";
import { markedName } from "../../../src-engine/assess/cautions.ts";
import { EXIT_NO_ANSWER } from "../output/failure.ts";
import { actOnOneOrEach } from "../options/each-option.ts";
import { FILE_HELP, type FitFlags, addFitSourceOptions } from "../options/options.ts";
import { printResult } from "../output/output.ts";

async function run(file: string, flags: FitFlags & { readonly drawsOut?: string }): Promise<void> {
  const [
    { diagnoseFit },
    { diagnosisTable },
    { fitSubject, loadSubject, withSession },
    { paragraphs, wrap },
    { drawsSaver },
    { tablesText },
  ] = await Promise.all([
    import("../../study/diagnose.ts"),
    import("../../../src-engine/report/assessment-tables.ts"),
    import("../running/fitting.ts"),
    import("../output/layout.ts"),
    import("../output/save-draws.ts"),
    import("../tables/tables.ts"),
  ]);
  await withSession(flags, async (session) => {
    const subject = await loadSubject(file, flags);
    const saveDraws = drawsSaver(flags.drawsOut);
    const outcome = await fitSubject(subject, flags, session);
    await saveDraws(outcome);
    const diagnosis = diagnoseFit({ model: subject.model, fit: outcome });
    const { summary, reasons, advice, statistics } = diagnosis;
    const list = (title: string, lines: readonly string[]): string | false =>
      lines.length > 0 && [title, ...lines.map((line) => `-${wrap(line, "  ").slice(1)}`)].join("\n");
    const problem = outcome.converged ? undefined : outcome.problem;
    printResult(flags, { ...diagnosis, seed: outcome.settings.seed, error: problem }, () =>
      paragraphs(
        wrap(summary),
        list("Why:", reasons),
        list("What to try:", advice),
        statistics.length > 0 &&
          tablesText(
            [diagnosisTable(diagnosis, markedName(subject.stored?.item.name ?? "the fit", outcome))],
            [summary],
          ),
      ),
    );
    if (problem) process.exitCode = EXIT_NO_ANSWER;
  });
}

export const diagnoseCommand = new Command("diagnose")
  .description("say whether the computation of a fit converged, and show how its chains did")
  .argument("<file>", FILE_HELP);

addFitSourceOptions(diagnoseCommand)
  .optionsGroup("Storing:")
  .option("--draws-out <file>", "write the statistics of the last sample as CSV");
actOnOneOrEach(diagnoseCommand, run, { simulates: false });
