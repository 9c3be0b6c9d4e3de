import { z } from "zod";
import { TallynetError } from "../../../src-engine/errors.ts";
import { fitMember } from "../../../src-engine/estimate/fit-each.ts";
import { fitSettingsSchema, modelTextSchema, networkSchema } from "../../project/schemas.ts";
import type { FitTask } from "../../service/fit-pool.ts";
import type { RunFlags } from "../options/options.ts";
import { withSession } from "../running/session.ts";
import { submissionSchema } from "./slurm.ts";
import { TaskFiles, taskKey } from "./task-files.ts";

const taskSchema: z.ZodType<FitTask> = z.object({
  spec: modelTextSchema.extend({
    network: networkSchema,
    covariateNetworks: z.record(z.string(), networkSchema).optional(),
  }),
  settings: fitSettingsSchema,
});

/** One element of a job array: it reads one file and writes another, and never opens the project. */
export async function runTask(
  folder: string,
  submission: string,
  index: string,
  flags: RunFlags,
): Promise<void> {
  const files = new TaskFiles(folder);
  const key = files.read("submissions", submission, submissionSchema)?.keys[Number(index)];
  if (key && files.result(key)) return;
  const task = key && files.read("tasks", key, taskSchema);
  if (!task)
    throw new TallynetError(
      "file",
      `${folder} has no task ${index} in submission ${submission}. Is it on a disk that this node shares?`,
    );
  if (taskKey(task) !== key)
    throw new TallynetError(
      "usage",
      "This task was submitted by another version of Tallynet. Submit the batch again.",
    );
  await withSession({ ...flags, seed: task.settings.seed }, async ({ run }) => {
    files.write("results", key, await run((context) => fitMember(task.spec, task.settings, context)));
  });
  files.remove("tasks", key);
}
