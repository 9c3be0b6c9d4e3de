import { describe, expect, test } from "vitest";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { previewModel } from "../../../src-engine/model/binding/preview.ts";
import { createTieStore } from "../../../src-engine/model/core/tie-store.ts";
import { modelStatistics } from "../../../src-engine/model/model.ts";
import { TERMS } from "../../../src-engine/model/terms/registry.ts";
import { modelWarnings } from "../../../src-engine/model/wording/explain.ts";
import { valueAt } from "../../../src-engine/network/network.ts";
import { Random } from "../../../src-engine/numerics/random.ts";
import { counted } from "../../support/counted.ts";
import { loadShared } from "../../support/load.ts";
import { hasShared, readReference } from "../../support/shared.ts";
import { networkOf } from "../../support/small-networks.ts";
import { FRAMES, dyadsOf, problemOf, sampleSpec } from "./sample-networks.ts";

const named = (spec) => {
  const model = buildModel(spec);
  return modelStatistics(model).map((value, column) => [model.columns[column].name, value]);
};
const valuesOf = (spec) => modelStatistics(buildModel(spec));
const dichotomised = (network) => ({
  ...network,
  ties: { ...network.ties, values: network.ties.values.map(() => 1) },
});

/**
 * ergm 4.12.0 overlooks some partners of the type RTP, depending on the actors' order (statnet/ergm, pull request
 * 656). Its documented definition stands in for its value.
 */
function definedRtp(network, decay) {
  const { tails, heads } = network.ties;
  const isMutual = (one, other) => valueAt(network, one, other) > 0 && valueAt(network, other, one) > 0;
  return tails.reduce((total, tail, tie) => {
    const partners = [...Array(network.actorCount).keys()].filter(
      (k) => isMutual(tail, k) && isMutual(heads[tie], k),
    );
    return total + Math.exp(decay) * (1 - (1 - Math.exp(-decay)) ** partners.length);
  }, 0);
}

describe.skipIf(!hasShared)("statnet's further statistics on public networks", () => {
  const cases = counted(87, readReference("more-statistics")?.cases);
  test.each(cases)("$model on $file", async ({ file, attributes, model: formula, binary, statistics }) => {
    const network = await loadShared(file, { attributes });
    const spec = binary ? { network: dichotomised(network), reference: "Bernoulli" } : { network };
    const known = (value) => (formula.includes('"RTP"') ? definedRtp(network, 0.4) : value);
    expect(named({ ...spec, formula })).toEqual(
      Object.entries(statistics).map(([name, value]) => [name, expect.closeTo(known(value), 7)]),
    );
  });
});

describe("by a search of all sets of actors", () => {
  const spec = sampleSpec("directed");
  const actors = [...Array(9).keys()];
  const has = (tail, head) => tail !== head && valueAt(spec.network, tail, head) >= 2;
  const on = (term) => valuesOf({ ...spec, formula: `B(~${term}, ~atleast(2))` });

  test.each([
    ["OTP", (i, j, k) => has(i, k) && has(k, j)],
    ["ITP", (i, j, k) => has(j, k) && has(k, i)],
    ["RTP", (i, j, k) => has(i, k) && has(k, i) && has(j, k) && has(k, j)],
    ["OSP", (i, j, k) => has(i, k) && has(j, k)],
    ["ISP", (i, j, k) => has(k, i) && has(k, j)],
  ])("ordered pairs have so many partners of the type %s", (type, isPartner) => {
    const pairs = dyadsOf(FRAMES.directed).map(([i, j]) => ({
      isTie: has(i, j),
      partners: actors.filter((k) => isPartner(i, j, k)).length,
    }));
    const tally = (list) =>
      [0, 1, 2].map((count) => list.filter(({ partners }) => partners === count).length);
    expect(tally(pairs)[1]).toBeGreaterThan(0);
    expect(on(`dsp(0:2, type="${type}")`)).toEqual(tally(pairs));
    expect(on(`esp(0:2, type="${type}")`)).toEqual(tally(pairs.filter(({ isTie }) => isTie)));
    expect(on(`nsp(0:2, type="${type}")`)).toEqual(tally(pairs.filter(({ isTie }) => !isTie)));
  });

  test("a directed network has so many cycles of four", () => {
    const extend = (paths) =>
      paths.flatMap((path) =>
        actors
          .filter((next) => !path.includes(next) && has(path.at(-1), next))
          .map((next) => [...path, next]),
      );
    const closed = extend(extend(extend(actors.map((actor) => [actor])))).filter((path) =>
      has(path[3], path[0]),
    );
    expect(closed.length).toBeGreaterThan(0);
    expect(on("cycle(4)")).toEqual([closed.length / 4]);
  });
});

