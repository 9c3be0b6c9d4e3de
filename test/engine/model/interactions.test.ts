import { describe, expect, test } from "vitest";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { covariateNames } from "../../../src-engine/model/binding/covariate-names.ts";
import { createTieStore } from "../../../src-engine/model/core/tie-store.ts";
import { modelStatistics } from "../../../src-engine/model/model.ts";
import { interpretEstimate, modelWarnings } from "../../../src-engine/model/wording/explain.ts";
import { valueAt } from "../../../src-engine/network/network.ts";
import { Random } from "../../../src-engine/numerics/random.ts";
import { FRAMES, dyadsOf, networkWith, problemOf, sampleSpec } from "./sample-networks.ts";

const near = networkWith(FRAMES.directed, (tail, head) => ((tail + head) % 3) * (tail * head - 6));
const specOf = (formula, parts = {}) => {
  const spec = sampleSpec("directed", formula);
  return { ...spec, covariateNetworks: { ...spec.covariateNetworks, near }, ...parts };
};
const modelOf = (formula, parts = {}) => buildModel(specOf(formula, parts));
const namesOf = (formula) => modelOf(formula).columns.map(({ name }) => name.replaceAll(/node|\.sum/g, ""));

const { network, covariateNetworks } = specOf("sum");
const [age, group, sex] = network.attributes.map(({ values }) => values);
const y = (i, j) => valueAt(network, i, j);
const overDyads = (of) => dyadsOf(network).reduce((total, [i, j]) => total + of(i, j), 0);

test.each([
  ['nodematch("sex"):nodeocov("age")', "count", (i, j) => y(i, j) * (sex[i] === sex[j]) * age[i]],
  ['nodeocov("age"):nodeicov("age")', "log", (i, j) => Math.log1p(y(i, j)) * age[i] * age[j]],
  [
    'edgecov(past, form="nonzero"):absdiff("age", form="nonzero")',
    "sqrt",
    (i, j) => (y(i, j) > 0) * valueAt(covariateNetworks.past, i, j) * Math.abs(age[i] - age[j]),
  ],
  ['mutual:nodematch("sex")', "count", (i, j) => (i < j && sex[i] === sex[j]) * Math.min(y(i, j), y(j, i))],
  [
    'edgecov(near):mutual("product"):nodecov("age")',
    "log",
    (i, j) => (i < j) * valueAt(near, i, j) * (age[i] + age[j]) * Math.log1p(y(i, j)) * Math.log1p(y(j, i)),
  ],
  [
    'mutual("threshold", 2):(nodeocov("age"):nodeicov("age"))',
    "sqrt",
    (i, j) => (i < j && y(i, j) >= 2 && y(j, i) >= 2) * age[i] * age[j],
  ],
])("%s on the %s scale is its sum over dyads", (formula, scale, ofDyad) => {
  expect(overDyads(ofDyad)).not.toBe(0);
  expect(modelStatistics(modelOf(formula, { scale }))).toEqual([expect.closeTo(overDyads(ofDyad), 8)]);
});

test("as in R, the first term's levels vary fastest", () => {
  const model = modelOf('nodeofactor("group"):nodeifactor("sex", levels=TRUE)');
  const cells = ["bf", "cf", "bm", "cm"];
  expect(model.columns.map(({ name }) => name)).toEqual(
    cells.map(([from, to]) => `nodeofactor.sum.group.${from}:nodeifactor.sum.sex.${to}`),
  );
  expect(modelStatistics(model)).toEqual(
    cells.map((cell) => overDyads((i, j) => y(i, j) * (group[i] + sex[j] === cell))),
  );
});

// As attr(terms(…), "term.labels") gives them in R, but in the order written.
test.each([
  ["a*b", "a b a:b"],
  ["a + b:c", "a b:c"],
  ["(a + b):c", "a:c b:c"],
  ["a*b:c", "a b:c a:b:c"],
  ["a*b*c", "a b a:b c a:c b:c a:b:c"],
  ["a*b + a*c", "a b a:b c a:c"],
  ["a*b + b", "a a:b b"],
])("%s stands for %s", (formula, terms) => {
  const meanings = {
    a: ['nodecov("age")', "cov.age"],
    b: ['match("sex")', "match.sex"],
    c: ["mutual", "mutual.min"],
  };
  const [written, names] = [formula, terms].map((text, at) =>
    text.replace(/[abc]/g, (letter) => meanings[letter][at]),
  );
  expect(namesOf(written)).toEqual(names.split(" "));
});

