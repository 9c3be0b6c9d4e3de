import { describe, expect, test } from "vitest";
import { simulate } from "../../../src-engine/assess/simulate.ts";
import { exactLogNormaliser } from "../../../src-engine/estimate/exact/log-likelihood.ts";
import { fit } from "../../../src-engine/estimate/fit.ts";
import { DEFAULT_FIT_SETTINGS } from "../../../src-engine/estimate/fit-result.ts";
import { findHeavyMode } from "../../../src-engine/estimate/modes/distant-modes.ts";
import { Home } from "../../../src-engine/estimate/modes/home.ts";
import { ModeScale } from "../../../src-engine/estimate/modes/mode-weight.ts";
import { plantStarts } from "../../../src-engine/estimate/modes/planted-starts.ts";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { createNetwork } from "../../../src-engine/network/create.ts";
import { gaussLegendre } from "../../../src-engine/numerics/gauss-legendre.ts";
import { Random } from "../../../src-engine/numerics/random.ts";
import { ChainSet } from "../../../src-engine/sample/chain-set.ts";
import { GrowingSample } from "../../../src-engine/sample/growing-sample.ts";
import { Pace } from "../../../src-engine/sample/pace.ts";
import { ceilingsAround } from "../../../src-engine/sample/starts.ts";
import { logLikelihoodBound, logNormaliserBound } from "../../support/hub-bound.ts";
import { networkOf, office } from "../../support/small-networks.ts";
import { unequalActors } from "../../support/unequal-actors.ts";

const HUBS = 'nonzero + sum + nodecovar(center=TRUE, transform="sqrt")';
const options = { seed: 1, stream: 0, pace: new Pace({}) };
const run = (spec, settings = {}) => fit(buildModel(spec), { ...DEFAULT_FIT_SETTINGS, seed: 1, ...settings });

async function homeOf(spec, coefficients) {
  const model = buildModel(spec);
  const chains = new ChainSet(model, { ...options, ceilings: ceilingsAround(model) }, {});
  const names = model.columns.map(({ name }) => name);
  const sample = new GrowingSample(chains, coefficients, names, 1);
  await sample.grow(100, 30);
  expect(sample.ranAway).toBe(false);
  return new Home(model, coefficients, sample);
}
const search = async (spec, coefficients) => findHeavyMode(await homeOf(spec, coefficients), options, {});

test.each([1, 4, 12, 32])("%i Gauss–Legendre nodes integrate the highest power that they should", (count) => {
  const integral = gaussLegendre(count).reduce(
    (sum, { place, weight }) => sum + weight * place ** (2 * count - 1),
    0,
  );
  expect(integral).toBeCloseTo(1 / (2 * count), 13);
});

test.each([[[]], [[0, 3]]])("with the core %j, the only mode weighs the exact normaliser", async (core) => {
  const coefficients = [-0.5, -0.3, 0.8];
  const home = await homeOf({ network: office(), formula: "nonzero + sum + mutual" }, coefficients);
  const { value, error } = await new ModeScale(home, home.ties, core).weigh(3, options, {});
  expect(error).toBeLessThan(0.3);
  expect(Math.abs(value - exactLogNormaliser(home.model, coefficients))).toBeLessThan(4 * error);
});

describe("a mode of hubs", () => {
  const network = unequalActors({ actors: 120, spread: 0.1, seed: 1 });
  const at = (heterogeneity) => ({ nonzero: -3.4, sum: 0.45, root: 0, heterogeneity });
  /** By mean-field theory, with a copy for each actor who could be the hub. */
  const logRatio = (model) =>
    logNormaliserBound(model, 120, 1) - logNormaliserBound(model, 120, 0, 0) + Math.log(120);
  const searchAt = ({ nonzero, sum, heterogeneity }) =>
    search({ network, formula: HUBS }, [nonzero, sum, heterogeneity]);

  test("is weighed as mean-field theory has it", async () => {
    const mode = await searchAt(at(2.1));
    expect(logRatio(at(2.1))).toBeGreaterThan(5);
    expect(mode.core).toHaveLength(1);
    expect(Math.abs(mode.logRatio - logRatio(at(2.1)))).toBeLessThan(4);
  });

  test("is let be where it exists but weighs next to nothing", async () => {
    expect(logRatio(at(1.9))).toBeGreaterThan(-100);
    expect(logRatio(at(1.9))).toBeLessThan(-15);
    expect(await searchAt(at(1.9))).toBeNull();
  });
});

