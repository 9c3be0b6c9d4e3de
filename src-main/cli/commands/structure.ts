import { Command, Option } from "commander";
import { TABLE_FORMAT_NAMES } from "../../../src-engine/report/table-formats.ts";
import { addImportOptions } from "../options/import-options.ts";
import { FILE_HELP } from "../options/options.ts";
import { type StructureFlags, MIXING_CELLS, STRUCTURE_SUBJECTS } from "../options/structure-flags.ts";

export const structureCommand = addImportOptions(
  new Command("structure")
    .description("measure components, centralities, triads, mixing and communities")
    .argument("<file>", FILE_HELP)
    .addOption(new Option("--show <subject>", "which table").choices(STRUCTURE_SUBJECTS).default("summary"))
    .option("--by <attribute>", "whose mixing is shown (default: the first that has groups)")
    .addOption(
      new Option("--cells <figure>", "what a mixing table holds (default: ties)").choices(MIXING_CELLS),
    )
    .addOption(
      new Option("--format <format>", "(default: by the extension of --out, or text)").choices(
        TABLE_FORMAT_NAMES,
      ),
    )
    .option("--out <file>", "(default: standard output)")
    .option("--unlimited", "compute even what takes minutes on a large network")
    .action(async (file: string, flags: StructureFlags) =>
      (await import("../tables/structure-output.ts")).writeStructure(file, flags),
    ),
);
