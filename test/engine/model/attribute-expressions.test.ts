import { expect, test } from "vitest";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { parseExpression } from "../../../src-engine/model/formula/parse-expression.ts";
import { printExpression } from "../../../src-engine/model/formula/print.ts";
import { valuesOf } from "../../../src-engine/model/formula/values.ts";
import { modelStatistics } from "../../../src-engine/model/model.ts";
import { networkOf, problemOf } from "../../support/small-networks.ts";

const DATA = { x: [-2.5, 0, 0.15, 7], gap: [1, null, 0, 4], team: ["a", "b", null, "a"] };

// From R 4, with these vectors. NA and NaN are both null here.
test.each([
  ["-x^2 + 1", [-5.25, 1, 0.9775, -48]],
  ["-x %% 2 * 3", [1.5, 0, 5.55, 3]],
  ["x %/% 2", [-2, 0, 0, 3]],
  ["2 * x %in% 0:7", [0, 2, 0, 2]],
  ["!x > 0 & gap > 0", [true, null, false, false]],
  ["gap > 0 | x >= 0", [true, true, true, true]],
  ["gap > 0 & x > 0", [false, false, false, true]],
  ["!gap", [false, null, true, false]],
  ["x - -1 < -x", [true, false, false, false]],
  ["sqrt(x) > 1", [null, false, false, true]],
  ["sqrt(x) == 0", [null, true, false, false]],
  ["round(x)", [-2, 0, 0, 7]],
  ["round(x, 1)", [-2.5, 0, 0.1, 7]],
  ["round(x * 10, digits=-1)", [-20, 0, 0, 70]],
  ["floor(x) + ceiling(x) * sign(x)", [-1, 0, 1, 14]],
  ["log(abs(x) + 1, base=3)", [1.140314, 0, 0.1272168, 1.8927893]],
  ["pmin(x, gap) + pmax(x, 1)", [-1.5, null, 1, 11]],
  ['team != "a"', [false, true, null, false]],
  ['team %in% c("b", "c")', [false, true, false, false]],
  ['gap == "1"', [true, null, false, false]],
  ['ifelse(gap > 0, "some", 0)', ["some", null, "0", "some"]],
  ["ifelse(x > 0, TRUE, 2)", [2, 2, 1, 1]],
  ["as.numeric(is.na(gap))", [0, 1, 0, 0]],
  ["x - mean(x)", [-3.6625, -1.1625, -1.0125, 5.8375]],
  ["mean(gap)", [null]],
  ["c(median(x), sd(x), min(x), max(gap, na.rm=TRUE))", [0.075, 4.0770445, -2.5, 4]],
  ["scale(gap)", [-0.3202563, null, -0.8006408, 1.1208971]],
])("%s is as in R, also once printed", (text, expected) => {
  for (const source of [text, printExpression(parseExpression(text))]) {
    const values = valuesOf(parseExpression(source), (name) => DATA[name]);
    expect(values.map((value) => (Number.isNaN(value) ? null : value))).toEqual(
      expected.map((value) => (typeof value === "number" ? expect.closeTo(value, 6) : value)),
    );
  }
});

const attributes = { income: [10, 0, 30, 50], gap: DATA.gap, team: [..."abab"], T: [1, 2, 3, 4] };
const network = {
  ...networkOf({ actorCount: 4, directed: true }, (tail) => tail, attributes),
  labels: [..."ABCD"],
};
const modelOf = (formula) => buildModel({ network, formula, covariateNetworks: { past: network } });

// Actor i, from 0, sends 3i in all.
test.each([
  ["nodeofactor(~income > 20)", "nodeofactor.sum.income>20.TRUE", 15],
  ["nodeocov(~ifelse(is.na(gap), 9, gap))", "nodeocov.sum.ifelse(is.na(gap),9,gap)", 63],
  [
    "nodeocov(~ifelse(income > 0, log(income / 10, 5), 0) >= 1)",
    "nodeocov.sum.ifelse(income>0,log(income/10,5),0)>=1",
    9,
  ],
  ["nodeocov(~T * 2)", "nodeocov.sum.T*2", 120],
])("%s is %s", (formula, name, value) => {
  const model = modelOf(formula);
  expect([model.columns[0].name, ...modelStatistics(model)]).toEqual([name, value]);
});

test.each([
  ["nodecov(~1 + log(income))", "log(income)", /not a finite number for actor "B" \(income = 0\).*log1p/],
  ["nodefactor(~sqrt(income - 20) > 1)", "sqrt(income - 20)", /2 actors: "A" \(income = 10\) and "B"/],
  ["nodecov(~T / income)", "T / income", /"B" \(T = 2, income = 0\)/],
  ["nodefactor(~income > 5 & T > 1 | gap > 1)", "gap", /"gap" is missing for actor "B"/],
  ["nodecov(~income - mean(gap))", "gap", /"gap" is missing for actor "B"/],
  ["nodecov(~income * log(0))", "log(0)", /not a finite number\.$/],
  ["nodecov(~mean(income))", "mean(income)", /not one value for each actor/],
  ["nodecov(~max(income, 20))", "max(income, 20)", /use pmax/],
  ["nodecov(~log(team))", "team", /is text/],
  ["nodecov(~round(income, places=1))", "round(income, places=1)", /takes x and optionally digits=/],
  ["nodefactor(~10 < income < 40)", "10 < income < 40", /cannot be chained/],
  ["nodefactor(~income > 99)", "~income > 99", /FALSE for every actor/],
  ['nodecov(~eval(parse(text="1")))', "eval", /not a function/],
  ["nodecov(~constructor(income))", "constructor", /not a function/],
  ["nodecov(~income %o% 2)", "%", /%in%/],
  ["edgecov(past - mean(past))", "mean(past)", /Write the number itself/],
  ["edgecov(sqrt(past - 1) > 0)", "sqrt(past - 1) > 0", /not a finite number/],
])("%s is refused at %s", (formula, place, message) => {
  const { span, message: said } = problemOf(() => modelOf(formula));
  expect(said).toMatch(message);
  expect(formula.slice(span.from, span.to)).toBe(place);
});

test("a level that no actor has gets a note", () => {
  expect(modelOf('nodefactor(~team %in% c("a", "B"))').notes).toEqual([
    expect.stringMatching(/^No actor's "team" is "B"/),
  ]);
});

test("a summary is over the mode that the term reads", () => {
  const frame = { actorCount: 5, directed: false, firstModeSize: 2 };
  const twoMode = networkOf(frame, (_, head) => Number(head === 4), { size: [1000, null, 1, 2, 3] });
  expect(modelStatistics(buildModel({ network: twoMode, formula: "b2cov(~scale(size))" }))).toEqual([2]);
});
