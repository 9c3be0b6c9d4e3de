import { describe, expect, test } from "vitest";
import { conditionalScores } from "../../../src-engine/estimate/robust/conditional-scores.ts";
import { exactScores } from "../../../src-engine/estimate/robust/exact-scores.ts";
import { HETEROGENEITY_OPENING } from "../../../src-engine/estimate/robust/heterogeneity-opening.ts";
import { targetsOf } from "../../../src-engine/estimate/robust/pair-score.ts";
import { dyadStatus } from "../../../src-engine/model/dyads/dyad-classes.ts";
import { modelStatistics } from "../../../src-engine/model/model.ts";
import { createNetwork, toTieList } from "../../../src-engine/network/create.ts";
import { forEachDyad, valueAt } from "../../../src-engine/network/network.ts";
import { Random } from "../../../src-engine/numerics/random.ts";
import { fitted, poissonNetwork, total } from "../assess/fitted.ts";

const LARGEST = 3;
const capped = (network) => ({
  ...network,
  ties: { ...network.ties, values: network.ties.values.map((value) => Math.min(value, LARGEST)) },
});

/** A pair's score and information, from the statistics' definitions on every outcome that it can have. */
function enumeratePair(model, coefficients, tail, head) {
  const { network } = model;
  const dyads = [[tail, head], ...(network.directed ? [[head, tail]] : [])];
  const moments = (open) => {
    let outcomes = [[]];
    for (const dyad of dyads) {
      const counts = open.includes(dyadStatus(model, ...dyad)) ? [0, 1, 2, 3] : [valueAt(network, ...dyad)];
      outcomes = outcomes.flatMap((ties) => counts.map((count) => [...ties, [...dyad, count]]));
    }
    const rows = outcomes.map((ties) =>
      modelStatistics(model, { ...network, ties: toTieList(network, ties) }),
    );
    const weights = rows.map((row, at) =>
      Math.exp(
        total(row.map((value, column) => value * coefficients[column])) +
          total(outcomes[at].map(([, , count]) => model.reference.logWeight(count))),
      ),
    );
    const average = (of) => total(rows.map((row, at) => weights[at] * of(row))) / total(weights);
    const mean = coefficients.map((_, column) => average((row) => row[column]));
    return {
      mean,
      covariance: mean.flatMap((one, a) =>
        mean.map((other, b) => average((row) => (row[a] - one) * (row[b] - other))),
      ),
    };
  };
  const [given, all] = [moments(["missing"]), moments(["missing", "observed"])];
  return {
    score: given.mean.map((value, at) => value - all.mean[at]),
    information: all.covariance.map((value, at) => value - given.covariance[at]),
  };
}

const close = (values) => Array.from(values, (value) => expect.closeTo(value, 6));

function sumsOf(scores, { model, fit }) {
  const columns = model.columns.map((_, column) => column);
  const estimates = fit.coefficients.map(({ estimate }) => estimate);
  return scores(model, estimates, columns, targetsOf(columns, [], fit.covariance));
}

describe.each([
  ["undirected", {}, 'sum + nonzero + nodematch("group") + nodecov("age", form="nonzero")'],
  ["directed", { directed: true }, 'sum + nodeofactor("group")'],
  ["reciprocal", { directed: true }, 'sum + nonzero + mutual + nodeifactor("group")'],
  ["reciprocal by group", { directed: true }, 'sum + mutual + mutual:nodematch("group")'],
  ["reciprocal, without covariates", { directed: true }, 'sum + mutual("geometric")'],
  ["two-mode", { firstModeSize: 8 }, 'sum + b1factor("group")'],
])("%s", (_, frame, formula) => {
  test.each([false, true])(
    "the actors' scores are those by enumeration (missing and fixed: %s)",
    async (isPartial) => {
      const network = capped(
        poissonNetwork({ ...frame, isMissing: (tail, head) => isPartial && (3 * tail + head) % 7 === 0 }),
      );
      const ties = [];
      forEachDyad(network, (tail, head) => (2 * tail + head) % 9 === 0 && ties.push([tail, head, 1]));
      const fixing = {
        covariateNetworks: { held: createNetwork({ actorCount: 14, ...frame, ties }) },
        constraints: [{ kind: "matrix", network: "held" }],
      };
      const subject = await fitted(network, formula, {
        reference: `Binomial(${LARGEST})`,
        ...(isPartial && fixing),
      });
      const estimates = subject.fit.coefficients.map(({ estimate }) => estimate);
      const pairs = [];
      forEachDyad({ ...network, directed: false }, (tail, head) =>
        pairs.push({ ends: [tail, head], ...enumeratePair(subject.model, estimates, tail, head) }),
      );
      const summed = (rows) => close(rows[0].map((__, at) => total(rows.map((row) => row[at]))));
      const sums = sumsOf(exactScores, subject);
      sums.actors.forEach((actor, index) => {
        const own = pairs.filter(({ ends }) => ends.includes(index));
        expect([...actor.score]).toEqual(summed(own.map(({ score }) => score)));
        expect([...actor.information.to1DArray()]).toEqual(summed(own.map(({ information }) => information)));
      });
      expect([...sums.products.to1DArray()]).toEqual(
        summed(pairs.map(({ score }) => score.flatMap((one) => score.map((other) => one * other)))),
      );
    },
  );
});

