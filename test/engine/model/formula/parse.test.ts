import * as fc from "fast-check";
import { expect, test } from "vitest";
import { TallynetError } from "../../../../src-engine/errors.ts";
import { buildModel } from "../../../../src-engine/model/binding/build-model.ts";
import { parseExpression } from "../../../../src-engine/model/formula/parse-expression.ts";
import { printNumber, quote } from "../../../../src-engine/model/formula/print.ts";
import { valuesOf } from "../../../../src-engine/model/formula/values.ts";
import { problemOf, sampleSpec } from "../sample-networks.ts";

const namesOf = (formula) => buildModel(sampleSpec("undirected", formula)).columns.map(({ name }) => name);

test.each([
  ["-1:2", [-1, 0, 1, 2]],
  ["-(1:2)", [-1, -2]],
  ["3:1", [3, 2, 1]],
  ["1:3 * 2", [2, 4, 6]],
  ["-2^2", [-4]],
  ["2^-1", [0.5]],
  ["2^3^2", [512]],
  ["8 - 4 - 2", [2]],
  ["-c(1, c(2L, .5e1))", [-1, -2, -5]],
  ["c(T, FALSE, NULL)", [true, false]],
  ["!1 > 2", [true]],
  [String.raw`c('a"b', "c\"d\\")`, ['a"b', 'c"d\\']],
  ["c(“Mr. Hi’s”, ‘Mr. Hi’s’, „x“)", ["Mr. Hi’s", "Mr. Hi’s", "x"]],
  ["−2", [-2]],
])("%s has the value that R gives it", (text, values) => {
  expect(valuesOf(parseExpression(text))).toEqual(values);
});

test.each([
  'sum(pow=1/2) + nodematch("group")',
  "y ~ sum(0.5) + nodematch('group')",
  "data$net ∼ sum(pow = 2^-1)\u00a0+ nodematch(“group”)",
  "~ sum(1/2) + # homophily\r\n  nodematch(diff=F, ~group)",
  "sum(pow=.5)+match(attr=group,)",
  "sum(pow=.5)+nodematch(~`group`)",
])("%s is one spelling of the same model", (formula) => {
  expect(namesOf(formula)).toEqual(["sum0.5", "nodematch.sum.group"]);
});

test.each([
  ["", "", /empty/],
  ["sum +", "+", /missing after \+/],
  ["sum nonzero", "nonzero", /\+ is missing/],
  ["sum, nonzero", ",", /joined by \+/],
  ["sum - nonzero", "sum - nonzero", /joined by \+/],
  ["sum + nonzero ~ CMP", "sum + nonzero", /before ~/],
  ["sum:nonzero", "sum:nonzero", /no covariate to multiply/],
  ["sum(pow=1", "(", /never closed/],
  ['nodematch("group)', '"group)', /never closed/],
  ["sum; nonzero", ";", /cannot have ;/],
  ["sum + nonzro", "nonzro", /Did you mean nonzero\?/],
  ["cmp", "cmp", /Did you mean CMP\?/],
  ["constructor", "constructor", /no term/],
  ["gwesp(0.5, fixed=TRUE)", "gwesp", /binary networks.*B\(~gwesp/],
  ["sum(power=2)", "power", /Did you mean pow\?/],
  ["sum(__proto__=2)", "__proto__", /no argument/],
  ["sum(pow=1, pow=2)", "pow", /twice/],
  ["sum(1, 2)", "2", /Too many/],
  ["sum(pow=0)", "0", /above 0/],
  ['sum(pow="2")', '"2"', /must be a number/],
  ["sum(system(1))", "system", /not a function/],
  ["nodematch", "nodematch", /needs the argument attr/],
  ['nodematch("Group")', '"Group"', /Did you mean "group"\?/],
  ["nodecov(~log(agee))", "agee", /Did you mean "age"\?/],
  ['nodematch("group", diff=true)', "true", /Did you mean TRUE\?/],
  ['nodecov("group")', '"group"', /categorical/],
  ['nodecov("age", form="nonzreo")', '"nonzreo"', /Did you mean "nonzero"\?/],
  ['nodefactor("sex", levels="x")', '"x"', /Choose from "f" and "m"/],
  ['nodefactor("age", levels=10)', "10", /1 to 6.*I\(10\)/],
  ['nodefactor("group", levels=c(1, -2))', "c(1, -2)", /cannot mix/],
  ['nodefactor("sex", levels=-(1:2))', 'nodefactor("sex", levels=-(1:2))', /no statistic/],
  ["sender", "sender", /directed networks.*Use sociality/],
  ['edgecov("pats")', '"pats"', /Did you mean "past"\?/],
  ["atleast(1:1e9)", "1:1e9", /range/],
])("%s is refused at %s", (formula, place, message) => {
  const problem = problemOf(() => namesOf(formula));
  expect(problem).toMatchObject({ code: "formula", message: expect.stringMatching(message) });
  expect(formula.slice(problem.span.from, problem.span.to)).toBe(place);
});

test.each(["(", "-", "c(", "1+", "2^"])("a long run of %s is refused before the stack ends", (piece) => {
  expect(problemOf(() => namesOf(`sum(${piece.repeat(100_000)}1)`)).message).toMatch(/too long/);
});

test("any text reads back from its quoted form", async () => {
  const text = fc.oneof(fc.string({ unit: "binary" }), fc.string({ unit: fc.constantFrom(..."\"'\\\n”#n") }));
  const readsBack = fc.property(text, (value) => valuesOf(parseExpression(quote(value)))[0] === value);
  await fc.assert(readsBack, { seed: 1, numRuns: 300 });
});

test("numbers go into names as R pastes them", () => {
  const numbers = [1 / 3, 100000, 123456, 0.0001, 0.001, -2.5, 1e-20, -Infinity];
  expect(numbers.map(printNumber).join(" ")).toBe(
    "0.333333333333333 1e+05 123456 1e-04 0.001 -2.5 1e-20 -Inf",
  );
});

test("a damaged formula gives a model or a located error", async () => {
  const pieces =
    `y ~ offset ( atleast ( 1:2 ) , coef = c ( 1 , 2 ) ) + nodefactor ( ~ age > 3 , levels = - 1 ) +
    nodemix ( "group" , levels2 = I ( "a.b" ) ) + edgecov ( past ) + ininterval ( 1 , Inf , TRUE ) + sum ( 1 / 2 )`.split(
      /\s+/,
    );
  const edit = fc.tuple(
    fc.nat(pieces.length - 1),
    fc.constantFrom("", "NULL", "`", "0", "LARGEST", "$", ...pieces),
  );
  const survives = fc.property(fc.array(edit, { minLength: 1, maxLength: 2 }), (edits) => {
    const formula = Object.assign([...pieces], Object.fromEntries(edits)).join(" ");
    try {
      namesOf(formula);
    } catch (error) {
      expect(error).toBeInstanceOf(TallynetError);
      expect(error.problem.span.to).toBeLessThanOrEqual(formula.length);
    }
  });
  await fc.assert(survives, { seed: 1, numRuns: 2000 });
});
