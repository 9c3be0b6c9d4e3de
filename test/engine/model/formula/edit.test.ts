import { expect, test } from "vitest";
import { addTerm, removeTerm, replaceTerm } from "../../../../src-engine/model/formula/edit.ts";
import { parseFormula } from "../../../../src-engine/model/formula/parse.ts";

test.each([
  [" ", "CMP"],
  ["sum ", "sum + CMP"],
  ["sum +", "sum + CMP"],
  ["y ~", "y ~ CMP"],
  ["sum # Zachary's level", "sum # Zachary's level\n+ CMP"],
  ["sum + # level", "sum + # level\nCMP"],
  ['nodecov("#")', 'nodecov("#") + CMP'],
])("adding to %j", (formula, expected) => {
  expect(addTerm(formula, "CMP")).toBe(expected);
});

test("removing or replacing a term keeps the rest as it was written", () => {
  const formula = "y ~ sum( 1/2 ) + offset(nonzero, coef=1)+CMP";
  const spans = parseFormula(formula).map(({ span }) => span);
  expect(spans.map((span) => removeTerm(formula, span))).toEqual([
    "y ~ offset(nonzero, coef=1)+CMP",
    "y ~ sum( 1/2 )+CMP",
    "y ~ sum( 1/2 ) + offset(nonzero, coef=1)",
  ]);
  expect(replaceTerm(formula, spans[1], "sum")).toBe("y ~ sum( 1/2 ) + sum+CMP");
  expect(removeTerm("sum", { from: 0, to: 3 })).toBe("");
});
