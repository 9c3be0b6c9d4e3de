import { partLayout } from "../../network/parts.ts";
import { withoutBrackets } from "../formula/parse.ts";
import { printExpression, quote } from "../formula/print.ts";
import { type Expression, formulaError } from "../formula/syntax.ts";
import { type Item, type Lookup, printItem, valuesOf } from "../formula/values.ts";
import type { TermContext } from "../term-context.ts";
import type { ArgumentSpec } from "./argument-spec.ts";
import { findAttribute } from "./attributes.ts";
import { wordOf } from "./scalars.ts";

type Place = Pick<TermContext, "network">;

/** One column of a design whose rows are the networks of a pool. */
export interface Contrast {
  readonly name: string;
  readonly label: string;
  /** Ends "The coefficient is higher …". */
  readonly condition: string;
  readonly values: readonly number[];
}

/** In an R model formula these are no arithmetic, so neither reading is assumed. */
const FORMULA_OPERATORS = ["-", "*", ":", "/", "^"];

function summands(written: Expression): Expression[] {
  const expression = withoutBrackets(written);
  if (expression.kind === "number" && expression.value === 1) return [];
  if (expression.kind !== "binary") return [expression];
  if (expression.operator === "+") return [expression.left, expression.right].flatMap(summands);
  if (!FORMULA_OPERATORS.includes(expression.operator)) return [expression];
  throw formulaError(
    `Properties are joined by + alone. For arithmetic, write I(${printExpression(expression)}).`,
    expression.span,
  );
}

/** One value per network, so that a summary such as `mean(n)` is over the networks. */
function propertyLookup({ network }: Place): Lookup {
  const { actors } = partLayout(network);
  const lookup: Lookup = (name, span) => {
    const { values } = findAttribute(network, name, span);
    return actors.map((own, part) => {
      // In a two-mode network, an attribute may describe one mode alone.
      const distinct = new Set(
        Array.from(own, (actor): Item => values[actor]).filter((value) => value !== null),
      );
      if (distinct.size === 1) return [...distinct][0];
      const fault = distinct.size === 0 ? "is missing in" : "differs among the actors of";
      throw formulaError(
        `${quote(name)} ${fault} ${quote(network.parts![part].name)}, so it is no property of that network.`,
        span,
      );
    });
  };
  lookup.has = (wanted) => network.attributes.some(({ name }) => name === wanted);
  return lookup;
}

function contrastsOf(expression: Expression, context: Place): Contrast[] {
  const { parts } = context.network;
  const { span } = expression;
  if (!parts)
    throw formulaError(
      "A term can vary only across several networks. Pool them, or fit them as waves.",
      span,
    );
  const word = wordOf(expression);
  const name = word ?? printExpression(expression, ",");
  const lookup = propertyLookup(context);
  const values = word === null ? valuesOf(expression, lookup) : lookup(word, span);
  if (values.length !== parts.length)
    throw formulaError(
      `${name} is not one value for each network. Use a property, as in ~log(n) or ~network.`,
      span,
    );
  const faulty = values.findIndex(
    (value) => value === null || (typeof value === "number" && !Number.isFinite(value)),
  );
  if (faulty >= 0)
    throw formulaError(`${name} is not a finite number for ${quote(parts[faulty].name)}.`, span);
  const [baseline, ...levels] = new Set(values.map(printItem));
  if (levels.length === 0)
    throw formulaError(
      `${name} is ${baseline} in every network that is modelled, so nothing can vary with it.`,
      span,
    );
  if (values.every((value) => typeof value !== "string"))
    return [{ name, label: name, condition: `for each further unit of ${name}`, values: values.map(Number) }];
  return levels.map((level) => ({
    name: `${name}=${level}`,
    label: name === "network" ? level : `${name} ${level}`,
    condition: `where ${name} is ${level} than where it is ${baseline}`,
    values: values.map((value) => Number(printItem(value) === level)),
  }));
}

/** Properties of the networks of a pool, as the right side of a linear model: `~log(n) + season`. */
export const contrastsArgument: ArgumentSpec<{ text: string; contrasts: readonly Contrast[] }, Place> = {
  label: "Property of the networks",
  field: { kind: "attribute", numeric: false, actors: "all" },
  default: "~1",
  read(expression, _subject, context) {
    const isFormula = expression.kind === "unary" && expression.operator === "~";
    const properties = summands(isFormula ? expression.operand : expression);
    return {
      text: printExpression(expression),
      contrasts: properties.flatMap((property) => contrastsOf(property, context)),
    };
  },
};
