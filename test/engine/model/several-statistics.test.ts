import { describe, expect, test, vi } from "vitest";
import { conditionalDistribution } from "../../../src-engine/assess/conditional.ts";
import { simulate } from "../../../src-engine/assess/simulate.ts";
import { fit } from "../../../src-engine/estimate/fit.ts";
import { DEFAULT_FIT_SETTINGS } from "../../../src-engine/estimate/fit-result.ts";
import { termText } from "../../../src-engine/model/formula/term-text.ts";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { covariateNames } from "../../../src-engine/model/binding/covariate-names.ts";
import { DependentChanges } from "../../../src-engine/model/core/dependent-changes.ts";
import { TieStore, createTieStore } from "../../../src-engine/model/core/tie-store.ts";
import { modelStatistics } from "../../../src-engine/model/model.ts";
import { TERMS } from "../../../src-engine/model/terms/registry.ts";
import { createNetwork } from "../../../src-engine/network/create.ts";
import { distribution, dot, enumerate } from "../sample/enumeration.ts";
import { problemOf, sampleSpec } from "./sample-networks.ts";

// No public term takes a formula, so these tests register one: above(~terms, threshold).
vi.mock("../../../src-engine/model/terms/all-terms.ts", async (original) => {
  const { termsArgument } = await import("../../../src-engine/model/arguments/inner-terms.ts");
  const { numberArgument } = await import("../../../src-engine/model/arguments/scalars.ts");
  const { aboveThreshold } = await import("../../../src-engine/model/terms/wrapping.ts");
  const above = {
    name: "above",
    appliesTo: ["directed"],
    parameters: {
      terms: termsArgument("Terms"),
      threshold: numberArgument({ label: "Threshold", default: 0 }),
    },
    examples: ["~mutual + nodeocovar, 1", "~above(~mutual + transitiveweights)"],
    build: ({ terms, threshold }) =>
      aboveThreshold(
        threshold,
        terms.map(({ term }) => term),
        ({ name, label }) => ({ name: `above.${name}`, label }),
      ),
  };
  return { ...(await original()), above };
});

const directed = (actorCount, ties) => createNetwork({ actorCount, directed: true, ties });
const TIES = [
  [0, 1, 3],
  [1, 0, 2],
  [0, 2, 2],
  [2, 1, 1],
];
const reference = "Binomial(3)";

const uses = TERMS.filter(({ appliesTo, group }) => appliesTo.includes("directed") && group !== "binary")
  .flatMap(({ name, examples }) => examples.map((args) => `${name}(${args})`))
  .filter((formula) =>
    buildModel(sampleSpec("directed", formula)).terms.some(
      ({ term }) => term.kind === "dependent" && term.columns.length > 1,
    ),
  );

test("there are terms of several statistics to try", () => expect(uses.length).toBeGreaterThan(1));

