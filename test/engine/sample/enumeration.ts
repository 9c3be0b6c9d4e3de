import { modelStatistics } from "../../../src-engine/model/model.ts";
import { createNetwork } from "../../../src-engine/network/create.ts";
import { forEachDyad, isMissing, valueAt } from "../../../src-engine/network/network.ts";

export const dot = (first, second) =>
  first.reduce((total, value, at) => total + (second[at] === 0 ? 0 : value * second[at]), 0);

export function dyadsOf(frame) {
  const dyads = [];
  forEachDyad(frame, (tail, head) => dyads.push([tail, head]));
  return dyads;
}

export const keyOf = ({ tails, heads, values }) => `${tails.join()}|${heads.join()}|${values.join()}`;

/** Every network of the model with counts up to `largest`, with its statistics by their definitions. */
export function enumerate(model, largest, onlyMissing = false) {
  const { network, reference, fixed } = model;
  const { actorCount, directed, firstModeSize } = network;
  let partial = [{ ties: [], logReference: 0 }];
  for (const [tail, head] of dyadsOf(network)) {
    const isFree = !fixed?.has(tail, head) && (!onlyMissing || isMissing(network, tail, head));
    const counts = [];
    for (let count = reference.minimum; count <= Math.min(largest, reference.maximum); count++)
      counts.push(count);
    partial = partial.flatMap(({ ties, logReference }) =>
      (isFree ? counts : [valueAt(network, tail, head)]).map((count) => ({
        ties: [...ties, [tail, head, count]],
        logReference: logReference + reference.logWeight(count),
      })),
    );
  }
  return partial.map(({ ties, logReference }) => {
    const counted = createNetwork({ actorCount, directed, firstModeSize, ties });
    return { key: keyOf(counted.ties), logReference, statistics: modelStatistics(model, counted) };
  });
}

/** Each network's probability, the logarithm of the normaliser, and the statistics' moments. */
export function distribution(networks, coefficients) {
  const weights = networks.map(({ logReference, statistics }) =>
    Math.exp(logReference + dot(coefficients, statistics)),
  );
  const total = weights.reduce((sum, weight) => sum + weight);
  const chances = weights.map((weight) => weight / total);
  const expect = (value) =>
    networks.reduce((sum, { statistics }, at) => sum + chances[at] * value(statistics), 0);
  const mean = coefficients.map((_, column) => expect((statistics) => statistics[column]));
  const covariance = mean.map((first, row) =>
    mean.map((second, column) =>
      expect((statistics) => (statistics[row] - first) * (statistics[column] - second)),
    ),
  );
  return { chances, logNormaliser: Math.log(total), mean, covariance };
}

/** Pearson's chi-square of drawn networks as a normal score, with rare networks pooled. */
export function misfit(networks, chances, drawn) {
  const seen = new Map();
  for (const ties of drawn) seen.set(keyOf(ties), (seen.get(keyOf(ties)) ?? 0) + 1);
  const cells = [{ expected: 0, observed: 0 }];
  networks.forEach(({ key }, at) => {
    if (cells.at(-1).expected >= 100) cells.push({ expected: 0, observed: 0 });
    cells.at(-1).expected += chances[at] * drawn.length;
    cells.at(-1).observed += seen.get(key) ?? 0;
    seen.delete(key);
  });
  // What is left lies beyond the enumerated counts, or is impossible.
  const last = cells.pop();
  cells.at(-1).expected += last.expected;
  cells.at(-1).observed += last.observed + [...seen.values()].reduce((sum, count) => sum + count, 0);
  const square = cells.reduce(
    (sum, { expected, observed }) => sum + (observed - expected) ** 2 / expected,
    0,
  );
  const freedom = cells.length - 1;
  return ((square / freedom) ** (1 / 3) - 1 + 2 / (9 * freedom)) / Math.sqrt(2 / (9 * freedom));
}
