import { describe, expect, test } from "vitest";
import { effectsOf } from "../../../src-engine/assess/effects/fit-effects.ts";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { straightened } from "../../../src-engine/model/decays.ts";
import { modelStatistics } from "../../../src-engine/model/model.ts";
import { scaledBy } from "../../../src-engine/model/wording/numbers.ts";
import { createNetwork } from "../../../src-engine/network/create.ts";
import { forEachDyad, valueAt } from "../../../src-engine/network/network.ts";
import { effectsTable } from "../../../src-engine/report/effects-table.ts";
import { fitted, poissonNetwork, total } from "./fitted.ts";

const Z = 1.959964;
const mean = (values) => total(values) / values.length;
const byName = (effects) => Object.fromEntries(effects.map((effect) => [effect.name, effect]));

function dyadsOf(network) {
  const dyads = [];
  forEachDyad(network, (tail, head) => dyads.push([tail, head]));
  return dyads;
}

/** A fit with these estimates, each with a standard error of 0.1 and no correlation. */
const fitAt = (model, estimates) => ({
  converged: true,
  settings: { seed: 1 },
  coefficients: model.columns.map((column, at) => ({
    ...column,
    status: "estimated",
    estimate: estimates[at],
  })),
  covariance: estimates.map((_, row) => estimates.map((__, column) => (row === column ? 0.01 : 0))),
});

describe("in a Poisson regression", () => {
  const network = poissonNetwork({ directed: true, mean: (tail, head) => (tail % 3 === head % 3 ? 3 : 1) });
  const [age, group] = network.attributes.map(({ values }) => values);

  test("a ratio is exp(β), and its interval is Wald's", async () => {
    const { model, fit } = await fitted(
      network,
      'sum + nodematch("group") + nodeofactor("group") + absdiff("age")',
    );
    const distances = dyadsOf(network).map(([tail, head]) => Math.abs(age[tail] - age[head]));
    const deviation = Math.sqrt(
      total(distances.map((each) => (each - mean(distances)) ** 2)) / (distances.length - 1),
    );
    const { effects } = effectsOf(model, fit);
    expect(effects.map(({ name }) => name)).toEqual(fit.coefficients.slice(1).map(({ name }) => name));
    for (const { column, name, ratio, lower, upper } of effects) {
      const { estimate, standardError } = fit.coefficients[column];
      const step = name.startsWith("absdiff") ? deviation : 1;
      expect(ratio).toBeCloseTo(Math.exp(step * estimate), 8);
      expect(lower).toBeCloseTo(Math.exp(step * (estimate - Z * standardError)), 5);
      expect(upper).toBeCloseTo(Math.exp(step * (estimate + Z * standardError)), 5);
    }
    // The likelihood equation of sum makes the fitted mean the observed one.
    expect(effects.at(-1).from).toBeCloseTo(total(network.ties.values) / distances.length, 5);
  });

  test("a factor alone gives each group's mean count, against the baseline's", async () => {
    const { model, fit } = await fitted(network, 'sum + nodeofactor("group")');
    const meanFrom = (level) =>
      mean(
        dyadsOf(network).flatMap(([tail, head]) =>
          group[tail] === level ? valueAt(network, tail, head) : [],
        ),
      );
    const [b, c] = effectsOf(model, fit).effects;
    [b.from, c.from, b.to, c.to].forEach((value, at) => expect(value).toBeCloseTo(meanFrom("aabc"[at]), 5));
    expect(c.tieProbability.to.estimate).toBeCloseTo(1 - Math.exp(-meanFrom("c")), 5);
  });

  test("an interaction follows its factors, and its own ratio is exp(β)", () => {
    const model = buildModel({ network, formula: 'sum + nodematch("group") * nodeocov("age")' });
    const [level, same, older, both] = [-1, 0.3, 0.02, 0.01];
    const [ofSame, , ofBoth] = effectsOf(model, fitAt(model, [level, same, older, both])).effects;
    expect(ofSame.from).toBeCloseTo(mean(age.map((years) => Math.exp(level + older * years))), 8);
    expect(ofSame.to).toBeCloseTo(
      mean(age.map((years) => Math.exp(level + same + (older + both) * years))),
      8,
    );
    expect(ofSame.sentence).toMatch(/includes its interactions/);
    expect(ofBoth.ratio).toBeCloseTo(Math.exp(both * ofBoth.step), 8);
  });

  test("a sample of a large network's dyads gives the means to within 2%", { tags: "slow" }, () => {
    const actorCount = 1100;
    const values = Array.from({ length: actorCount }, (_, actor) => Math.sin(actor));
    const large = createNetwork({
      actorCount,
      directed: false,
      ties: [[0, 1, 2]],
      attributes: [{ name: "x", kind: "numeric", values }],
    });
    const model = buildModel({ network: large, formula: 'sum + nodecov("x")' });
    const { effects, notes } = effectsOf(model, fitAt(model, [-5, 1]));
    const exact = mean(dyadsOf(large).map(([tail, head]) => Math.exp(-5 + values[tail] + values[head])));
    expect(Math.abs(effects[0].from / exact - 1)).toBeLessThan(0.02);
    expect(notes.join(" ")).toMatch(/sample of the dyads/);
  });
});

