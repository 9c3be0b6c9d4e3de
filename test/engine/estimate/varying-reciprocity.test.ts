import { describe, expect, test } from "vitest";
import { exactLogLikelihood } from "../../../src-engine/estimate/exact/log-likelihood.ts";
import { fit } from "../../../src-engine/estimate/fit.ts";
import { DEFAULT_FIT_SETTINGS } from "../../../src-engine/estimate/fit-result.ts";
import { layPatterns } from "../../../src-engine/estimate/modes/patterns.ts";
import { screenModel } from "../../../src-engine/estimate/screen/screen-model.ts";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { findImpropriety } from "../../../src-engine/model/propriety/propriety.ts";
import { Random } from "../../../src-engine/numerics/random.ts";
import { enumeratedLikelihood } from "../../support/brute-force.ts";
import { expectClose, networkOf, office, problemOf } from "../../support/small-networks.ts";

const fitOf = (spec, settings = {}) =>
  fit(buildModel(spec), { ...DEFAULT_FIT_SETTINGS, seed: 1, ...settings });
const estimatesOf = ({ coefficients }) => coefficients.map(({ estimate }) => estimate);

test.each([
  ['mutual*nodematch("team")', "count"],
  ['mutual("geometric"):nodecov("age") + mutual:nodefactor("team")', "log"],
  ['mutual("product"):edgecov(near)', "sqrt"],
  ['mutual("threshold", 2):absdiff("age")', "count"],
  ['B(~mutual:nodefactor("team", levels=TRUE), ~atleast(2))', "log"],
])(
  "the likelihood of %s on the %s scale is that by enumeration, with dyads missing or fixed",
  (terms, scale) => {
    const frame = { actorCount: 3, directed: true };
    for (let seed = 0; seed < 6; seed++) {
      const random = new Random(seed);
      const count = () => (random.uniform() < 0.2 ? null : random.below(3));
      const model = buildModel({
        network: networkOf(frame, count, { age: [-1, 2, 0.5], team: [..."aab"] }),
        formula: `sum + nodeocov("age") + ${terms}`,
        reference: "Binomial(2)",
        scale,
        covariateNetworks: {
          near: networkOf(frame, (tail, head) => tail + head - 2),
          walls: networkOf(frame, (tail) => Number(tail > 0 && random.uniform() < 0.3)),
        },
        constraints: [{ kind: "matrix", network: "walls" }],
      });
      const coefficients = model.columns.map(() => random.normal() / 2);
      expect(exactLogLikelihood(model, coefficients)).toBeCloseTo(
        enumeratedLikelihood(model)(coefficients),
        9,
      );
    }
  },
);

/** Two teams, whose first has the first twelve actors. `returned` is how much of a pair's counts is shared. */
function teams(returned, isCut = () => false) {
  const random = new Random(4);
  const team = Array.from({ length: 20 }, (_, actor) => (actor < 12 ? "a" : "b"));
  const shared = team.map(() => team.map(() => random.below(4)));
  const count = (i, j) => {
    const isWithin = team[i] === team[j];
    const own =
      random.uniform() < returned(isWithin) ? shared[Math.min(i, j)][Math.max(i, j)] : random.below(4);
    return isCut(i, j, isWithin) ? 0 : own;
  };
  return networkOf({ actorCount: 20, directed: true }, count, { team });
}

