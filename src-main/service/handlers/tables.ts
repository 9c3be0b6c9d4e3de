import { TallynetError } from "../../../src-engine/errors.ts";
import { writeTable } from "../../../src-engine/report/table-formats.ts";
import { DEFAULT_TABLE_OPTIONS } from "../../../src-engine/report/table-spec.ts";
import { readContents } from "../../project-report/contents.ts";
import { tableColumns } from "../../project/saved-table.ts";
import type { tablesCalls } from "../contract/tables.ts";
import { type Handlers, inWorker } from "./handler.ts";

export const tablesHandlers: Handlers<typeof tablesCalls> = {
  create({ fitIds, networkId }, { project }) {
    const outline = project.outline();
    const parentId = outline.find(({ id }) => id === (fitIds[0] ?? networkId))?.networkId;
    if (!parentId)
      throw new TallynetError("usage", "A table shows fits. Import a network and fit a model first.");
    const taken = new Set(outline.filter(({ kind }) => kind === "table").map(({ name }) => name));
    let number = 1;
    while (taken.has(`Table ${number}`)) number++;
    const content = { fitIds, options: DEFAULT_TABLE_OPTIONS };
    return project.add({ kind: "table", name: `Table ${number}`, parentId, content });
  },
  save({ id, content }, { project }) {
    project.revise(id, "table", content);
  },
  columns: (choice, { project }) => tableColumns(project, choice),
  write: inWorker(
    (input) => input,
    ({ table, format }) => writeTable(table, format),
  ),
  report: inWorker(
    (_, { project }) => readContents(project),
    async (contents) => (await import("../../project-report/report.ts")).projectReport(contents),
  ),
};