test("with thousands of kinds of dyad, the tabulated scores are the directly summed ones", async () => {
  const random = new Random(1);
  const values = Array.from({ length: 95 }, () => random.normal());
  const network = {
    ...poissonNetwork({ actorCount: 95 }),
    attributes: [{ name: "z", kind: "numeric", values }],
  };
  const subject = await fitted(network, 'sum + nonzero + absdiff("z")');
  const [tabulated, direct] = [exactScores, conditionalScores].map((scores) =>
    sumsOf(scores, subject).actors.flatMap(({ score }) => [...score]),
  );
  expect(tabulated).toEqual(close(direct));
});

function unequal(options = {}) {
  const random = new Random(3);
  const effects = Array.from({ length: 40 }, () => 0.6 * random.normal());
  return poissonNetwork({
    actorCount: 40,
    mean: (tail, head) => Math.exp(effects[tail] + effects[head] - 0.5),
    ...options,
  });
}

const ATTRIBUTES = 'sum + nodecov("age") + nodematch("group")';

test("the errors are those that R gives for the same jackknife of glm's Poisson regression", async () => {
  const { fit } = await fitted(unequal(), ATTRIBUTES, { settings: { errors: "robust" } });
  expect(fit.coefficients.map(({ standardError }) => standardError)).toEqual(
    close([1.70613763, 0.03329916, 0.08809482]),
  );
  fit.coefficients.forEach(({ estimate, standardError, robustStandardError, z }, column) => {
    expect([robustStandardError, z]).toEqual([standardError, estimate / standardError]);
    expect(fit.covariance[column][column]).toBeCloseTo(standardError ** 2, 12);
  });
  expect(fit.warnings).toEqual([]);
});

test.each([
  [{}, 'sum + nodematch("group") + sociality', ["nodematch.sum.group"]],
  [{ directed: true }, "sum + nonzero + mutual + sender + receiver", ["nonzero", "mutual.min"]],
  [{}, "sum + sociality(nodes=2)", ["sum"]],
])("an estimate that rests on one actor has no robust error: %j %s", async (frame, formula, others) => {
  const { fit } = await fitted(poissonNetwork(frame), formula, { settings: { errors: "robust" } });
  expect(fit.coefficients.filter(({ p }) => p !== null).map(({ name }) => name)).toEqual(others);
  expect(fit.coefficients.every(({ modelStandardError }) => modelStandardError > 0)).toBe(true);
  expect(fit.notes.join()).toMatch(/no robust error for/);
});

test.each([
  ["sum + transitiveweights", "auto", /because of transitiveweights/],
  ["sum", "mcmle", /Leave the method at auto/],
])("robust errors are refused for %s by %s", async (formula, method, message) => {
  await expect(
    fitted(poissonNetwork(), formula, { settings: { method, errors: "robust" } }),
  ).rejects.toMatchObject({
    code: "usage",
    message: expect.stringMatching(message),
  });
});

describe.each([ATTRIBUTES, `${ATTRIBUTES} + offset(transitiveweights, coef=0.01)`])("%s", (formula) => {
  const settings = { precision: 0.2, logLikelihood: false };

  test("warns of unequal actors, and names the coefficients that suffer", async () => {
    const { fit } = await fitted(unequal(), formula, { settings });
    expect(fit.warnings).toEqual([expect.stringMatching(/actors differ.*nodecov\("age"\)/)]);
    expect(fit.warnings[0]).not.toMatch(/nodematch/);
    expect(fit.notes).toContain(fit.warnings[0]);
  });

  test("does not warn of equal ones", async () => {
    expect((await fitted(poissonNetwork({ actorCount: 40 }), formula, { settings })).fit.warnings).toEqual(
      [],
    );
  });
});

