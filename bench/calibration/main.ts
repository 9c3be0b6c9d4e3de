import { Command } from "commander";
import { buildModel } from "../../src-engine/model/binding/build-model.ts";
import { wholeNumber } from "../../src-main/cli/options/values.ts";
import { loadShared } from "../../test/support/load.ts";
import { hasShared } from "../../test/support/shared.ts";
import { referenceCases } from "../speed/cases.ts";
import { table } from "../speed/report.ts";
import { measureCoverage, measureScatter } from "./study.ts";

/** How far the scatter over seeds may be from the reported Monte Carlo error, as a factor. */
const LARGEST_RATIO = 1.3;

/** The share of networks drawn from a well-behaved model whose refit may be refused. */
const MOST_REFUSED = 0.02;

const command = new Command("npm run bench:calibration --")
  .description(
    "Checks the coverage of 95% intervals on simulated networks, and the Monte Carlo errors over seeds.",
  )
  .option("--cases <id,…>", "cases of fits.json", (text) => text.split(","), ["karate-full", "rhesus-actors"])
  .option("--networks <n>", "networks to simulate from each, or 0", wholeNumber(0), 200)
  .option("--seeds <n>", "fits of each one's own data, or 0", wholeNumber(0), 50)
  .parse();
const flags = command.opts<{ cases: string[]; networks: number; seeds: number }>();
if (!hasShared) command.error("The study needs the reference cases in ../shared, beside the checkout.");

function print(
  title: string,
  header: readonly string[],
  rows: readonly string[][],
  failures: readonly string[],
): void {
  console.log(
    [`${title}, ${failures.length} without an answer`, table(header, rows), ...failures, ""].join("\n\n"),
  );
}

for (const id of flags.cases) {
  const wanted = referenceCases().find((each) => each.id === id) ?? command.error(`There is no case ${id}.`);
  const network = await loadShared(wanted.file, wanted);
  const model = buildModel({ network, formula: wanted.model, reference: wanted.reference });

  if (flags.networks > 1) {
    const { rows, failures } = await measureCoverage(model, wanted.estimates!, flags.networks);
    const cells = rows.map(({ name, truth, bias, spread, covered, infinite }) => [
      name,
      String(truth),
      bias.toFixed(2),
      spread.toFixed(2),
      `${(100 * covered).toFixed(1)}%`,
      String(infinite),
    ]);
    const header = ["Coefficient", "True value", "Bias, in SE", "SD over SE", "Coverage", "At −∞"];
    print(`${id}: ${flags.networks} simulated networks`, header, cells, failures);
    if (failures.length > MOST_REFUSED * flags.networks) process.exitCode = 1;
  }
  if (flags.seeds > 1 && wanted.kind !== "exact") {
    const { rows, failures } = await measureScatter(model, flags.seeds);
    const cells = rows.map(({ name, actual, reported }) => {
      const agrees = Math.max(actual / reported, reported / actual) <= LARGEST_RATIO;
      if (!agrees) process.exitCode = 1;
      const ratio = (actual / reported).toFixed(2) + (agrees ? "" : " (missed)");
      return [name, actual.toPrecision(3), reported.toPrecision(3), ratio];
    });
    print(
      `${id}: ${flags.seeds} seeds`,
      ["Coefficient", "SD over seeds", "Reported error", "Ratio"],
      cells,
      failures,
    );
  }
}
