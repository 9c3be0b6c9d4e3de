import { readFileSync } from "node:fs";
import { Matrix, inverse } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { effectsOf } from "../../../src-engine/assess/effects/fit-effects.ts";
import { nextWave } from "../../../src-engine/assess/next-wave.ts";
import { simulate } from "../../../src-engine/assess/simulate.ts";
import { importNetwork } from "../../../src-engine/formats/import.ts";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { modelStatistics } from "../../../src-engine/model/model.ts";
import { dyadCount, valueAt } from "../../../src-engine/network/network.ts";
import { stackWaves } from "../../../src-engine/network/waves.ts";
import { HUB_MODEL, faultInput } from "../../support/faults.ts";
import { problemOf } from "../model/sample-networks.ts";
import { attempt, drawnNetwork, dyadsOf, fitted, named, networkOf, pooled } from "./networks.ts";

const total = (values) => values.reduce((sum, value) => sum + value, 0);
const undirected = (actorCount) => ({ actorCount, directed: false });

/** Every network of counts 0 to 2 on a member's actors, under Binomial(2), and whether it agrees with what was seen. */
function enumerate(frame, seen, statisticsOf) {
  return Array.from({ length: 3 ** seen.length }, (_, code) => {
    const counts = seen.map((_, dyad) => Math.floor(code / 3 ** dyad) % 3);
    return {
      statistics: statisticsOf(networkOf(frame, counts)),
      weight: 2 ** counts.filter((count) => count === 1).length,
      agrees: counts.every((count, dyad) => (seen[dyad] ?? count) === count),
    };
  });
}

function momentsAt(states, coefficients) {
  const weights = states.map(
    ({ statistics, weight }) =>
      weight * Math.exp(total(statistics.map((value, at) => value * coefficients[at]))),
  );
  const meanOf = (of) =>
    total(states.map(({ statistics }, state) => weights[state] * of(statistics))) / total(weights);
  const means = coefficients.map((_, at) => meanOf((row) => row[at]));
  const covariance = means.map((one, row) =>
    means.map((other, column) => meanOf((each) => (each[row] - one) * (each[column] - other))),
  );
  return {
    logSum: Math.log(total(weights)),
    means: Matrix.columnVector(means),
    covariance: new Matrix(covariance),
  };
}

/** Newton's method on the product of the members' likelihoods. */
function maximise(members) {
  let point = members[0][0].statistics.map(() => 0);
  for (let step = 0; ; step++) {
    const parts = members.map((states) =>
      [states.filter(({ agrees }) => agrees), states].map((some) => momentsAt(some, point)),
    );
    const sumOf = (key) =>
      parts.map(([seen, all]) => Matrix.sub(seen[key], all[key])).reduce((sum, part) => sum.add(part));
    const covariance = inverse(sumOf("covariance").neg());
    const move = covariance.mmul(sumOf("means")).getColumn(0);
    if (Math.hypot(...move) < 1e-7)
      return {
        point,
        errors: covariance.diag().map(Math.sqrt),
        logLikelihood: total(parts.map(([seen, all]) => seen.logSum - all.logSum)),
      };
    expect(step).toBeLessThan(60);
    point = point.map((value, at) => value + move[at] / Math.max(1, Math.hypot(...move)));
  }
}

function expectAgreement(fit, { point, errors, logLikelihood }) {
  const slack = fit.method === "exact" ? 1e-4 : 1;
  fit.coefficients.forEach(({ name, estimate, standardError }, at) => {
    expect(Math.abs(estimate - point[at]) / errors[at], name).toBeLessThan(0.12 * slack);
    expect(Math.abs(standardError / errors[at] - 1), name).toBeLessThan(0.1 * slack);
  });
  expect(Math.abs(fit.likelihood.value - logLikelihood)).toBeLessThan(0.25 * slack);
}

const alone = (formula) => {
  const models = new Map();
  return (network) => {
    if (!models.has(network.actorCount)) models.set(network.actorCount, buildModel({ network, formula }));
    return modelStatistics(models.get(network.actorCount), network);
  };
};

