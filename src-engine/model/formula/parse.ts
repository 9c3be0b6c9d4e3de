import { parseExpression } from "./parse-expression.ts";
import { type Call, type Expression, type WrittenTerm, formulaError } from "./syntax.ts";

/** Reads `name` as `name()`. */
export function asCall(expression: Expression): Call | null {
  if (expression.kind === "call") return expression;
  if (expression.kind !== "name") return null;
  const { name, span } = expression;
  return { kind: "call", name, nameSpan: span, arguments: [], span };
}

function termCall(expression: Expression): Call {
  const call = asCall(expression);
  if (call) return call;
  const { span } = expression;
  if (expression.kind === "binary" && [":", "*"].includes(expression.operator)) {
    throw formulaError(
      'Terms cannot be multiplied. To cross two attributes, write c("first", "second").',
      span,
    );
  }
  if (expression.kind === "binary")
    throw formulaError(`Terms are joined by +, not by ${expression.operator}.`, span);
  if (expression.kind === "text") throw formulaError("A term's name takes no quotes.", span);
  throw formulaError("This is not a term. A formula is a sum of terms, such as nonzero + sum.", span);
}

function writtenTerm(expression: Expression): WrittenTerm {
  const call = termCall(expression);
  const { span } = call;
  if (call.name !== "offset") return { call, offset: null, span };
  const [inner, coefficients, ...others] = call.arguments;
  if (!inner || inner.name !== null || (coefficients?.name ?? "coef") !== "coef" || others.length > 0) {
    throw formulaError("offset takes one term and its coefficient, as in offset(sum, coef=1).", span);
  }
  const fixed = termCall(inner.value);
  if (fixed.name === "offset") throw formulaError("An offset cannot hold another offset.", fixed.span);
  return { call: fixed, offset: { coefficients: coefficients?.value ?? null }, span };
}

function summands(expression: Expression): Expression[] {
  if (expression.kind !== "binary" || expression.operator !== "+") return [expression];
  return [...summands(expression.left), expression.right];
}

/** Splits a formula into its terms, without asking whether they exist. A leading `y ~` is ignored. */
export function parseFormula(formula: string): WrittenTerm[] {
  let sum = parseExpression(formula);
  if (sum.kind === "unary" && sum.operator === "~") sum = sum.operand;
  else if (sum.kind === "binary" && sum.operator === "~") {
    // Otherwise a stray ~ would silently drop the terms before it.
    if (sum.left.kind === "unary" || (sum.left.kind === "binary" && sum.left.operator !== "$")) {
      throw formulaError("Only the network's name can stand before ~.", sum.left.span);
    }
    sum = sum.right;
  }
  return summands(sum).map(writtenTerm);
}
