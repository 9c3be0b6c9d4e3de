import { Matrix, inverse } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { compareFits } from "../../../src-engine/assess/compare.ts";
import { conditionalDistribution } from "../../../src-engine/assess/conditional.ts";
import { goodnessOfFit } from "../../../src-engine/assess/goodness-of-fit.ts";
import { simulate } from "../../../src-engine/assess/simulate.ts";
import { fit } from "../../../src-engine/estimate/fit.ts";
import { DEFAULT_FIT_SETTINGS } from "../../../src-engine/estimate/fit-result.ts";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { modelStatistics } from "../../../src-engine/model/model.ts";
import { createNetwork } from "../../../src-engine/network/create.ts";
import { meanOf } from "../../../src-engine/numerics/moments.ts";
import { replicate } from "../../../src-engine/report/replication/replication.ts";
import {
  derivatives,
  dyadsOf,
  enumeratedLikelihood,
  logSumExp,
  variations,
} from "../../support/brute-force.ts";
import { loadShared } from "../../support/load.ts";
import { hasShared } from "../../support/shared.ts";
import { expectClose, fromMatrix } from "../../support/small-networks.ts";

const fitOf = (spec, settings = {}) =>
  fit(buildModel(spec), { ...DEFAULT_FIT_SETTINGS, seed: 1, ...settings });
const estimatesOf = ({ coefficients }) => coefficients.map(({ estimate }) => estimate);
const binary = (actorCount, pairs, formula) => ({
  network: createNetwork({
    actorCount,
    directed: false,
    ties: pairs.split(" ").map((pair) => [...[...pair].map((actor) => parseInt(actor, 36)), 1]),
  }),
  reference: "Bernoulli",
  formula,
});

/** The top of an enumerated likelihood lies within a tenth of a standard error, and has the fit's height. */
function expectAtTop(outcome, logLikelihood, information) {
  expect(outcome.problem).toBeUndefined();
  const point = estimatesOf(outcome);
  const derived = derivatives(logLikelihood, point);
  const covariance = inverse(
    new Matrix(information?.(point) ?? derived.hessian.map((row) => row.map((entry) => -entry))),
  );
  const step = covariance.mmul(Matrix.columnVector([...derived.gradient])).getColumn(0);
  outcome.coefficients.forEach(({ name, standardError }, at) => {
    const error = Math.sqrt(covariance.get(at, at));
    expect(Math.abs(step[at]) / error, name).toBeLessThan(0.1);
    expect(Math.abs(standardError / error - 1), name).toBeLessThan(0.1);
  });
  expect(Math.abs(outcome.likelihood.value - logLikelihood(point))).toBeLessThan(0.1);
}

test("a model of valued and binary terms agrees with enumeration", { tags: "slow" }, async () => {
  const formula = 'sum + B(~gwesp(0.5, fixed=TRUE), "nonzero") + B(~nodematch("team"), ~atleast(2))';
  const rows = [
    [0, 2, 1, 0, 0],
    [0, 0, 2, 1, 0],
    [0, 0, 0, 0, 0],
    [0, 0, 0, 0, 2],
    [0, 0, 0, 0, 0],
  ];
  const network = fromMatrix(rows, { team: ["a", "a", "b", "b", "b"] }, false);
  const spec = { network, formula, scale: "log", reference: "Binomial(2)" };
  expectAtTop(await fitOf(spec, { precision: 0.015 }), enumeratedLikelihood(buildModel(spec)));
});

