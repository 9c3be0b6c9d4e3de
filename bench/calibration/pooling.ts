import { Command } from "commander";
import { simulate } from "../../src-engine/assess/simulate.ts";
import { fit } from "../../src-engine/estimate/fit.ts";
import { DEFAULT_FIT_SETTINGS, type Fit } from "../../src-engine/estimate/fit-result.ts";
import { buildModel } from "../../src-engine/model/binding/build-model.ts";
import type { ModelSpec } from "../../src-engine/model/model.ts";
import { createNetwork } from "../../src-engine/network/create.ts";
import type { Network } from "../../src-engine/network/network.ts";
import { type Member, poolNetworks } from "../../src-engine/network/stack.ts";
import { stackWaves } from "../../src-engine/network/waves.ts";
import { Random } from "../../src-engine/numerics/random.ts";
import { wholeNumber } from "../../src-main/cli/options/values.ts";
import { table } from "../speed/report.ts";

const NORMAL_QUANTILE = 1.959964;
const COVERAGE = { least: 0.91, most: 0.98 };
/** Of ten times as many networks. */
const LARGEST_COST_RATIO = 12;
const HETEROGENEITY = 'nodecovar(center=TRUE, transform="sqrt")';

const flags = new Command("npm run bench:pooling --")
  .description("Checks the cost of pooling, and the intervals and the test of pooling on simulated sets.")
  .option("--sets <n>", "sets to simulate for each model, or 0", wholeNumber(0), 200)
  .option("--only <n>", "of the models, only this one, from 1", wholeNumber(1))
  .option("--repeats <n>", "timed fits of each size, or 0", wholeNumber(0), 3)
  .parse()
  .opts<{ sets: number; repeats: number; only?: number }>();

interface Design {
  readonly title: string;
  readonly formula: string;
  readonly truth: readonly number[];
  /** The standard deviation of each coefficient between the networks. With any, only the robust errors should hold. */
  readonly spread?: number;
  draw(design: Design, random: Random): Promise<Network>;
}

function emptyNetwork(actorCount: number, directed: boolean): Network {
  const values = Array.from({ length: actorCount }, (_, actor) => "ab"[actor % 2]);
  return createNetwork({
    actorCount,
    directed,
    attributes: [{ name: "group", kind: "categorical", values }],
  });
}

/** From the model of one network, so that the data owe nothing to the code for pools. */
async function drawOne(spec: ModelSpec, coefficients: readonly number[], random: Random): Promise<Network> {
  const settings = {
    coefficients,
    draws: 1,
    keepNetworks: 1,
    seed: random.below(2 ** 31),
    acceptLocal: true,
  };
  const { networks } = await simulate(buildModel(spec), settings);
  return { ...spec.network, ties: networks[0] };
}

const named = (networks: readonly Network[]): Member[] =>
  networks.map((network, at) => ({ name: String(at + 1), network }));

function poolOf(sizes: readonly number[]): Design["draw"] {
  return async ({ formula, truth, spread = 0 }, random) => {
    const networks: Network[] = [];
    for (const size of sizes) {
      const own = truth.map((value) => value + spread * random.normal());
      networks.push(await drawOne({ network: emptyNetwork(size, false), formula }, own, random));
    }
    return poolNetworks(named(networks));
  };
}

function wavesOf(count: number, size: number): Design["draw"] {
  return async ({ formula, truth }, random) => {
    const network = emptyNetwork(size, true);
    const waves = [await drawOne({ network, formula: "sum" }, [0], random)];
    while (waves.length < count)
      waves.push(
        await drawOne({ network, formula, covariateNetworks: { previous: waves.at(-1)! } }, truth, random),
      );
    return stackWaves(named(waves));
  };
}

