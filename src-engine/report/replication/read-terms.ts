import type { ArgumentSpecs } from "../../model/arguments/argument-spec.ts";
import { matchArguments, readArguments } from "../../model/arguments/bind.ts";
import { bindTerm } from "../../model/binding/bind-term.ts";
import { termText } from "../../model/formula/term-text.ts";
import { parseFormula } from "../../model/formula/parse.ts";
import { type Expression, formulaError } from "../../model/formula/syntax.ts";
import type { Model, PlacedTerm } from "../../model/model.ts";
import type { TermContext } from "../../model/term-context.ts";
import { findTerm } from "../../model/terms/registry.ts";

/** A term of a model, with its arguments both as written and as worked out. */
export interface ReadTerm {
  readonly placed: PlacedTerm;
  readonly parameters: ArgumentSpecs;
  readonly given: ReadonlyMap<string, Expression>;
  /** One per parameter, defaults included. */
  readonly values: Readonly<Record<string, unknown>>;
  /** For an interaction, the terms that it multiplies. */
  readonly factors: readonly ReadTerm[];
  /** For `B`, the term that it holds. */
  readonly inner: ReadTerm | null;
}

export function termContext({ network, reference, scale, scores, grid, spec, fixed }: Model): TermContext {
  const context: TermContext = {
    network,
    score: scores[scale],
    scores,
    grid,
    reference,
    covariateNetworks: spec.covariateNetworks ?? {},
    isFixed: (tail, head) => fixed?.has(tail, head) ?? false,
    note: () => {},
    bindInner: (call, setting) => bindTerm(call, { ...context, ...setting }),
    refuse(message): never {
      throw formulaError(message, { from: 0, to: spec.formula.length });
    },
  };
  return context;
}

export function readTerms(model: Model): ReadTerm[] {
  const context = termContext(model);
  const read = (placed: PlacedTerm): ReadTerm => {
    const [{ call }] = parseFormula(termText(placed));
    const { parameters } = findTerm(placed.name)!;
    const given = matchArguments(call, Object.keys(parameters));
    const { text, span, firstColumn } = placed;
    const factors = (placed.factors ?? []).map((factor) => read({ ...factor, text, span, firstColumn }));
    const inner = placed.inner ? read({ ...placed.inner, text, span, firstColumn }) : null;
    return {
      placed,
      parameters,
      given,
      values: readArguments(call, parameters, given, context),
      factors,
      inner,
    };
  };
  return model.terms.map(read);
}
