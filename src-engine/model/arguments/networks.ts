import { TallynetError } from "../../errors.ts";
import {
  type TieList,
  actorLabel,
  dyadCount,
  findDyad,
  forEachDyad,
  valueAt,
} from "../../network/network.ts";
import { tieAttributeNames } from "../../network/tie-attributes.ts";
import { findCovariate, matchNetwork } from "../binding/match-network.ts";
import type { TermContext } from "../term-context.ts";
import { printExpression, printName, quote } from "../formula/print.ts";
import { listWords } from "../formula/suggest.ts";
import { type Expression, allParts, formulaError, partsOf } from "../formula/syntax.ts";
import { isSummary, valuesOf } from "../formula/values.ts";
import type { ArgumentSpec } from "./argument-spec.ts";
import { adviceIfBare, wordOf } from "./scalars.ts";

export interface DyadCovariate {
  /** For the coefficient's name. */
  readonly name: string;
  readonly description: string;
  readonly ties: TieList;
}

/** Listing this many dyads takes 80 MB, at 16 bytes each. */
const MOST_LISTED_DYADS = 5_000_000;

/** The names that stand for networks in `"past"`, `past` or `log1p(past)`. */
export function networksNamedIn(expression: Expression): string[] {
  const word = wordOf(expression);
  if (word !== null) return [word];
  return partsOf(expression).flatMap(networksNamedIn);
}

function transform(expression: Expression, source: TieList, context: TermContext): TieList {
  const { network } = context;
  const { span } = expression;
  const text = printExpression(expression);
  // One 0 stands for all the dyads without a value, which a mean or a spread would miscount.
  const summary = allParts(expression).find(isSummary);
  if (summary)
    throw formulaError(
      "A summary of a network's values is not worked out. Write the number itself.",
      summary.span,
    );
  const results = valuesOf(expression, () => [...source.values, 0]).map((item) => Number(item ?? NaN));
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

/** Refuses a tie attribute that is not there. False where the name is only a label. */
function selectsAttribute(
  name: string,
  attribute: Expression,
  isPlain: boolean,
  context: TermContext,
): boolean {
  const source = findCovariate(name, context);
  const names = tieAttributeNames(source);
  const word = wordOf(attribute);
  if (word !== null && names.includes(word)) return true;
  const written = word === null ? printExpression(attribute) : quote(word);
  // In R, arithmetic is on a matrix, whose name is a label. That is safe where there are no values to mix up.
  if (!source.tieAttributes || ((!isPlain || word === null) && names.length < 2)) {
    const effect = word === null ? "is no name, and has no effect" : "only names the coefficient";
    context.note(`The covariate network ${quote(name)} has one set of values, so ${written} ${effect}.`);
    return false;
  }
  const advice = names.length > 0 ? `It has ${listWords(names.map((each) => quote(each)))}.` : "It has none.";
  throw formulaError(
    `${quote(name)} has no numeric tie attribute ${written}. ${advice}${adviceIfBare(attribute)}`,
    attribute.span,
  );
}

/** A covariate that is made from the counts explains them by themselves. */
function noteCircularity(
  name: string,
  ties: TieList,
  isAttribute: boolean,
  { network, note }: TermContext,
): void {
  const { tails, heads, values } = ties;
  const counts = values.map((_, tie) => valueAt(network, tails[tie], heads[tie]));
  if (values.length === 0 || counts.includes(0)) return;
  const tieCount = network.ties.values.length;
  if (values.length === tieCount && counts.every((count, tie) => count === values[tie]))
    note(`The covariate ${quote(name)} is the modelled counts themselves, so it cannot explain them.`);
  else if (isAttribute && tieCount + network.missing.tails.length < dyadCount(network)) {
    note(
      `The covariate ${quote(name)} is 0 wherever there is no tie, so it gives away which dyads have one. If it has values there too, list those dyads with a count of 0.`,
    );
  }
}

/** Another network, or arithmetic on one. The term's `attrname` chooses among its tie attributes. */
export const networkArgument: ArgumentSpec<DyadCovariate> = {
  label: "Covariate network",
  field: { kind: "network" },
  default: null,
  read(expression, subject, context, _isGiven, given): DyadCovariate {
    const { span } = expression;
    const [name, ...others] = new Set(networksNamedIn(expression));
    if (name === undefined || others.length > 0) {
      const variables =
        name === undefined ? "" : " For a number in a variable of an R script, write its value.";
      throw formulaError(
        `${subject} must name one other network, as in "past" or log1p(past).${variables}`,
        span,
      );
    }
    const isPlain = wordOf(expression) !== null;
    const attribute = tieAttributeIn(given);
    const word = attribute && wordOf(attribute);
    const asOwn = attribute
      ? ` If it is the modelled network, start the formula with ${printName(name)} ~.`
      : "";
    findCovariate(name, context, span, asOwn);
    const isSelected = attribute !== null && selectsAttribute(name, attribute, isPlain, context);
    const ties = matchNetwork(name, context, span, word ?? undefined);
    noteCircularity(isSelected ? word! : name, ties, isSelected, context);
    const text = isPlain ? name : printExpression(expression);
    return {
      name: word ?? text,
      description: isSelected ? `${word} of ${text}` : text,
      ties: isPlain ? ties : transform(expression, ties, context),
    };
  },
};

/** The `attrname` among a term's arguments, unless it is left out or NULL. */
export function tieAttributeIn(given?: ReadonlyMap<string, Expression>): Expression | null {
  const expression = given?.get("attrname");
  return !expression || (expression.kind === "name" && expression.name === "NULL") ? null : expression;
}

/** `networkArgument` acts on it. */
export const tieAttributeArgument: ArgumentSpec<string | null> = {
  label: "Tie attribute",
  field: { kind: "tie-attribute" },
  default: "NULL",
  read: wordOf,
};
