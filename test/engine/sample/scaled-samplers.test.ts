// @module-tag slow
import { describe, expect, test } from "vitest";
import { simulate } from "../../../src-engine/assess/simulate.ts";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { createNetwork } from "../../../src-engine/network/create.ts";
import { valueAt } from "../../../src-engine/network/network.ts";
import { logChoose } from "../../../src-engine/numerics/log-factorial.ts";
import { meanOf, varianceOf } from "../../../src-engine/numerics/moments.ts";
import { effectiveSize } from "../../../src-engine/sample/convergence.ts";
import { distribution, dyadsOf, enumerate, misfit } from "./enumeration.ts";
import { LIMIT, SAMPLERS, draw, tiny } from "./tiny-chains.ts";

const SCORES = { count: (y) => y, sqrt: Math.sqrt, log: Math.log1p };
const SOME_SAMPLERS = Object.entries(SAMPLERS).slice(0, 6);

function expectToMatch(model, coefficients, networks, options) {
  const { chances } = distribution(networks, coefficients);
  const drawn = draw(model, coefficients, { ...options, draws: 3000 }).networks;
  expect(misfit(networks, chances, drawn)).toBeLessThan(LIMIT);
}

/** The enumeration, with something of each dyad's own added to its log weight. */
function withOwn(model, largest, own) {
  const dyads = dyadsOf(model.network);
  return enumerate(model, largest).map((each) => {
    const [tails, heads, values] = each.key
      .split("|")
      .map((list) => (list ? list.split(",").map(Number) : []));
    const network = { ...model.network, ties: { tails, heads, values } };
    const added = dyads.reduce((sum, [tail, head]) => sum + own(tail, head, valueAt(network, tail, head)), 0);
    return { ...each, logReference: each.logReference + added };
  });
}

describe.each(["sqrt", "log"])("on the %s scale", (scale) => {
  describe.each([
    ["Poisson", 0.3, 14],
    ["Geometric", -0.4, 30],
    ["Binomial(4)", -0.5, 4],
    ["DiscUnif(1,20)", -0.3, 20],
  ])("under %s", (reference, level, largest) => {
    const formula = 'sum + sum(pow=2) + absdiff("age") + nodecovar(center=TRUE) + transitiveweights';
    const coefficients = [level, reference === "Geometric" ? -1.1 : -0.2, 0.3, 0.1, 0.5];
    const model = buildModel({ network: tiny(3, false), formula, reference, scale });
    let networks;
    test.each(SOME_SAMPLERS)("the sampler %s agrees with enumeration", (_, options) =>
      expectToMatch(model, coefficients, (networks ??= enumerate(model, largest)), options),
    );
  });

  test("two-mode closure agrees with enumeration", () => {
    const network = createNetwork({ actorCount: 5, directed: false, firstModeSize: 2, ties: [[0, 3, 1]] });
    const model = buildModel({
      network,
      formula: "sum + fourcycleweights",
      reference: "DiscUnif(0,3)",
      scale,
    });
    const networks = enumerate(model, 3);
    for (const options of [{}, SAMPLERS["on neighbour lists"]])
      expectToMatch(model, [-1.6, 0.9], networks, options);
  });

  test.each([
    ['nonzero + sum + nodeocov("age") + mutual', [-0.5, -1, 0.4, 1.5]],
    ['sum + mutual("geometric") + nodeocovar(TRUE, "sqrt") + cyclicalweights', [-2, 0.8, 0.5, 0.6]],
    ['sum + mutual("product") + transitiveweights("geomean", "sum", "geomean")', [-1.5, 0.6, 0.4]],
    ['sum + mutual("nabsdiff") + transitiveweights("geomean", "max", "min")', [-1, 0.6, 0.7]],
    [
      'sum(scale="count") + nodeocov("age") + nodeicov("age", scale="count") + absdiff("age", scale="sqrt") + mutual(scale="count") + transitiveweights(scale="sqrt")',
      [-1, 0.6, -0.3, 0.4, 0.5, 0.4],
    ],
  ])("%s agrees with enumeration", (formula, coefficients) => {
    const model = buildModel({ network: tiny(3, true), formula, reference: "Binomial(3)", scale });
    const networks = enumerate(model, 3);
    for (const options of [{}, SAMPLERS["on neighbour lists"]])
      expectToMatch(model, coefficients, networks, options);
  });
});

