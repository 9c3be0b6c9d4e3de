import { Worker } from "node:worker_threads";
import type { Progress } from "../../src-engine/sample/run-context.ts";
import type { WorkerSetup } from "./chain-pool.ts";
import { toError } from "./contract/messages.ts";
import type { Work, WorkReport } from "./work-messages.ts";

export interface WorkOptions {
  /** Aborting terminates the worker, so it stops even a loop that never yields. */
  readonly signal: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  readonly onEarly?: (result: unknown) => void;
}

function crash(cause: unknown): Error {
  const outOfMemory = (cause as { code?: string }).code === "ERR_WORKER_OUT_OF_MEMORY";
  const reason = outOfMemory
    ? "it ran out of memory"
    : cause instanceof Error
      ? cause.message
      : `exit code ${cause}`;
  return new Error(`The computation stopped unexpectedly (${reason}). Nothing stored was lost.`);
}

/** Runs work in up to `size` threads, which stay warm between uses. */
export class WorkerPool {
  readonly #file: string;
  readonly #setup: WorkerSetup;
  readonly #workers = new Set<Worker>();
  readonly #idle = new Set<Worker>();
  readonly #waiting: (() => void)[] = [];
  #freeSlots: number;
  #closed = false;

  constructor(file: string, setup: WorkerSetup, size: number) {
    this.#file = file;
    this.#setup = setup;
    this.#freeSlots = size;
  }

  /** Starts a thread ahead of need. */
  warm(): void {
    if (!this.#closed && this.#workers.size === 0) this.#idle.add(this.#spawn());
  }

  async run(work: Work, options: WorkOptions): Promise<unknown> {
    if (this.#freeSlots > 0) this.#freeSlots--;
    else await new Promise<void>((resolve) => this.#waiting.push(resolve));
    try {
      options.signal.throwIfAborted();
      if (this.#closed) throw new Error("The service is stopping.");
      const [worker = this.#spawn()] = this.#idle;
      this.#idle.delete(worker);
      return await this.#perform(worker, work, options);
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#freeSlots++;
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all([...this.#workers].map((worker) => worker.terminate()));
  }

  #spawn(): Worker {
    const worker = new Worker(this.#file, { workerData: this.#setup });
    const forget = (): void => {
      this.#workers.delete(worker);
      this.#idle.delete(worker);
    };
    this.#workers.add(worker.on("error", forget).on("exit", forget));
    return worker;
  }

  #perform(worker: Worker, work: Work, { signal, onProgress, onEarly }: WorkOptions): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const release = (reusable: boolean): void => {
        worker.off("message", onReport).off("error", onCrash).off("exit", onCrash);
        signal.removeEventListener("abort", onAbort);
        if (reusable) {
          this.#idle.add(worker);
        } else {
          this.#workers.delete(worker);
          void worker.terminate();
        }
      };
      const onReport = (report: WorkReport): void => {
        if (report.type === "progress") return onProgress?.(report.progress);
        if (report.type === "early") return onEarly?.(report.result);
        // After a fault that was no refusal, the thread's state is not to be trusted.
        release(report.type === "result" || report.failure.code !== undefined);
        return report.type === "result" ? resolve(report.result) : reject(toError(report.failure));
      };
      const onCrash = (cause: unknown): void => {
        release(false);
        reject(crash(cause));
      };
      const onAbort = (): void => {
        release(false);
        reject(signal.reason);
        this.warm();
      };
      worker.on("message", onReport).on("error", onCrash).on("exit", onCrash);
      signal.addEventListener("abort", onAbort);
      try {
        worker.postMessage(work);
      } catch (error) {
        onCrash(error);
      }
    });
  }
}
