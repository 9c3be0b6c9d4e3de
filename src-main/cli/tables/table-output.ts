import { tableWarnings } from "../../../src-engine/assess/cautions.ts";
import { writeTable } from "../../../src-engine/report/table-formats.ts";
import { latexWarning } from "../../../src-engine/report/writers/latex.ts";
import type { TableFlags } from "../options/table-flags.ts";
import { deliver } from "../output/deliver.ts";
import { printNotes, printWarnings } from "../output/output.ts";
import { withProject } from "../input/projects.ts";
import { chooseTable } from "./table-choice.ts";
import { tableFormatOf } from "./table-format.ts";

export async function writeProjectTable(path: string, flags: TableFlags): Promise<void> {
  const format = tableFormatOf(flags);
  const table = await withProject(path, (project) => chooseTable(project, flags));
  const warning = format === "latex" && latexWarning(table);
  if (warning) printNotes([warning]);
  // CSV alone leaves the notes out.
  if (format === "csv") printWarnings(tableWarnings(table));
  deliver(await writeTable(table, format), format, flags);
}