describe.each(["count", "sqrt", "log"])("with actors' effects on the %s scale", (scale) => {
  const [sends, receives, ties] = [
    [0.6, -0.5, 0.1],
    [-0.3, 0.2, 0.5],
    [1, -1, 0.3],
  ];
  const model = buildModel({
    network: tiny(3, true),
    formula:
      'sum + sender(random=TRUE) + receiver(random=TRUE) + sender(form="nonzero", random=TRUE) + mutual + transitiveweights',
    reference: "Binomial(3)",
    scale,
    actorEffects: Float64Array.from([...sends, ...receives, ...ties]),
  });
  const own = (tail, head, y) => (sends[tail] + receives[head]) * SCORES[scale](y) + (y > 0 ? ties[tail] : 0);
  test.each(SOME_SAMPLERS)("the sampler %s agrees with enumeration", (_, options) =>
    expectToMatch(model, [-1.3, 0.7, 0.3], withOwn(model, 3, own), options),
  );
});

test.each(["dense", "sparse"])(
  "on a %s store, a busy head's higher rate of visits is corrected for",
  (representation) => {
    // Few ties among many actors leave most dyads unvisited in a pass, and those into actor 0 less so.
    const ties = Array.from({ length: 12 }, (_, at) => [at + 1, 0, 1]);
    const network = createNetwork({ actorCount: 30, directed: true, ties });
    const actorEffects = new Float64Array(30).fill(2.5, 0, 1);
    const model = buildModel({ network, formula: "sum + receiver(random=TRUE)", actorEffects });
    const { networks } = draw(model, [-3.5], { representation, expectedTies: 12, draws: 3000, thinning: 4 });
    const totalInto = (isWanted) =>
      networks.map(({ heads, values }) =>
        values.reduce((sum, value, tie) => sum + (isWanted(heads[tie]) ? value : 0), 0),
      );
    expect(
      gapOf(
        totalInto((head) => head === 0),
        29 * Math.exp(-1),
      ),
    ).toBeLessThan(LIMIT);
    expect(
      gapOf(
        totalInto((head) => head > 0),
        29 * 29 * Math.exp(-3.5),
      ),
    ).toBeLessThan(LIMIT);
  },
);

test.each(["dense", "sparse"])(
  "on a %s store, whole pairs of unequal actors have their summed means",
  (representation) => {
    // The last actor is busy, so its empty pairs are visited more often, and its counts reach the wide bins.
    const ties = Array.from({ length: 12 }, (_, at) => [at, 29, 20]);
    const network = createNetwork({ actorCount: 30, directed: true, ties });
    const actorEffects = new Float64Array(30).fill(2.63, 29);
    const formula = "nonzero + sum + sum(pow=2) + mutual + receiver(random=TRUE)";
    const model = buildModel({ network, formula, actorEffects, reference: "Geometric", scale: "log" });
    const [nonzero, sum, square, mutual] = [-3.4, -2.1, -0.6, 3.2];
    const pairMeans = (effect) => {
      const own = (count, slope) =>
        (count > 0) * nonzero + slope * Math.log1p(count) + square * Math.log1p(count) ** 2;
      const totals = [0, 0, 0];
      for (let forth = 0; forth < 700; forth++) {
        for (let back = 0; back < 700; back++) {
          const lesser = Math.log1p(Math.min(forth, back));
          const weight = Math.exp(own(forth, sum + effect) + own(back, sum) + mutual * lesser);
          totals[0] += weight;
          totals[1] += weight * ((forth > 0) + (back > 0));
          totals[2] += weight * lesser;
        }
      }
      return totals.map((total) => total / totals[0]);
    };
    const [busy, other] = [pairMeans(2.63), pairMeans(0)];
    const options = { representation, expectedTies: 12, draws: 12_000, thinning: 4, keepNetworks: 0 };
    const { rows } = draw(model, [nonzero, sum, square, mutual], options);
    for (const [column, part] of [
      [0, 1],
      [3, 2],
    ])
      expect(
        gapOf(
          rows.filter((_, at) => at % 4 === column),
          29 * busy[part] + 406 * other[part],
        ),
      ).toBeLessThan(LIMIT);
  },
);

test("strong reciprocity with a long tail has the mean of its smaller score", () => {
  const network = createNetwork({
    actorCount: 2,
    directed: true,
    ties: [
      [0, 1, 30],
      [1, 0, 40],
    ],
  });
  const spec = {
    network,
    formula: "sum + sum(pow=2) + mutual + sender(random=TRUE)",
    reference: "Geometric",
    scale: "log",
  };
  const model = buildModel({ ...spec, actorEffects: new Float64Array(2) });
  const coefficients = [2, -0.8, 3];
  const { mean } = distribution(enumerate(model, 600), coefficients);
  const { rows } = draw(model, coefficients, { draws: 20_000, thinning: 2, keepNetworks: 0 });
  expect(
    gapOf(
      rows.filter((_, at) => at % 3 === 2),
      mean[2],
    ),
  ).toBeLessThan(LIMIT);
});

