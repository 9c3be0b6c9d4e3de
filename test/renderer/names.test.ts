import { expect, test } from "vitest";
import { shortName } from "../../src-engine/formats/result.ts";
import { hasActorsOf } from "../../src-engine/model/binding/match-network.ts";
import { sharedStart } from "../../src-renderer/app/distinct-name.tsx";
import { usualModelName } from "../../src-renderer/model/model-name.ts";
import { templatesFor } from "../../src-renderer/model/templates.ts";
import { sampleSpec } from "../engine/model/sample-networks.ts";

const templates = templatesFor(sampleSpec("directed").network);
const standard = templates[0];
const nameOf = (draft, fits = []) =>
  usualModelName({ reference: "Poisson", scale: "count", ...draft }, templates, fits, "Advice");

test.each([
  [{ formula: "nonzero + sum" }, "M1 Poisson shape alone"],
  [{ formula: "sum", reference: "Binomial(6)" }, "M1 Binomial shape alone"],
  [{ formula: 'sum + nodematch("team") + mutual' }, "M1 Same team + reciprocity"],
  [
    { formula: 'sum + edgecov("past") + nodeicov(~log(age)) + mutual' },
    "M1 Past + receiving by age + 1 more",
  ],
  [standard, "M1 Standard"],
  [{ ...standard, formula: `${standard.formula} + nodematch("team")` }, "M1 Standard + same team"],
  [{ ...standard, reference: "Poisson" }, "M1 Heterogeneity + reciprocity + 1 more"],
  [{ formula: "sum + (" }, "M1"],
])("%o is called %s", (draft, name) => {
  expect(nameOf(draft)).toBe(name);
});

test("a model is numbered within its network, and named first by what is new in it", () => {
  const formula = 'sum + nodematch("team") + mutual';
  const elsewhere = { name: "M1 Same team + reciprocity", formula, isOwn: false };
  expect(nameOf({ formula }, [elsewhere])).toBe("M1 Same team + reciprocity of Advice");
  const own = { name: "M3 Same team + reciprocity", formula, isOwn: true };
  expect(nameOf({ formula: `${formula} + transitiveweights` }, [elsewhere, own])).toBe(
    "M4 Transitivity + same team + 1 more",
  );
});

test.each([
  ["UciNet\\BKFRAT.DAT : BKFRAB", "BKFRAB"],
  ["O:\\Studies\\Pajek 1-31\\final.net", "final"],
  ["Advice : 2004", "Advice : 2004"],
  ["\\input{x}", "\\input{x}"],
])("the network %s is imported as %s", (name, short) => {
  expect(shortName({ network: { name }, fileName: "file.paj" })).toBe(short);
});

test("the start that a name shares with another is told from the part that differs", () => {
  const names = ["Advice among staff, 2004", "Advice among staff, 2005", "Advice among staff", "Friends"];
  expect(names.map((name) => sharedStart(name, names))).toEqual([
    "Advice among staff, ",
    "Advice among staff, ",
    "Advice among ",
    "",
  ]);
});

test("only a network of the same actors is offered as a covariate", () => {
  const named = (labels) => ({ actorCount: labels.length, firstModeSize: null, labels });
  const bare = (actorCount) => ({ actorCount, firstModeSize: null, labels: null });
  const staff = named(["Ann", "Bob", "Cy"]);
  expect(hasActorsOf(staff, named(["Cy", "Dan", "Bob", "Ann"]))).toBe(true);
  expect(hasActorsOf(staff, bare(3))).toBe(true);
  expect(hasActorsOf(staff, named(["Ann", "Bob", "Eve"]))).toBe(false);
  expect(hasActorsOf(bare(3), bare(5))).toBe(false);
  expect(hasActorsOf(named(["v1", "v2"]), named(["v1", "v2", "v3"]))).toBe(false);
});
