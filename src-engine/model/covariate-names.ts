import { parseFormula } from "./formula/parse.ts";
import type { ModelSpec } from "./model.ts";
import { matchArguments } from "./parameters/bind.ts";
import { networksNamedIn } from "./parameters/networks.ts";
import { findTerm } from "./terms/registry.ts";

/** The covariate networks that a formula and its constraints ask for. It throws on a syntax error. */
export function covariateNames({
  formula,
  constraints = [],
}: Pick<ModelSpec, "formula" | "constraints">): string[] {
  const inTerms = parseFormula(formula).flatMap(({ call }) => {
    const parameters = findTerm(call.name)?.parameters;
    if (!parameters) return [];
    return [...matchArguments(call, Object.keys(parameters))].flatMap(([name, value]) =>
      parameters[name].field.kind === "network" ? networksNamedIn(value) : [],
    );
  });
  const inConstraints = constraints.flatMap((constraint) =>
    constraint.kind === "matrix" ? [constraint.network] : [],
  );
  return [...new Set([...inTerms, ...inConstraints])];
}