describe("a curved model", { tags: "slow" }, () => {
  const spec = binary(6, "01 02 03 04 12 13 23", "edges + gwesp");

  /** Hunter's own form: the edges, and a coefficient for the ties with each number of shared partners. */
  function enumerated() {
    const counted = buildModel({ ...spec, formula: "edges + esp(1:4)" });
    const sizes = new Map();
    for (const { statistics } of variations(counted, dyadsOf(spec.network)))
      sizes.set(statistics.join(), (sizes.get(statistics.join()) ?? 0) + 1);
    const kinds = [...sizes].map(([key, size]) => ({ statistics: key.split(",").map(Number), size }));
    const weightOf = ([edges, ...counts], [density, size, decay]) =>
      counts.reduce(
        (total, ties, at) => total + ties * size * Math.exp(decay) * (1 - (1 - Math.exp(-decay)) ** (at + 1)),
        density * edges,
      );
    const logTotal = (point) =>
      logSumExp(kinds.map(({ statistics, size }) => Math.log(size) + weightOf(statistics, point)));
    const logChance = (statistics) => (point) => weightOf(statistics, point) - logTotal(point);
    const expectation = (point, valueOf) => {
      const total = logTotal(point);
      return kinds.reduce(
        (sum, { statistics, size }) =>
          sum + size * Math.exp(weightOf(statistics, point) - total) * valueOf(statistics),
        0,
      );
    };
    const information = (point) => {
      const scores = new Map(
        kinds.map(({ statistics }) => [statistics, derivatives(logChance(statistics), point).gradient]),
      );
      return point.map((_, row) =>
        point.map((__, column) =>
          expectation(point, (each) => scores.get(each)[row] * scores.get(each)[column]),
        ),
      );
    };
    return { logLikelihood: logChance(modelStatistics(counted)), information, expectation };
  }

  test("agrees with enumeration, in its fit and in its draws", async () => {
    const { logLikelihood, information, expectation } = enumerated();
    expectAtTop(await fitOf(spec, { precision: 0.01 }), logLikelihood, information);

    const coefficients = [-1, 0.3, 1.4];
    const drawn = await simulate(buildModel(spec), { coefficients, draws: 4000, seed: 1, monitor: "esp(2)" });
    expect(drawn.settings.coefficients).toEqual(coefficients);
    const means = [0, 3].map((column) => meanOf(drawn.statistics.map((row) => row[column])));
    expectClose(
      means,
      [0, 2].map((column) => expectation(coefficients, (statistics) => statistics[column])),
      0.2,
    );
  });
});

// Four groups of a hub and its partners, of whom some know each other.
const GROUPS =
  "01 02 03 12 23 45 46 47 56 67 57 89 8a 9a ab 9b cd ce de ef 0c 4f 8g gh hi ij 3j kl lm km 7k bn";

describe("with an estimated decay", () => {
  const spec = binary(24, GROUPS, "edges + gwesp");
  const model = buildModel(spec);

  test("a dyad's distribution is that of the term fixed at the decay", () => {
    const fixed = buildModel({ ...spec, formula: "edges + gwesp(1.3, fixed=TRUE)" });
    expect(conditionalDistribution(model, [-2, 0.6, 1.3], 1, 3).expected).toBeCloseTo(
      conditionalDistribution(fixed, [-2, 0.6], 1, 3).expected,
      12,
    );
    expect(() => conditionalDistribution(model, [-2, 0.6, -1], 1, 3)).toThrow(/gwesp.decay must be from 0/);
  });

  test("the fit can be checked, compared and repeated", { tags: "slow" }, async () => {
    const outcome = await fitOf(spec, { precision: 0.05 });
    const [, { observed }, decay] = outcome.coefficients;
    expect(decay.status).toBe("estimated");
    const fixed = { ...spec, formula: `edges + gwesp(${decay.estimate}, fixed=TRUE)` };
    expect(observed).toBeCloseTo(modelStatistics(buildModel(fixed))[1], 9);

    const { panels } = await goodnessOfFit(model, outcome, { draws: 200, seed: 1, threshold: 1 });
    expect(panels[0].points[1].observed).toBeCloseTo(observed, 9);
    for (const { p } of panels[0].points) expect(p).toBeGreaterThan(0.5);

    const smaller = { ...spec, formula: "edges + gwesp(0.1, fixed=TRUE)" };
    const { tests } = compareFits([
      { name: "fixed", model: buildModel(smaller), fit: await fitOf(smaller, { precision: 0.1 }) },
      { name: "curved", model, fit: outcome },
    ]);
    expect(tests).toMatchObject([{ smaller: 0, larger: 1, degreesOfFreedom: 1 }]);

    const { script } = replicate(model, outcome, "1.2.3");
    expect(script).toMatch(/model <- nw ~\n {2}edges \+\n {2}gwesp\(fixed = FALSE, cutoff = 30\)/);
    expect(script).toContain(`gwesp(decay = ${decay.estimate},`);
    expect(script).not.toContain("response");
  });
});

test.each([
  ["no tie has two partners", "01 02 12 34 35 45 67 68 78 09 39 6a ab bc", /more than one of/],
  [
    "one partner is the rule",
    "01 02 12 13 23 45 46 56 78 79 89 ab ac bc de df ef gh gi hi 0j 4k 7l am dn 04 7a dg",
    /highest at 0/,
  ],
])("a decay is undetermined where %s", { tags: "slow" }, async (_, pairs, reason) => {
  const outcome = await fitOf(binary(24, pairs, "edges + gwesp"), { precision: 0.1 });
  const [, own, decay] = outcome.coefficients;
  expect(own.status).toBe("estimated");
  expect(decay).toMatchObject({ status: "undetermined", standardError: null, p: null });
  expect(outcome.warnings.join()).toMatch(reason);
});

