import { describe, expect, test } from "vitest";
import { conditionalDistribution } from "../../../src-engine/assess/conditional.ts";
import { planPanels } from "../../../src-engine/assess/goodness-panels.ts";
import { simulate } from "../../../src-engine/assess/simulate.ts";
import { neighboursAt } from "../../../src-engine/assess/structure.ts";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { modelStatistics } from "../../../src-engine/model/model.ts";
import { pooledSpec } from "../../../src-engine/model/pool/pooled-spec.ts";
import { valuedText } from "../../../src-engine/model/terms/binary/tie-rule.ts";
import { TERMS } from "../../../src-engine/model/terms/registry.ts";
import { createNetwork } from "../../../src-engine/network/create.ts";
import { splitNetwork } from "../../../src-engine/network/stack.ts";
import { stackWaves } from "../../../src-engine/network/waves.ts";
import { problemOf } from "../model/sample-networks.ts";
import { drawnNetwork, named, pooled } from "./networks.ts";

const SIZES = [9, 12, 10];
const frameOf = (kind, actorCount) => ({
  actorCount,
  directed: kind === "directed",
  firstModeSize: kind === "two-mode" ? actorCount - 5 : null,
});

function specsOf(kind, formula) {
  return SIZES.map((size, at) => ({
    formula,
    network: drawnNetwork(frameOf(kind, size), at + 1, { mean: 0.5 + at / 2 }),
    covariateNetworks: { past: drawnNetwork(frameOf(kind, size), at + 11) },
  }));
}

const jointModel = (specs) =>
  buildModel(
    pooledSpec(
      specs.map((spec, at) => ({ name: `class ${at + 1}`, spec })),
      "pool",
    ),
  );
const statisticsOf = (spec) => modelStatistics(buildModel(spec));
const added = (rows) => rows[0].map((_, at) => rows.reduce((total, row) => total + row[at], 0));
const closeTo = (values) => values.map((value) => expect.closeTo(value, 8));

describe.each(["directed", "undirected", "two-mode"])("in a pool of %s networks", (kind) => {
  test("every term's statistics are the sums of the networks' own", () => {
    // An actor's own coefficient is not shared.
    const shared = TERMS.filter(
      ({ name, appliesTo }) => appliesTo.includes(kind) && !/sociality|sender|receiver/.test(name),
    );
    const formulas = [
      ...shared.flatMap((term) => term.examples.map((args) => valuedText(term, args))),
      kind === "two-mode" ? "b1cov(~age - mean(age))" : "nodecov(~age - mean(age))",
      ...(kind === "directed"
        ? ['mutual*nodematch("group"):nodecov("age")', 'B(~mutual:nodefactor("group"))']
        : []),
    ];
    let compared = 0;
    for (const formula of formulas) {
      const specs = specsOf(kind, formula);
      const names = specs.map((spec) => String(buildModel(spec).columns.map(({ name }) => name)));
      if (new Set(names).size > 1) continue;
      compared++;
      expect(modelStatistics(jointModel(specs)), formula).toEqual(closeTo(added(specs.map(statisticsOf))));
    }
    expect(compared).toBeGreaterThan(0.9 * formulas.length);
  });

  test("goodness of fit counts no pair between the networks", () => {
    const specs = specsOf(kind, "sum");
    const talliesOf = (model) =>
      planPanels(model, { threshold: 2, seed: 1 }).map((plan) =>
        plan.measure(model.network, neighboursAt(model.network, 2)),
      );
    const ofMembers = specs.map((spec) => talliesOf(buildModel(spec)));
    talliesOf(jointModel(specs)).forEach((tally, panel) => {
      const expected = new Map();
      for (const own of ofMembers)
        for (const [value, times] of own[panel]) expected.set(value, (expected.get(value) ?? 0) + times);
      expect(tally).toEqual(expected);
    });
  });

  test("chains record the statistics of the networks that they draw, and keep fixed dyads", async () => {
    const dependent = kind === "two-mode" ? "fourcycleweights" : "transitiveweights";
    const formula = `sum + edgecov(past) + N(~${dependent} + atleast(2), ~n) + B(~isolates)`;
    const constraints = [{ kind: "blocks", attribute: "group", fixed: "within" }];
    const model = jointModel(specsOf(kind, formula).map((spec) => ({ ...spec, constraints })));
    const coefficients = [-0.3, 0.1, 0.1, 0.1, -0.01, 0.01, 0.2];
    const drawn = await simulate(model, {
      coefficients,
      draws: 4,
      keepNetworks: 4,
      seed: 1,
      monitor: "atmost(1)",
    });
    const watched = buildModel({ ...model.spec, formula: `${formula} + atmost(1)` });
    const fixedTies = ({ tails, heads, values }) =>
      Array.from(values, (value, tie) => [tails[tie], heads[tie], value]).filter(([tail, head]) =>
        model.fixed.has(tail, head),
      );
    drawn.networks.forEach((ties, draw) => {
      expect(drawn.statistics[draw]).toEqual(closeTo(modelStatistics(watched, { ...model.network, ties })));
      expect(fixedTies(ties)).toEqual(fixedTies(model.network.ties));
    });
  });
});

