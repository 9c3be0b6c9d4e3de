import { fit } from "../../src-engine/estimate/fit.ts";
import { DEFAULT_FIT_SETTINGS } from "../../src-engine/estimate/fit-result.ts";
import type { ChainRunner } from "../../src-engine/sample/run-context.ts";
import { ChainWork } from "../../src-main/service/chain-work.ts";
import { type Case, loadCase } from "./cases.ts";

export const THREAD_COUNTS = [2, 4, 8, 16];

/** How many times as fast as one thread each of `THREAD_COUNTS` would be, were there a core for each and no cost to messages. */
export interface Division {
  readonly id: string;
  readonly serialShare: number;
  readonly gains: readonly number[];
}

/** Each thread takes the next task as soon as it is free, as those of the pool do. */
function lengthOf(tasks: readonly number[], threads: number): number {
  const ends = new Float64Array(threads);
  for (const task of tasks) ends.sort()[0] += task;
  return Math.max(...ends);
}

/** Fits on this thread, and times every task of every round. */
export async function measureDivision(subject: Case): Promise<Division> {
  const work = new ChainWork();
  const rounds: number[][] = [];
  const runner: ChainRunner = {
    async run(spec, tasks) {
      const results: Awaited<ReturnType<ChainRunner["run"]>> = [];
      const times: number[] = [];
      let last = performance.now();
      work.take({ spec, tasks, next: new Int32Array(1) }, ({ result }) => {
        results.push(result);
        times.push(performance.now() - last);
        last = performance.now();
      });
      rounds.push(times);
      return results;
    },
  };
  const model = await loadCase(subject);
  const start = performance.now();
  await fit(
    model,
    { ...DEFAULT_FIT_SETTINGS, seed: 1, logLikelihood: subject.withLikelihood ?? false },
    { runner },
  );
  const whole = performance.now() - start;
  const shared = (threads: number): number =>
    rounds.reduce((total, tasks) => total + lengthOf(tasks, threads), 0);
  const serial = whole - shared(1);
  return {
    id: subject.id,
    serialShare: serial / whole,
    gains: THREAD_COUNTS.map((threads) => whole / (serial + shared(threads))),
  };
}
