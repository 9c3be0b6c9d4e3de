import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { exportNetwork } from "../../src-engine/formats/export.ts";
import { type Tie, createNetwork } from "../../src-engine/network/create.ts";
import { Random } from "../../src-engine/numerics/random.ts";
import { type Cost, median, runTallynet, seedsUpTo, typicalCost } from "./measure.ts";

export interface Scaling {
  /** The smaller network, then the larger. */
  readonly sizes: readonly {
    readonly actors: number;
    readonly meanDegree: number;
    readonly simulation: Cost;
    readonly fit: Cost;
  }[];
  readonly faults: readonly string[];
}

export const SCALING_MODEL = "nonzero + sum + transitiveweights";
export const SCALING_DRAWS = 100;
const ACTORS = [3000, 30_000];
const MEAN_DEGREE = 8;
const TRANSITIVITY = 0.25;
/** Well past what the goal allows the larger fit. */
const MOST_FIT_SECONDS = 300;

/** One tie in twenty closes a two-path, so that transitivity has an estimate at any size. */
function randomNetwork(actorCount: number): string {
  const random = new Random(actorCount);
  const ties = Array.from({ length: (actorCount * MEAN_DEGREE) / 2 }, (): Tie => [
    random.below(actorCount),
    random.below(actorCount),
    1 + random.below(2),
  ]);
  for (let tie = 0; tie + 2 < ties.length; tie += 20) {
    const [[first, middle], [, last]] = [ties[tie], ties[tie + 1]];
    ties[tie + 1] = [middle, last, ties[tie + 1][2]];
    ties[tie + 2] = [first, last, ties[tie + 2][2]];
  }
  return exportNetwork(createNetwork({ actorCount, directed: false, ties }), "pajek").text;
}

/** With `sum` at 0 and no transitivity, the odds of a tie are `exp(nonzero) · (e − 1)`. */
function coefficientsFor(actors: number): number[] {
  return [Math.log(MEAN_DEGREE / (actors - 1 - MEAN_DEGREE) / (Math.E - 1)), 0, TRANSITIVITY];
}

export function measureScaling(seeds: number): Scaling {
  const folder = mkdtempSync(join(tmpdir(), "tallynet-bench-"));
  const faults: string[] = [];
  try {
    const sizes = ACTORS.map((actors) => {
      console.error(`simulating ${actors} actors…`);
      const file = join(folder, `${actors}.net`);
      writeFileSync(file, randomNetwork(actors));
      const settings = [
        "--model",
        SCALING_MODEL,
        `--coef=${coefficientsFor(actors)}`,
        "--draws",
        String(SCALING_DRAWS),
      ];
      const runs = Array.from(seedsUpTo(seeds), (seed) =>
        runTallynet<{ statistics: number[][] }>(["simulate", file, ...settings, "--seed", String(seed)]),
      );
      const degrees = runs.flatMap(({ output }) => {
        if ("statistics" in output) return output.statistics.map(([ties]) => (2 * ties) / actors);
        faults.push(`${actors} actors: ${output.error.message}`);
        return [];
      });
      const meanDegree = median(degrees);
      if (!(Math.abs(meanDegree / MEAN_DEGREE - 1) < 0.05))
        faults.push(`${actors} actors: the mean degree is ${meanDegree}, not ${MEAN_DEGREE}`);
      console.error(`fitting ${actors} actors…`);
      const { output, ...fit } = runTallynet<object>(
        ["fit", file, "--model", SCALING_MODEL, "--no-loglik", "--seed", "1"],
        MOST_FIT_SECONDS,
      );
      if ("error" in output) faults.push(`${actors} actors: ${output.error.message}`);
      return { actors, meanDegree, simulation: typicalCost(runs), fit };
    });
    return { sizes, faults };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
