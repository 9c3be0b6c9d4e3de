import { parseFormula } from "./formula/parse.ts";
import { matchArguments } from "./parameters/bind.ts";
import { wordOf } from "./parameters/scalars.ts";
import { findTerm } from "./terms/registry.ts";

/** The covariate networks that a formula's terms name, so that they can be read before it is built. */
export function networksNamedIn(formula: string): string[] {
  return parseFormula(formula).flatMap(({ call }) => {
    const parameters = findTerm(call.name)?.parameters;
    if (!parameters) return [];
    return [...matchArguments(call, Object.keys(parameters))].flatMap(([name, value]) =>
      parameters[name].field.kind === "network" ? (wordOf(value) ?? []) : [],
    );
  });
}
