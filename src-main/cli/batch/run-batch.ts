import { resolve } from "node:path";
import { counted } from "../../../src-engine/network/wording.ts";
import { runFits } from "../../service/fit-pool.ts";
import { findEach, storeEach } from "../../study/each.ts";
import { withProject } from "../input/projects.ts";
import type { RunFlags } from "../options/options.ts";
import { type OutputFlags, printNotes } from "../output/output.ts";
import { withSession } from "../running/session.ts";
import { checkProject, placeMembers } from "../running/store.ts";
import { printBatch } from "./batch-output.ts";
import { readPlan } from "./plan.ts";
import { awaitQueue, slurmFailures, submit, tasksInQueue } from "./slurm.ts";
import { TaskFiles } from "./task-files.ts";
import { type BatchModel, type BatchTask, type Failures, batchSeed, loadBatch } from "./tasks.ts";

export interface BatchFlags extends RunFlags, OutputFlags {
  readonly project?: string;
  readonly work?: string;
  readonly slurm?: boolean;
  readonly sbatch?: readonly string[];
  readonly wait: boolean;
  readonly status?: boolean;
}

async function runHere(tasks: readonly BatchTask[], files: TaskFiles, flags: BatchFlags): Promise<Failures> {
  const failures: Failures = new Map();
  await withSession(flags, ({ threads, run }) =>
    run(({ onProgress }) =>
      runFits(tasks, {
        ...threads,
        onProgress,
        onDone(position, outcome) {
          const { key } = tasks[position];
          if (outcome instanceof Error) failures.set(key, `Its thread stopped: ${outcome.message}`);
          else files.write("results", key, outcome);
        },
      }),
    ),
  );
  return failures;
}

async function runOnSlurm(tasks: readonly BatchTask[], files: TaskFiles, flags: BatchFlags): Promise<void> {
  const queued = new Set(await tasksInQueue(tasks, files));
  if (queued.size > 0)
    printNotes([`Slurm still has ${counted(queued.size, "fit")} of an earlier submission.`]);
  await submit(
    tasks.filter((task) => !queued.has(task)),
    files,
    flags,
  );
  if (flags.wait)
    await withSession(flags, ({ run }) => run(({ onProgress }) => awaitQueue(tasks, files, onProgress)));
}

/** Stores each model whose fits are all there, unless the project has it. Returns their names in the project. */
function collect(models: readonly BatchModel[], files: TaskFiles, path: string): Promise<(string | null)[]> {
  return withProject(
    path,
    (project) =>
      models.map(({ name, set, tasks }) => {
        const outcomes = tasks.flatMap(({ key }) => files.result(key) ?? []);
        if (outcomes.length < tasks.length) return null;
        return project.transaction(() => {
          const { setId, results } = placeMembers(project, set, outcomes);
          return (findEach(project, setId, results) ?? storeEach(project, name, setId, results)).name;
        });
      }),
    { create: true },
  );
}

/** Does what a plan still lacks, so the same command starts a batch, resumes it and repeats its failed tasks. */
export async function runBatch(path: string, flags: BatchFlags): Promise<void> {
  const plan = readPlan(path);
  const stem = resolve(path).replace(/\.json$/i, "");
  const project = flags.project ?? resolve(plan.folder, plan.project ?? `${stem}.tallynet`);
  const files = new TaskFiles(resolve(flags.work ?? `${stem}.batch`));
  await checkProject(project);
  const seed = batchSeed(flags.seed ?? plan.seed, files);
  const models = await loadBatch(plan, seed);
  const tasks = [...new Map(models.flatMap((model) => model.tasks.map((task) => [task.key, task]))).values()];
  const open = tasks.filter(({ key }) => !files.result(key));
  let failures: Failures = new Map();
  if (!flags.status && open.length > 0) {
    for (const { key } of open) files.remove("results", key);
    if (open.length < tasks.length)
      printNotes([`${tasks.length - open.length} of ${counted(tasks.length, "fit")} were finished before.`]);
    if (flags.slurm) await runOnSlurm(open, files, flags);
    else failures = await runHere(open, files, flags);
  }
  // The queue is asked first: a task that has left it by then has written its result.
  const queued = new Set(flags.slurm || flags.status ? await tasksInQueue(open, files) : []);
  if (flags.slurm || flags.status) {
    failures = slurmFailures(
      open.filter((task) => !queued.has(task) && !files.has("results", task.key)),
      files,
    );
  }
  const storedAs = await collect(models, files, project);
  printBatch(flags, {
    project,
    seed,
    models,
    storedAs,
    failures,
    files,
    finishedBefore: tasks.length - open.length,
  });
}
