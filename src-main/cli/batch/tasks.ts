import { z } from "zod";
import { TallynetError, unlessRefused } from "../../../src-engine/errors.ts";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import type { FitTask } from "../../service/fit-pool.ts";
import { drawSeed } from "../../study/seed.ts";
import { type LoadedMembers, loadMembers } from "../input/load-members.ts";
import { printNotes } from "../output/output.ts";
import { settingsOf } from "../running/fitting.ts";
import type { Plan, PlannedModel } from "./plan.ts";
import { type TaskFiles, taskKey } from "./task-files.ts";

export interface BatchTask extends FitTask {
  readonly key: string;
  readonly model: string;
  readonly network: string;
}

export interface BatchModel {
  readonly name: string;
  readonly set: LoadedMembers;
  /** One per network. */
  readonly tasks: readonly BatchTask[];
}

/** Why tasks have no result, by their keys. */
export type Failures = Map<string, string>;

/** A seed that was drawn is kept, or the batch could not be resumed. */
export function batchSeed(given: number | undefined, files: TaskFiles): number {
  const kept = files.read("settings", "seed", z.int());
  const seed = given ?? kept ?? drawSeed();
  if (seed !== kept) files.write("settings", "seed", seed);
  return seed;
}

/** A misspelt term should stop the batch now, and not come back from the cluster a thousand times. */
function checkSomeBuild({ members }: LoadedMembers): void {
  if (!members.some(({ spec }) => unlessRefused(() => buildModel(spec)))) buildModel(members[0].spec);
}

async function loadModel(
  { name, file, setName, flags, place }: PlannedModel,
  seed: number,
): Promise<BatchModel> {
  try {
    const set = await loadMembers(file, flags, { isApart: true });
    checkSomeBuild(set);
    printNotes(set.notes);
    const settings = settingsOf(flags, seed, flags.loglik);
    const tasks = set.members.map(({ chosen, spec }) => ({
      spec,
      settings,
      key: taskKey({ spec, settings }),
      model: name,
      network: chosen.name,
    }));
    return { name, set: { ...set, name: setName ?? set.name }, tasks };
  } catch (error) {
    if (!(error instanceof TallynetError)) throw error;
    throw new TallynetError(error.code, `${place}: ${error.message}`);
  }
}

export async function loadBatch(plan: Plan, seed: number): Promise<BatchModel[]> {
  const before = process.cwd();
  // A formula may name files too, so the plan's paths cannot all be rewritten.
  process.chdir(plan.folder);
  try {
    const models: BatchModel[] = [];
    for (const planned of plan.models) models.push(await loadModel(planned, seed));
    return models;
  } finally {
    process.chdir(before);
  }
}
