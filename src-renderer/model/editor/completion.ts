import type { Completion } from "@codemirror/autocomplete";
import { sortedLevels } from "../../../src-engine/model/arguments/attributes.ts";
import type { Field } from "../../../src-engine/model/arguments/argument-spec.ts";
import { type TermDescriptor, networkKind } from "../../../src-engine/model/descriptor.ts";
import { printName, quote } from "../../../src-engine/model/formula/print.ts";
import { type Token, tokenize } from "../../../src-engine/model/formula/tokens.ts";
import { printItem } from "../../../src-engine/model/formula/values.ts";
import { ON_TIES } from "../../../src-engine/model/terms/binary/tie-rule.ts";
import { TERMS, findTerm } from "../../../src-engine/model/terms/registry.ts";
import { attributesFor } from "../palette/palette-items.ts";
import type { Subject } from "../subject.ts";

type Scope = Pick<Subject, "network" | "others">;

/** A call whose closing bracket has not come yet, with the tokens of each argument so far. */
interface OpenCall {
  readonly name: string;
  readonly arguments: Token[][];
}

const isSymbol = (token: Token | undefined, symbol: string): boolean =>
  token?.kind === "symbol" && token.value === symbol;
const nameOf = (argument: readonly Token[]): string | null =>
  isSymbol(argument[1], "=") ? argument[0].value : null;

function openCalls(tokens: readonly Token[]): OpenCall[] {
  const calls: OpenCall[] = [];
  tokens.forEach((token, position) => {
    const before = tokens[position - 1];
    if (isSymbol(token, "("))
      calls.push({ name: before?.kind === "name" ? before.value : "", arguments: [[]] });
    else if (isSymbol(token, ")")) calls.pop();
    else if (isSymbol(token, ",")) calls.at(-1)?.arguments.push([]);
    else calls.at(-1)?.arguments.at(-1)!.push(token);
  });
  return calls;
}

function termOptions({ network }: Scope): Completion[] {
  const terms = TERMS.filter(({ legacy, appliesTo }) => !legacy && appliesTo.includes(networkKind(network)));
  return [
    ...terms.map(({ name, label, parameters }) => {
      const needsArgument = Object.values(parameters).some((parameter) => parameter.default === null);
      return { label: name, detail: label, type: needsArgument ? "function" : undefined };
    }),
    { label: "offset", detail: "A term with a fixed coefficient", type: "function" },
  ];
}

function valueTexts(field: Field, call: OpenCall, isBare: boolean, { network, others }: Scope): string[] {
  const named = (name: string): string => (isBare ? printName(name) : quote(name));
  if (field.kind === "attribute") return attributesFor(network, field).map(({ name }) => named(name));
  if (field.kind === "network") return others.map(named);
  if (field.kind === "tie-rule")
    return isBare ? ["atleast(2)", "greaterthan(1)"] : ['"nonzero"', '"sum"', "~atleast(2)"];
  if (field.kind === "flag") return ["TRUE", "FALSE"];
  if (field.kind === "choice") return field.options.map((option) => quote(option));
  if (field.kind !== "levels") return [];
  const source = call.arguments.find((argument) => (nameOf(argument) ?? "attr") === "attr")?.at(-1)?.value;
  const attribute = network.attributes.find(({ name }) => name === source);
  return sortedLevels(attribute?.values ?? []).map((level) => quote(printItem(level)));
}

function argumentOptions(
  { parameters }: TermDescriptor,
  [call, ...inner]: OpenCall[],
  scope: Scope,
): Completion[] {
  const current = call.arguments.at(-1)!;
  const earlier = call.arguments.slice(0, -1).map(nameOf);
  const free = Object.keys(parameters)
    .filter((name) => !earlier.includes(name))
    .slice(earlier.filter((name) => name === null).length);
  const name = nameOf(current) ?? free[0] ?? "";
  const field = Object.hasOwn(parameters, name) ? parameters[name].field : null;
  const isBare = current.some((token) => isSymbol(token, "~")) || inner.some((nested) => nested.name !== "c");
  const values = (field ? valueTexts(field, call, isBare, scope) : []).map((label) => ({ label, boost: 1 }));
  if (current.length > 0) return values;
  const offered = free.filter((key) => !parameters[key].hidden);
  return [...values, ...offered.map((key) => ({ label: `${key}=`, detail: parameters[key].label }))];
}

/** The tokens before the word, or the unclosed quote, that is being typed at the end of `before`. */
function settledTokens(before: string): { tokens: Token[]; from: number } | null {
  for (const unfinished of [/[\p{L}\d._]*$/u, /["'][^"']*$/]) {
    const from = before.search(unfinished);
    try {
      return from < 0 ? null : { tokens: tokenize(before.slice(0, from)).slice(0, -1), from };
    } catch {
      // The cursor is within quotes, which the next pattern allows for.
    }
  }
  return null;
}

/** What can stand at the end of `before`. Options of the type "function" go on with brackets. */
export function completionsAt(before: string, scope: Scope): { from: number; options: Completion[] } | null {
  const settled = settledTokens(before);
  if (!settled) return null;
  const { tokens, from } = settled;
  const last = tokens.at(-1);
  const isInComment = /#.*$/.test(before.slice(last?.span.to ?? 0));
  if (isInComment || (last && (last.kind !== "symbol" || last.value === ")"))) return null;
  const open = openCalls(tokens);
  // Brackets around terms are no call.
  const calls = open.filter((_, depth) => open.slice(0, depth + 1).some(({ name }) => name !== ""));
  const [outer] = calls;
  if (outer?.name === "offset" && outer.arguments.length > 1) {
    return isSymbol(last, ",") && calls.length === 1 ? { from, options: [{ label: "coef=" }] } : null;
  }
  let within = outer?.name === "offset" ? calls.slice(1) : calls;
  // The first argument of B is a formula of its own.
  if (within[0]?.name === ON_TIES && within[0].arguments.length === 1) within = within.slice(1);
  if (within.length === 0) return { from, options: termOptions(scope) };
  const descriptor = findTerm(within[0].name);
  return descriptor ? { from, options: argumentOptions(descriptor, within, scope) } : null;
}
