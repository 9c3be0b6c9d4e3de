import { constants, setPriority } from "node:os";
import { parentPort, workerData } from "node:worker_threads";
import { TallynetError } from "../../src-engine/errors.ts";
import type { RunContext } from "../../src-engine/sample/run-context.ts";
import { type WorkerSetup, createChainPool } from "./chain-pool.ts";
import { toFailure } from "./contract/messages.ts";
import type { WorkerHandler } from "./handlers/handler.ts";
import { HANDLERS } from "./handlers/index.ts";
import { JOB_KINDS } from "./jobs/index.ts";
import type { Work, WorkReport } from "./work-messages.ts";

// The entry of a worker thread. It does one job or heavy query at a time.

const report = (message: WorkReport): void => parentPort!.postMessage(message);

// A fit takes every core, and the window must still get its turn. The chains' threads inherit this.
// Only on Linux has a thread a priority of its own. Elsewhere the whole service would lose its turn too.
try {
  if (process.platform === "linux") setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
} catch {
  // Refused where the process runs at a lower priority already.
}

// Its threads are children of this one, so they end when this one is terminated.
const { threads, chainWorkerFile } = workerData as WorkerSetup;
const runner = createChainPool(threads, chainWorkerFile);

async function perform(work: Work): Promise<unknown> {
  const context: RunContext = { runner, onProgress: (progress) => report({ type: "progress", progress }) };
  if (work.type === "job")
    return JOB_KINDS[work.kind].run(
      work.model,
      work.task,
      { ...context, setup: { threads, chainWorkerFile } },
      (result) => report({ type: "early", result }),
    );
  const handlers: Record<string, Record<string, unknown>> = HANDLERS;
  return (handlers[work.area][work.name] as WorkerHandler<unknown, unknown>).compute(work.task, context);
}

parentPort!.on("message", async (work: Work) => {
  try {
    report({ type: "result", result: await perform(work) });
  } catch (error) {
    if (!(error instanceof TallynetError)) console.error(error);
    report({ type: "failure", failure: toFailure(error) });
  }
});
