import type { Span } from "../../errors.ts";
import { FUNCTIONS } from "./functions.ts";
import { type Item, type Operand, isUnknown, numbersOf } from "./items.ts";
import { LONGEST_LIST, applyOperator } from "./operators.ts";
import { quote } from "./print.ts";
import { listWords, suggest } from "./suggest.ts";
import { type Call, type Expression, formulaError } from "./syntax.ts";

export { type Item, printItem } from "./items.ts";

export interface Lookup {
  /** Gives the values behind a name, or throws. */
  (name: string, span: Span): readonly Item[];
  /** As in R, a name that it has comes before the short forms T and F. */
  has?(name: string): boolean;
}

const CONSTANTS = new Map<string, readonly Item[]>([
  ["TRUE", [true]],
  ["T", [true]],
  ["FALSE", [false]],
  ["F", [false]],
  ["NULL", []],
  ["Inf", [Infinity]],
]);

export const isConstantName = (name: string): boolean => CONSTANTS.has(name);

/** Whether it calls a function such as `mean`, whose result depends on all of the values. */
export function isSummary(expression: Expression): boolean {
  return expression.kind === "call" && FUNCTIONS.get(expression.name)?.summarises === true;
}

/** For a bare name that means nothing here. */
export const variableAdvice = (name: string): string =>
  `If ${name} is a variable of an R script, write its value in its place.`;

const noNames: Lookup = (name, span) => {
  const constant = [...CONSTANTS.keys()].find((known) => known.toLowerCase() === name.toLowerCase());
  throw formulaError(
    `${name} is not a value. Did you mean ${constant ?? quote(name)}? ${variableAdvice(name)}`,
    span,
  );
};

const operandOf = (expression: Expression, lookup: Lookup): Operand => ({
  items: valuesOf(expression, lookup),
  span: expression.span,
});

function applyFunction({ name, nameSpan, arguments: list, span }: Call, lookup: Lookup): readonly Item[] {
  if (name === "c") {
    let items: readonly Item[] = [];
    for (const { value } of list) {
      items = items.concat(valuesOf(value, lookup));
      if (items.length > LONGEST_LIST) throw formulaError("This list has more than a million values.", span);
    }
    return items;
  }
  const known = FUNCTIONS.get(name);
  if (!known) {
    throw formulaError(
      `${name} is not a function that formulas know. ${suggest(name, ["c", ...FUNCTIONS.keys()])}`,
      nameSpan,
    );
  }
  const { parameters, defaults = [] } = known;
  const unnamed = list.filter((argument) => argument.name === null);
  const firstOptional = parameters.length - defaults.length;
  // A second value would be read as na.rm, where R's min and max take it as data.
  const byPosition = known.summarises ? 1 : parameters.length;
  const given = parameters.map(
    (parameter, at) =>
      list.find((argument) => argument.name === parameter) ?? (at < byPosition ? unnamed.shift() : undefined),
  );
  if (given.filter(Boolean).length < list.length || given.slice(0, firstOptional).includes(undefined)) {
    const usage = parameters.map((parameter, at) =>
      at < firstOptional ? parameter : `optionally ${parameter}=`,
    );
    const advice = name === "min" || name === "max" ? ` To compare value by value, use p${name}.` : "";
    throw formulaError(
      `${name} takes ${parameters.length > 1 ? listWords(usage) : "one argument"}.${advice}`,
      span,
    );
  }
  const operands = given.map((argument, at) =>
    argument ? operandOf(argument.value, lookup) : { items: [defaults[at - firstOptional]], span },
  );
  return known.apply(operands, name, span);
}

/** Works out an argument. As in R, every value is a list, and NULL is the empty one. */
export function valuesOf(expression: Expression, lookup: Lookup = noNames): readonly Item[] {
  switch (expression.kind) {
    case "number":
    case "text":
      return [expression.value];
    case "name": {
      const { name, span } = expression;
      const isMasked = name.length === 1 && lookup.has?.(name);
      return (isMasked ? undefined : CONSTANTS.get(name)) ?? lookup(name, span);
    }
    case "group":
      return valuesOf(expression.inner, lookup);
    case "call":
      return applyFunction(expression, lookup);
    case "unary": {
      const { operator, operand, span } = expression;
      if (operator === "~") throw formulaError("~ names an attribute, which does not belong here.", span);
      return numbersOf(operandOf(operand, lookup)).map((value) => {
        if (operator === "!") return isUnknown(value) ? null : !value;
        return operator === "-" && value !== null ? -value : value;
      });
    }
    case "binary": {
      const { operator, span } = expression;
      if (operator === "~" || operator === "$")
        throw formulaError(`An argument cannot use ${operator}.`, span);
      return applyOperator(
        operator,
        operandOf(expression.left, lookup),
        operandOf(expression.right, lookup),
        span,
      );
    }
  }
}
