import { expect, test } from "vitest";
import { compareFits } from "../../../src-engine/assess/compare.ts";
import { forEachDyad, valueAt } from "../../../src-engine/network/network.ts";
import { fitted, poissonNetwork } from "./fitted.ts";
import { chiSquaredTail } from "../../../src-engine/numerics/chi-squared.ts";

const network = poissonNetwork({ mean: (tail, head) => (tail % 3 === head % 3 ? 2 : 1) });
const compare = async (...models) =>
  compareFits(await Promise.all(models.map((model) => fitted(network, ...[model].flat()))));
const pairsOf = ({ tests }) => tests.map(({ smaller, larger }) => `${smaller}<${larger}`).join(" ");

test("the chi-squared tail has its textbook values", () => {
  expect(chiSquaredTail(3.841459, 1)).toBeCloseTo(0.05, 7);
  expect(chiSquaredTail(10, 2)).toBeCloseTo(Math.exp(-5), 10);
  expect(chiSquaredTail(-0.1, 1)).toBe(1);
});

test("the fall in deviance for two Poisson means is the closed form", async () => {
  const groups = [
    { dyads: 0, sum: 0 },
    { dyads: 0, sum: 0 },
  ];
  forEachDyad(network, (tail, head) => {
    const group = groups[Number(tail % 3 === head % 3)];
    group.dyads++;
    group.sum += valueAt(network, tail, head);
  });
  const part = ({ dyads, sum }) => sum * Math.log(sum / dyads);
  const whole = { dyads: groups[0].dyads + groups[1].dyads, sum: groups[0].sum + groups[1].sum };
  const fall = 2 * (part(groups[0]) + part(groups[1]) - part(whole));
  const { fits, tests } = await compare("sum", 'sum + nodematch("group")');
  expect(tests).toMatchObject([{ smaller: 0, larger: 1, degreesOfFreedom: 1, devianceError: 0 }]);
  expect(tests[0].deviance).toBeCloseTo(fall, 5);
  expect(fits[0].criteria.aicDifference).toBeCloseTo(fall - 2, 5);
  expect(fits[0].criteria.bicDifference).toBeCloseTo(fall - Math.log(91), 5);
});

test("nesting goes by what the terms span, not by their names or number", async () => {
  const models = ['sum + nodematch("group")', 'sum + nodemix("group")', 'sum + nonzero + absdiff("age")'];
  expect(pairsOf(await compare(...models))).toBe("0<1");
});

test("another reference is ranked but never tested", async () => {
  const comparison = await compare(["sum", { reference: "Geometric" }], "sum + nonzero");
  expect(comparison.tests).toEqual([]);
  expect(comparison.fits.every(({ criteria }) => criteria)).toBe(true);
  expect(comparison.notes[0]).toMatch(/None of these models contains another/);
});

test("an offset is nested in the same offset or in its free term, and in nothing else", async () => {
  const models = [
    "sum + offset(nonzero, coef=1)",
    "sum + nonzero",
    'sum + absdiff("age")',
    'sum + absdiff("age") + offset(nonzero, coef=1)',
  ];
  expect(pairsOf(await compare(...models))).toBe("0<1 0<3");
});

test("fits of other data, or with other dyads fixed, are refused", async () => {
  const base = await fitted(network, "sum");
  const elsewhere = await fitted(poissonNetwork({ seed: 2 }), "sum");
  const constraints = [{ kind: "blocks", attribute: "group", fixed: "within" }];
  const constrained = await fitted(network, "sum", { constraints });
  expect(() => compareFits([base, elsewhere])).toThrow(/different data/);
  expect(() => compareFits([base, constrained])).toThrow(/different dyads fixed/);
  expect(
    compareFits([constrained, await fitted(network, "sum + nonzero", { constraints })]).tests,
  ).toHaveLength(1);
});

test("Monte Carlo errors add in squares, and a fit without a likelihood is named", async () => {
  const [small, large] = await Promise.all([fitted(network, "sum"), fitted(network, "sum + nonzero")]);
  const withLikelihood = (named, likelihood) => ({ ...named, fit: { ...named.fit, likelihood } });
  const { tests, notes, fits } = compareFits([
    withLikelihood(small, { value: -102, error: 0.3, aic: 206, bic: 208 }),
    withLikelihood(large, { value: -100, error: 0.4, aic: 204, bic: 209 }),
    withLikelihood(large, null),
  ]);
  expect(tests).toHaveLength(1);
  expect(tests[0].devianceError).toBeCloseTo(1);
  expect(fits[2].criteria).toBeNull();
  expect(notes.join(" ")).toMatch(/has no log-likelihood.*Monte Carlo error leaves open/);
});