describe("reciprocity within and between groups", () => {
  const network = teams((isWithin) => (isWithin ? 0.8 : 0.4));
  const formula = 'sum + mutual*nodematch("team")';

  test.each([
    ["Poisson", "count"],
    ["Binomial(3)", "log"],
  ])("is that of each kind of pair fitted alone, under %s on the %s scale", async (reference, scale) => {
    const spec = { network, reference, scale };
    const whole = await fitOf({ ...spec, formula });
    const [between, within] = await Promise.all(
      ["within", "between"].map((fixed) =>
        fitOf({
          ...spec,
          formula: "sum + mutual",
          constraints: [{ kind: "blocks", attribute: "team", fixed }],
        }),
      ),
    );
    const gaps = estimatesOf(within).map((value, at) => value - estimatesOf(between)[at]);
    expect(whole.method).toBe("exact");
    expectClose(estimatesOf(whole), [...estimatesOf(between), ...gaps], 1e-6);
    const [one, other] = [between, within].map(({ coefficients }) => coefficients[1].standardError);
    expect(whole.coefficients[3].standardError).toBeCloseTo(Math.hypot(one, other), 6);
  });

  test("has the same estimate by sampling", { tags: "slow" }, async () => {
    const [exact, sampled] = [
      await fitOf({ network, formula }),
      await fitOf({ network, formula }, { method: "mcmle" }),
    ];
    exact.coefficients.forEach(({ estimate, standardError }, at) => {
      expect(Math.abs(sampled.coefficients[at].estimate - estimate)).toBeLessThan(0.25 * standardError);
      expect(sampled.coefficients[at].standardError / standardError).toBeCloseTo(1, 0.7);
    });
  });

  test(
    "beside random effects of actors who do not differ, is nearly as without",
    { tags: "slow" },
    async () => {
      const exact = await fitOf({ network, formula });
      const mixed = await fitOf({
        network,
        formula: `${formula} + sender(random=TRUE) + receiver(random=TRUE)`,
      });
      const { estimate, standardError } = exact.coefficients[3];
      expect(Math.abs(mixed.coefficients[3].estimate - estimate)).toBeLessThan(0.5 * standardError);
    },
  );

  test("is searched for a distant mode among the pairs that it rewards most", () => {
    const model = buildModel({ network, formula: 'sum + mutual:nodematch("team", levels="b")' });
    const [{ heavy }] = layPatterns(model, [0, 1]);
    expect(Array.from(heavy, (dyad) => dyad % 20 >= 12)).toEqual([true, true]);
  });

  test("is −∞ where no tie within a group is returned", async () => {
    const oneWay = teams(
      () => 0.5,
      (i, j, isWithin) => isWithin && i > j,
    );
    expect((await fitOf({ network: oneWay, formula })).coefficients[3].estimate).toBe(-Infinity);
  });

  test.each([
    [
      "no tie between groups is returned",
      teams(
        () => 0.5,
        (i, j, isWithin) => !isWithin && i > j,
      ),
    ],
    ["every tie within a group is returned in full", teams((isWithin) => (isWithin ? 1 : 0.4))],
  ])("has no estimate where %s, also in a sampled model", (_, lopsided) => {
    const model = buildModel({ network: lopsided, formula: `${formula} + nodeocovar(TRUE, "sqrt")` });
    const { code, message } = problemOf(() => screenModel(model));
    expect(code).toBe("boundary");
    expect(message).toContain('mutual:nodematch("team")');
  });

  test.each([
    ['sum + mutual + mutual:nodefactor("team", levels=TRUE)', []],
    ['sum + mutual + mutual:nodematch("team")', [{ kind: "blocks", attribute: "team", fixed: "between" }]],
  ])("%s is collinear under the constraints %j", (own, constraints) => {
    expect(problemOf(() => screenModel(buildModel({ network, formula: own, constraints }))).code).toBe(
      "collinear",
    );
  });
});

// A pair's weight along equal counts y is (2·sum + reciprocity)·y. Ages differ by up to 29.
test.each([
  ["Geometric", 'sum + mutual + mutual:nodematch("team")', [-1, 0.5, 1.49], [-1, 0.5, 1.51]],
  ["Geometric", 'sum + mutual + mutual:nodematch("team")', [-1, 1.99, -3], [-1, 2.01, -3]],
  ["Geometric", 'sum + mutual*nodematch("team")', [-1, 0, -1, 3.99], [-1, 0, -1, 4.01]],
  ["Geometric", 'sum + mutual("geometric"):absdiff("age")', [-1, 1.99 / 29], [-1, 2.01 / 29]],
  [
    "Poisson",
    'sum + mutual("product") + mutual("product"):absdiff("age")',
    [1, -1, 0.99 / 29],
    [-9, -1, 1.01 / 29],
  ],
])("under %s, %s is a distribution at %j and not at %j", (reference, formula, inside, outside) => {
  const model = buildModel({ network: office(), formula, reference });
  expect(findImpropriety(model, inside)).toBeNull();
  expect(findImpropriety(model, outside)?.code).toBe("improper");
});