describe("a clique that holds only when it is large", () => {
  const network = networkOf({ actorCount: 400, directed: false }, (tail, head) => Number(head === tail + 1));
  const formula = 'edges + transitiveweights("geomean", "sum", "geomean")';
  const spec = { network, formula, reference: "Bernoulli" };
  const largestStart = async (closure) => {
    const starts = plantStarts(await homeOf(spec, [-6, closure]), new Random(1));
    return Math.max(...starts.map(({ planted }) => planted.tails.length));
  };

  // Each tie of a clique of m actors weighs edges + closure · √(m − 2).
  test("is planted whole, and found, where its ties keep each other up", async () => {
    expect(await largestStart(0.75)).toBeGreaterThan(3000);
    expect((await search(spec, [-6, 0.75])).logRatio).toBeGreaterThan(1000);
  });

  test("is thinned where they do not", async () => {
    expect(await largestStart(0.05)).toBeLessThanOrEqual(2000);
    expect(await search(spec, [-6, 0.05])).toBeNull();
  });
});

describe("a mode of one heavy pair, among counts too large for the pair's table", () => {
  const [trials, actors, level] = [50_000, 12, -11];
  const network = networkOf({ actorCount: actors, directed: true }, (tail, head) => (tail + head) % 2);
  const spec = { network, formula: 'sum + mutual("product")', reference: `Binomial(${trials})` };
  /** Near the top corner, each count is the number of trials less a rare failure. */
  const logRatio = (product) =>
    2 * trials * level +
    product * trials ** 2 +
    2 * trials * Math.log1p(Math.exp(-level - product * trials)) -
    2 * trials * Math.log1p(Math.exp(level)) +
    Math.log((actors * (actors - 1)) / 2);

  test("is found where it outweighs the rest", async () => {
    expect(logRatio(0.000440016)).toBeGreaterThan(20);
    expect((await search(spec, [level, 0.000440016])).logRatio).toBeGreaterThan(10);
  });

  test("and let be where it does not", async () => {
    expect(logRatio(0.000439984)).toBeLessThan(-20);
    expect(await search(spec, [level, 0.000439984])).toBeNull();
  });
});

test("a heavy clique is found in the one small group whose covariate favours it", async () => {
  const attributes = [
    { name: "team", kind: "numeric", values: Array.from({ length: 90 }, (_, at) => (at < 85 ? at : -1)) },
  ];
  const network = { ...unequalActors({ actors: 90, spread: 0, seed: 2 }), attributes };
  const spec = { network, formula: 'nonzero + sum + sum(pow=1/2) + nodematch("team") + transitiveweights' };
  const coefficients = (match) => [9.7, 4, -16, match, 0.6];
  /** In a clique of equal counts, each tie has the closure coefficient on its whole count. */
  const bestTie = (match) => {
    const [nonzero, sum, root, , closure] = coefficients(match);
    let [best, logFactorial] = [-Infinity, 0];
    for (let count = 1; count < 300; count++) {
      logFactorial += Math.log(count);
      if (count > 20)
        best = Math.max(
          best,
          nonzero + (sum + match + closure) * count + root * Math.sqrt(count) - logFactorial,
        );
    }
    return best;
  };
  expect(bestTie(0.1)).toBeLessThan(-8);
  expect(await search(spec, coefficients(0.1))).toBeNull();
  expect(bestTie(0.6)).toBeGreaterThan(5);
  const { ties } = await search(spec, coefficients(0.6));
  expect(
    new Set(ties.tails.filter((_, tie) => ties.values[tie] > 30).map((tail) => Number(tail >= 85))),
  ).toEqual(new Set([1]));
});

