import { type Span, TallynetError } from "../../errors.ts";

export interface Argument {
  /** Null for one given by position. */
  readonly name: string | null;
  readonly nameSpan: Span | null;
  readonly value: Expression;
}

export interface Call {
  readonly kind: "call";
  readonly name: string;
  readonly nameSpan: Span;
  readonly arguments: readonly Argument[];
  readonly span: Span;
}

/** The part of R's grammar that model formulas use. It is data: nothing here is ever run as code. */
export type Expression =
  | Call
  | ({ readonly span: Span } & (
      | { readonly kind: "number"; readonly value: number }
      | { readonly kind: "text"; readonly value: string }
      | { readonly kind: "name"; readonly name: string }
      | { readonly kind: "group"; readonly inner: Expression }
      | { readonly kind: "unary"; readonly operator: string; readonly operand: Expression }
      | {
          readonly kind: "binary";
          readonly operator: string;
          readonly left: Expression;
          readonly right: Expression;
        }
    ));

/** What an expression is directly made of. */
export function partsOf(expression: Expression): Expression[] {
  if (expression.kind === "group") return [expression.inner];
  if (expression.kind === "unary") return [expression.operand];
  if (expression.kind === "binary") return [expression.left, expression.right];
  return expression.kind === "call" ? expression.arguments.map(({ value }) => value) : [];
}

/** An expression and all that is within it. */
export function allParts(expression: Expression): Expression[] {
  return [expression, ...partsOf(expression).flatMap(allParts)];
}

/** One summand of a formula. A term without brackets is a call without arguments. */
export interface WrittenTerm {
  /** Inside of `offset(…)`, if there is one. */
  readonly call: Call;
  readonly offset: { readonly coefficients: Expression | null } | null;
  /** With the `offset(…)` around it. */
  readonly span: Span;
}

export function formulaError(message: string, span: Span): TallynetError {
  return new TallynetError("formula", message, { span });
}
