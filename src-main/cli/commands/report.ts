import { Command } from "commander";
import type { OutputFlags } from "../output/output.ts";

async function run(path: string, flags: OutputFlags & { readonly out?: string }): Promise<void> {
  const [{ withProject }, { deliver }, { readContents }, { projectReport }] = await Promise.all([
    import("../input/projects.ts"),
    import("../output/deliver.ts"),
    import("../../project-report/contents.ts"),
    import("../../project-report/report.ts"),
  ]);
  const html = await projectReport(await withProject(path, readContents));
  deliver(new TextEncoder().encode(html), "html", flags);
}

export const reportCommand = new Command("report")
  .description("write all of a project as one self-contained HTML file")
  .argument("<project>", "a .tallynet file")
  .option("--out <file>", "(default: standard output)")
  .action(run);
