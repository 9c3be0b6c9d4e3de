import { Command } from "commander";
import { type OutputFlags, printNotes, printResult } from "../output.ts";
import { repeated } from "../values.ts";

async function run(path: string, flags: OutputFlags & { readonly fits?: readonly string[] }): Promise<void> {
  const [
    { compareFits },
    { comparisonTable, devianceTable },
    { converged },
    { readFit, withProject },
    { answeredFits },
    { tablesText },
  ] = await Promise.all([
    import("../../../src-engine/assess/compare.ts"),
    import("../../../src-engine/report/assessment-tables.ts"),
    import("../fitting.ts"),
    import("../projects.ts"),
    import("../table-choice.ts"),
    import("../tables.ts"),
  ]);
  const stored = await withProject(path, (project) =>
    answeredFits(project, flags).map((item) => readFit(project, item)),
  );
  const comparison = compareFits(
    stored.map(({ item, model, outcome }) => ({ name: item.name, model, fit: converged(outcome) })),
  );
  const { fits, notes } = comparison;
  const tests = comparison.tests.map((test) => ({
    ...test,
    smaller: fits[test.smaller].name,
    larger: fits[test.larger].name,
  }));
  printNotes(notes);
  printResult(flags, { fits, tests, notes }, () =>
    tablesText(
      [comparisonTable(comparison), ...(tests.length > 0 ? [devianceTable(comparison)] : [])],
      notes,
    ),
  );
}

export const compareCommand = new Command("compare")
  .description("compare stored fits by AIC, BIC and analysis of deviance")
  .argument("<project>", "a .tallynet file")
  .option("--fits <name,…>", "which fits (default: all that have estimates)", repeated(String))
  .action(run);
