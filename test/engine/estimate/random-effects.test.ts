import { describe, expect, test } from "vitest";
import { simulate } from "../../../src-engine/assess/simulate.ts";
import { fit } from "../../../src-engine/estimate/fit.ts";
import { DEFAULT_FIT_SETTINGS } from "../../../src-engine/estimate/fit-result.ts";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { createNetwork } from "../../../src-engine/network/create.ts";
import { logFactorial } from "../../../src-engine/numerics/log-factorial.ts";
import { meanOf } from "../../../src-engine/numerics/moments.ts";
import { Random } from "../../../src-engine/numerics/random.ts";
import { dyadsOf } from "../sample/enumeration.ts";

const SETTINGS = { ...DEFAULT_FIT_SETTINGS, seed: 1 };
const sum = (values) => values.reduce((total, value) => total + value, 0);

async function fitted(spec, settings = {}) {
  const outcome = await fit(buildModel(spec), { ...SETTINGS, ...settings });
  expect(outcome.problem).toBeUndefined();
  return outcome;
}

function poisson(random, mean) {
  let count = 0;
  for (let left = mean + Math.log(random.uniform()); left > 0; left += Math.log(random.uniform())) count++;
  return count;
}

/** Two modes, of which the first differ. Each row is then independent of the others. */
function rows(first, second, valueOf, seed = 1) {
  const random = new Random(seed);
  const values = Array.from({ length: first }, () => {
    const effect = random.normal();
    return Array.from({ length: second }, () => valueOf(random, effect));
  });
  const ties = values.flatMap((row, tail) => row.map((value, at) => [tail, first + at, value]));
  return {
    values,
    network: createNetwork({ actorCount: first + second, firstModeSize: first, directed: false, ties }),
  };
}

// Past 320 effects, their information is never formed as a matrix.
describe.each([
  [20, 12],
  [400, 6],
])("normal values in %i rows of %i", (first, second) => {
  const { values, network } = rows(first, second, (random, effect) => 1 + 0.8 * effect + random.normal());
  const means = values.map(meanOf);
  const grand = meanOf(means);
  const between = meanOf(means.map((mean) => (mean - grand) ** 2));
  const within = sum(values.flatMap((row, at) => row.map((value) => (value - means[at]) ** 2)));

  test("have the estimates of a one-way analysis of variance", async () => {
    const result = await fitted({
      network,
      formula: "sum + b1sociality(random=TRUE)",
      reference: "StdNormal",
    });
    const [{ estimate, standardError }] = result.coefficients;
    const [{ standardDeviation, effects }] = result.actorEffects;
    const variance = between - 1 / second;
    expect(estimate).toBeCloseTo(grand, 3);
    expect(standardError).toBeCloseTo(Math.sqrt(between / first), 3);
    expect(standardDeviation).toBeCloseTo(Math.sqrt(variance), 3);
    expect(effects).toHaveLength(first);
    expect(effects[3].estimate).toBeCloseTo((variance / between) * (means[3] - grand), 3);
    // The profile in the variance of a row's mean.
    for (const end of result.actorEffects[0].interval) {
      const ratio = between / (end ** 2 + 1 / second);
      expect((first * (ratio - 1 - Math.log(ratio))) / 2).toBeCloseTo(1.92, 1);
    }
    const logLikelihood =
      -(first * second * Math.log(2 * Math.PI) + within + first * (Math.log(second * between) + 1)) / 2;
    expect(result.likelihood.value).toBeCloseTo(logLikelihood, 1);
    expect(result.likelihood.aic).toBeCloseTo(4 - 2 * logLikelihood, 1);
  });
});

describe("Poisson counts in rows", () => {
  const { values, network } = rows(25, 15, (random, effect) => poisson(random, Math.exp(0.3 + 0.6 * effect)));
  const spec = { network, formula: "sum + b1sociality(random=TRUE)" };
  const marginal = (level, deviation) =>
    sum(
      values.map((row) => {
        let total = 0;
        for (let z = -7; z < 7; z += 0.01) {
          const logMean = level + deviation * z;
          total += 0.01 * Math.exp(sum(row) * logMean - row.length * Math.exp(logMean) - (z * z) / 2);
        }
        return Math.log(total / Math.sqrt(2 * Math.PI)) - sum(row.map(logFactorial));
      }),
    );

  test.each([
    ["auto", 0.02, 1],
    // A sampled fit's variance allows for an observation lost to each effect, and for an actor lost to the level.
    ["sa", 0.15, 1 + 25 / (375 - 25) + 1 / 25],
  ])("by %s, the fit is at the top of the likelihood by quadrature", async (method, tolerance, widening) => {
    const result = await fitted(spec, { method });
    const [{ estimate, standardError }] = result.coefficients;
    const [{ standardDeviation, interval }] = result.actorEffects;
    const top = marginal(estimate, standardDeviation);
    const [above, below] = [1, -1].map((side) =>
      marginal(estimate + side * standardError, standardDeviation),
    );
    expect(Math.abs(above - below) / 2).toBeLessThan(tolerance);
    expect(2 * top - above - below).toBeCloseTo(widening, 0.7);
    expect(Math.abs(result.likelihood.value - top)).toBeLessThan(0.2);
    for (const end of interval) expect(Math.abs(top - marginal(estimate, end) - 1.92)).toBeLessThan(0.35);
  });
});