describe("overdispersion", () => {
  // Exponential means of mean 3 give geometric counts, whose variance is 4 times the Poisson's.
  const random = new Random(501);
  const means = Array.from({ length: 400 }, () => -3 * Math.log(random.uniform()));
  const network = poissonNetwork({ actorCount: 20, mean: (tail, head) => means[20 * tail + head] });
  const warningsOf = async (...given) => (await fitted(...given)).fit.warnings;

  test("is named with Pearson's ratio, unless the model or the errors allow for it", async () => {
    const counts = [];
    forEachDyad(network, (tail, head) => counts.push(valueAt(network, tail, head)));
    const mean = total(counts) / counts.length;
    const pearson = total(counts.map((count) => (count - mean) ** 2)) / total(counts);
    expect(await warningsOf(network, "sum")).toEqual([
      expect.stringContaining(`up to ${pearson.toFixed(1)} times its variance`),
    ]);
    expect(await warningsOf(network, "sum", { reference: "Geometric" })).toEqual([]);
    expect(await warningsOf(network, "sum", { settings: { errors: "robust" } })).toEqual([]);
  });

  test("is found in a sampled fit", async () => {
    const settings = { precision: 0.2, logLikelihood: false };
    expect(await warningsOf(network, "sum + offset(transitiveweights, coef=-0.05)", { settings })).toEqual([
      expect.stringMatching(/ties vary more.*standing in/),
    ]);
  });

  test.each([0.1, 3])("is seldom found in small Poisson networks of mean %d", async (level) => {
    let warned = 0;
    for (let seed = 1; seed <= 100; seed++) {
      const plain = poissonNetwork({ actorCount: 10, directed: true, seed, mean: () => level });
      warned += /ties vary more/.test(await warningsOf(plain, 'sum + nodeicov("age")'));
    }
    expect(warned).toBeLessThanOrEqual(2);
  });
});

test.each([
  ["sum + nonzero + sender + receiver", 1],
  ["sum + sender + receiver", 0],
  ["sum + nonzero + sender(nodes=2:4)", 0],
])("many fixed actor effects are said to bias the shape terms: %s", async (formula, warnings) => {
  const { fit } = await fitted(poissonNetwork({ directed: true }), formula);
  expect(fit.warnings.filter((text) => /bias.*nonzero/.test(text))).toHaveLength(warnings);
});

test("dyads that infinite coefficients hold still change no robust error", async () => {
  const plain = capped(poissonNetwork({ directed: true }));
  const [ties, forced] = [[], []];
  forEachDyad(plain, (tail, head) => {
    const isForced = tail === 1 || tail === 2;
    ties.push([tail, head, isForced ? (tail - 1) * LARGEST : valueAt(plain, tail, head)]);
    if (isForced) forced.push([tail, head, 1]);
  });
  const network = createNetwork({ ...plain, ties, missing: [] });
  const errors = async (formula, spec) => {
    const { fit } = await fitted(network, formula, { reference: `Binomial(${LARGEST})`, ...spec });
    return fit.coefficients.slice(0, 3).map(({ robustStandardError }) => robustStandardError);
  };
  const formula = 'sum + mutual + nodeicov("age")';
  const fixed = await errors(formula, {
    covariateNetworks: { held: createNetwork({ actorCount: 14, directed: true, ties: forced }) },
    constraints: [{ kind: "matrix", network: "held" }],
  });
  expect(await errors(`${formula} + sender(nodes=2:3)`)).toEqual(close(fixed));
});

test.each([
  ["few actors first", 8, 'sum + b1sociality + b2cov("age")'],
  ["few actors second", 40, 'sum + b2sociality + b1cov("age")'],
])(
  "with one mode's effects fitted, the other's differences are found (%s)",
  async (_, firstModeSize, formula) => {
    const warned = async (spread) => {
      let count = 0;
      for (let seed = 1; seed <= 30; seed++) {
        const random = new Random(100 + seed);
        const effects = Array.from({ length: 48 }, () => spread * random.normal());
        const mean = (tail, head) => Math.exp(effects[tail] + effects[head]);
        const { fit } = await fitted(poissonNetwork({ actorCount: 48, firstModeSize, seed, mean }), formula);
        count += fit.warnings.filter((warning) => warning.startsWith(HETEROGENEITY_OPENING)).length;
      }
      return count;
    };
    // The power is about two thirds.
    expect(await warned(0.5)).toBeGreaterThan(15);
    expect(await warned(0)).toBeLessThanOrEqual(1);
  },
);
