import { type Span, TallynetError } from "../../errors.ts";
import { type Attribute, type Network, type NetworkFrame, actorLabel } from "../../network/network.ts";
import { printExpression, quote } from "../formula/print.ts";
import { listWords, suggest } from "../formula/suggest.ts";
import { type Expression, allParts, formulaError } from "../formula/syntax.ts";
import { type Item, type Lookup, isSummary, printItem, variableAdvice } from "../formula/values.ts";
import type { TermContext } from "../term-context.ts";
import { evaluateForActors } from "./attribute-expression.ts";
import { dictionaryOrder } from "./dictionary-order.ts";
import type { ActorSet, ArgumentSpec } from "./argument-spec.ts";
import { adviceIfBare, wordOf } from "./scalars.ts";
import { joinActors } from "../../network/parts.ts";
import { splitNetwork } from "../../network/stack.ts";
import { withinMember } from "../pool/member-context.ts";

type Place = Pick<TermContext, "network" | "note">;

export interface Quantity {
  readonly name: string;
  /** 0 for the actors that the term does not read. */
  readonly values: Float64Array;
}

export interface Factor {
  readonly name: string;
  /** Null for the actors that the term does not read. */
  readonly values: readonly Item[];
}

export function isInSet({ firstModeSize }: NetworkFrame, actors: ActorSet, actor: number): boolean {
  return actors === "all" || firstModeSize === null || actor < firstModeSize === (actors === "first");
}

/** The distinct values in R's order: numbers by size, and text as in a dictionary. */
export function sortedLevels(values: readonly Item[]): Item[] {
  const levels = [...new Set(values)].filter((value) => value !== null);
  const areNumbers = levels.every((level) => level !== "" && Number.isFinite(Number(level)));
  return levels.sort(
    (one, other) =>
      (areNumbers ? Number(one) - Number(other) : 0) || dictionaryOrder(String(one), String(other)),
  );
}

export function findAttribute(network: Network, name: string, span?: Span, ending = ""): Attribute {
  const attribute = network.attributes.find((candidate) => candidate.name === name);
  if (attribute) return attribute;
  const names = network.attributes.map((candidate) => candidate.name);
  const advice =
    names.length > 0 ? suggest(name, names, (known) => quote(known)) : "Add an attribute table first.";
  throw new TallynetError("formula", `The network has no attribute ${quote(name)}. ${advice}${ending}`, {
    span,
  });
}

/** Refuses missing and infinite values among the given actors, and blanks out the others. */
export function completeFactor(
  network: Network,
  { name, values }: Factor,
  actors: ActorSet,
  span?: Span,
): Factor {
  const refuseAny = (isBad: (value: Item) => boolean, fault: string): void => {
    const culprits = values.flatMap((value, actor) =>
      isBad(value) && isInSet(network, actors, actor) ? [quote(actorLabel(network, actor))] : [],
    );
    if (culprits.length === 0) return;
    const who = `${culprits.length === 1 ? "actor" : `${culprits.length} actors:`} ${listWords(culprits)}`;
    const message = `${quote(name)} ${fault} for ${who}. Correct the attribute, or leave those actors out.`;
    throw new TallynetError("data", message, { span });
  };
  refuseAny((value) => value === null, "is missing");
  refuseAny((value) => typeof value === "number" && !Number.isFinite(value), "is not a finite number");
  return { name, values: values.map((value, actor) => (isInSet(network, actors, actor) ? value : null)) };
}

function computedWithin(expression: Expression, set: ActorSet, { network, note }: Place): Factor {
  note(`The summaries in ~${printExpression(expression)} are taken within each network.`);
  const factors = splitNetwork(network).map((member) =>
    withinMember(member.name!, () => computed(expression, set, { network: member, note: () => undefined })),
  );
  const lists = factors.map(({ values }) => values);
  return { name: factors[0].name, values: joinActors(network, lists) };
}

/** The values of `~expression`. A summary such as `mean` is over the actors that the term reads. */
function computed(expression: Expression, set: ActorSet, { network, note }: Place): Factor {
  if (network.parts && allParts(expression).some(isSummary))
    return computedWithin(expression, set, { network, note });
  const everyone = Array.from({ length: network.actorCount }, (_, actor) => actor);
  const actors = everyone.filter((actor) => isInSet(network, set, actor));
  const lookup: Lookup = (name, span) => {
    const { values } = findAttribute(network, name, span, ` ${variableAdvice(name)}`);
    return actors.map((actor) => values[actor]);
  };
  lookup.has = (wanted) => network.attributes.some(({ name }) => name === wanted);
  const values = evaluateForActors(expression, { network, actors, lookup, note });
  return {
    name: expression.kind === "name" ? expression.name : printExpression(expression, ","),
    // A mode's actors are numbered in one run.
    values: everyone.map((actor) => values[actor - actors[0]] ?? null),
  };
}

function readValues(expression: Expression, subject: string, actors: ActorSet, context: TermContext): Factor {
  const { span } = expression;
  const word = wordOf(expression);
  if (word !== null) return findAttribute(context.network, word, span, adviceIfBare(expression));
  if (expression.kind === "unary" && expression.operator === "~")
    return computed(expression.operand, actors, context);
  if (expression.kind === "call" && expression.name === "c" && expression.arguments.length > 0) {
    const parts = expression.arguments.map(({ value }) => readValues(value, subject, actors, context));
    if (parts.length === 1) return parts[0];
    const crossed = parts[0].values.map((_, actor) => {
      const own = parts.map(({ values }) => values[actor]);
      return own.includes(null) ? null : own.map(printItem).join(".");
    });
    return { name: parts.map(({ name }) => name).join("."), values: crossed };
  }
  throw formulaError(`${subject} must name an attribute, as in "age", ~age or ~log(age).`, span);
}

/** An attribute whose values are taken as categories. */
export function factorArgument(actors: ActorSet = "all"): ArgumentSpec<Factor> {
  return {
    label: "Attribute",
    field: { kind: "attribute", numeric: false, actors },
    default: null,
    read: (expression, subject, context) =>
      completeFactor(
        context.network,
        readValues(expression, subject, actors, context),
        actors,
        expression.span,
      ),
  };
}

/** An attribute whose values are numbers. */
export function quantityArgument(actors: ActorSet = "all"): ArgumentSpec<Quantity> {
  return {
    label: "Attribute",
    field: { kind: "attribute", numeric: true, actors },
    default: null,
    read(expression, subject, context, isGiven): Quantity {
      if (expression.kind === "call" && expression.name === "c" && expression.arguments.length > 1) {
        throw formulaError(`${subject} takes one attribute. Write a term for each.`, expression.span);
      }
      const { name, values } = factorArgument(actors).read(expression, subject, context, isGiven);
      if (values.some((value) => typeof value === "string")) {
        const advice = "For categories, use a term such as nodefactor or nodematch.";
        throw formulaError(
          `${subject} must be numeric, but ${quote(name)} is categorical. ${advice}`,
          expression.span,
        );
      }
      return { name, values: Float64Array.from(values, Number) };
    },
  };
}