test("the second statistic of a curved term is the derivative of the first in the decay", () => {
  const on = (args) => valuesOf(sampleSpec("undirected", `B(~gwesp(${args}))`));
  const slope = (on("0.7001, TRUE")[0] - on("0.6999, TRUE")[0]) / 0.0002;
  expect(on("0.7")).toEqual([on("0.7, TRUE")[0], expect.closeTo(slope, 5)]);
});

// The property tests have 9 actors in a matrix. Past 64 a row has several words, and large networks have lists.
describe.each(["dense", "sparse"])("on a %s store of 70 actors", (representation) => {
  test.each(Object.keys(FRAMES))("every binary term follows its definition, if %s", (kind) => {
    const frame = { ...FRAMES[kind], actorCount: 70, firstModeSize: kind === "two-mode" ? 30 : null };
    const random = new Random(1);
    const dyads = dyadsOf(frame);
    const draw = () => (random.uniform() < 0.2 ? 1 + random.below(3) : 0);
    const network = networkOf(frame, draw);
    const inner = TERMS.filter(({ isBinary, appliesTo }) => isBinary && appliesTo.includes(kind)).flatMap(
      ({ name, examples }) => examples.map((args) => `${name}(${args})`),
    );
    const formula = `B(~${inner.join(" + ")}) + B(~${inner.join(" + ")}, ~atleast(2))`;
    const { terms } = buildModel({ network, formula });
    const store = createTieStore(network, representation);
    const trackers = terms.map(({ term }) => store.follow(term));
    const tracked = terms.map(({ term }) => term.statistic(network));
    for (let step = 0; step < 1500; step++) {
      const [tail, head] = dyads[random.below(dyads.length)];
      const [from, to] = [store.value(tail, head), draw()];
      // As in a sampler, some changes are weighed and not made.
      const isMade = from !== to && random.uniform() < 0.7;
      trackers.forEach((tracker, at) => {
        const changes = tracker.changes(tail, head, from, to);
        if (isMade) changes.forEach((change, column) => (tracked[at][column] += change));
      });
      if (!isMade) continue;
      for (const tracker of trackers) tracker.commit(tail, head, from, to);
      store.set(tail, head, to);
    }
    const end = { ...network, ties: store.ties() };
    terms.forEach(({ term, text }, at) =>
      expect(tracked[at], text).toEqual(term.statistic(end).map((value) => expect.closeTo(value, 6))),
    );
  });
});

