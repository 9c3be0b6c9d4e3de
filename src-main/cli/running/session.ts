import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import type { ChainRunner, RunContext } from "../../../src-engine/sample/run-context.ts";
import { type WorkerSetup, createChainPool } from "../../service/chain-pool.ts";
import { drawSeed } from "../../study/seed.ts";
import type { RunFlags } from "../options/options.ts";
import { printNotes } from "../output/output.ts";
import { createProgressLine } from "./progress.ts";

/** What the computations of one command share. */
export interface Session {
  readonly seed: number;
  /** Starts the worker threads now, so that they are ready when the first chains are. */
  startWorkers(): void;
  /** For work that starts threads of its own. */
  readonly threads: WorkerSetup;
  /** Writes to standard error, clear of the line of progress. */
  tell(text: string): void;
  /** Runs a step of the engine on the threads, and shows its progress. */
  run<Result>(step: (context: RunContext) => Promise<Result>): Promise<Result>;
}

// Beside the bundle, or in its folder when run from the source.
const WORKER = import.meta.url.endsWith(".ts") ? "../../service/chain-worker.ts" : "./chain-worker.cjs";

/**
 * There is no handler for Ctrl-C, on purpose: this thread runs chains too and would not get to one
 * for a while, whereas the system ends the process at once.
 */
export async function withSession(flags: RunFlags, work: (session: Session) => Promise<void>): Promise<void> {
  const seed = flags.seed ?? drawSeed();
  const progress = createProgressLine(process.stderr);
  const threads = {
    threads: flags.threads ?? availableParallelism(),
    chainWorkerFile: fileURLToPath(new URL(WORKER, import.meta.url)),
  };
  const pool = createChainPool(threads.threads, threads.chainWorkerFile);
  let hasDrawn = false;
  const runner: ChainRunner = {
    run(...task) {
      // Told now, so that a run which fails or is stopped can be repeated too.
      if (!hasDrawn && flags.seed === undefined) {
        progress.clear();
        printNotes([`The seed is ${seed}. To repeat this run, add --seed ${seed}.`]);
      }
      hasDrawn = true;
      return pool.run(...task);
    },
  };
  const onProgress = flags.quiet ? undefined : progress.update;
  try {
    await work({
      seed,
      threads,
      startWorkers: pool.start,
      tell(text) {
        progress.clear();
        process.stderr.write(`${text}\n`);
      },
      run: (step) => step({ runner, onProgress }).finally(progress.clear),
    });
  } finally {
    await pool.close();
  }
}