test("a pool splits into the networks that it was made of", () => {
  const networks = specsOf("two-mode", "sum").map(({ network }) => network);
  splitNetwork(pooled(networks)).forEach(({ name, ties, attributes }, at) => {
    expect([name, ties]).toEqual([`class ${at + 1}`, networks[at].ties]);
    expect(attributes.slice(0, 2)).toEqual(networks[at].attributes);
  });
});

test("N multiplies each network's statistics by its properties", () => {
  const inner = 'sum + nodefactor("group") + sum(pow=2) + mutual + nodeocovar(center=TRUE)';
  const own = specsOf("directed", inner).map(statisticsOf);
  const varied = (lm) => modelStatistics(jointModel(specsOf("directed", `N(~${inner}, ${lm}, main=FALSE)`)));
  expect(varied("~log(n)")).toEqual(
    closeTo(added(own.map((row, at) => row.map((value) => value * Math.log(SIZES[at]))))),
  );
  const [, second, third] = own;
  const byTerm = [[0], [1, 2], [3], [4], [5]].flatMap((columns) =>
    [second, third].flatMap((row) => columns.map((at) => row[at])),
  );
  expect(varied("~network")).toEqual(closeTo(byTerm));
});

test("a dyad's distribution given the rest is that in its own network", () => {
  const formula = 'sum + nodecovar(center=TRUE, transform="sqrt")';
  const specs = specsOf("undirected", `N(~${formula}, ~time)`);
  const inPool = conditionalDistribution(
    jointModel(specs),
    [0.1, 0.2, 0.05, 0.1],
    SIZES[0] + 1,
    SIZES[0] + 4,
  );
  const alone = conditionalDistribution(buildModel({ ...specs[1], formula }), [0.2, 0.4], 1, 4);
  expect(inPool.expected).toBeCloseTo(alone.expected, 10);
});

test("all networks share one baseline, though one lacks that level", () => {
  const withGroups = (values, ties) =>
    createNetwork({
      actorCount: 3,
      directed: false,
      ties,
      attributes: [{ name: "g", kind: "categorical", values }],
    });
  const network = pooled([withGroups([..."abc"], [[0, 1, 1]]), withGroups([..."bbc"], [[0, 2, 10]])]);
  expect(statisticsOf({ network, formula: 'nodefactor("g")' })).toEqual([11, 10]);
});

describe("waves", () => {
  const wave = (labels, ties) =>
    createNetwork({
      actorCount: labels.length,
      directed: true,
      labels: [...labels],
      ties: ties.map(([ends, value]) => [labels.indexOf(ends[0]), labels.indexOf(ends[1]), value]),
    });
  // C leaves and D joins. A reached B through C.
  const first = wave("ABC", [
    ["AB", 3],
    ["AC", 8],
    ["CB", 15],
  ]);
  const second = wave("DBA", [
    ["AB", 2],
    ["BA", 7],
    ["DA", 1],
  ]);
  const network = stackWaves(named([first, second]));

  test("read the wave before by label, with those who left and without those who joined", () => {
    const formula = 'persistence + delayedmutual + delayedclosure + edgecov(previous) + nodecov("joined")';
    expect(statisticsOf({ network, formula })).toEqual([2 * 3, 7 * 3, 2 * 8, 2 * 3, 1]);
  });

  test("read both waves on the model's scale, unless told otherwise", () => {
    const formula = 'persistence + delayedclosure(of="count") + delayedmutual(form="nonzero")';
    const expected = [Math.log(3) * Math.log(4), Math.log(3) * 8, 1];
    expect(statisticsOf({ network, formula, scale: "log" })).toEqual(closeTo(expected));
  });

  test("are refused where the wave before has a gap, or nobody stays", () => {
    const gap = { ...first, missing: { tails: Int32Array.of(1), heads: Int32Array.of(0) } };
    const spec = { network: stackWaves(named([gap, second])), formula: "persistence" };
    expect(problemOf(() => buildModel(spec)).message).toMatch(/"class 2".*no value for "B" and "A"/);
    expect(problemOf(() => stackWaves(named([first, wave("XY", [])]))).message).toMatch(/no actor in common/);
  });
});

test.each([
  ["N(~sum, ~age)", /"age" differs among the actors of "class 1"/],
  ["N(~sum, ~I(n > 0))", /in every network/],
  ["N(~sum, ~n - 1)", /write I\(/],
  ["N(~sociality(random=TRUE), ~n)", /one standard deviation for all/],
  ["sum + persistence", /wave before/],
])("%s is refused with its cause", (formula, message) => {
  expect(problemOf(() => jointModel(specsOf("undirected", formula))).message).toMatch(message);
});

test("networks that cannot share a model are refused by name", () => {
  const [directed, undirected] = ["directed", "undirected"].map((kind) => specsOf(kind, "sum")[0].network);
  expect(problemOf(() => pooled([directed, undirected])).message).toMatch(
    /"class 1" is directed and "class 2" is undirected/,
  );
  expect(problemOf(() => pooled([directed])).message).toMatch(/at least two/);
  const pair = createNetwork({ actorCount: 2, directed: false });
  const tooSmall = () => buildModel({ network: pooled([undirected, pair]), formula: "nodecovar" });
  expect(problemOf(tooSmall).message).toMatch(/"class 2".*three actors/);
});
