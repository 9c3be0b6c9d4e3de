import type { ModelSpec } from "../model/model.ts";
import type { ChainResult, ChainTask } from "./chain-task.ts";

/** Runs chains somewhere. Results depend on the tasks alone, never on where they ran. */
export interface ChainRunner {
  run(spec: ModelSpec, tasks: readonly ChainTask[]): Promise<ChainResult[]>;
}

export interface Progress {
  /** In words, such as "Estimating, step 3". */
  readonly stage: string;
  /** From 0 to 1, or null while unknown. */
  readonly fraction: number | null;
  readonly secondsLeft: number | null;
  /** Set while the computation is not getting closer to its end, which then cannot be foretold. */
  readonly warning?: string;
  /** A fit's present state, for live charts: one entry per coefficient. */
  readonly step?: {
    readonly iteration: number;
    readonly names: readonly string[];
    readonly estimates: readonly number[];
    readonly observed: readonly number[];
    /** Per statistic, per chain: up to 100 evenly spaced draws of the latest sample. */
    readonly traces: readonly (readonly (readonly number[])[])[];
  };
}

/** Where and under whose eye a computation runs. Nothing here changes its result. */
export interface RunContext {
  /** Default: this thread. */
  readonly runner?: ChainRunner;
  readonly onProgress?: (progress: Progress) => void;
  readonly signal?: AbortSignal;
}

/** Throws if the computation was cancelled. The event loop gets a turn first, or the signal could never be set. */
export async function breathe({ signal }: RunContext): Promise<void> {
  if (signal) await new Promise((resolve) => setTimeout(resolve));
  signal?.throwIfAborted();
}
