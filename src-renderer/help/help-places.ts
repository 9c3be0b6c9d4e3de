import type { ViewName } from "../app/navigation.ts";
import type { HelpPlace } from "./manual.ts";

/** What explains each view. The help of any other opens where it was left. */
export const HELP_PLACES: Partial<Record<ViewName, HelpPlace>> = {
  network: { page: "describing", anchor: "the-drawing" },
  describe: { page: "describing", anchor: "the-counts" },
  structure: { page: "describing", anchor: "structure" },
  recommend: { page: "recommending" },
  model: { page: "terms" },
  results: { page: "assessing", anchor: "results" },
  comparison: { page: "assessing", anchor: "comparing-fits" },
  diagnostics: { page: "assessing", anchor: "diagnostics" },
  goodness: { page: "assessing", anchor: "goodness-of-fit" },
  simulate: { page: "assessing", anchor: "simulate" },
  simulation: { page: "assessing", anchor: "simulate" },
  replicate: { page: "replication" },
  set: { page: "many-networks" },
  "set-describe": { page: "many-networks" },
  "each-model": { page: "terms" },
  each: { page: "many-networks", anchor: "the-meta-analysis" },
  table: { page: "publishing" },
};