test("binary rows of four get a warning that the approximation is rough", async () => {
  const { network } = rows(30, 4, (random, effect) =>
    Number(random.uniform() < 1 / (1 + Math.exp(-2 * effect))),
  );
  const { warnings } = await fitted({
    network,
    formula: "sum + b1sociality(random=TRUE)",
    reference: "Bernoulli",
  });
  expect(warnings).toEqual([expect.stringMatching(/say little about each actor's effect/)]);
});

test("geometric rows get a warning if some actors would have no distribution", async () => {
  const { network } = rows(12, 12, (random, effect) =>
    Math.floor(-Math.log(random.uniform()) * Math.exp(1.5 + effect)),
  );
  const { warnings } = await fitted({
    network,
    formula: "sum + b1sociality(random=TRUE)",
    reference: "Geometric",
  });
  expect(warnings).toContainEqual(expect.stringMatching(/not for some that it allows/));
});

test("actors who are all alike give a standard deviation of 0, and the fit without effects", async () => {
  const frame = { actorCount: 12, directed: true, firstModeSize: null };
  const ties = dyadsOf(frame).map(([tail, head]) => [tail, head, (head - tail + 12) % 4]);
  const network = createNetwork({ ...frame, ties });
  const plain = await fitted({ network, formula: "sum" });
  const result = await fitted({ network, formula: "sum + sender(random=TRUE)" });
  expect(result.actorEffects[0].standardDeviation).toBe(0);
  expect(result.actorEffects[0].interval[0]).toBe(0);
  expect(result.actorEffects[0].interval[1]).toBeGreaterThan(0);
  expect(result.coefficients[0].estimate).toBeCloseTo(plain.coefficients[0].estimate, 4);
  expect(result.likelihood.value).toBeCloseTo(plain.likelihood.value, 3);
});

describe("with isolates, a non-respondent and fixed dyads", { tags: "slow" }, () => {
  const random = new Random(3);
  const frame = { actorCount: 20, directed: true, firstModeSize: null };
  const levels = Array.from({ length: 20 }, () => 0.7 * random.normal());
  const ties = dyadsOf(frame)
    .filter(([tail, head]) => tail > 1 && head > 0)
    .map(([tail, head]) => [tail, head, poisson(random, Math.exp(levels[tail] - 0.3))]);
  const missing = dyadsOf(frame).filter(([tail]) => tail === 1);
  const attributes = [
    { name: "desk", kind: "categorical", values: levels.map((_, actor) => `${actor >> 1}`) },
  ];
  const spec = {
    network: createNetwork({ ...frame, ties, missing, attributes }),
    formula: 'nonzero + sum + sender(random=TRUE) + receiver(form="nonzero", random=TRUE)',
    constraints: [{ kind: "blocks", attribute: "desk", fixed: "within" }],
  };

  test("sampling agrees with Laplace's method, and the non-respondent's effect is its prior", async () => {
    const [exact, sampled] = [await fitted(spec), await fitted(spec, { method: "sa", logLikelihood: false })];
    exact.coefficients.forEach(({ estimate, standardError }, at) => {
      expect(Math.abs(sampled.coefficients[at].estimate - estimate) / standardError).toBeLessThan(0.2);
      expect(sampled.coefficients[at].standardError / standardError).toBeCloseTo(1, 0.6);
    });
    for (const { actorEffects } of [exact, sampled]) {
      const [{ effects, standardDeviation }] = actorEffects;
      expect(effects[0].estimate).toBeLessThan(-standardDeviation);
      expect(effects[1].estimate).toBeCloseTo(0, 2);
      expect(effects[1].standardError).toBeCloseTo(standardDeviation, 2);
    }
  });

  test("a dependent term that is not there gains about nothing", async () => {
    const without = await fitted(spec);
    const result = await fitted({ ...spec, formula: `${spec.formula} + mutual` }, { precision: 0.06 });
    const { z } = result.coefficients.at(-1);
    expect(result.likelihood.approximation).toBe("variational");
    // To second order, the gain is half the squared z.
    expect(Math.abs(result.likelihood.value - without.likelihood.value - (z * z) / 2)).toBeLessThan(0.5);
  });
});

test("a sampled fit sees the isolates of small groups in a sparse network", { tags: "slow" }, async () => {
  const random = new Random(1);
  const frame = { actorCount: 260, directed: false, firstModeSize: null };
  const groups = Array.from({ length: 260 }, (_, actor) =>
    actor < 60 ? `${Math.floor(actor / 6)}` : "hall",
  );
  const levels = groups.map((group) => random.normal() - (group === "hall" ? 3 : 0.7));
  const ties = dyadsOf(frame)
    .filter(([tail, head]) => groups[tail] === groups[head])
    .map(([tail, head]) => [tail, head, poisson(random, Math.exp(levels[tail] + levels[head]))]);
  const attributes = [
    { name: "group", kind: "categorical", values: groups },
    { name: "small", kind: "numeric", values: groups.map((group) => Number(group !== "hall")) },
  ];
  const spec = {
    network: createNetwork({ ...frame, ties, attributes }),
    formula: 'sum + nodecov("small") + sociality(random=TRUE)',
    constraints: [{ kind: "blocks", attribute: "group", fixed: "between" }],
  };
  const exact = await fitted(spec, { logLikelihood: false });
  const sampled = await fitted(spec, { method: "sa", precision: 0.2, logLikelihood: false });
  const tied = new Set([...spec.network.ties.tails, ...spec.network.ties.heads]);
  const isolates = exact.actorEffects[0].effects.filter(
    ({ position }) => position < 60 && !tied.has(position),
  );
  expect(isolates.length).toBeGreaterThan(3);
  for (const { position, estimate } of isolates)
    expect(Math.abs(sampled.actorEffects[0].effects[position].estimate - estimate)).toBeLessThan(0.35);
});

test(
  "a heavy pair that outweighs the data is found on the log scale, given the effects",
  { tags: "slow" },
  async () => {
    const frame = createNetwork({
      actorCount: 12,
      directed: true,
      ties: [
        [0, 1, 9],
        [1, 0, 4],
        [2, 3, 1],
      ],
    });
    const spec = {
      network: frame,
      reference: "DiscUnif(0,100000)",
      scale: "log",
      actorEffects: new Float64Array(12).fill(0.1),
    };
    // One pair at the ceiling has the log weight 11.5² · (3.4 − 2) − 2 · 11.5 · 5.9 ≈ 49, and an empty one 0.
    const draw = (product, form) => {
      const formula = `nonzero + sum + sum(pow=2) + mutual("product") + sender(form="${form}", random=TRUE)`;
      return simulate(buildModel({ ...spec, formula }), {
        coefficients: [-1, -6, -1, product],
        draws: 8,
        seed: 1,
      });
    };
    await expect(draw(3.4, "nonzero")).rejects.toMatchObject({ code: "degenerate" });
    expect((await draw(1, "nonzero")).statistics).toHaveLength(8);
    // With effects on the values alone, pairs are redrawn whole, and the chains go there themselves.
    for (const [, sum] of (await draw(3.4, "sum")).statistics)
      expect(sum / 132).toBeCloseTo(Math.log(1e5), 0);
  },
);

test.each([
  ["sender(random=TRUE) + sender(random=TRUE)", /such an effect already/],
  ["sender(random=TRUE, nodes=2:3)", /Every actor has a random effect/],
  ['sender(random=TRUE) + receiver(random=TRUE, scale="log")', /share one scale/],
  ["offset(sender(random=TRUE), coef=1)", /cannot be an offset/],
])("sum + %s is refused", (terms, message) => {
  const network = createNetwork({ actorCount: 4, directed: true });
  expect(() => buildModel({ network, formula: `sum + ${terms}` })).toThrow(message);
});

test("a sampled fit of actors who do not differ is answered on every seed", { tags: "slow" }, async () => {
  for (let seed = 1; seed <= 24; seed++) {
    const spec = { formula: "sum + mutual", reference: "Binomial(4)" };
    const frame = createNetwork({ actorCount: 20, directed: true });
    const { networks } = await simulate(buildModel({ ...spec, network: frame }), {
      coefficients: [-1.6, 0.8],
      draws: 1,
      keepNetworks: 1,
      seed,
    });
    const formula = "sum + mutual + sender(random=TRUE) + receiver(random=TRUE)";
    const model = buildModel({ ...spec, formula, network: { ...frame, ties: networks[0] } });
    const result = await fit(model, { ...DEFAULT_FIT_SETTINGS, precision: 0.5, logLikelihood: false, seed });
    expect(result.problem).toBeUndefined();
    for (const { standardDeviation } of result.actorEffects) expect(standardDeviation).toBeLessThan(0.6);
  }
});