describe("with trials that differ by dyad", () => {
  const trials = createNetwork({
    actorCount: 3,
    directed: false,
    ties: [
      [0, 1, 1],
      [0, 2, 4],
      [1, 2, 9],
    ],
  });
  const model = buildModel({
    network: tiny(3, false),
    formula: "sum + transitiveweights",
    reference: "Binomial(trials)",
    covariateNetworks: { trials },
  });
  const own = (tail, head, y) => logChoose(valueAt(trials, tail, head), y);
  test.each(SOME_SAMPLERS)("the sampler %s agrees with enumeration", (_, options) =>
    expectToMatch(model, [-0.4, 0.5], withOwn(model, 9, own), options),
  );
});

/** In Monte Carlo errors. */
function gapOf(values, expected) {
  return Math.abs(meanOf(values) - expected) / Math.sqrt(varianceOf(values) / effectiveSize([values]));
}

test("a log-normal tail in the hundreds of thousands has the mean and variance of its logs", () => {
  const [mean, variance] = [12, 1.5];
  const network = createNetwork({ actorCount: 2, directed: false, ties: [[0, 1, 200_000]] });
  const model = buildModel({ network, formula: "sum + sum(pow=2)", reference: "Geometric", scale: "log" });
  const options = { ceilings: { count: 2e9, ties: 10 }, draws: 20_000, thinning: 2 };
  const { networks } = draw(model, [mean / variance - 1, -1 / (2 * variance)], options);
  const logs = networks.map(({ values }) => Math.log1p(values[0]));
  expect(gapOf(logs, mean)).toBeLessThan(LIMIT);
  expect(
    gapOf(
      logs.map((value) => (value - mean) ** 2),
      variance,
    ),
  ).toBeLessThan(LIMIT);
});

describe("simulated amounts", () => {
  const columnOf = ({ statistics }, column) => statistics.map((row) => row[column]);
  const template = (directed, values) =>
    createNetwork({
      actorCount: 3,
      directed,
      ties: dyadsOf({ actorCount: 3, directed, firstModeSize: null }).map((dyad, at) => [
        ...dyad,
        values[at],
      ]),
    });

  test("normal pairs have the covariance that mutual(product) gives them", async () => {
    const network = template(true, [0.3, -1, 2, 0.5, -0.2, 1]);
    const model = buildModel({
      network,
      formula: 'sum + sum(pow=2) + mutual("product")',
      reference: "StdNormal",
    });
    // Each pair's precision matrix is [[0.8, −0.5], [−0.5, 0.8]].
    const drawn = await simulate(model, { coefficients: [0.15, 0.1, 0.5], draws: 6000, seed: 1 });
    const [mean, determinant] = [0.15 / 0.3, 0.8 ** 2 - 0.5 ** 2];
    expect(gapOf(columnOf(drawn, 0), 6 * mean)).toBeLessThan(LIMIT);
    expect(gapOf(columnOf(drawn, 1), 6 * (mean ** 2 + 0.8 / determinant))).toBeLessThan(LIMIT);
    expect(gapOf(columnOf(drawn, 2), 3 * (mean ** 2 + 0.5 / determinant))).toBeLessThan(LIMIT);
  });

  // On three actors, transitivity is three times the smallest value.
  test.each([
    ["Unif(0,2)", "count", 2],
    ["Semicontinuous(0.5)", "log", 7],
  ])("a triangle under %s on the %s scale agrees with quadrature", async (reference, scale, end) => {
    const formula = "sum + sum(pow=2) + transitiveweights";
    const coefficients = [0.2, -0.7, 0.4];
    const model = buildModel({ network: template(false, [0.6, 1.1, 1.9]), formula, reference, scale });
    const step = end / 90;
    const points = Array.from({ length: 90 }, (_, at) => (at + 0.5) * step).map((s) => ({
      s,
      measure: scale === "log" ? 0.5 * Math.exp(s) * step : step,
    }));
    if (scale === "log") points.push({ s: 0, measure: 1 });
    const totals = [0, 0, 0];
    let mass = 0;
    for (const a of points)
      for (const b of points)
        for (const c of points) {
          const statistics = [a.s + b.s + c.s, a.s ** 2 + b.s ** 2 + c.s ** 2, 3 * Math.min(a.s, b.s, c.s)];
          const logWeight = statistics.reduce((sum, value, at) => sum + value * coefficients[at], 0);
          const weight = a.measure * b.measure * c.measure * Math.exp(logWeight);
          mass += weight;
          statistics.forEach((value, at) => (totals[at] += weight * value));
        }
    const drawn = await simulate(model, { coefficients, draws: 6000, seed: 2 });
    totals.forEach((total, at) => expect(gapOf(columnOf(drawn, at), total / mass)).toBeLessThan(LIMIT));
  });
});
