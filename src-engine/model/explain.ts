import type { Remedy, Span } from "../errors.ts";
import { removeTerm, replaceTerm } from "./formula/edit.ts";
import { parseExpression } from "./formula/parse-expression.ts";
import { printExpression } from "./formula/print.ts";
import type { Model } from "./model.ts";

function isPoissonRegression({ reference, terms }: Model): boolean {
  return (
    reference.family === "Poisson" &&
    terms.every(({ term }) =>
      term.kind === "covariate" ? term.form === "sum" : term.columns[0].name === "sum",
    )
  );
}

/** One sentence on what the estimate of a column means. It says nothing of its uncertainty. */
export function interpretEstimate(model: Model, column: number, estimate: number): string {
  const { termIndex, offset } = model.columns[column];
  if (offset !== null) return `An offset: its coefficient was fixed at ${offset}, not estimated.`;
  if (estimate === -Infinity) {
    return "This statistic is as small as it can be, so the model rules out any network on which it is larger.";
  }
  const placed = model.terms[termIndex];
  return placed.interpret({
    value: estimate,
    column: column - placed.firstColumn,
    isPoissonRegression: isPoissonRegression(model),
  });
}

export interface ModelWarning {
  readonly message: string;
  readonly span: Span;
  readonly remedies: readonly Remedy[];
}

const spelling = (text: string): string => printExpression(parseExpression(text));

/** The risks that can be seen before a fit. */
export function modelWarnings({ terms, spec: { formula } }: Model): ModelWarning[] {
  return terms.flatMap((placed) => {
    const warning = placed.warning();
    if (!warning) return [];
    const { message, replacement } = warning;
    const { span, text } = placed;
    if (!replacement) return [{ message, span, remedies: [] }];
    const remedy = terms.some((other) => spelling(other.text) === spelling(replacement))
      ? { label: `Remove ${text}`, formula: removeTerm(formula, span) }
      : { label: `Use ${replacement}`, formula: replaceTerm(formula, span, replacement) };
    return [{ message, span, remedies: [remedy] }];
  });
}
