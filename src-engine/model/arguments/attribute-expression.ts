import { TallynetError } from "../../errors.ts";
import { type Network, actorLabel } from "../../network/network.ts";
import { type Item, printItem } from "../formula/items.ts";
import { printExpression, quote } from "../formula/print.ts";
import { listWords, suggest } from "../formula/suggest.ts";
import { type Expression, allParts, formulaError, partsOf } from "../formula/syntax.ts";
import { type Lookup, isSummary, valuesOf } from "../formula/values.ts";

/** The actors that an expression is worked out for, and their attributes in that order. */
export interface Scope {
  readonly network: Network;
  readonly actors: readonly number[];
  readonly lookup: Lookup;
  note(text: string): void;
}

const isFaulty = (item: Item): boolean =>
  item === null || (typeof item === "number" && !Number.isFinite(item));

/** The innermost part to which faulty values can be traced, and their positions. */
function origin(
  expression: Expression,
  positions: readonly number[],
  scope: Scope,
): [Expression, readonly number[]] {
  for (const part of partsOf(expression)) {
    const values = valuesOf(part, scope.lookup);
    const suspects = isSummary(expression) ? [...values.keys()] : positions;
    const faulty = suspects.filter((at) => isFaulty(values[at % values.length]));
    if (faulty.length > 0) return origin(part, faulty, scope);
  }
  return [expression, positions];
}

function faultOf(whole: Expression, faulty: readonly number[], scope: Scope): TallynetError {
  const { network, actors, lookup } = scope;
  const [part, positions] = origin(whole, faulty, scope);
  const values = valuesOf(part, lookup);
  const isAttribute = part.kind === "name";
  const subject = isAttribute ? quote(part.name) : printExpression(part);
  if (values.length !== actors.length) return formulaError(`${subject} is not a finite number.`, part.span);
  const inputs = new Map(
    allParts(part).flatMap((each) =>
      each.kind === "name" && !isAttribute && lookup.has?.(each.name)
        ? [[each.name, lookup(each.name, each.span)] as const]
        : [],
    ),
  );
  const culprits = positions.map((at) => {
    const own = Array.from(inputs, ([name, items]) => `${name} = ${printItem(items[at])}`);
    return quote(actorLabel(network, actors[at])) + (own.length > 0 ? ` (${own.join(", ")})` : "");
  });
  const who = `${culprits.length === 1 ? "actor" : `${culprits.length} actors:`} ${listWords(culprits, "and", 5)}`;
  const isLogOfZero =
    part.kind === "call" && /^log(2|10)?$/.test(part.name) && values[positions[0]] === -Infinity;
  const advice = isLogOfZero
    ? "The log of 0 is −∞: use log1p, or leave those actors out."
    : `${isAttribute ? "Correct the attribute" : "Change the expression"}, or leave those actors out.`;
  const fault = values[positions[0]] === null ? "is missing" : "is not a finite number";
  return new TallynetError("data", `${subject} ${fault} for ${who}. ${advice}`, { span: part.span });
}

/** A misspelt level is merely false for everyone. */
function noteUnknownLevels(expression: Expression, { lookup, note }: Scope): void {
  for (const part of allParts(expression)) {
    if (part.kind !== "binary" || !["==", "!=", "%in%"].includes(part.operator)) continue;
    const { left, right } = part;
    if (left.kind !== "name" || !lookup.has?.(left.name)) continue;
    const levels = [...new Set(lookup(left.name, left.span))].map(printItem);
    for (const each of allParts(right)) {
      if (each.kind === "text" && !levels.includes(each.value))
        note(
          `No actor's ${quote(left.name)} is ${quote(each.value)}. ${suggest(each.value, levels, (level) => quote(level))}`,
        );
    }
  }
}

/** One value for each actor of the scope, none of them missing or infinite. */
export function evaluateForActors(expression: Expression, scope: Scope): readonly Item[] {
  const values = valuesOf(expression, scope.lookup);
  if (values.length !== scope.actors.length) {
    throw formulaError(
      `${printExpression(expression)} is not one value for each actor. Use an attribute, as in ~age or ~age - mean(age).`,
      expression.span,
    );
  }
  const faulty = [...values.keys()].filter((at) => isFaulty(values[at]));
  if (faulty.length > 0) throw faultOf(expression, faulty, scope);
  noteUnknownLevels(expression, scope);
  return values;
}