test.each([
  ['sum:nodematch("sex")', /write it alone/],
  ['nonzero*nodematch("sex")', /form="nonzero"/],
  ['sum(pow=2):nodematch("sex")', /no covariate to multiply/],
  ['transitiveweights:nodematch("sex")', /links several dyads/],
  ['sender(random=TRUE):nodematch("sex")', /random effect/],
  ['nodecov("age"):nodematch("sex", form="nonzero")', /same form=/],
  ['nodecov("age", scale="log"):nodematch("sex")', /log scale.*count scale.*same scale=/],
  ['mutual:nodeocov("age")', /same both ways.*from "A" to "[B-I]"/],
  ["mutual:edgecov(past)", /same both ways/],
  ['mutual:nodemix("sex")', /same both ways/],
  ['mutual:nodematch("sex"):mutual', /only one term of reciprocity/],
  ['mutual("geometric", center=TRUE):nodematch("sex")', /not centred/],
  ['mutual(scale="log"):nodematch("sex")', /model's own scale/],
  ['mutual("nabsdiff"):nodematch("sex")', /mutual\("min"\) times/],
])("%s is refused, with its place", (term, message) => {
  const problem = problemOf(() => modelOf(`sum + ${term} + CMP`));
  expect(problem.message).toMatch(message);
  expect(problem.span).toEqual({ from: 6, to: 6 + term.length });
});

test("statnet's binary spelling of reciprocity within groups leads to ours", () => {
  expect(() => modelOf('mutual(same="sex")')).toThrow('write mutual:nodematch("sex")');
});

test("a long product is refused before it fills the memory", () => {
  expect(() => modelOf(Array(40).fill('nodecov("age")').join("*"))).toThrow(/more than 255 terms/);
});

test("a covariate network inside of an interaction is asked for", () => {
  expect(covariateNames({ formula: 'sum + mutual*edgecov(log1p(near)):nodecov("age")' })).toEqual(["near"]);
});

test("the remedy for one term of a product keeps the others", () => {
  const [{ remedies }] = modelWarnings(modelOf('sum + mutual("product")*nodematch("sex")'));
  expect(namesOf(remedies[0].formula)).toEqual([
    "sum",
    "mutual.geom.mean",
    "match.sex",
    "mutual.product:match.sex",
  ]);
});

test("an estimate is read as a change where the indicators hold", () => {
  const model = modelOf('sum + nodematch("sex"):nodeocov("age")');
  expect(interpretEstimate(model, 1, Math.log(3))).toMatch(
    /expected count is 3 times as high for each further unit of “Sending: age” where “Same sex” applies/,
  );
});

test.each(['mutual*nodematch("sex") + nodecov("age")', 'B(~mutual*nodematch("sex"), "nonzero") + mutual'])(
  "in %s, a main effect is read where the other factors are 0",
  (terms) => {
    const model = modelOf(`sum + ${terms}`);
    const caveats = model.columns.map(
      (_, column) => /this holds where (.*)\./.exec(interpretEstimate(model, column, 1))?.[1],
    );
    expect(caveats).toEqual([undefined, "“Same sex” is 0", "no tie comes back", undefined, undefined]);
  },
);

describe.each(["dense", "sparse"])("on a %s store", (representation) => {
  test.each([
    ['mutual:nodematch("group", diff=TRUE)', "count"],
    ['mutual("geometric"):nodefactor("group"):absdiff("age")', "log"],
    ['mutual("product"):edgecov(near)', "sqrt"],
    ['nodefactor("sex"):edgecov(near):mutual("threshold", 2)', "log"],
  ])("the tracker of %s follows its definition on the %s scale", (formula, scale) => {
    const [{ term }] = modelOf(formula, { scale }).terms;
    const [random, dyads] = [new Random(1), dyadsOf(network)];
    const store = createTieStore(network, representation);
    const tracker = store.follow(term);
    const tracked = term.statistic(network);
    for (let step = 0; step < 300; step++) {
      const [tail, head] = dyads[random.below(dyads.length)];
      const [from, to] = [store.value(tail, head), random.below(5)];
      tracker.changes(tail, head, from, to).forEach((change, at) => (tracked[at] += change));
      tracker.commit(tail, head, from, to);
      store.set(tail, head, to);
      const defined = term.statistic({ ...network, ties: store.ties() });
      expect(tracked).toEqual(defined.map((value) => expect.closeTo(value, 7)));
    }
  });
});
