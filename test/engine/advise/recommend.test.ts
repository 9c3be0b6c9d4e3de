import { expect, test } from "vitest";
import { recommend } from "../../../src-engine/advise/recommend/recommend.ts";
import { candidateTerms } from "../../../src-engine/advise/candidates.ts";
import { valueKindOf } from "../../../src-engine/advise/recommend/value-kind.ts";
import { tableWarnings } from "../../../src-engine/assess/cautions.ts";
import { effectsOf } from "../../../src-engine/assess/effects/fit-effects.ts";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { fit } from "../../../src-engine/estimate/fit.ts";
import { fitTable } from "../../../src-engine/report/coefficient-table.ts";
import { methodsParagraph } from "../../../src-engine/report/replication/methods.ts";
import { createNetwork } from "../../../src-engine/network/create.ts";
import { forEachDyad } from "../../../src-engine/network/network.ts";
import { Random } from "../../../src-engine/numerics/random.ts";
import { withSelection } from "../../../src-main/study/refit.ts";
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

test("ranks get a warning, which a refit keeps", async () => {
  const ranks = drawn(
    (_, tail, head) => [(head - tail + ACTORS) % ACTORS].find((rank) => rank <= 4) ?? 0,
    true,
  );
  const { model, fit: found } = await recommend(ranks, { seed: 1, stopAfter: "shape" });
  const again = withSelection(await fit(model, found.settings), found.selection);
  for (const { warnings } of [found, again]) expect(warnings.join()).toMatch(/Ranks are not counts/);
  expect(again.selection).toEqual(found.selection);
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

test("sparse Poisson counts that end at 2 have no ceiling", () => {
  // At a mean of 0.15, 200 ties hold about 14 twos and 0.7 threes.
  const kindWith = (twos) => {
    let dyad = 0;
    return valueKindOf(drawn(() => (++dyad <= twos ? 2 : Number(dyad <= 200))).network).kind;
  };
  expect([kindWith(14), kindWith(80)]).toEqual(["counts", "ratings"]);
});

test("no measure of the network is a candidate, and a main degree is none", () => {
  const named = ["betweenness", "In-Degree", "main degree"].map((name) => ({ ...attributes[0], name }));
  const network = { ...inTeams().network, attributes: named };
  const terms = candidateTerms(buildModel({ network, formula: "sum" }))
    .map(({ term }) => term)
    .join();
  expect(terms).toContain("main degree");
  expect(terms).not.toMatch(/betweenness|In-Degree/);
});

test.each(["sender(random=TRUE)", "sender"])(
  "pinning %s leaves the receivers to the search",
  async (pinned) => {
    const data = drawn((random, tail, head) => poissonCount((tail % 2) + (head % 3) / 2, random), true);
    const { fit: found } = await recommend(data, { seed: 1, pinned, stopAfter: "actors" });
    expect(found.selection.pinned).toEqual([pinned]);
    expect(found.selection.chosen).toContain("receiver(random=TRUE)");
  },
);

test("effects and CSV tables tell of the search, and the methods that it was stopped", async () => {
  const { model, fit: found } = await recommend(inTeams(), { seed: 1, stopAfter: "shape" });
  for (const notes of [effectsOf(model, found).notes, tableWarnings(fitTable({ name: "A", fit: found }))])
    expect(notes.join()).toMatch(/chosen from the data.*intervals/);
  expect(methodsParagraph(model, found, "1").paragraph).toContain("stopped the search");
});
