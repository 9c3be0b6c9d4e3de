import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export interface Cost {
  /** By the clock, from the start of the process to its end. */
  readonly seconds: number;
  readonly processorSeconds: number;
  readonly peakMegabytes: number;
}

export interface Run<Output> extends Cost {
  readonly output: Output | { readonly error: { readonly code: string; readonly message: string } };
}

const BIN = fileURLToPath(new URL("../../bin/tallynet.js", import.meta.url));
const USAGE = fileURLToPath(new URL("usage.cjs", import.meta.url));

/** Runs the built command line as a user would. After `mostSeconds` it is stopped, and its other costs are NaN. */
export function runTallynet<Output>(
  args: readonly string[],
  mostSeconds?: number,
  program = BIN,
): Run<Output> {
  const start = performance.now();
  const { output, stdout, stderr, signal } = spawnSync(
    process.execPath,
    ["--require", USAGE, program, ...args, "--json"],
    {
      encoding: "utf8",
      stdio: ["ignore", "pipe", "pipe", "pipe"],
      maxBuffer: Infinity,
      timeout: mostSeconds && 1000 * mostSeconds,
      killSignal: "SIGKILL",
    },
  );
  const seconds = (performance.now() - start) / 1000;
  if (signal && mostSeconds && seconds >= mostSeconds) {
    const error = { code: "stopped", message: `There was no answer within ${mostSeconds} s.` };
    return { seconds, processorSeconds: NaN, peakMegabytes: NaN, output: { error } };
  }
  if (!stdout || !output[3]) throw new Error(`tallynet ${args.join(" ")} crashed:\n${stderr}`);
  const { userCPUTime, systemCPUTime, maxRSS }: NodeJS.ResourceUsage = JSON.parse(output[3]);
  return {
    seconds,
    processorSeconds: (userCPUTime + systemCPUTime) / 1e6,
    peakMegabytes: maxRSS / 1024,
    output: JSON.parse(stdout),
  };
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((one, other) => one - other);
  return (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2;
}

/** The median times, and the highest peak. */
export function typicalCost(runs: readonly Cost[]): Cost {
  return {
    seconds: median(runs.map((run) => run.seconds)),
    processorSeconds: median(runs.map((run) => run.processorSeconds)),
    peakMegabytes: Math.max(...runs.map((run) => run.peakMegabytes)),
  };
}

/** So that the largest cases do not take most of an hour. */
export const ENOUGH_SECONDS = 60;

/** From 1, for as long as their runs have not yet taken `ENOUGH_SECONDS`. */
export function* seedsUpTo(count: number): Generator<number> {
  const end = performance.now() + 1000 * ENOUGH_SECONDS;
  for (let seed = 1; seed <= count && performance.now() < end; seed++) yield seed;
}
