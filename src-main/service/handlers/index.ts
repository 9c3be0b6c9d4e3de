import type { Contract } from "../contract/index.ts";
import { assessHandlers } from "./assess.ts";
import { describeHandlers } from "./describe.ts";
import { dataHandlers } from "./data.ts";
import { filesHandlers } from "./files.ts";
import type { Handlers } from "./handler.ts";
import { itemsHandlers } from "./items.ts";
import { jobsHandlers } from "./jobs.ts";
import { modelHandlers } from "./model.ts";
import { projectHandlers } from "./project.ts";
import { replicationHandlers } from "./replication.ts";
import { setsHandlers } from "./sets.ts";
import { tablesHandlers } from "./tables.ts";

export const HANDLERS: { readonly [Name in keyof Contract]: Handlers<Contract[Name]> } = {
  assess: assessHandlers,
  describe: describeHandlers,
  data: dataHandlers,
  files: filesHandlers,
  items: itemsHandlers,
  jobs: jobsHandlers,
  model: modelHandlers,
  project: projectHandlers,
  replication: replicationHandlers,
  sets: setsHandlers,
  tables: tablesHandlers,
};
