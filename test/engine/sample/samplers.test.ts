// @module-tag slow
import { describe, expect, test } from "vitest";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { modelStatistics } from "../../../src-engine/model/model.ts";
import { createNetwork } from "../../../src-engine/network/create.ts";
import { effectiveSize } from "../../../src-engine/sample/convergence.ts";
import { distribution, enumerate, misfit } from "./enumeration.ts";
import { DRAWS, LIMIT, SAMPLERS, draw, tiny } from "./tiny-chains.ts";

const REFERENCES = {
  Poisson: -0.3,
  Geometric: -1.7,
  "Binomial(3)": -1.2,
  "DiscUnif(0,3)": -0.9,
  "DiscUnif(1,3)": -0.9,
  Bernoulli: -0.9,
};

describe.each(Object.entries(REFERENCES))("under the reference %s", (reference, level) => {
  const formula = 'sum + absdiff("age") + nodecovar(center=TRUE, transform="sqrt") + transitiveweights';
  const coefficients = [level, 0.2, 0.4, 0.15];
  const whole = buildModel({ network: tiny(3, false), formula, reference });
  const missing = [
    [0, 3],
    [1, 3],
    [2, 3],
  ];
  const partial = buildModel({ network: tiny(4, false, { missing }), formula, reference });

  describe.each([
    ["every 3-actor network", whole, false],
    ["the missing dyads of a 4-actor network", partial, true],
  ])("visits %s as often as enumeration predicts", (_, model, onlyMissing) => {
    const networks = enumerate(model, 12, onlyMissing);
    const { chances } = distribution(networks, coefficients);
    test.each(Object.entries(SAMPLERS))("%s", (_name, options) => {
      expect(
        misfit(
          networks,
          chances,
          draw(model, coefficients, { ...options, draws: 4000, onlyMissing }).networks,
        ),
      ).toBeLessThan(LIMIT);
    });
  });
});

const BLOCKS = [{ kind: "blocks", attribute: "group", fixed: "within" }];
const MODELS = [
  [tiny(3, true), 'nonzero + sum + nodeocov("age") + mutual', "Binomial(3)", [-1.5, -1, 0.4, 1.5]],
  [
    tiny(3, true),
    'sum + nodematch("group", form="nonzero") + mutual("nabsdiff") + cyclicalweights',
    "Binomial(2)",
    [-1, 0.7, 0.8, 0.6],
  ],
  [
    tiny(3, true),
    'sum + mutual("geometric") + nodeocovar(TRUE, "sqrt") + nodeicovar + transitiveweights',
    "Binomial(2)",
    [-2, 0.8, 0.5, 0.1, 0.6],
  ],
  [
    tiny(3, true),
    'sum + mutual("product") + mutual("geometric", center=TRUE) + cyclicalties',
    "DiscUnif(0,2)",
    [-0.8, -0.3, 1, 0.6],
  ],
  [tiny(3, true), 'sum + mutual + mutual:nodematch("group")', "Binomial(2)", [-0.8, 0.4, 1.2]],
  [tiny(3, true), 'sum + mutual("geometric"):absdiff("age")', "Binomial(2)", [-0.8, 0.6]],
  [
    createNetwork({ actorCount: 6, directed: false, firstModeSize: 3, ties: [[0, 3, 1]] }),
    "sum + fourcycleweights",
    "Binomial(2)",
    [-1.4, 0.6],
  ],
  [
    tiny(4, false),
    "sum + B(~triangle + gwdegree(1, TRUE)) + B(~twopath, ~atleast(2))",
    "Binomial(2)",
    [-1.2, 1.4, -0.6, 0.5],
  ],
  [tiny(3, true), 'sum + mutual("threshold", 2)', "Binomial(3)", [-0.6, 1.5]],
  [tiny(3, true), "sum + mutual + atleast(2)", "Binomial(3)", [-1, -Infinity, 0.5]],
  [
    tiny(4, false),
    'sum + transitiveweights("geomean", "sum", "geomean") + transitiveties(1)',
    "Binomial(2)",
    [-2.2, 0.55, 0.3],
  ],
  [tiny(4, false), "sum + transitiveweights + equalto(2)", "Binomial(3)", [-2.5, 0.9, -Infinity]],
  [tiny(4, true), "sum + mutual + transitiveweights", "Bernoulli", [-2.6, 1, 0.8]],
  [tiny(4, true), "sum + mutual + transitiveweights", "Bernoulli", [-1.5, 1, 0.6], BLOCKS],
  [
    tiny(4, false, { firstModeSize: 2 }),
    'CMP + sum + b1cov("age") + nodecovar(transform="sqrt")',
    "Poisson",
    [-0.5, -0.4, 0.5, 0.4],
  ],
  [
    tiny(3, true, {
      missing: [
        [1, 0],
        [2, 0],
        [2, 1],
        [1, 2],
      ],
      ties: [[0, 1, 2]],
    }),
    "sum + mutual + transitiveweights",
    "Binomial(3)",
    [-1.5, 1, 0.4],
  ],
].map(([network, formula, reference, coefficients, constraints]) => ({
  model: buildModel({ network, formula, reference, constraints }),
  title: `${formula}${constraints ? " with fixed dyads" : ""}`,
  onlyMissing: network.missing.tails.length > 0,
  coefficients,
}));

