import { expect, test, vi } from "vitest";
import { fit } from "../../../src-engine/estimate/fit.ts";
import { DEFAULT_FIT_SETTINGS } from "../../../src-engine/estimate/fit-result.ts";
import * as pathStarts from "../../../src-engine/estimate/sampled/path-start.ts";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { Random } from "../../../src-engine/numerics/random.ts";
import { logSumExp } from "../../support/brute-force.ts";
import { networkOf } from "../../support/small-networks.ts";

// Both routes use a dense matrix and the definition of transitivity, and nothing of the engine's.

const TRIALS = 3;
const LOG_WAYS = [1, 3, 3, 1].map(Math.log);
const FORMULA = "nonzero + sum + transitiveweights";

function closedPart(matrix, tail, head) {
  const own = matrix[tail][head];
  let best = 0;
  for (let middle = 0; best < own && middle < matrix.length; middle++)
    best = Math.max(best, Math.min(matrix[tail][middle], matrix[middle][head]));
  return Math.min(own, best);
}

const pairsOf = (size) =>
  Array.from({ length: size }, (_, head) => Array.from({ length: head }, (_, tail) => [tail, head])).flat();
const emptyMatrix = (size) => Array.from({ length: size }, () => new Int32Array(size));
const put = (matrix, [tail, head], count) => (matrix[tail][head] = matrix[head][tail] = count);
const transitivity = (matrix, pairs) =>
  pairs.reduce((sum, [tail, head]) => sum + closedPart(matrix, tail, head), 0);
const dyadWeight = ([nonzero, sum], count) => LOG_WAYS[count] + (count > 0 ? nonzero : 0) + sum * count;
const logWeight = (matrix, pairs, coefficients) =>
  pairs.reduce((sum, [tail, head]) => sum + dyadWeight(coefficients, matrix[tail][head]), 0) +
  coefficients[2] * transitivity(matrix, pairs);

/** Groups of `size`, whose level of counts differs from one to the next, so that triangles crowd. */
function clustered(actors, size, between) {
  const random = new Random(4);
  const matrix = emptyMatrix(actors);
  for (const pair of pairsOf(actors)) {
    const [first, second] = pair.map((actor) => Math.floor(actor / size));
    const chance = first === second ? 0.25 + 0.15 * (first % 3) : between;
    put(matrix, pair, [0, 1, 2].filter(() => random.uniform() < chance).length);
  }
  const values = Array.from({ length: actors }, (_, actor) => Math.floor(actor / size));
  const network = networkOf({ actorCount: actors, directed: false }, (tail, head) => matrix[tail][head]);
  return { matrix, network: { ...network, attributes: [{ name: "group", kind: "numeric", values }] } };
}

async function fitted(spec) {
  const model = buildModel({ ...spec, formula: FORMULA, reference: `Binomial(${TRIALS})` });
  const { coefficients, likelihood } = await fit(model, { ...DEFAULT_FIT_SETTINGS, seed: 1 });
  return { coefficients: coefficients.map(({ estimate }) => estimate), likelihood };
}

test("on 80 actors in closed groups of four, the sampled log-likelihood is the enumerated one", async () => {
  const { matrix, network } = clustered(80, 4, 0);
  const constraints = [{ kind: "blocks", attribute: "group", fixed: "between" }];
  const { coefficients, likelihood } = await fitted({ network, constraints });
  const [group, pairs] = [emptyMatrix(4), pairsOf(4)];
  const weights = Array.from({ length: 4 ** 6 }, (_, code) => {
    pairs.forEach((pair, at) => put(group, pair, (code >> (2 * at)) & 3));
    return logWeight(group, pairs, coefficients);
  });
  const exact = logWeight(matrix, pairsOf(80), coefficients) - 20 * logSumExp(weights);
  expect(likelihood.error).toBeLessThan(0.07);
  expect(Math.abs(likelihood.value - exact)).toBeLessThan(3.5 * likelihood.error);
});