describe("against enumeration", () => {
  const reference = "Binomial(2)";

  test("a sampled pool of two sizes, with missing dyads and terms that vary by size", async () => {
    const seen = [
      [2, 1, 0, 1, 0, 1],
      [2, 2, 1, 0, null, 0],
      [0, 1, 1, 0, 2, 2],
      [1, 0, 0, 2, 1, 0],
      [1, 1, 0],
      [2, 1, 2],
      [0, 2, null],
      [1, 2, 0],
      [0, 0, 1],
    ];
    const frameOf = ({ length }) => undirected(length === 6 ? 4 : 3);
    const plain = 'sum + nodecovar(center=TRUE, transform="sqrt") + transitiveweights + equalto(1)';
    const own = alone(plain);
    const statisticsOf = (network) => {
      const statistics = own(network);
      return [...statistics, ...statistics.slice(2).map((value) => value * (network.actorCount - 3))];
    };
    const network = pooled(seen.map((counts) => networkOf(frameOf(counts), counts)));
    const formula = `${plain} + N(~transitiveweights + equalto(1), ~I(n - 3))`;
    const truth = maximise(seen.map((counts) => enumerate(frameOf(counts), counts, statisticsOf)));
    expectAgreement(await fitted({ network, formula, reference }, { precision: 0.02 }), truth);
  });

  const frame = { actorCount: 3, directed: true, labels: [..."ABC"] };
  const seen = [
    [2, 0, 1, 1, 0, 0],
    [1, 1, 2, 0, 0, 1],
    [2, 0, 1, 0, 1, 2],
    [0, 1, 2, 1, 1, 1],
    [1, 2, 0, 0, 2, 1],
    [1, 1, 0, 2, 1, 0],
    [0, 2, 1, 1, 2, 2],
    [1, 0, 0, 1, 1, 1],
  ];
  const waves = seen.map((counts) => networkOf(frame, counts));

  test.each([
    ["mutual", "exact"],
    ["transitiveweights", "mcmle"],
  ])("waves with %s that changes over time", async (dependent, method) => {
    const own = alone(`sum + ${dependent}`);
    const given = (before, wave) => (network) => {
      const earlier = (tail, head) => valueAt(before, tail, head);
      const times = (covariate) =>
        total(dyadsOf(frame).map(([i, j]) => valueAt(network, i, j) * covariate(i, j, 3 - i - j)));
      const [sum, linked] = own(network);
      const delayed = [earlier, (i, j) => earlier(j, i), (i, j, k) => Math.min(earlier(i, k), earlier(k, j))];
      return [sum, ...delayed.map(times), linked, wave * linked];
    };
    const truth = maximise(
      seen.slice(1).map((counts, at) => enumerate(frame, counts, given(waves[at], at + 2))),
    );
    const formula = `sum + persistence + delayedmutual + delayedclosure + N(~${dependent}, ~wave)`;
    const fit = await fitted({ network: stackWaves(named(waves)), formula, reference });
    expect(fit.method).toBe(method);
    expectAgreement(fit, truth);
  });
});

test("two copies of a network give its estimates, with errors smaller by √2", async () => {
  const network = drawnNetwork(undirected(16), 3, { spread: 0.2 });
  const formula = 'sum + nodecovar(center=TRUE, transform="sqrt") + transitiveweights';
  const one = await fitted({ network, formula });
  const two = await fitted({ network: pooled([network, network]), formula }, { seed: 2 });
  one.coefficients.forEach(({ name, estimate, standardError }, at) => {
    expect(Math.abs(two.coefficients[at].estimate - estimate) / standardError, name).toBeLessThan(0.12);
    expect(standardError / two.coefficients[at].standardError / Math.SQRT2, name).toBeCloseTo(1, 0.7);
  });
  expect(Math.abs(two.likelihood.value - 2 * one.likelihood.value)).toBeLessThan(0.5);
  expect(two.pooling.test.df).toBe(3);
  expect(two.pooling.test.chiSquare).toBeLessThan(0.3);
});