describe.each(MODELS)("$title agrees with enumeration", ({ model, coefficients, onlyMissing }) => {
  const networks = enumerate(model, 7, onlyMissing);
  const { chances } = distribution(networks, coefficients);
  test.each(Object.entries(SAMPLERS).slice(0, 6))("%s", (_, options) => {
    const { networks: drawn, rows } = draw(model, coefficients, { ...options, onlyMissing });
    expect(misfit(networks, chances, drawn)).toBeLessThan(LIMIT);
    const last = modelStatistics(model, {
      ...createNetwork({ ...model.network, ties: [], missing: [] }),
      ties: drawn.at(-1),
    });
    last.forEach((value, column) => expect(rows.at(column - last.length)).toBeCloseTo(value, 7));
  });
});

test("the comparison notices a coefficient that is off by a tenth", () => {
  const { model, coefficients } = MODELS[0];
  const networks = enumerate(model, 3);
  const { chances } = distribution(networks, coefficients.with(1, coefficients[1] + 0.1));
  expect(misfit(networks, chances, draw(model, coefficients).networks)).toBeGreaterThan(LIMIT);
});

describe("large counts", () => {
  const meanAndVariance = (values) => {
    const mean = values.reduce((sum, value) => sum + value) / values.length;
    return [mean, values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length];
  };

  test.each([
    ["Poisson", Math.log(250), 250, 250],
    ["Poisson", Math.log(2e5), 2e5, 2e5],
    ["Geometric", Math.log(1000 / 1001), 1000, 1000 * 1001],
    ["Binomial(1000)", Math.log(99), 990, 9.9],
    ["DiscUnif(300,700)", 0, 500, (401 ** 2 - 1) / 12],
  ])("%s at %f has the moments of its closed form", (reference, level, mean, variance) => {
    const model = buildModel({ network: tiny(3, false), formula: "sum", reference });
    const { rows } = draw(model, [level], { keepNetworks: 0, draws: 40_000 });
    const [drawnMean, drawnVariance] = meanAndVariance(rows);
    expect(effectiveSize([rows])).toBeGreaterThan(10_000);
    expect(Math.abs(drawnMean - 3 * mean) / Math.sqrt((3 * variance) / effectiveSize([rows]))).toBeLessThan(
      LIMIT,
    );
    expect(drawnVariance / (3 * variance)).toBeCloseTo(1, 1);
  });

  test("a second mode beyond a deep trough gets its share", () => {
    const coefficients = [12.77783204, 5.34130387, -19.22242283];
    const network = createNetwork({ actorCount: 2, directed: false });
    const model = buildModel({ network, formula: "nonzero + sum + sum(pow=1/2)" });
    const networks = enumerate(model, 600);
    expect(
      misfit(networks, distribution(networks, coefficients).chances, draw(model, coefficients).networks),
    ).toBeLessThan(LIMIT);
  });

  test("a strongly reciprocal pair beyond the tables keeps its distribution", () => {
    const model = buildModel({
      network: createNetwork({ actorCount: 2, directed: true }),
      formula: 'sum + mutual("nabsdiff")',
    });
    const [mean, variance] = meanAndVariance(
      draw(model, [Math.log(5000), 8], { keepNetworks: 0, burnIn: 2000, thinning: 20 }).rows.filter(
        (_, at) => at % 2 === 0,
      ),
    );
    // Both counts are all but equal, so their weight is the square of a Poisson's: mean λ − ¼, variance λ / 2.
    expect(Math.abs(mean - 9999.5) / Math.sqrt(10_000 / DRAWS)).toBeLessThan(LIMIT);
    expect(variance / 10_000).toBeCloseTo(1, 1);
  });
});
