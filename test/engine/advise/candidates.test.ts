import { expect, test } from "vitest";
import { candidateTerms } from "../../../src-engine/advise/candidates.ts";
import { checkAndAdvise } from "../../../src-engine/advise/check-and-advise.ts";
import { rankCandidates } from "../../../src-engine/advise/rank-candidates.ts";
import { monteCarloTest } from "../../../src-engine/assess/monte-carlo-test.ts";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { createNetwork } from "../../../src-engine/network/create.ts";
import { stackWaves } from "../../../src-engine/network/waves.ts";
import { fitted, poissonNetwork } from "../assess/fitted.ts";

const SETTINGS = { draws: 299, seed: 1 };
const termsOf = (candidates) => candidates.map(({ term }) => term);
const calledFor = ({ candidates }) => termsOf(candidates.filter(({ isCalledFor }) => isCalledFor));
const ranked = async (network, formula, settings) => {
  const { model, fit } = await fitted(network, formula);
  return rankCandidates(model, fit, { ...SETTINGS, ...settings });
};

test("candidates suit the network, and leave out what the model has in any form", () => {
  const offered = (frame, formula) =>
    termsOf(candidateTerms(buildModel({ network: poissonNetwork(frame), formula })));
  const directed = offered(
    { directed: true },
    'sum + mutual("geometric") + sender + B(~gwesp) + match("group")',
  );
  expect(directed).toEqual(
    expect.arrayContaining(["receiver(random=TRUE)", 'nodeofactor("group")', 'absdiff("age")']),
  );
  expect(directed.join()).not.toMatch(/mutual|sender|gwesp|nodematch\("group/);
  expect(offered({}, "sum").join()).not.toMatch(/mutual|cyclical|b1/);
  expect(offered({ firstModeSize: 6 }, "sum")).toEqual(
    expect.arrayContaining(["b2sociality(random=TRUE)", 'b1cov("age")']),
  );
});

test("waves are offered their past, and no actor term for what describes a whole wave", () => {
  const labels = Array.from({ length: 14 }, (_, actor) => `a${actor}`);
  const waves = [1, 2, 3].map((seed) => ({
    name: `${seed}`,
    network: { ...poissonNetwork({ seed }), labels },
  }));
  const offered = termsOf(candidateTerms(buildModel({ network: stackWaves(waves), formula: "sum" })));
  expect(offered).toEqual(expect.arrayContaining(["persistence", 'nodematch("group")']));
  expect(offered.join()).not.toMatch(/delayedmutual|"wave"|"network"/);
});

test("the term that made the data comes first, with the z of the Poisson score test", async () => {
  const isSame = (tail, head) => tail % 3 === head % 3;
  const network = poissonNetwork({ actorCount: 21, mean: (tail, head) => (isSame(tail, head) ? 2 : 1) });
  const [first] = (await ranked(network, "sum", { draws: 2000 })).candidates;
  expect(first).toMatchObject({
    term: 'nodematch("group")',
    formula: 'sum + nodematch("group")',
    isCalledFor: true,
  });
  // Given the total, the count within groups is binomial: 63 of the 210 dyads are within.
  const { tails, heads, values } = network.ties;
  const all = values.reduce((sum, value) => sum + value);
  const within = values.reduce((sum, value, tie) => sum + value * isSame(tails[tie], heads[tie]), 0);
  expect(first.z / ((within - 0.3 * all) / Math.sqrt(0.3 * 0.7 * all))).toBeCloseTo(1, 1);
});

test("idle candidates are rejected at the 5% level about 5% of the time", { tags: "slow" }, async () => {
  const ps = [];
  for (let seed = 1; seed <= 30; seed++) {
    const { candidates } = await ranked(poissonNetwork({ directed: true, seed }), "sum", {
      draws: 199,
      seed,
    });
    ps.push(...candidates.map(({ p }) => p));
  }
  const share = ps.filter((p) => p <= 0.05).length / ps.length;
  expect(share).toBeGreaterThan(0.015);
  expect(share).toBeLessThan(0.09);
});

test("senders that differ call for their effects; beside those, an attribute is tested on the effects", async () => {
  const mean = (tail) => Math.exp(0.6 * Math.sin(tail * tail) + (tail % 3 === 1 ? 1.2 : 0));
  const network = poissonNetwork({ actorCount: 30, directed: true, mean });
  const plain = calledFor(await ranked(network, "sum"));
  expect(plain[0]).toBe("sender(random=TRUE)");
  expect(plain).not.toContain("receiver(random=TRUE)");
  expect(calledFor(await ranked(network, "sum + sender(random=TRUE)"))).toEqual(['nodeofactor("group")']);
  const rough = await ranked(network, "sum + sender(random=TRUE)", { draws: 99 });
  expect(rough.notes.join()).toMatch(/rough.*With 155 networks/);
});

test("a long tail under a Poisson model is sent to the log scale, where it is not sent on", async () => {
  const mean = (tail, head) => Math.exp(1 + 2.5 * Math.sin(tail * tail + 7 * head * head));
  const network = poissonNetwork({ actorCount: 16, mean });
  const advise = async (formula, spec) => {
    const { model, fit } = await fitted(network, formula, spec);
    return (await checkAndAdvise(model, fit, { draws: 99, seed: 1, threshold: 1 })).next.changes;
  };
  const [{ formula, reference, scale }] = await advise('sum + nodematch("group")');
  expect([formula, reference, scale]).toEqual([
    'nonzero + sum + sum(pow=2) + nodematch("group")',
    "Geometric",
    "log",
  ]);
  expect(await advise(formula, { reference, scale })).toEqual([]);
});

test("a curved term is tested at a fixed decay, under the model without it", async () => {
  const counts = poissonNetwork({ mean: () => 0.4 });
  const { tails, heads } = counts.ties;
  const ties = Array.from(tails, (tail, tie) => [tail, heads[tie], 1]);
  const network = createNetwork({ actorCount: 14, directed: false, ties });
  const { fit } = await fitted(network, "edges", { reference: "Bernoulli" });
  const model = buildModel({ network, formula: "edges + gwesp", reference: "Bernoulli" });
  const result = await monteCarloTest(model, fit, { statistic: "gwesp", draws: 99, seed: 1 });
  expect(result).toMatchObject({
    nullFormula: "edges",
    refitted: true,
    statistics: [{ name: "gwesp.fixed.0.25" }],
  });
  expect(result.notes.join()).toMatch(/tested as gwesp\(0.25, fixed=TRUE\)/);
});