describe.each([
  ["Binomial(4)", "count", 'sum + nodematch("group") + mutual + transitiveweights', [-1, 0.6, 0.4, 0.3], 4],
  ["DiscUnif(0, 4)", "log", 'sum + nodematch("group") + mutual + nonzero', [-1, 0.6, 0.4, 0.3], 4],
  ["Bernoulli", "count", 'edges + nodematch("group") + gwesp', [-1, 0.6, 0.4, 0.7], 1],
])("under %s on the %s scale, %s", (reference, scale, formula, estimates, most) => {
  const drawn = poissonNetwork({ actorCount: 6, directed: true, seed: 3 });
  const dyads = dyadsOf(drawn);
  const group = drawn.attributes[1].values;
  const withValues = (valueOf) =>
    createNetwork({ ...drawn, missing: [], ties: dyads.map((dyad) => [...dyad, valueOf(dyad)]) });
  const observed = (dyad) => Math.min(most, valueAt(drawn, ...dyad));
  const model = buildModel({ network: withValues(observed), formula, reference, scale });
  const result = effectsOf(model, fitAt(model, estimates));

  /** From the whole network's weight at each of the dyad's values, with its `nodematch` covariate at `same`. */
  function enumerated(at, dyad, same = Number(group[dyad[0]] === group[dyad[1]])) {
    const straight = straightened(model, at);
    const shift = same - Number(group[dyad[0]] === group[dyad[1]]);
    const weights = Array.from({ length: most + 1 }, (_, count) => {
      const network = withValues((other) => (other === dyad ? count : observed(other)));
      const statistics = modelStatistics(straight.model, network);
      statistics[1] += shift * (scale === "log" ? Math.log1p(count) : count);
      const linear = total(statistics.map((value, column) => value * straight.coefficients[column]));
      return Math.exp(model.reference.logWeight(count) + linear);
    });
    return {
      expected: total(weights.map((weight, count) => weight * count)) / total(weights),
      tie: 1 - weights[0] / total(weights),
    };
  }
  const meanAt = (at, same, key = "expected") => mean(dyads.map((dyad) => enumerated(at, dyad, same)[key]));

  test("a covariate's effect and its interval agree with enumeration", () => {
    const [{ from, to, ratio, upper, tieProbability }] = result.effects;
    expect(from).toBeCloseTo(meanAt(estimates, 0), 8);
    expect(to).toBeCloseTo(meanAt(estimates, 1), 8);
    expect(tieProbability.to.estimate).toBeCloseTo(meanAt(estimates, 1, "tie"), 8);
    const logRatio = (at) => Math.log(meanAt(at, 1) / meanAt(at, 0));
    const slopes = estimates.map((value, column) => {
      const moved = estimates.with(column, value + 1e-6);
      return (logRatio(moved) - Math.log(to / from)) / 1e-6;
    });
    expect(Math.log(upper / ratio)).toBeCloseTo(Z * 0.1 * Math.hypot(...slopes), 5);
    expect(result.notes[0]).toMatch(/other tie is held fixed/);
  });

  test("the words suit the values", () => {
    const words = [
      ...result.readings.map(({ text }) => text),
      JSON.stringify(effectsTable(result, "M")),
    ].join(" ");
    expect(/count/i.test(words.replace(/partner counts/, ""))).toBe(most > 1);
    expect(words).not.toMatch(/odds|\de-\d/);
  });

  if (most === 1) return;
  test("reciprocity is measured on the dyads that have a tie coming back", () => {
    const returned = dyads.filter(([tail, head]) => observed([head, tail]) > 0);
    const effect = byName(result.dependence)["mutual.min"];
    expect(effect.dyads).toBe(returned.length);
    expect(effect.to).toBeCloseTo(mean(returned.map((dyad) => enumerated(estimates, dyad).expected)), 8);
    expect(effect.from).toBeCloseTo(
      mean(returned.map((dyad) => enumerated(estimates.with(2, 0), dyad).expected)),
      8,
    );
  });
});

test("the shape terms get one sentence, with the fitted share of ties", async () => {
  const network = poissonNetwork({ mean: (tail) => tail / 3 });
  const { model, fit } = await fitted(network, "nonzero + sum + sum(pow=1/2)");
  const { readings, baseline } = effectsOf(model, fit);
  expect(readings.map(({ columns }) => columns)).toEqual([[0, 1, 2]]);
  expect(baseline.tieProbability).toBeCloseTo(network.ties.values.length / 91, 5);
});

test("a change that would leave no distribution is named, and the other effects stay", () => {
  const model = buildModel({
    network: poissonNetwork(),
    formula: 'sum + nodematch("group") + nodecov("age")',
    reference: "Geometric",
  });
  // The oldest pair has 59 years between them, so its slope is −0.02 and a standard deviation takes it past 0.
  const { effects, notes } = effectsOf(model, fitAt(model, [-1.2, -0.5, 0.02]));
  expect(effects.map(({ name }) => name)).toEqual(["nodematch.sum.group"]);
  expect(notes.join(" ")).toMatch(/No effect is given for nodecov.sum.age/);
});

test("values that can be negative get a difference and no ratio", async () => {
  const counts = poissonNetwork();
  const ties = dyadsOf(counts).map(([tail, head]) => [
    tail,
    head,
    Math.sin(tail + 7 * head) + Number(tail % 3 === head % 3),
  ]);
  const network = createNetwork({ ...counts, missing: [], ties });
  const { model, fit } = await fitted(network, 'sum + nodematch("group")', { reference: "StdNormal" });
  const [{ ratio, expected, tieProbability }] = effectsOf(model, fit).effects;
  expect([ratio, tieProbability]).toEqual([NaN, null]);
  // With unit variance, a coefficient is a difference of means.
  expect(expected.difference.estimate).toBeCloseTo(fit.coefficients[1].estimate, 3);
});

test("no factor is given in digits that mislead", () => {
  expect([-1e-14, 12.6, -40].map(scaledBy)).toEqual([
    "under 0.1% lower",
    "over 1,000 times as high",
    "under a thousandth as high",
  ]);
});
