// @module-tag slow
import { expect, test } from "vitest";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { createNetwork } from "../../../src-engine/network/create.ts";
import { meanOf, varianceOf } from "../../../src-engine/numerics/moments.ts";
import { Random } from "../../../src-engine/numerics/random.ts";
import { effectiveSize, seriesOf } from "../../../src-engine/sample/convergence.ts";
import { distribution, enumerate, misfit } from "./enumeration.ts";
import { LIMIT, draw } from "./tiny-chains.ts";

const random = new Random(5);
const SIZE = 300;
const actors = Array.from({ length: SIZE }, (_, actor) => actor);
const groups = actors.map(() => random.below(30));
const ages = actors.map(() => 2 * random.uniform());
const earlier = actors.map((actor) => (actor + 1 + random.below(SIZE - 1)) % SIZE);
const attributes = [
  { name: "group", kind: "categorical", values: groups.map(String) },
  { name: "age", kind: "numeric", values: ages },
];
const before = createNetwork({
  actorCount: SIZE,
  directed: true,
  ties: earlier.map((head, tail) => [tail, head, 1]),
});
const model = buildModel({
  network: { ...before, attributes },
  formula: 'edges + nodematch("group") + nodeocov("age") + edgecov(before) + mutual',
  reference: "Bernoulli",
  covariateNetworks: { before },
});

function exactMeans(coefficients) {
  const means = coefficients.map(() => 0);
  const own = (tail, head) => [1, +(groups[tail] === groups[head]), ages[tail], +(earlier[tail] === head), 0];
  for (const tail of actors) {
    for (const head of actors.slice(tail + 1)) {
      const [forth, back] = [own(tail, head), own(head, tail)];
      const outcomes = [forth, back, forth.map((value, at) => value + back[at]).with(4, 1)];
      const weights = outcomes.map((row) =>
        Math.exp(row.reduce((sum, value, at) => sum + value * coefficients[at], 0)),
      );
      const total = 1 + weights[0] + weights[1] + weights[2];
      outcomes.forEach((row, outcome) =>
        row.forEach((value, at) => (means[at] += (value * weights[outcome]) / total)),
      );
    }
  }
  return means;
}

test.each([
  ["dense", -0.5],
  ["sparse", 2],
])(
  "in a %s store with reciprocity %f, rare kinds of dyad get their ties, and renew them quickly",
  (representation, mutual) => {
    const coefficients = [-7.5, 5, 0.5, 6, mutual];
    const means = exactMeans(coefficients);
    const draws = 1000;
    const { rows } = draw(model, coefficients, {
      representation,
      expectedTies: means[0],
      thinning: 1,
      plainPasses: 2,
      draws,
      keepNetworks: 0,
    });
    means.forEach((mean, column) => {
      const [series] = seriesOf({ names: coefficients, chains: [rows] }, column);
      const size = effectiveSize([series]);
      expect(Math.abs(meanOf(series) - mean) / Math.sqrt(varianceOf(series) / size)).toBeLessThan(LIMIT);
      expect(size).toBeGreaterThan(draws / 6);
    });
  },
);

test.each(["dense", "sparse"])(
  "closure among unevenly visited dyads agrees with enumeration in a %s store",
  (representation) => {
    const group = { name: "group", kind: "categorical", values: ["a", "a", "b", "b", "c"] };
    const network = createNetwork({ actorCount: 5, directed: false, ties: [[0, 1, 1]], attributes: [group] });
    const small = buildModel({
      network,
      formula: 'edges + nodematch("group") + transitiveties',
      reference: "Bernoulli",
    });
    const coefficients = [-3.5, 3.5, 1.2];
    const networks = enumerate(small, 1);
    const drawn = draw(small, coefficients, { representation, expectedTies: 0, draws: 20_000 }).networks;
    expect(misfit(networks, distribution(networks, coefficients).chances, drawn)).toBeLessThan(LIMIT);
  },
);
