import { availableParallelism } from "node:os";
import { isDeepStrictEqual } from "node:util";
import { type Answer, type Case, faultsOf, fitArguments, likelihoodFaults } from "./cases.ts";
import { type Cost, type Run, median, runTallynet, seedsUpTo, typicalCost } from "./measure.ts";
import type { StatnetRun } from "./statnet.ts";

interface FitOutput {
  readonly terms: readonly Answer[];
  readonly effectiveDraws: number | null;
  readonly logLikelihood: number | null;
}

export interface CaseResult {
  readonly case: Case;
  readonly oneThread: Cost;
  readonly allThreads: Cost;
  /** Only for the case on which the gain from a second thread is judged. */
  readonly twoThreads: Cost | null;
  /** Of the first release, on all threads: for the paper's cases and those timed with their log-likelihood. */
  readonly release: Cost | null;
  /** Of the last sample's worst coefficient, over the time of the whole process on all threads. */
  readonly effectiveDrawsPerSecond: number | null;
  readonly faults: readonly string[];
  readonly statnet?: StatnetRun | null;
}

export const THREADS_CASE = "fraternity-BHT";

export function measureCase(subject: Case, seeds: number, releaseProgram: string | null): CaseResult {
  const cores = availableParallelism();
  const counts = [...new Set([1, cores, ...(subject.id === THREADS_CASE ? [2] : [])])];
  const runs = new Map<number, Run<FitOutput>[]>(counts.map((threads) => [threads, []]));
  const faults: string[] = [];
  const releaseRuns: Cost[] = [];
  for (const seed of seedsUpTo(seeds)) {
    // The thread counts take turns, so that a slow spell of the machine falls on all alike.
    for (const threads of counts) {
      const settings = ["--seed", String(seed), "--threads", String(threads)];
      runs.get(threads)!.push(runTallynet([...fitArguments(subject), ...settings]));
    }
    if (releaseProgram && (subject.paper || subject.withLikelihood))
      releaseRuns.push(
        runTallynet([...fitArguments(subject), "--seed", String(seed)], undefined, releaseProgram),
      );
    const [output, ...others] = counts.map((threads) => runs.get(threads)!.at(-1)!.output);
    const found =
      "error" in output
        ? [`${output.error.code}: ${output.error.message}`]
        : [...faultsOf(subject, output.terms), ...likelihoodFaults(subject, output.logLikelihood)];
    if (!others.every((other) => isDeepStrictEqual(other, output)))
      found.push("the result depends on the number of threads");
    faults.push(...found.map((fault) => `${subject.id}, seed ${seed}: ${fault}`));
  }
  const rates = runs
    .get(cores)!
    .flatMap(({ output, seconds }) =>
      "terms" in output && output.effectiveDraws ? [output.effectiveDraws / seconds] : [],
    );
  return {
    case: subject,
    oneThread: typicalCost(runs.get(1)!),
    allThreads: typicalCost(runs.get(cores)!),
    twoThreads: subject.id === THREADS_CASE ? typicalCost(runs.get(2)!) : null,
    release: releaseRuns.length > 0 ? typicalCost(releaseRuns) : null,
    effectiveDrawsPerSecond: rates.length > 0 ? median(rates) : null,
    faults,
  };
}
