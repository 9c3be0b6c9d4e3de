import { Command, InvalidArgumentError, Option } from "commander";
import { TABLE_FORMAT_NAMES } from "../../../src-engine/report/table-formats.ts";
import { type SummaryRow, MAXIMUM_DECIMALS, SUMMARY_ROWS } from "../../../src-engine/report/table-spec.ts";
import { type TableFlags, SUBJECTS } from "../options/table-flags.ts";
import { numberWhere, repeated, wholeNumber } from "../options/values.ts";

function summaryRows(text: string): SummaryRow[] {
  if (text === "none") return [];
  return text.split(",").map((part) => {
    const row = SUMMARY_ROWS.find((each) => each.toLowerCase() === part.trim().toLowerCase());
    if (!row) throw new InvalidArgumentError(`Expected none, or some of ${SUMMARY_ROWS.join(",")}.`);
    return row;
  });
}

const choice = (flags: string, description: string, choices: readonly string[]): Option =>
  new Option(flags, description).choices(choices);

export const tableCommand = new Command("table")
  .description("write a table of a project's fits, for a paper")
  .argument("<project>", "a .tallynet file")
  .optionsGroup("Contents:")
  .option("--fits <name,…>", "the fits, in order (default: all that have estimates)", repeated(String))
  .addOption(
    new Option(
      "--table <name>",
      "a table that was built in the app; other options override its own",
    ).conflicts("show"),
  )
  .addOption(choice("--show <subject>", "what the table is of", SUBJECTS).default("coefficients"))
  .option(
    "--result <name>",
    "which stored test, goodness of fit or fit to each network (default: the latest of the fits)",
  )
  .option("--title <text>", "the table's title")
  .option("--note <text>", "a note of your own")
  .optionsGroup("Output:")
  .addOption(choice("--format <format>", "(default: by the extension of --out, or text)", TABLE_FORMAT_NAMES))
  .option("--out <file>", "(default: standard output)")
  .optionsGroup("Coefficients:")
  .option("--decimals <n>", "(default: 2)", wholeNumber(0, MAXIMUM_DECIMALS))
  .addOption(choice("--uncertainty <kind>", "what goes with each estimate", ["standard-error", "interval"]))
  .addOption(choice("--errors <kind>", "(default: those that each fit was made with)", ["model", "robust"]))
  .addOption(choice("--placement <where>", "where it goes", ["below", "beside"]))
  .option(
    "--level <share>",
    "of the intervals (default: 0.95)",
    numberWhere((value) => value > 0 && value < 1, "a number between 0 and 1, such as 0.95"),
  )
  .addOption(choice("--significance <mark>", "how it is shown", ["stars", "bold", "none"]))
  .addOption(choice("--labels <style>", "labels in words, or statnet's names", ["readable", "statnet"]))
  .option("--first <term>", "move a term to the top, by its name or label; may be repeated", repeated(String))
  .option("--rename <term=label>", "may be repeated", repeated(String))
  .option("--hide <term>", "may be repeated", repeated(String))
  .option("--rows <row,…>", `none, or some of ${SUMMARY_ROWS.join(",")} (default: all)`, summaryRows)
  .option("--no-method-note", "leave out the note on the reference and the method")
  .action(async (path: string, flags: TableFlags) =>
    (await import("../tables/table-output.ts")).writeProjectTable(path, flags),
  );