test(
  "on 30 actors, the sampled log-likelihood is that of annealed importance sampling",
  { tags: "slow" },
  async () => {
    const { matrix, network } = clustered(30, 5, 0.015);
    const { coefficients, likelihood } = await fitted({ network });
    const pairs = pairsOf(30);
    const closure = coefficients[2];
    expect(closure).toBeGreaterThan(0.3);

    const dyadLogs = [0, 1, 2, 3].map((count) => dyadWeight(coefficients, count));
    const chances = dyadLogs.map((log) => Math.exp(log - logSumExp(dyadLogs)));
    const random = new Random(9);
    const drawCount = () => {
      let [count, left] = [0, random.uniform()];
      while (count < TRIALS && (left -= chances[count]) > 0) count++;
      return count;
    };
    const around = (state, [tail, head]) => {
      let total = closedPart(state, tail, head);
      for (let other = 0; other < 30; other++) {
        if (state[tail][other] > 0 && state[head][other] > 0)
          total += closedPart(state, tail, other) + closedPart(state, head, other);
      }
      return total;
    };
    const STEPS = 1500;
    const runs = Array.from({ length: 16 }, () => {
      const state = emptyMatrix(30);
      for (const pair of pairs) put(state, pair, drawCount());
      let [log, statistic] = [0, transitivity(state, pairs)];
      for (let step = 1; step <= STEPS; step++) {
        log += (closure / STEPS) * statistic;
        for (const pair of pairs) {
          const [from, to] = [state[pair[0]][pair[1]], drawCount()];
          if (from === to) continue;
          const before = around(state, pair);
          put(state, pair, to);
          const change = around(state, pair) - before;
          if (Math.log(random.uniform()) < (closure * step * change) / STEPS) statistic += change;
          else put(state, pair, from);
        }
      }
      return log;
    });
    const logMean = logSumExp(runs) - Math.log(runs.length);
    const error = Math.sqrt(runs.reduce((sum, log) => sum + Math.expm1(log - logMean) ** 2, 0) / 15 / 16);
    const annealed = logWeight(matrix, pairs, coefficients) - pairs.length * logSumExp(dyadLogs) - logMean;
    expect(error).toBeLessThan(0.2);
    expect(Math.abs(likelihood.value - annealed)).toBeLessThan(3.5 * Math.hypot(error, likelihood.error));
  },
);

test(
  "where reciprocity is most of the dependence, the shorter path from summed pairs gives the enumerated log-likelihood",
  { tags: "slow" },
  async () => {
    const random = new Random(2);
    const matrix = emptyMatrix(120);
    const groupOf = (actor) => Math.floor(actor / 3);
    for (const [tail, head] of pairsOf(120).filter(([one, other]) => groupOf(one) === groupOf(other))) {
      matrix[tail][head] = random.below(4);
      matrix[head][tail] = random.uniform() < 0.8 ? matrix[tail][head] : random.below(4);
    }
    const network = {
      ...networkOf({ actorCount: 120, directed: true }, (tail, head) => matrix[tail][head]),
      attributes: [{ name: "group", kind: "numeric", values: matrix.map((_, actor) => groupOf(actor)) }],
    };
    const model = buildModel({
      network,
      formula: "nonzero + sum + transitiveweights + mutual",
      reference: `Binomial(${TRIALS})`,
      constraints: [{ kind: "blocks", attribute: "group", fixed: "between" }],
    });
    const starts = vi.spyOn(pathStarts, "pathStart");
    const outcome = await fit(model, { ...DEFAULT_FIT_SETTINGS, seed: 1 });
    expect(starts.mock.results[0].value.coefficients[3]).toBeGreaterThan(0);

    const coefficients = outcome.coefficients.map(({ estimate }) => estimate);
    const weightOf = (counts, pairs) =>
      logWeight(counts, [...pairs, ...pairs.map(([tail, head]) => [head, tail])], coefficients) +
      coefficients[3] *
        pairs.reduce((sum, [tail, head]) => sum + Math.min(counts[tail][head], counts[head][tail]), 0);
    const group = emptyMatrix(3);
    const weights = Array.from({ length: 4 ** 6 }, (_, code) => {
      pairsOf(3).forEach(([tail, head], at) => {
        group[tail][head] = (code >> (4 * at)) & 3;
        group[head][tail] = (code >> (4 * at + 2)) & 3;
      });
      return weightOf(group, pairsOf(3));
    });
    const within = pairsOf(120).filter(([one, other]) => groupOf(one) === groupOf(other));
    const { value, error } = outcome.likelihood;
    expect(error).toBeLessThan(0.1);
    expect(Math.abs(value - (weightOf(matrix, within) - 40 * logSumExp(weights)))).toBeLessThan(4 * error);
  },
);