const SIZES = [10, 12, 14, 10, 12, 14];
const DESIGNS: readonly Design[] = [
  {
    title: "Six networks of 10 to 14 actors",
    formula: `sum + nodematch("group") + ${HETEROGENEITY} + transitiveweights`,
    truth: [-0.6, 0.4, 0.5, 0.2],
    draw: poolOf(SIZES),
  },
  {
    title: "Seven waves of 12 actors",
    formula: 'sum + mutual + persistence(of="log") + delayedmutual(of="log") + delayedclosure(of="log")',
    truth: [-0.8, 0.4, 0.5, 0.2, 0.2],
    draw: wavesOf(7, 12),
  },
  {
    title: "Twelve networks whose coefficients differ, with a standard deviation of 0.2",
    formula: 'sum + nodematch("group")',
    truth: [0.5, 0.3],
    spread: 0.2,
    draw: poolOf([...SIZES, ...SIZES]),
  },
];

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

async function measureCoverage(design: Design): Promise<void> {
  const { title, formula, truth, spread = 0 } = design;
  const random = new Random(1);
  const fits: Fit[] = [];
  for (let seed = 1; seed <= flags.sets; seed++) {
    const model = buildModel({ network: await design.draw(design, random), formula });
    const outcome = await fit(model, { method: "auto", precision: 0.1, logLikelihood: false, seed });
    if (outcome.converged) fits.push(outcome);
    else console.log(`Set ${seed}: ${outcome.problem.message}`);
  }
  const share = (holds: (fit: Fit) => boolean): number => fits.filter(holds).length / fits.length;
  // A pooled Poisson coefficient is that of the mean count, and the mean of a log-normal lies above its median.
  const rows = truth.map((median, column) => {
    const value = median + spread ** 2 / 2;
    const covered = (["modelStandardError", "robustStandardError"] as const).map((error) =>
      share(
        ({ coefficients: { [column]: own } }) =>
          Math.abs(own.estimate - value) <= NORMAL_QUANTILE * own[error]!,
      ),
    );
    const judged = covered[Number(spread > 0)];
    if (judged < COVERAGE.least || judged > COVERAGE.most) process.exitCode = 1;
    return [fits[0].coefficients[column].name, value.toFixed(2), ...covered.map(percent)];
  });
  console.log(`${title}: ${fits.length} of ${flags.sets} sets have an answer\n`);
  console.log(table(["Coefficient", "True value", "Coverage", "With robust errors"], rows));
  console.log(
    `\nThe test of pooling rejects ${percent(share(({ pooling }) => pooling!.test!.p < 0.05))} at the 5% level.\n`,
  );
}

/** In processor seconds, so that other work on the machine does not count. */
async function medianCost(network: Network, formula: string): Promise<number> {
  const seconds: number[] = [];
  for (let seed = 1; seed <= flags.repeats; seed++) {
    const before = process.cpuUsage();
    const outcome = await fit(buildModel({ network, formula }), { ...DEFAULT_FIT_SETTINGS, seed });
    if (!outcome.converged) throw new Error(outcome.problem.message);
    const { user, system } = process.cpuUsage(before);
    seconds.push((user + system) / 1e6);
  }
  return seconds.sort((one, other) => one - other)[seconds.length >> 1];
}

async function measureCost(): Promise<void> {
  const [design] = DESIGNS;
  const pools: Network[] = [];
  for (const length of [10, 100])
    pools.push(await poolOf(Array.from({ length }, () => 25))(design, new Random(1)));
  const rows: string[][] = [];
  for (const formula of [
    'sum + nodematch("group")',
    'sum + nodematch("group") + sociality(random=TRUE)',
    design.formula,
  ]) {
    // Compiling the code would otherwise count against the smaller pool.
    await fit(buildModel({ network: pools[0], formula }), { ...DEFAULT_FIT_SETTINGS, seed: 0 });
    const [few, many] = [await medianCost(pools[0], formula), await medianCost(pools[1], formula)];
    if (many > LARGEST_COST_RATIO * few) process.exitCode = 1;
    rows.push([formula, `${few.toFixed(2)} s`, `${many.toFixed(2)} s`, (many / few).toFixed(1)]);
  }
  console.log(`${table(["Networks of 25 actors", "10", "100", "Ratio"], rows)}\n`);
}

if (flags.repeats > 0) await measureCost();
for (const [at, design] of DESIGNS.entries())
  if (flags.sets > 0 && (flags.only ?? at + 1) === at + 1) await measureCoverage(design);
