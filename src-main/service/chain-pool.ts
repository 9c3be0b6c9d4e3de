import { Worker } from "node:worker_threads";
import type { ModelSpec } from "../../src-engine/model/model.ts";
import { CHAIN_COUNT, MOST_THREADS } from "../../src-engine/sample/chain-set.ts";
import type { ChainResult, ChainTask } from "../../src-engine/sample/chain-task.ts";
import type { ChainRunner } from "../../src-engine/sample/run-context.ts";
import { ChainWork, type Delivery } from "./chain-work.ts";

export interface WorkerSetup {
  readonly threads: number;
  readonly chainWorkerFile: string;
}

export interface ChainPool extends ChainRunner {
  /** Starts the workers ahead of their first task. */
  start(): void;
  close(): Promise<void>;
}

interface Round {
  deliver(delivery: Delivery): void;
  fail(error: Error): void;
}

/** Runs chains on this thread and on up to `threads − 1` workers, which start when first needed. */
export function createChainPool(threads: number, workerFile: string): ChainPool {
  const ownWork = new ChainWork();
  const workers: Worker[] = [];
  const sentSpecs = new Map<Worker, ModelSpec>();
  let round: Round | undefined;
  let failure: Error | undefined;
  let queue: Promise<unknown> = Promise.resolve();

  function fail(cause: string): void {
    failure ??= new Error(`A sampling thread stopped: ${cause}`);
    round?.fail(failure);
  }

  function startWorker(): Worker {
    return new Worker(workerFile)
      .on("message", (delivery: Delivery) => round?.deliver(delivery))
      .on("error", (error: Error) => fail(error.message))
      .on("exit", (code) => fail(`it exited with code ${code}.`));
  }

  /** Those that can have a share of so many tasks. */
  function workersFor(tasks: number): Worker[] {
    const wanted = Math.max(0, Math.min(threads, tasks, MOST_THREADS) - 1);
    while (workers.length < wanted) workers.push(startWorker());
    return workers.slice(0, wanted);
  }

  function runRound(spec: ModelSpec, tasks: readonly ChainTask[]): Promise<ChainResult[]> {
    return new Promise((resolve, reject) => {
      if (failure) throw failure;
      const results: ChainResult[] = [];
      let awaited = tasks.length;
      round = {
        deliver({ position, result }) {
          results[position] = result;
          if (--awaited === 0) resolve(results);
        },
        fail: reject,
      };
      const next = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
      for (const worker of workersFor(tasks.length)) {
        worker.postMessage({ spec: spec === sentSpecs.get(worker) ? undefined : spec, tasks, next });
        sentSpecs.set(worker, spec);
      }
      ownWork.take({ spec, tasks, next }, round.deliver);
    });
  }

  return {
    start: () => void workersFor(CHAIN_COUNT),
    run(spec, tasks) {
      // Messages and signals get a turn before this thread is busy again.
      const results = queue.then(() => new Promise(setImmediate)).then(() => runRound(spec, tasks));
      queue = results.catch(() => undefined);
      return results;
    },
    async close() {
      await Promise.all(workers.map((worker) => worker.terminate()));
    },
  };
}
