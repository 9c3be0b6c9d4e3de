import { createNetwork } from "../../../src-engine/network/create.ts";
import { Random } from "../../../src-engine/numerics/random.ts";
import { runChainTask } from "../../../src-engine/sample/chain-task.ts";
import { startChain } from "../../../src-engine/sample/starts.ts";

export const DRAWS = 8000;
// One normal score in 30,000 lies above this.
export const LIMIT = 4;

const attributes = (size) => [
  { name: "age", kind: "numeric", values: [0.3, 1.1, -0.7, 0.5].slice(0, size) },
  { name: "group", kind: "categorical", values: ["a", "a", "b", "b"].slice(0, size) },
];

export function tiny(actorCount, directed, parts = {}) {
  const ties = [[0, 2, 1], [1, 2, 1], ...(parts.firstModeSize ? [] : [[0, 1, 1]])];
  return createNetwork({ actorCount, directed, ties, attributes: attributes(actorCount), ...parts });
}

export function draw(model, coefficients, { draws = DRAWS, ...options } = {}) {
  const onlyMissing = options.onlyMissing ?? false;
  return runChainTask(model, {
    state: startChain(model, "observed", onlyMissing, new Random(7).state),
    coefficients,
    burnIn: 50,
    draws,
    thinning: 8,
    sampler: { kind: "auto" },
    representation: "dense",
    onlyMissing,
    expectedTies: 100,
    ceilings: { count: 1e8, ties: 1e8 },
    monitor: null,
    keepNetworks: draws,
    ...options,
  });
}

export const paper = (options) => ({ sampler: { kind: "paper", ...options }, thinning: 24 });
// With few ties expected, a pass skips empty dyads as it does in a large network.
export const SAMPLERS = {
  "visiting every dyad": {},
  "skipping in a matrix": { expectedTies: 0, thinning: 12 },
  "on neighbour lists": { expectedTies: 0, representation: "sparse", thinning: 12 },
  "over-relaxed": { plainPasses: 2 },
  "over-relaxed, on neighbour lists": {
    plainPasses: 2,
    expectedTies: 0,
    representation: "sparse",
    thinning: 12,
  },
  "the paper's": paper({}),
  "the paper's, geometric, favouring ties": paper({
    kernel: "geometric",
    favourTies: true,
    zeroProbability: 0.4,
  }),
  "the paper's, negative binomial, without π0": paper({ kernel: "negative-binomial", zeroProbability: 0 }),
};