describe.each(uses)("%s, between other terms", (use) => {
  const formula = `mutual("geometric") + ${use} + sum + cyclicalweights`;
  const model = buildModel({ network: directed(3, TIES), reference, formula });
  // Each differs, so that a statistic in the wrong place shows.
  const coefficients = model.columns.map((_, column) => 0.5 * Math.cos(2 * column + 1));

  test("draws have the enumerated means, and the statistics of their networks", async () => {
    const { mean, covariance } = distribution(enumerate(model, 3), coefficients);
    const drawn = await simulate(model, { coefficients, draws: 4000, seed: 1, keepNetworks: 50 });
    mean.forEach((expected, column) => {
      const average = drawn.statistics.reduce((total, row) => total + row[column], 0) / 4000;
      const error = Math.sqrt(covariance[column][column] / drawn.effectiveDraws[column]);
      expect(Math.abs(average - expected)).toBeLessThan(4 * error);
    });
    drawn.networks.forEach((ties, draw) => {
      const defined = modelStatistics(model, { ...model.network, ties });
      expect(drawn.statistics[draw]).toEqual(defined.map((value) => expect.closeTo(value, 6)));
    });
  });

  test.each([-1, 1])("a dyad's conditional distribution is the enumerated one (column %i at 0)", (unused) => {
    const given = coefficients.map((value, column) => (column === unused ? 0 : value));
    for (const [tail, head] of [
      [0, 1],
      [2, 0],
      [1, 2],
    ]) {
      const others = TIES.filter((tie) => tie[0] !== tail || tie[1] !== head);
      const weights = [0, 1, 2, 3].map((count) => {
        const statistics = modelStatistics(model, directed(3, [...others, [tail, head, count]]));
        return Math.exp(model.reference.logWeight(count) + dot(given, statistics));
      });
      const total = weights.reduce((sum, weight) => sum + weight);
      const found = conditionalDistribution(model, given, tail, head);
      expect(found.probabilities).toEqual(weights.map((weight) => expect.closeTo(weight / total, 9)));
      weights.forEach((weight, count) => {
        const parts = found.contributions.reduce((sum, { logWeights }) => sum + logWeights[count], 0);
        expect(found.reference[count] + parts).toBeCloseTo(Math.log(weight / weights[0]), 9);
      });
    }
  });

  test("all its changes at one count cost one call of its tracker", () => {
    const { follow } = TieStore.prototype;
    let tracker;
    const spy = vi.spyOn(TieStore.prototype, "follow").mockImplementation(function (term) {
      vi.spyOn((tracker = follow.call(this, term)), "changes");
      return tracker;
    });
    const changes = new DependentChanges(model, (column) => model.columns[column].termIndex === 1);
    spy.mockRestore();
    changes.columns.forEach((_, index) => changes.change(index, 2, 0, 0, 2));
    expect(tracker.changes).toHaveBeenCalledTimes(1);
  });
});

test(
  "a fit of a wrapping term reaches the enumerated maximum of the likelihood",
  { tags: "slow" },
  async () => {
    const network = directed(4, [
      [0, 1, 1],
      [1, 0, 1],
      [0, 2, 1],
      [2, 1, 1],
      [2, 3, 1],
      [3, 0, 1],
    ]);
    const model = buildModel({
      network,
      reference: "Bernoulli",
      formula: "above(~mutual + transitiveweights) + sum",
    });
    const result = await fit(model, { ...DEFAULT_FIT_SETTINGS, seed: 1 });
    expect(result.problem).toBeUndefined();
    const estimates = result.coefficients.map(({ estimate }) => estimate);
    const { mean, covariance, logNormaliser } = distribution(enumerate(model, 1), estimates);
    const observed = modelStatistics(model);
    observed.forEach((value, column) =>
      expect(Math.abs(mean[column] - value) / Math.sqrt(covariance[column][column])).toBeLessThan(0.15),
    );
    const { value, error } = result.likelihood;
    expect(Math.abs(value - (dot(estimates, observed) - logNormaliser))).toBeLessThan(4 * error);
  },
);

describe("a formula of inner terms", () => {
  const build = (formula) => buildModel(sampleSpec("directed", formula));

  test("gives the inner terms' statistics on the transformed network, and reads back from its text", () => {
    const model = build("above(~mutual + cyclicalweights, 1)");
    const expected = modelStatistics(build('mutual("threshold", 2) + cyclicalties(1)'));
    expect(modelStatistics(model)).toEqual(expected);
    expect(modelStatistics(build(termText(model.terms[0])))).toEqual(expected);
  });

  test.each([
    ["above(~mutual + mutaul)", "mutaul", /Did you mean mutual/],
    ["above(~nodecovar)", "nodecovar", /applies to undirected/],
    ["above(~offset(mutual, 1))", "offset(mutual, 1)", /cannot be an offset/],
    ["above(y ~ mutual)", "y", /before the ~/],
  ])("%s is refused at the place of the fault", (formula, place, words) => {
    const { message, span } = problemOf(() => build(formula));
    expect(message).toMatch(words);
    expect(formula.slice(span.from, span.to)).toBe(place);
  });

  test("asks for the networks that its terms name", () => {
    expect(covariateNames({ formula: 'above(~edgecov("past"))' })).toEqual(["past"]);
  });

  test("a tracker with another number of statistics than its term is refused", () => {
    const { network, terms } = build("above(~mutual + cyclicalweights)");
    const { term } = terms[0];
    expect(() => createTieStore(network).follow({ ...term, columns: term.columns.slice(1) })).toThrow(
      /2 statistics/,
    );
  });
});
