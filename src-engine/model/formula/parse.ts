import { parseExpression } from "./parse-expression.ts";
import { type Argument, type Call, type Expression, type WrittenTerm, formulaError } from "./syntax.ts";

export function withoutBrackets(expression: Expression): Expression {
  return expression.kind === "group" ? withoutBrackets(expression.inner) : expression;
}

/** Reads `name` as `name()`. */
export function asCall(expression: Expression): Call | null {
  if (expression.kind === "call") return expression;
  if (expression.kind !== "name") return null;
  const { name, span } = expression;
  return { kind: "call", name, nameSpan: span, arguments: [], span };
}

/** The term that `a:b` and `a*b` are read as. */
export const INTERACTION = "interaction";

function interactionCall({ operator, left, right, span }: Extract<Expression, { kind: "binary" }>): Call {
  const sides = [left, right].map((value): Argument => ({ name: null, nameSpan: null, value }));
  const main: Argument = { name: "main", nameSpan: span, value: { kind: "name", name: "TRUE", span } };
  const list = operator === "*" ? [...sides, main] : sides;
  return { kind: "call", name: INTERACTION, nameSpan: span, arguments: list, span };
}

function termCall(expression: Expression): Call {
  const call = asCall(expression);
  if (call) return call;
  const { span } = expression;
  if (expression.kind === "binary" && [":", "*"].includes(expression.operator))
    return interactionCall(expression);
  if (expression.kind === "binary" && expression.operator === "+")
    throw formulaError("An offset holds one term. Give each term an offset of its own.", span);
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
  const fixed = termCall(withoutBrackets(inner.value));
  if (fixed.name === "offset") throw formulaError("An offset cannot hold another offset.", fixed.span);
  return { call: fixed, offset: { coefficients: coefficients?.value ?? null }, span };
}

/** The terms of a sum. Only at the start of the formula may `y ~` stand, and it is given to `onResponse`. */
function summands(expression: Expression, onResponse?: (response: Expression) => void): Expression[] {
  if (expression.kind === "group") return summands(expression.inner, onResponse);
  if (expression.kind === "unary") {
    // A script that breaks its lines often has a + on both sides of the break.
    const isPrefix = expression.operator === "+" || (expression.operator === "~" && onResponse);
    return isPrefix ? summands(expression.operand) : [expression];
  }
  if (expression.kind !== "binary") return [expression];
  const { operator, left, right } = expression;
  if (operator === "+") return [...summands(left, onResponse), ...summands(right)];
  if (operator !== "~" || !onResponse) return [expression];
  const response = withoutBrackets(left);
  // Otherwise a stray ~ would silently drop the terms before it.
  if (response.kind === "unary" || (response.kind === "binary" && response.operator !== "$")) {
    throw formulaError("Only the network's name can stand before ~.", left.span);
  }
  onResponse(response);
  return summands(right);
}

/** Splits a formula into its terms, without asking whether they exist. A leading `y ~` is passed over. */
export function parseFormula(formula: string): WrittenTerm[] {
  return summands(parseExpression(formula), () => {}).map(writtenTerm);
}

/** The terms of an argument such as `~mutual + transitiveweights`. */
export function innerTerms(formula: Expression): Call[] {
  const refuseResponse = ({ span }: Expression): never => {
    throw formulaError("Nothing can stand before the ~ of an inner formula.", span);
  };
  return summands(formula, refuseResponse).map((summand) => {
    const { call, offset, span } = writtenTerm(summand);
    if (offset)
      throw formulaError("An inner term cannot be an offset. Put offset around the whole term.", span);
    return call;
  });
}

/** The `y` of a leading `y ~`, by which terms may refer to the modelled network. */
export function responseName(formula: string): string | null {
  let name: string | null = null;
  summands(parseExpression(formula), (response) => {
    if (response.kind === "name") name = response.name;
  });
  return name;
}
