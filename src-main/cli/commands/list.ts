import { Command } from "commander";
import { markLocal } from "../../../src-engine/assess/cautions.ts";
import type { ItemKind, ItemSummary } from "../../project/items.ts";
import { type OutputFlags, printResult } from "../output/output.ts";

const SECTIONS: Readonly<Record<ItemKind, { readonly key: string; readonly title: string }>> = {
  network: { key: "networks", title: "Network" },
  set: { key: "sets", title: "Set of networks" },
  fit: { key: "fits", title: "Fit" },
  each: { key: "eachFits", title: "Fit to each" },
  simulation: { key: "simulations", title: "Simulation" },
  test: { key: "tests", title: "Test" },
  goodness: { key: "goodness", title: "Goodness of fit" },
  table: { key: "tables", title: "Table" },
};

async function run(path: string, flags: OutputFlags): Promise<void> {
  const [{ columns, paragraphs }, { withProject }] = await Promise.all([
    import("../output/layout.ts"),
    import("../input/projects.ts"),
  ]);
  const outline = await withProject(path, (project) => project.outline());
  const names = new Map(outline.map(({ id, name }) => [id, name]));
  const parentOf = ({ parentId }: ItemSummary): string | null =>
    parentId === null ? null : names.get(parentId)!;
  const sections = Object.entries(SECTIONS).map(([kind, section]) => ({
    ...section,
    items: outline.filter((item) => item.kind === kind),
  }));
  const entry = (item: ItemSummary): object => {
    const { name, detail, note, createdAt, kind, failed, local } = item;
    return {
      name,
      parent: parentOf(item),
      detail,
      note,
      createdAt,
      ...(kind === "fit" && { converged: !failed }),
      ...(local && { local }),
    };
  };
  const table = ({ title, items }: (typeof sections)[number]): string | false => {
    const hasParents = items.some(parentOf);
    const rows = items.map((item) => [
      markLocal(item.name, item.local),
      ...(hasParents ? [parentOf(item) ?? ""] : []),
      item.detail + (item.failed ? " (no answer)" : ""),
    ]);
    return rows.length > 0 && columns([[title, ...(hasParents ? ["Of"] : []), "Details"], ...rows], 3);
  };
  const json = Object.fromEntries(sections.map(({ key, items }) => [key, items.map(entry)]));
  printResult(flags, json, () => paragraphs(...sections.map(table)) || "The project is empty.");
}

export const listCommand = new Command("list")
  .description("show what a project holds")
  .argument("<project>", "a .tallynet file")
  .action(run);
