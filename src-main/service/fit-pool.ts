import { once } from "node:events";
import { basename, dirname, join } from "node:path";
import { Worker } from "node:worker_threads";
import type { FitSettings } from "../../src-engine/estimate/fit-result.ts";
import { type MemberOutcome, refusal } from "../../src-engine/estimate/member-fit.ts";
import type { ModelSpec } from "../../src-engine/model/model.ts";
import type { Progress } from "../../src-engine/sample/run-context.ts";
import type { WorkerSetup } from "./chain-pool.ts";

export interface FitTask {
  readonly spec: ModelSpec;
  readonly settings: FitSettings;
}

export interface FitPoolOptions extends WorkerSetup {
  readonly onProgress?: (progress: Progress) => void;
  /** An error is a thread's death, such as from lack of memory. It says nothing of the model. */
  readonly onDone: (position: number, outcome: MemberOutcome | Error) => void;
}

export function fitsProgress(done: number, total: number, secondsLeft: number | null): Progress {
  return { stage: `Fitted ${done} of ${total}`, fraction: done / total, secondsLeft };
}

/** Whole fits side by side. With fewer fits than threads, the spare threads run their chains. */
export async function runFits(tasks: readonly FitTask[], options: FitPoolOptions): Promise<void> {
  const { threads, chainWorkerFile, onProgress, onDone } = options;
  const file = join(dirname(chainWorkerFile), basename(chainWorkerFile).replace("chain-", "fit-"));
  const lanes = Math.min(threads, tasks.length);
  const workerData: WorkerSetup = { threads: Math.ceil(threads / lanes), chainWorkerFile };
  const start = Date.now();
  let [next, done] = [0, 0];

  async function runLane(): Promise<void> {
    let worker: Worker | undefined;
    try {
      while (next < tasks.length) {
        const position = next++;
        worker ??= new Worker(file, { workerData });
        worker.postMessage(tasks[position]);
        const [outcome] = await once(worker, "message").catch((error: Error) => [error]);
        if (outcome instanceof Error) worker = undefined;
        onDone(position, outcome);
        done++;
        const secondsLeft = ((Date.now() - start) / 1000 / done) * (tasks.length - done);
        onProgress?.(fitsProgress(done, tasks.length, done < lanes ? null : secondsLeft));
      }
    } finally {
      // After a failure to keep a result, the other lanes take no more.
      next = tasks.length;
      await worker?.terminate();
    }
  }

  onProgress?.(fitsProgress(0, tasks.length, null));
  await Promise.all(Array.from({ length: lanes }, runLane));
}

/** Their outcomes, in order. A fit whose thread dies has no answer, and does not stop the others. */
export async function fitAll(
  tasks: readonly FitTask[],
  options: Omit<FitPoolOptions, "onDone">,
): Promise<MemberOutcome[]> {
  const outcomes: MemberOutcome[] = [];
  await runFits(tasks, {
    ...options,
    onDone(position, outcome) {
      outcomes[position] =
        outcome instanceof Error
          ? refusal({
              code: "not-converged",
              message: `The computation stopped unexpectedly (${outcome.message}).`,
            })
          : outcome;
    },
  });
  return outcomes;
}
