import { assessCalls } from "./assess.ts";
import { describeCalls } from "./describe.ts";
import { dataCalls } from "./data.ts";
import { filesCalls } from "./files.ts";
import { itemsCalls } from "./items.ts";
import { jobsCalls } from "./jobs.ts";
import { modelCalls } from "./model.ts";
import { projectCalls } from "./project.ts";
import { replicationCalls } from "./replication.ts";
import { setsCalls } from "./sets.ts";
import { tablesCalls } from "./tables.ts";

/** Every call that the window can make, by area. Each area has its handlers in ../handlers. */
export const CONTRACT = {
  assess: assessCalls,
  describe: describeCalls,
  data: dataCalls,
  files: filesCalls,
  items: itemsCalls,
  jobs: jobsCalls,
  model: modelCalls,
  project: projectCalls,
  replication: replicationCalls,
  sets: setsCalls,
  tables: tablesCalls,
};

export type Contract = typeof CONTRACT;
