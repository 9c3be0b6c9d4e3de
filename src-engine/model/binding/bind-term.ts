import { matchTermArguments, readArguments } from "../arguments/bind.ts";
import { wordOf } from "../arguments/scalars.ts";
import { type TermDescriptor, networkKind } from "../descriptor.ts";
import { parseExpression } from "../formula/parse-expression.ts";
import { printExpression, quote } from "../formula/print.ts";
import { listWords, nearest } from "../formula/suggest.ts";
import { type Call, type Expression, formulaError } from "../formula/syntax.ts";
import { valuesOf } from "../formula/values.ts";
import type { BoundTerm } from "../model.ts";
import { IDENTITY, type Scale, SCALE_WORDS, type Score } from "../scales.ts";
import type { TermContext } from "../term-context.ts";
import { comparisonOn, latexOn, onScale } from "../terms/on-scale.ts";
import { TERMS, findTerm } from "../terms/registry.ts";
import { requireNoNegatives } from "../terms/requirements.ts";

export type ModelContext = Omit<TermContext, "refuse" | "bindInner">;

const INSTEAD: readonly (readonly string[])[] = [
  ["nodecov", "nodeocov", "nodeicov", "b1cov", "b2cov"],
  ["nodefactor", "nodeofactor", "nodeifactor", "b1factor", "b2factor"],
  ["sociality", "sender", "receiver", "b1sociality", "b2sociality"],
  ["nodecovar", "nodeocovar", "nodeicovar"],
  ["absdiff", "diff"],
  ["transitiveweights", "cyclicalweights", "fourcycleweights"],
  ["gwdegree", "gwidegree", "gwodegree", "gwb1degree", "gwb2degree"],
  ["degree", "idegree", "odegree", "b1degree", "b2degree"],
  ["kstar", "istar", "ostar", "b1star", "b2star"],
  ["gwesp", "gwdsp", "gwnsp", "gwb1dsp", "gwb2dsp"],
  ["esp", "dsp", "nsp", "b1dsp", "b2dsp"],
  ["triangle", "ttriple", "ctriple", "cycle"],
];

/** More than any fit could use, so a longer list is a slip such as 1:1e6. */
const MOST_REPEATS = 1000;

function descriptorFor({ name, nameSpan }: Call, { network }: ModelContext): TermDescriptor {
  const descriptor = findTerm(name);
  if (!descriptor) {
    const guess = nearest(
      name,
      TERMS.flatMap((term) => [term.name, ...(term.aliases ?? [])]),
    );
    throw formulaError(`There is no term ${name}.${guess ? ` Did you mean ${guess}?` : ""}`, nameSpan);
  }
  const kind = networkKind(network);
  if (descriptor.appliesTo.includes(kind)) return descriptor;
  const others = INSTEAD.find((family) => family.includes(name))?.filter((other) =>
    findTerm(other)?.appliesTo.includes(kind),
  );
  const advice = others?.length ? ` Use ${listWords(others, "or")}.` : "";
  const kinds = listWords(descriptor.appliesTo);
  throw formulaError(`${name} applies to ${kinds} networks, and this one is ${kind}.${advice}`, nameSpan);
}

/** Null for a term, or a form of one, that reads no score. */
function scoreFor(
  { name }: Call,
  { scale, form }: Record<string, unknown>,
  context: TermContext,
): Score | null {
  if (scale === undefined) return null;
  if (form === "nonzero" || form === "threshold") {
    if (scale !== "model") context.note(`scale of ${name} has no effect with form="${form}".`);
    return null;
  }
  const score = scale === "model" ? context.score : context.scores[scale as Scale];
  if (score.scale !== "count") requireNoNegatives(`The ${SCALE_WORDS[score.scale]} scale`, context, "scale");
  return score;
}

function bindGiven(
  call: Call,
  descriptor: TermDescriptor,
  given: Map<string, Expression>,
  shared: ModelContext,
): BoundTerm[] {
  const reading: TermContext = {
    ...shared,
    bindInner: (inner, setting) => bindTerm(inner, { ...shared, ...setting }),
    refuse(message, parameter = ""): never {
      throw formulaError(message, given.get(parameter)?.span ?? call.span);
    },
  };
  const args = readArguments(call, descriptor.parameters, given, reading);
  if ("expand" in descriptor) return descriptor.expand(args, reading);
  const score = scoreFor(call, args, reading);
  const context = { ...reading, score: score ?? IDENTITY };
  const older = ["base", "keep"].find((name) => given.has(name));
  const newer = ["levels2", "nodes", "levels"].find((name) => name in descriptor.parameters);
  if (older && newer && given.has(newer))
    context.note(`${older} of ${call.name} has no effect: as in statnet, ${newer} overrides it.`);
  for (const [name, values] of Object.entries(descriptor.split?.(args) ?? {})) {
    return values.flatMap((value) =>
      bindGiven(call, descriptor, new Map(given).set(name, parseExpression(value)), shared),
    );
  }
  const plain = descriptor.build(args, context);
  const term = score ? onScale(plain, score, shared.score.scale) : plain;
  if (term.columns.length === 0 && term.kind !== "random")
    context.refuse(`${call.name} has no statistic here: every level is left out.`);
  const written = Object.keys(descriptor.parameters).flatMap((name) => {
    const value = given.get(name);
    if (!value) return [];
    const word = ["attribute", "choice", "network", "tie-attribute"].includes(
      descriptor.parameters[name].field.kind,
    )
      ? wordOf(value)
      : null;
    return [[name, word === null ? printExpression(value) : quote(word)]];
  });
  return [
    {
      term,
      name: descriptor.name,
      arguments: Object.fromEntries(written),
      latex: () =>
        latexOn(
          context.score.scale,
          descriptor.latexFor?.(args, context) ?? descriptor.latex,
          context.reference.family === "Semicontinuous",
        ),
      warning: () => descriptor.warn?.(args, context) ?? null,
      interpret: (estimate) =>
        descriptor.interpret(args, { ...estimate, comparison: comparisonOn(context) }, context),
    },
  ];
}

/** One term, or one per number where an argument such as `threshold` is a list. */
export function bindTerm(call: Call, context: ModelContext): BoundTerm[] {
  const descriptor = descriptorFor(call, context);
  const given = matchTermArguments(call, descriptor);
  for (const [name, expression] of given) {
    const { field } = descriptor.parameters[name];
    const values = field.kind === "number" && field.repeats ? valuesOf(expression) : [];
    if (values.length < 2 || !values.every((value) => typeof value === "number")) continue;
    const { span } = expression;
    if (values.length > MOST_REPEATS)
      throw formulaError(`${name} takes at most ${MOST_REPEATS} numbers.`, span);
    return values.flatMap((value) =>
      bindGiven(call, descriptor, new Map(given).set(name, { kind: "number", value, span }), context),
    );
  }
  return bindGiven(call, descriptor, given, context);
}
