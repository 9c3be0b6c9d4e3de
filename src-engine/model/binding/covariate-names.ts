import { matchTermArguments } from "../arguments/bind.ts";
import { networksNamedIn, tieAttributeIn } from "../arguments/networks.ts";
import { wordOf } from "../arguments/scalars.ts";
import { innerTerms, parseFormula } from "../formula/parse.ts";
import type { Call } from "../formula/syntax.ts";
import type { ModelSpec } from "../model.ts";
import { parseReference } from "../references/parse-reference.ts";
import { findTerm } from "../terms/registry.ts";

export interface CovariateUse {
  readonly name: string;
  /** The tie attribute that is asked for; null for the network's own values. */
  readonly attribute: string | null;
}

type Asking = Pick<ModelSpec, "formula" | "constraints" | "reference">;

function usesIn(call: Call): CovariateUse[] {
  const descriptor = findTerm(call.name);
  if (!descriptor) return [];
  const { parameters } = descriptor;
  const given = matchTermArguments(call, descriptor);
  const written = tieAttributeIn(given);
  const byDefault = Object.entries(parameters).flatMap(([key, { field, default: name }]) =>
    field.kind === "network" && name !== null && !given.has(key) ? [{ name, attribute: null }] : [],
  );
  const named = [...given].flatMap(([key, value]) => {
    const { kind } = parameters[key].field;
    if (kind === "terms") return innerTerms(value).flatMap(usesIn);
    const names = kind === "network" ? networksNamedIn(value) : [];
    return names.map((name) => ({ name, attribute: written && wordOf(written) }));
  });
  return [...named, ...byDefault];
}

/** Each place where a formula, its constraints or its reference ask for a covariate network. It throws on a syntax error. */
export function covariateUses({ formula, constraints = [], reference }: Asking): CovariateUse[] {
  const inTerms = parseFormula(formula).flatMap(({ call }) => usesIn(call));
  const inConstraints = constraints.flatMap((constraint) =>
    constraint.kind === "matrix" ? [{ name: constraint.network, attribute: null }] : [],
  );
  const { trialsFrom } = parseReference(reference);
  return [
    ...inTerms,
    ...inConstraints,
    ...(trialsFrom === undefined ? [] : [{ name: trialsFrom, attribute: null }]),
  ];
}

export function covariateNames(model: Asking): string[] {
  return [...new Set(covariateUses(model).map(({ name }) => name))];
}