describe("Poisson counts with one rate", () => {
  const networks = [6, 9, 7, 8, 10, 6].map((size, at) =>
    drawnNetwork(undirected(size), at, { mean: 1 + at / 3 }),
  );
  const [sums, dyads] = [networks.map(({ ties }) => total([...ties.values])), networks.map(dyadCount)];
  const expected = dyads.map((count) => (count * total(sums)) / total(dyads));
  const pearson = total(sums.map((sum, at) => (sum - expected[at]) ** 2 / expected[at]));
  const spec = { network: pooled(networks), formula: "sum" };

  test("the test of pooling is Pearson's chi-squared, and it warns", async () => {
    const { pooling, warnings } = await fitted(spec);
    for (const { chiSquare, df } of [pooling.test, pooling.terms[0]])
      expect([chiSquare, df]).toEqual([expect.closeTo(pearson, 6), 5]);
    const gap = (sums[0] - expected[0]) ** 2;
    expect(pooling.networks[0].misfit.chiSquare).toBeCloseTo(
      gap / expected[0] + gap / (total(sums) - expected[0]),
      6,
    );
    expect(warnings.join()).toMatch(/networks differ more/);
  });

  test("a rate for each network is its own mean, and leaves nothing to test", async () => {
    const { coefficients, pooling } = await fitted({ ...spec, formula: "N(~sum, ~network)" });
    const rates = coefficients.map(({ estimate }, at) =>
      Math.exp(estimate + (at && coefficients[0].estimate)),
    );
    expect(rates).toEqual(sums.map((sum, at) => expect.closeTo(sum / dyads[at], 6)));
    expect(pooling.test).toBeNull();
  });

  test("draws give the same test where the likelihood is not summed", async () => {
    const { pooling } = await fitted(
      { ...spec, formula: "sum + offset(transitiveweights, coef=1e-9)" },
      { logLikelihood: false },
    );
    expect(pooling.test.df).toBe(5);
    expect(pooling.test.chiSquare / pearson).toBeCloseTo(1, 0.5);
  });

  test("the robust error is the jackknife's, times t over z", async () => {
    const shifts = sums.map((sum, at) => (sum - expected[at]) / (total(sums) - expected[at]));
    const jackknife = Math.sqrt((5 / 6) * total(shifts.map((shift) => shift ** 2)));
    const { coefficients, warnings } = await fitted(spec, { errors: "robust" });
    expect(coefficients[0].standardError / jackknife).toBeCloseTo(2.570582 / 1.959964, 3);
    expect(warnings).toEqual([]);
  });

  test("a network's own coefficient has no robust error, and a shared one has", async () => {
    const { coefficients } = await fitted(
      { ...spec, formula: 'nodecov("age") + N(~sum, ~network)' },
      { errors: "robust" },
    );
    expect(coefficients.map(({ standardError }) => standardError !== null)).toEqual([
      true,
      ...networks.map(() => false),
    ]);
  });

  test("an effect moves a covariate in the terms that vary too", async () => {
    const model = buildModel({ ...spec, formula: 'N(~sum + nodematch("group"), ~network)' });
    const rateIn = (network, isSame) => {
      const own = dyadsOf(network).filter(([tail, head]) => (tail % 3 === head % 3) === isSame);
      return total(own.map((dyad) => valueAt(network, ...dyad))) / own.length;
    };
    const meanAt = (isSame) =>
      total(networks.map((network, at) => dyads[at] * rateIn(network, isSame))) / total(dyads);
    const [{ from, to }] = effectsOf(model, await fitted(model.spec)).effects;
    expect([from, to]).toEqual([false, true].map((isSame) => expect.closeTo(meanAt(isSame), 5)));
  });
});

describe.each([
  ["directed", { directed: true }, "sender(random=TRUE) + receiver(random=TRUE)"],
  ["two-mode", { directed: false, firstModeSize: 5 }, "b1sociality(random=TRUE) + b2sociality(random=TRUE)"],
])("random effects in %s networks", (_, frame, terms) => {
  const network = pooled(
    [10, 12].map((actorCount) =>
      drawnNetwork({ ...frame, actorCount }, actorCount, { mean: 3, spread: 0.4 }),
    ),
  );
  const formula = `sum + ${terms}`;

  test(
    "are those of one network whose dyads between the groups are fixed, summed or sampled",
    { tags: "slow" },
    async () => {
      const constraints = [{ kind: "blocks", attribute: "network", fixed: "between" }];
      const blocked = await fitted({ network: { ...network, parts: undefined }, formula, constraints });
      const exact = await fitted({ network, formula });
      const sampled = await fitted(
        { network, formula },
        { method: "mcmle", precision: 0.06, logLikelihood: false },
      );
      expect(exact.likelihood.value).toBeCloseTo(blocked.likelihood.value, 4);
      expect(sampled.coefficients[0].estimate).toBeCloseTo(blocked.coefficients[0].estimate, 1);
      blocked.actorEffects.forEach(({ effects }, term) =>
        effects.forEach(({ estimate }, actor) => {
          expect(exact.actorEffects[term].effects[actor].estimate).toBeCloseTo(estimate, 3);
          expect(sampled.actorEffects[term].effects[actor].estimate).toBeCloseTo(estimate, 0.8);
        }),
      );
      expect(exact.pooling.test).toBeNull();
    },
  );
});

