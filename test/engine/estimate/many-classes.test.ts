// @module-tag slow
import { expect, test } from "vitest";
import { exactScores } from "../../../src-engine/estimate/robust/exact-scores.ts";
import { targetsOf } from "../../../src-engine/estimate/robust/pair-score.ts";
import { DEFAULT_FIT_SETTINGS, buildModel, createNetwork, fit } from "../../../src-engine/index.ts";
import { keptCensus } from "../../../src-engine/model/dyads/dyad-census.ts";
import { findImpropriety } from "../../../src-engine/model/propriety/propriety.ts";
import { logFactorial } from "../../../src-engine/numerics/log-factorial.ts";
import { Random } from "../../../src-engine/numerics/random.ts";
import { poissonCount } from "../../support/unequal-actors.ts";

const ACTORS = 740;
const random = new Random(1);
const x = Array.from({ length: ACTORS }, () => random.normal());
const isMute = (actor) => actor % 100 === 0;
const missing = [
  [5, 6],
  [7, 5],
];
const dyads = x.flatMap((_, tail) =>
  x.flatMap((__, head) =>
    tail === head || missing.some(([from, to]) => from === tail && to === head) ? [] : [[tail, head]],
  ),
);
const covariates = (tail, head) => [1, x[tail], Math.abs(x[tail] - x[head])];
const logMean = (coefficients, tail, head) =>
  covariates(tail, head).reduce((total, value, at) => total + value * coefficients[at], 0);
const counts = dyads.map(([tail, head]) =>
  isMute(tail) ? 0 : poissonCount(logMean([-4.5, 0.4, -0.6], tail, head), random),
);
const network = createNetwork({
  actorCount: ACTORS,
  directed: true,
  ties: dyads.flatMap((dyad, at) => (counts[at] > 0 ? [[...dyad, counts[at]]] : [])),
  missing,
  attributes: [
    { name: "x", kind: "numeric", values: x },
    { name: "voice", kind: "categorical", values: x.map((_, actor) => (isMute(actor) ? "mute" : "loud")) },
  ],
});
const FORMULA = 'sum + nodeocov("x") + absdiff("x")';
const fitOf = (formula) => fit(buildModel({ network, formula }), { ...DEFAULT_FIT_SETTINGS, seed: 1 });

test("with more kinds of dyad than are kept, the fit is still the Poisson regression over all of them", async () => {
  const formula = `${FORMULA} + nodeofactor("voice")`;
  expect(keptCensus(buildModel({ network, formula }))).toBeNull();
  const { coefficients, covariance, likelihood } = await fitOf(formula);
  const estimates = coefficients.map(({ estimate }) => estimate);
  expect(estimates[3]).toBe(-Infinity);

  let logLikelihood = 0;
  const [score, information] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  dyads.forEach(([tail, head], dyad) => {
    if (isMute(tail)) return;
    const predictor = logMean(estimates, tail, head);
    logLikelihood += counts[dyad] * predictor - Math.exp(predictor) - logFactorial(counts[dyad]);
    const own = covariates(tail, head);
    own.forEach((value, at) => {
      score[at] += value * (counts[dyad] - Math.exp(predictor));
      information[at] += value * own[2] * Math.exp(predictor);
    });
  });
  for (const part of score) expect(part).toBeCloseTo(0, 4);
  expect(likelihood.value).toBeCloseTo(logLikelihood, 5);
  expect(information.reduce((total, entry, at) => total + entry * covariance[2][at], 0)).toBeCloseTo(1, 7);
});

test("collinear terms are still refused", async () => {
  const { problem } = await fitOf(`${FORMULA} + nodeicov("x") + nodecov("x")`);
  expect(problem.code).toBe("collinear");
});

test("the one steepest dyad, or pair, still decides whether the model is a distribution", () => {
  const model = buildModel({
    network,
    formula: 'sum + nodecov("x") + absdiff("x") + mutual',
    reference: "Geometric",
  });
  const largest = Math.max(...x);
  // x + x' + |x − x'| is twice the larger of the two.
  const isProper = (level, mutual) => findImpropriety(model, [level - 2 * largest, 1, 1, mutual]) === null;
  expect([isProper(-100, 1), isProper(-0.001, 0), isProper(0.001, 0)]).toEqual([true, true, false]);
  expect([isProper(-0.501, 1), isProper(-0.499, 1)]).toEqual([true, false]);
});

test("past ten million kinds of dyad, the robust errors still rest on every pair", () => {
  const [actorCount, size] = [3200, 8];
  const values = Array.from({ length: actorCount }, (_, actor) => actor / actorCount);
  const teams = values.map((_, actor) => `team ${Math.floor(actor / size)}`);
  const model = buildModel({
    network: createNetwork({
      actorCount,
      directed: true,
      ties: [[0, 1, 1]],
      attributes: [
        { name: "x", kind: "numeric", values },
        { name: "team", kind: "categorical", values: teams },
      ],
    }),
    formula: 'sum + nodeocov("x")',
    constraints: [{ kind: "blocks", attribute: "team", fixed: "between" }],
  });
  const { actors } = exactScores(model, [0, 0], [0, 1], targetsOf([0, 1], [], [[], []]));
  // Each dyad within a team is Poisson with mean 1.
  const dyadsOfEach = 2 * (size - 1);
  actors.forEach(({ score }, actor) => expect(score[0]).toBeCloseTo(Number(actor < 2) - dyadsOfEach, 6));
});
