import { TallynetError } from "../../errors.ts";
import { type TieList, actorLabel, dyadCount, findDyad, forEachDyad } from "../../network/network.ts";
import type { TermContext } from "../descriptor.ts";
import { printExpression, quote } from "../formula/print.ts";
import { type Expression, formulaError } from "../formula/syntax.ts";
import { valuesOf } from "../formula/values.ts";
import { matchNetwork } from "../match-network.ts";
import type { Parameter } from "./parameter.ts";
import { wordOf } from "./scalars.ts";

export interface DyadCovariate {
  readonly name: string;
  readonly ties: TieList;
}

const MOST_LISTED_DYADS = 5_000_000;

/** The names that stand for networks in `"past"`, `past` or `log1p(past)`. */
export function networksNamedIn(expression: Expression): string[] {
  const word = wordOf(expression);
  if (word !== null) return [word];
  if (expression.kind === "group") return networksNamedIn(expression.inner);
  if (expression.kind === "unary") return networksNamedIn(expression.operand);
  if (expression.kind === "binary") return [expression.left, expression.right].flatMap(networksNamedIn);
  return expression.kind === "call"
    ? expression.arguments.flatMap(({ value }) => networksNamedIn(value))
    : [];
}

function transform(expression: Expression, source: TieList, context: TermContext): TieList {
  const { network } = context;
  const { span } = expression;
  const text = printExpression(expression);
  const results = valuesOf(expression, () => [...source.values, 0]).map(Number);
  if (results.length !== source.values.length + 1)
    throw formulaError(`${text} is not one value per dyad.`, span);
  const ofZero = results.pop()!;

  const [tails, heads, values]: number[][] = [[], [], []];
  const add = (tail: number, head: number, value: number): void => {
    if (Number.isFinite(value) && value !== 0) {
      tails.push(tail);
      heads.push(head);
      values.push(value);
    }
    // The log of an exposure of 0 does no harm where a constraint has fixed the dyad.
    if (Number.isFinite(value) || context.isFixed(tail, head)) return;
    const pair = `${quote(actorLabel(network, tail))} and ${quote(actorLabel(network, head))}`;
    const advice = "Use log1p in place of log, or fix such dyads by a constraint.";
    throw new TallynetError("data", `${text} is not a finite number for ${pair}. ${advice}`, { span });
  };
  if (ofZero === 0) results.forEach((value, tie) => add(source.tails[tie], source.heads[tie], value));
  else if (dyadCount(network) > MOST_LISTED_DYADS) {
    const message = `${text} gives every dyad a value, and there are too many. Use a transform that keeps 0 at 0.`;
    throw new TallynetError("limit", message, { span });
  } else {
    forEachDyad(network, (tail, head) => {
      const tie = findDyad(source, network.directed, tail, head);
      add(tail, head, tie < 0 ? ofZero : results[tie]);
    });
  }
  return { tails: Int32Array.from(tails), heads: Int32Array.from(heads), values: Float64Array.from(values) };
}

/** Another network, or arithmetic on one. */
export const networkParameter: Parameter<DyadCovariate> = {
  label: "Covariate network",
  field: { kind: "network" },
  default: null,
  read(expression, subject, context): DyadCovariate {
    const [name, ...others] = new Set(networksNamedIn(expression));
    if (name === undefined || others.length > 0) {
      throw formulaError(
        `${subject} must name one other network, as in "past" or log1p(past).`,
        expression.span,
      );
    }
    const ties = matchNetwork(name, context, expression.span);
    if (wordOf(expression) !== null) return { name, ties };
    return { name: printExpression(expression), ties: transform(expression, ties, context) };
  },
};