describe("a fit whose probability lies on hubs", () => {
  const spec = { network: unequalActors({ actors: 120, spread: 0.2, seed: 7 }), formula: HUBS };

  test.each(["mcmle", "sa"])(
    "is degenerate by %s, and offers the local estimate",
    { tags: "slow" },
    async (method) => {
      const { problem } = await run(spec, { method, precision: 0.1 });
      expect(problem).toMatchObject({ code: "degenerate", message: expect.stringMatching(/hub.*nodecovar/) });
      expect(problem.remedies).toContainEqual(expect.objectContaining({ acceptLocal: true }));
    },
  );

  test("is marked local on request, has no likelihood, and is indeed worse than no heterogeneity", async () => {
    const local = await run(spec, { acceptLocal: true, precision: 0.1 });
    expect(local).toMatchObject({ converged: true, modeCheck: "local", likelihood: null });
    const [nonzero, sum, heterogeneity] = local.coefficients.map(({ estimate }) => estimate);
    const plain = await run({ ...spec, formula: "nonzero + sum" });
    expect(plain.modeCheck).toBe("not-needed");
    expect(logLikelihoodBound({ nonzero, sum, root: 0, heterogeneity }, spec.network)).toBeLessThan(
      plain.likelihood.value,
    );
  });
});

test("accepting a local estimate changes nothing where there is no distant mode", async () => {
  const spec = { network: office(), formula: "nonzero + sum + transitiveweights" };
  const [plain, accepting] = [await run(spec), await run(spec, { acceptLocal: true })];
  expect(plain.modeCheck).toBe("passed");
  expect({ ...accepting, settings: null }).toEqual({ ...plain, settings: null });
});

test("simulation refuses coefficients whose probability lies on hubs, unless local draws are asked for", async () => {
  const model = buildModel({ network: unequalActors({ actors: 120, spread: 0.1, seed: 1 }), formula: HUBS });
  const settings = { coefficients: [-3.4, 0.45, 2.2], draws: 20, seed: 1 };
  await expect(simulate(model, settings)).rejects.toMatchObject({
    code: "degenerate",
    message: expect.stringContaining("hub"),
  });
  expect((await simulate(model, { ...settings, acceptLocal: true })).notes[0]).toMatch(/local/);
});

test("a dense start that sticks in a mode of no weight is set aside", async () => {
  // Mean-field theory for the Bernoulli two-star model: the dense mode exists, and is far the lighter.
  const [actors, edges, stars] = [40, -3.6, 6.8];
  const logWeight = (share) =>
    780 *
    (edges * share + (stars * share ** 2) / 2 - share * Math.log(share) - (1 - share) * Math.log1p(-share));
  expect(logWeight(0.94)).toBeGreaterThan(logWeight(0.6) + 20);
  expect(logWeight(0.94)).toBeLessThan(logWeight(0.03) - 100);
  const network = networkOf({ actorCount: actors, directed: false }, (tail, head) =>
    Number(head === tail + 1),
  );
  const model = buildModel({ network, formula: "sum + nodecovar", reference: "Bernoulli" });
  const settings = { coefficients: [edges, stars / 2], draws: 100, seed: 1 };
  const { statistics } = await simulate(model, settings);
  expect(Math.max(...statistics.map(([ties]) => ties))).toBeLessThan(60);
  await expect(simulate(model, { ...settings, coefficients: [edges, 0.6 * stars] })).rejects.toMatchObject({
    code: "degenerate",
  });
});

describe("a sparse network of 400 actors", { tags: "slow" }, () => {
  const random = new Random(2);
  const pairs = new Map(
    Array.from({ length: 900 }, () => [random.below(200), 200 + random.below(200), 1]).map((tie) => [
      `${tie}`,
      tie,
    ]),
  );
  const network = createNetwork({ actorCount: 400, directed: false, ties: pairs.values() });
  const draw = (formula, reference, closure) =>
    simulate(buildModel({ network, formula, reference }), {
      coefficients: [-4.5, closure],
      draws: 20,
      seed: 1,
    });

  // Per dyad, the sparse networks together have a log weight of about 0.01.
  test("is not drawn where the complete one outweighs it", async () => {
    // Complete, a dyad has 398 / 3 triangles: −4.5 + 0.04 · 132.7 = 0.8.
    await expect(draw("edges + triangle", "Bernoulli", 0.04)).rejects.toMatchObject({ code: "degenerate" });
    // With every count at 2: 2 · (−4.5 + 0.3 · √398) − log 2 = 2.3.
    await expect(
      draw('sum + transitiveweights("geomean", "sum", "geomean")', "Poisson", 0.3),
    ).rejects.toMatchObject({ code: "degenerate" });
  });

  test("is drawn where it does not", async () => {
    // −4.5 + 0.03 · 132.7 = −0.5.
    expect((await draw("edges + triangle", "Bernoulli", 0.03)).statistics).toHaveLength(20);
  });
});
