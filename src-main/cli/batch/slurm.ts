import { execFile } from "node:child_process";
import { realpathSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { promisify } from "node:util";
import { z } from "zod";
import { TallynetError } from "../../../src-engine/errors.ts";
import { counted } from "../../../src-engine/network/wording.ts";
import type { Progress } from "../../../src-engine/sample/run-context.ts";
import { fitsProgress } from "../../service/fit-pool.ts";
import { makeFolder, writeFile } from "../files.ts";
import { printNotes } from "../output/output.ts";
import type { TaskFiles } from "./task-files.ts";
import type { BatchTask, Failures } from "./tasks.ts";

/** It holds nothing from the plan: a task finds its work in the files, by its number. */
const JOB_SCRIPT = `#!/bin/sh
# One task of a Tallynet batch. The arguments are Node, Tallynet, the batch's folder and the submission.
exec "$1" "$2" batch-task "$3" "$4" "$SLURM_ARRAY_TASK_ID" --threads "\${SLURM_CPUS_PER_TASK:-1}"
`;

/** Slurm's own default, for where `scontrol` does not tell. */
const USUAL_ARRAY_SIZE = 1001;
const FIRST_PAUSE_MILLISECONDS = 500;
/** A cluster's controller serves many, and its keepers ask that it be polled seldom. */
const LONGEST_PAUSE_MILLISECONDS = 30_000;
const MOST_UNANSWERED_POLLS = 5;

/** The keys of a job array's tasks, in its order. */
export const submissionSchema = z.object({
  keys: z.array(z.string().regex(/^[0-9a-f]+$/)),
  jobId: z.string().regex(/^\d+$/).nullable(),
});

async function slurm(program: string, words: readonly string[], cwd?: string): Promise<string> {
  try {
    return (await promisify(execFile)(program, words, { cwd, maxBuffer: Infinity })).stdout;
  } catch (error) {
    const { code, stderr, message } = error as NodeJS.ErrnoException & { stderr?: string };
    throw new TallynetError(
      "usage",
      code === "ENOENT"
        ? `There is no ${program} on the path. Run this on the login node of a Slurm cluster, or leave out --slurm.`
        : `Slurm refused: ${stderr?.trim() || message}`,
    );
  }
}

/** Each task's latest place in a job array, as `12_3`. */
function placesOf(files: TaskFiles): Map<string, string> {
  const names = files.names("submissions").sort((first, second) => Number(first) - Number(second));
  return new Map(
    names.flatMap((name) => {
      const { keys = [], jobId = null } = files.read("submissions", name, submissionSchema) ?? {};
      return jobId === null ? [] : keys.map((key, index) => [key, `${jobId}_${index}`] as const);
    }),
  );
}

/** Those that Slurm has yet to finish. */
export async function tasksInQueue(tasks: readonly BatchTask[], files: TaskFiles): Promise<BatchTask[]> {
  const places = placesOf(files);
  if (!tasks.some(({ key }) => places.has(key))) return [];
  const queue = new Set(
    (await slurm("squeue", ["--me", "--all", "--array", "--noheader", "--format=%i"])).split(/\s+/),
  );
  return tasks.filter(({ key }) => queue.has(places.get(key) ?? "none"));
}

/** For tasks that have left the queue without a result. */
export function slurmFailures(tasks: readonly BatchTask[], files: TaskFiles): Failures {
  const places = placesOf(files);
  return new Map(
    tasks.flatMap(({ key }) => {
      const place = places.get(key);
      return place
        ? [
            [
              key,
              `Slurm's task ${place} ended without a result. Its log, if it began, is ${join(files.folder, "logs", `${place}.log`)}.`,
            ],
          ]
        : [];
    }),
  );
}

export interface SubmitOptions {
  /** For each task. */
  readonly threads?: number;
  readonly sbatch?: readonly string[];
}

export async function submit(
  tasks: readonly BatchTask[],
  files: TaskFiles,
  { threads = 1, sbatch = [] }: SubmitOptions,
): Promise<void> {
  if (tasks.length === 0) return;
  const configuration = await slurm("scontrol", ["show", "config"]).catch(() => "");
  const size = Number(/^MaxArraySize\s*=\s*(\d+)/m.exec(configuration)?.[1]) || USUAL_ARRAY_SIZE;
  makeFolder(join(files.folder, "logs"));
  writeFile(join(files.folder, "job.sh"), JOB_SCRIPT);
  for (let first = 0; first < tasks.length; first += size) {
    const some = tasks.slice(first, first + size);
    for (const { key, spec, settings } of some) files.write("tasks", key, { spec, settings });
    const keys = some.map(({ key }) => key);
    const name = String(1 + Math.max(0, ...files.names("submissions").map(Number).filter(Number.isFinite)));
    // A task may start before sbatch has answered.
    files.write("submissions", name, { keys, jobId: null });
    const options = [
      "--job-name=tallynet",
      `--cpus-per-task=${threads}`,
      ...sbatch,
      "--parsable",
      `--array=0-${some.length - 1}`,
      "--output=logs/%A_%a.log",
    ];
    const answer = await slurm(
      "sbatch",
      [...options, "job.sh", process.execPath, realpathSync(process.argv[1]), files.folder, name],
      files.folder,
    );
    const jobId = /^\d+/m.exec(answer)?.[0];
    if (!jobId)
      throw new TallynetError("usage", `Slurm gave no job number. It said: ${answer.trim() || "nothing"}.`);
    files.write("submissions", name, { keys, jobId });
    printNotes([`Submitted ${counted(some.length, "fit")} as Slurm's job ${jobId}.`]);
  }
}

export async function awaitQueue(
  tasks: readonly BatchTask[],
  files: TaskFiles,
  onProgress?: (progress: Progress) => void,
): Promise<void> {
  let unanswered = 0;
  for (let pause = FIRST_PAUSE_MILLISECONDS; ; pause = Math.min(1.2 * pause, LONGEST_PAUSE_MILLISECONDS)) {
    const finished = new Set(files.names("results"));
    const open = tasks.filter(({ key }) => !finished.has(key));
    onProgress?.(fitsProgress(tasks.length - open.length, tasks.length, null));
    try {
      if ((await tasksInQueue(open, files)).length === 0) return;
      unanswered = 0;
    } catch (error) {
      // A busy controller times out now and then.
      if (++unanswered >= MOST_UNANSWERED_POLLS) throw error;
    }
    await setTimeout(pause);
  }
}