test("a decay's estimate does not depend on a large start", async () => {
  const [usual, far] = await Promise.all(
    ["gwesp", "gwesp(6)"].map((term) => fitOf(binary(6, "01 02 03 04 12 13 23", `edges + ${term}`))),
  );
  expect(far.coefficients[2].status).toBe("estimated");
  expect(Math.abs(far.coefficients[2].estimate - usual.coefficients[2].estimate)).toBeLessThan(0.2);
});

test.each(["gwesp(0.5, fixed=TRUE)", "gwesp"])("without a triangle, %s is held at −∞", async (term) => {
  const [weighted, plain] = await Promise.all(
    [term, "triangle"].map((each) => fitOf(binary(6, "01 02 23 45 34 15", `edges + ${each}`))),
  );
  expect(weighted.coefficients[1].status).toBe("at-minimum");
  expect(Math.abs(weighted.coefficients[0].estimate - plain.coefficients[0].estimate)).toBeLessThan(0.15);
  expect(Math.abs(weighted.likelihood.value - plain.likelihood.value)).toBeLessThan(0.2);
});

test("a curved term contains one fixed term of its family, and not two", () => {
  const entry = (formula) => {
    const model = buildModel(binary(24, GROUPS, formula));
    const coefficients = model.columns.map(() => ({ status: "estimated" }));
    const likelihood = { value: -90, error: 0, aic: 190, bic: 200 };
    return {
      name: formula,
      model,
      fit: { reference: "Bernoulli", method: "mcmle", coefficients, likelihood },
    };
  };
  const testsOf = (terms) =>
    compareFits([entry(`edges + ${terms}`), entry("edges + gwesp + kstar(2)")]).tests;
  expect(testsOf("gwesp(2, fixed=TRUE)")).toHaveLength(1);
  expect(testsOf("gwesp(0.5, fixed=TRUE) + gwesp(2, fixed=TRUE)")).toEqual([]);
});

// The second mode's degrees are independent here, so the likelihood is a sum over 63 degrees. Its top is near a
// decay of 3.6, and more than 14 above the model without the term. That top lies on a ridge beside a mode of
// full rows, so half of the seeds end in a refusal; this is about the words of one that does not.
test.skipIf(!hasShared)(
  "a term that is clear at each decay is not said to be 0",
  { tags: "slow" },
  async () => {
    const network = await loadShared("files/pajek/Movies.paj");
    const formula = "nonzero + sum + B(~gwb2degree)";
    const { coefficients, warnings } = await fitOf(
      { network, formula },
      { precision: 0.1, logLikelihood: false, seed: 2 },
    );
    expect(Math.abs(coefficients[3].estimate - 3.6)).toBeLessThan(0.4);
    expect(warnings.join()).toMatch(/can make up for/);
  },
);

test("a fixed decay stands in its term's formula as a number", () => {
  const { terms } = buildModel(binary(24, GROUPS, "gwesp(0.25, fixed=TRUE)"));
  expect(terms[0].latex()).toMatch(/^e\^\{0.25\}[^=]*$/);
});

describe("before a fit", () => {
  const quickly = (formula) => fitOf(binary(24, GROUPS, formula), { precision: 0.3, logLikelihood: false });

  test("a count that the data lack is refused, but isolates can be ruled out", async () => {
    expect((await quickly("edges + degree(c(2, 9))")).problem).toMatchObject({
      code: "boundary",
      message: expect.stringMatching(/^degree9 is 0/),
    });
    expect((await quickly("edges + isolates")).coefficients[1].status).toBe("at-minimum");
  });

  test("a term is collinear only if it is so beyond a few actors", async () => {
    expect((await quickly("edges + kstar(1)")).problem.code).toBe("collinear");
    const hub = binary(24, `${GROUPS} 05 09 0d`, "edges + degree(7)");
    expect((await fitOf(hub, { precision: 0.3, logLikelihood: false })).converged).toBe(true);
  });
});

test("binary reciprocity is fitted exactly, like the valued term of the same statistic", async () => {
  const rows = [
    [0, 2, 1, 0],
    [3, 0, 0, 2],
    [2, 1, 0, 0],
    [0, 1, 2, 0],
  ];
  const [ours, theirs] = await Promise.all(
    ["B(~mutual, ~greaterthan(1))", 'mutual("threshold", 2)'].map((term) =>
      fitOf({ network: fromMatrix(rows), formula: `sum + ${term}` }),
    ),
  );
  expect(ours.method).toBe("exact");
  expectClose(estimatesOf(ours), estimatesOf(theirs), 1e-8);
});
