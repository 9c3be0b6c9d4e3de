import { parentPort, workerData } from "node:worker_threads";
import { fitMember } from "../../src-engine/estimate/fit-each.ts";
import { type WorkerSetup, createChainPool } from "./chain-pool.ts";
import type { FitTask } from "./fit-pool.ts";

// The entry of a thread that makes whole fits, one at a time.

const { threads, chainWorkerFile } = workerData as WorkerSetup;
const runner = createChainPool(threads, chainWorkerFile);

parentPort!.on("message", async ({ spec, settings }: FitTask) =>
  parentPort!.postMessage(await fitMember(spec, settings, { runner })),
);