describe("a bare binary term", () => {
  const spec = sampleSpec("directed", "sum + gwesp(0.5, fixed=TRUE) + offset(isolates, coef=1)");
  const wrapped = 'sum + B(~gwesp(0.5, fixed=TRUE), "nonzero") + offset(B(~isolates, "nonzero"), coef=1)';

  test("on valued data has the form with B as its remedy, for every such term at once", () => {
    for (const problem of [problemOf(() => buildModel(spec)), ...previewModel(spec).problems]) {
      expect(problem).toMatchObject({ code: "formula", span: { from: 6 }, remedies: [{ formula: wrapped }] });
    }
    expect(buildModel({ ...spec, formula: wrapped }).columns).toHaveLength(3);
  });

  test("on values of 0 and 1 has the Bernoulli reference as its first remedy", () => {
    const { remedies } = problemOf(() => buildModel({ ...spec, network: dichotomised(spec.network) }));
    expect(remedies).toMatchObject([{ reference: "Bernoulli" }, { formula: wrapped }]);
  });

  test("leaves the names of the valued terms as they are, and within B they have statnet's binary ones", () => {
    const binary = { ...spec, network: dichotomised(spec.network), reference: "Bernoulli" };
    const terms = 'edges + mutual + nodematch("group") + absdiff("age", pow=2) + gwesp';
    const [bare, within] = [terms, `B(~${terms})`].map((formula) => named({ ...binary, formula }));
    const curved = ["gwesp.OTP", "gwesp.OTP.decay"];
    expect(bare.map(([name]) => name)).toEqual([
      "nonzero",
      "mutual.min",
      "nodematch.sum.group",
      "absdiff.sum2.age",
      ...curved,
    ]);
    expect(within.map(([name]) => name)).toEqual(
      ["edges", "mutual", "nodematch.group", "absdiff2.age", ...curved].map((name) => `B(nonzero)~${name}`),
    );
    expect(within.map(([, value]) => value)).toEqual(bare.map(([, value]) => value));
  });
});

test.each(Object.keys(FRAMES))(
  "within B, terms of single dyads see the %s network cut at the threshold",
  (kind) => {
    const spec = sampleSpec(kind);
    const sides = kind === "two-mode" ? 'b1cov("age") + b2factor("group")' : 'nodemix("group")';
    const terms = `edges + nodematch("group") + edgecov(past) + ${sides}`;
    const cut = networkOf(FRAMES[kind], (tail, head) => Number(valueAt(spec.network, tail, head) >= 3));
    const expected = valuesOf({ ...spec, network: { ...spec.network, ties: cut.ties }, formula: terms });
    for (const form of ["~atleast(3)", "~greaterthan(2)", "~atleast(2.5)"])
      expect(valuesOf({ ...spec, formula: `B(~${terms}, ${form})` })).toEqual(expected);
  },
);

test("the remedy for a degenerate term keeps its threshold, and the terms beside it", () => {
  const [warning] = modelWarnings(
    buildModel(sampleSpec("undirected", "sum + B(~isolates + triangle, ~atleast(2))")),
  );
  expect(warning.message).toMatch(/nearly always degenerate.*gwesp/);
  expect(named(sampleSpec("undirected", warning.remedies[0].formula)).map(([name]) => name)).toEqual([
    "sum",
    "B(atleast(2))~isolates",
    "B(atleast(2))~gwesp.fixed.0.25",
  ]);
});

test.each([
  ["B(~gwesp(fixed=TRUE))", /give the decay/],
  ["B(~gwesp(-1, fixed=TRUE))", /from 0 to 100/],
  ["offset(B(~gwesp), coef=1)", /fixed=TRUE/],
  ["B(~triangle, ~atleast(0))", /above 0/],
  ["B(~triangle, ~atmost(2))", /must be "nonzero", "sum", ~atleast/],
  ['B(~triangle, "sum")', /single dyads/],
  ["B(~sum)", /outside of B/],
  ["B(~B(~triangle))", /another B/],
  ["B(~sociality(random=TRUE))", /form="nonzero"/],
  ['B(~nodematch("group", form="nonzero"), "sum")', /no form or scale/],
  ["B(~degree(c(1, 1)))", /twice/],
  ["B(~degree(1.5))", /whole numbers/],
  ["B(~cycle(5))", /must be 4/],
  ["B(~gwidegree)", /Use gwdegree/],
])("%s is refused", (formula, message) => {
  expect(problemOf(() => buildModel(sampleSpec("undirected", formula))).message).toMatch(message);
});