test("many copies of a pool with random effects have its estimates, and a multiple of its likelihood", async () => {
  const pair = [1, 2].map((seed) => drawnNetwork(undirected(10), seed, { mean: 2, spread: 0.4 }));
  const ofCopies = (length) =>
    fitted({
      network: pooled(Array.from({ length }, () => pair).flat()),
      formula: "sum + sociality(random=TRUE)",
    });
  const [one, many] = [await ofCopies(1), await ofCopies(20)];
  expect(many.actorEffects[0].standardDeviation).toBeCloseTo(one.actorEffects[0].standardDeviation, 3);
  expect(many.likelihood.value).toBeCloseTo(20 * one.likelihood.value, 2);
});

test("a distant mode of one member ends the fit, and is named", { tags: "slow" }, async () => {
  const { network } = await importNetwork([
    { name: "hub.csv", bytes: readFileSync(faultInput("hidden-hub.csv")) },
  ]);
  const small = networkOf({ actorCount: 4, directed: network.directed }, [1, 0, 2, 0, 0, 1]);
  const { problem } = await attempt(
    { network: pooled([small, network]), formula: HUB_MODEL },
    { precision: 0.1 },
  );
  expect(problem).toMatchObject({
    code: "degenerate",
    message: expect.stringMatching(/^In the network "class 2"/),
  });
});

test("a network without a triangle has no transitivity of its own", async () => {
  const network = pooled([drawnNetwork(undirected(8), 1), networkOf(undirected(4), [2, 1, 2, 0, 0, 0])]);
  const { problem } = await attempt({ network, formula: "sum + N(~transitiveweights, ~network)" });
  expect(problem).toMatchObject({
    code: "boundary",
    message: expect.stringMatching(/class 2.* is 0 in the data/),
  });
});

test("coefficients that are proper in one network only are refused", async () => {
  const model = buildModel({
    network: pooled([5, 6].map((size) => drawnNetwork(undirected(size), size))),
    formula: "N(~sum(pow=2), ~network)",
  });
  await expect(simulate(model, { coefficients: [-0.1, 0.2], draws: 1, seed: 1 })).rejects.toThrow(
    /"class 2".*not a distribution/,
  );
  await simulate(model, { coefficients: [-0.3, 0.2], draws: 1, seed: 1 });
});

describe("the next wave", () => {
  const waves = [1, 2, 3].map((seed) => drawnNetwork(undirected(6), seed));
  const modelOf = (formula) => buildModel({ network: stackWaves(named(waves)), formula });

  test("has the means that the last wave and the trend give", async () => {
    const { model, coefficients } = nextWave(modelOf("persistence + N(~sum, ~wave)"), [0.3, -0.5, 0.2]);
    const { statistics } = await simulate(model, { coefficients, draws: 1000, seed: 1 });
    const mean = total(
      dyadsOf(waves[2]).map((dyad) => Math.exp(0.3 * valueAt(waves[2], ...dyad) - 0.5 + 0.2 * 4)),
    );
    expect(Math.abs(total(statistics.map((row) => row[1])) / 1000 - mean)).toBeLessThan(
      4 * Math.sqrt(mean / 1000),
    );
  });

  test.each(["~network", "~I(wave - mean(wave))"])("is refused where terms vary by %s", (lm) => {
    expect(problemOf(() => nextWave(modelOf(`N(~sum, ${lm})`), [0, 0])).message).toMatch(
      /no coefficient for a further wave/,
    );
  });
});
