import { expect, test } from "vitest";
import { recommend } from "../../../src-engine/advise/recommend/recommend.ts";
import { fit } from "../../../src-engine/estimate/fit.ts";
import { fitTable } from "../../../src-engine/report/coefficient-table.ts";
import { methodsParagraph } from "../../../src-engine/report/replication/methods.ts";
import { createNetwork } from "../../../src-engine/network/create.ts";
import { forEachDyad } from "../../../src-engine/network/network.ts";
import { Random } from "../../../src-engine/numerics/random.ts";
import { poissonCount } from "../../support/unequal-actors.ts";

const ACTORS = 24;
const everyone = Array.from({ length: ACTORS }, (_, actor) => actor);
const attributes = [
  { name: "team", kind: "categorical", values: everyone.map((actor) => "abc"[actor % 3]) },
  { name: "idle", kind: "categorical", values: everyone.map((actor) => "xy"[Math.floor(actor / 3) % 2]) },
];

function drawn(value, directed = false) {
  const random = new Random(3);
  const frame = { actorCount: ACTORS, directed, firstModeSize: null };
  const ties = [];
  forEachDyad(frame, (tail, head) => ties.push([tail, head, value(random, tail, head)]));
  return { network: createNetwork({ ...frame, attributes, ties: ties.filter((tie) => tie[2] !== 0) }) };
}

const shapeOf = async (data) => (await recommend(data, { seed: 1, stopAfter: "shape" })).fit;
const inTeams = () => drawn((random, tail, head) => poissonCount(tail % 3 === head % 3 ? 0.5 : -0.3, random));

test.each([
  ["binary ties", "Bernoulli", (random) => Number(random.uniform() < 0.3)],
  ["Poisson counts", "Poisson", (random) => poissonCount(1, random)],
  ["ratings", "Binomial(3)", (random) => [0, 1, 2].filter(() => random.uniform() < 0.6).length],
  ["amounts", "Semicontinuous", (random) => (random.uniform() < 0.5 ? 0 : Math.exp(random.normal()))],
  ["measurements", "StdNormal", (random) => 2 * random.normal()],
])("%s get the reference that they were drawn from", async (_, reference, value) => {
  expect((await shapeOf(drawn(value))).reference).toBe(reference);
});

test("counts that were cut off below 4 get a floor, and a shape that puts no tie there", async () => {
  const found = await shapeOf(
    drawn((random) => [Math.round(Math.exp(1.5 + random.normal()))].find((y) => y >= 4) ?? 0),
  );
  expect(found.formula).toContain("ininterval(0, 4)");
  expect(found.selection.histogram.shapes[0].label).toMatch(/floor at 4/);
});

test("ranks get a warning", async () => {
  const ranks = drawn(
    (_, tail, head) => [(head - tail + ACTORS) % ACTORS].find((rank) => rank <= 4) ?? 0,
    true,
  );
  expect((await shapeOf(ranks)).warnings.join()).toMatch(/Ranks are not counts/);
});

test("the attribute that made the data is added, the idle one only if pinned, and every text says which", async () => {
  const { model, fit: found } = await recommend(inTeams(), { seed: 1, pinned: 'nodematch("idle")' });
  expect(found.selection.pinned).toEqual(['nodematch("idle")']);
  expect(found.selection.chosen.filter((term) => !/^(sum|nonzero)/.test(term))).toEqual([
    'nodematch("team")',
  ]);
  for (const text of [
    fitTable({ name: "A", fit: found }).notes.join(" "),
    methodsParagraph(model, found, "1").paragraph,
  ])
    expect(text).toMatch(
      /nodematch\("team"\) were chosen from the data.*optimistic.*in advance: nodematch\("idle"\)/,
    );
});

test("an attribute that is named as a measure of the network is passed over", async () => {
  const { network } = inTeams();
  const renamed = { ...network, attributes: [{ ...attributes[0], name: "Modularity Class" }] };
  const { fit: found } = await recommend({ network: renamed }, { seed: 1, stopAfter: "attributes" });
  expect(found.formula).not.toContain("Modularity");
  expect(found.selection.steps.at(-1).reason).toContain("Modularity Class");
});

const inCliques = () =>
  drawn((random, tail, head) =>
    poissonCount(Math.floor(tail / 4) === Math.floor(head / 4) ? 0.7 : -3, random),
  );

test("a step that passes its budget leaves the model before it, with the reason", async () => {
  const { fit: found } = await recommend(inCliques(), {
    seed: 1,
    pinned: "transitiveweights",
    stepWork: 1000,
  });
  expect(found.converged).toBe(true);
  expect(found.formula).not.toContain("transitiveweights");
  expect(found.warnings.join()).toMatch(/pinned term transitiveweights could not be fitted/);
  expect(found.selection.steps.find(({ title }) => title.startsWith("transitiveweights"))).toMatchObject({
    outcome: "failed",
    reason: expect.stringMatching(/more sampling/),
  });
});

test("cliques call for closure, and a plain fit repeats the result", { tags: "slow" }, async () => {
  const { model, fit: found } = await recommend(inCliques(), { seed: 1 });
  expect(found.formula).toMatch(/transitiveweights|gwesp/);
  expect((await fit(model, found.settings)).coefficients).toEqual(found.coefficients);
});

test("a network without ties, and a pinned term that does not exist, are refused", async () => {
  await expect(shapeOf(drawn(() => 0))).rejects.toThrow(/nothing to model/);
  await expect(recommend(inTeams(), { seed: 1, pinned: 'nodematch("taem")' })).rejects.toThrow(/taem/);
});
