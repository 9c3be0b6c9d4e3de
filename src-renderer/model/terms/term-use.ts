import { matchTermArguments } from "../../../src-engine/model/arguments/bind.ts";
import { networksNamedIn } from "../../../src-engine/model/arguments/networks.ts";
import type { TermDescriptor } from "../../../src-engine/model/descriptor.ts";
import { INTERACTION, parseFormula } from "../../../src-engine/model/formula/parse.ts";
import { parseExpression } from "../../../src-engine/model/formula/parse-expression.ts";
import { printExpression } from "../../../src-engine/model/formula/print.ts";
import type { WrittenTerm } from "../../../src-engine/model/formula/syntax.ts";
import { interactionText } from "../../../src-engine/model/formula/term-text.ts";
import { valuesOf } from "../../../src-engine/model/formula/values.ts";
import { NONZERO_RULE, ON_TIES, onTiesText } from "../../../src-engine/model/terms/binary/tie-rule.ts";
import { findTerm } from "../../../src-engine/model/terms/registry.ts";

/** A term as a form holds it. */
export interface TermUse {
  readonly descriptor: TermDescriptor;
  /** As formula text, by parameter. */
  readonly arguments: Readonly<Record<string, string>>;
  /** The fixed coefficient as formula text, if it is an offset. */
  readonly offset: string | null;
  /** For a binary term within `B`: the `form` of that, as formula text. */
  readonly rule?: string;
}

/** None while the formula does not parse. */
export function writtenTerms(formula: string): WrittenTerm[] | null {
  try {
    return formula.trim() === "" ? [] : parseFormula(formula);
  } catch {
    return null;
  }
}

/** Null if no form can hold it: its name, or that of an argument, is unknown. */
export function readTermUse(written: WrittenTerm): TermUse | null {
  const use = readAsWritten(written);
  const inner = use?.descriptor.name === ON_TIES ? readOneTerm(use.arguments.formula) : null;
  // One binary term within B has that term's own form.
  return use && inner?.descriptor.isBinary && inner.offset === null && inner.rule === undefined
    ? { ...inner, offset: use.offset, rule: use.arguments.form ?? NONZERO_RULE }
    : use;
}

function readAsWritten({ call, offset }: WrittenTerm): TermUse | null {
  const descriptor = findTerm(call.name);
  if (!descriptor) return null;
  try {
    const given = [...matchTermArguments(call, descriptor)];
    return {
      descriptor,
      arguments: Object.fromEntries(given.map(([name, value]) => [name, printExpression(value)])),
      offset: offset && (offset.coefficients ? printExpression(offset.coefficients) : ""),
    };
  } catch {
    return null;
  }
}

const isOn = (flag: string): boolean => ["TRUE", "T", "1"].includes(flag);

/** Null unless the text is one term that a form can hold. */
export function readOneTerm(text = ""): TermUse | null {
  const terms = writtenTerms(text);
  return terms?.length === 1 ? readTermUse(terms[0]) : null;
}

/** Without the offset. Defaults are left out, and the argument that says what the term is about goes unnamed. */
export function callText({ rule, ...use }: TermUse): string {
  if (rule !== undefined) return onTiesText(callText(use), rule);
  const {
    descriptor: { name, parameters },
    arguments: given,
  } = use;
  if (name === INTERACTION) return interactionText(given.first ?? "", given.second ?? "", isOn(given.main));
  const list = Object.entries(parameters).flatMap(([key, parameter], position) => {
    const value = given[key]?.trim();
    if (!value || value === parameter.default) return [];
    return position === 0 && (parameter.default === null || ["threshold", "form", "decay"].includes(key))
      ? value
      : `${key}=${value}`;
  });
  return list.length > 0 ? `${name}(${list.join(", ")})` : name;
}

export function termUseText(use: TermUse): string {
  return use.offset === null ? callText(use) : `offset(${callText(use)}, coef=${use.offset.trim() || 1})`;
}

export const isRandomUse = (use: TermUse): boolean => isOn(use.arguments.random);

function sourceOf(text = ""): string | undefined {
  try {
    return networksNamedIn(parseExpression(text))[0];
  } catch {
    return undefined;
  }
}

/** A new attribute has other levels, so those picked for the old one go. */
export function withArgument(use: TermUse, name: string, value: string): TermUse {
  const { parameters } = use.descriptor;
  const isStale = (key: string): boolean => {
    const { field, hidden } = parameters[key];
    // Another network has other tie attributes; another transform of the same one has not.
    if (field.kind === "tie-attribute")
      return parameters[name].field.kind === "network" && sourceOf(value) !== sourceOf(use.arguments[name]);
    const picks = field.kind === "levels" || field.kind === "positions";
    return (
      picks &&
      (parameters[name].field.kind === "attribute" ||
        (hidden === true && parameters[name].field.kind !== "choice"))
    );
  };
  // Every actor has a random effect, and none can be fixed.
  const turnsRandom = name === "random" && value === "TRUE";
  const kept = Object.entries(use.arguments).filter(
    ([key]) => !isStale(key) && !(turnsRandom && key === "nodes"),
  );
  // statnet's default threshold, 0, is one that every count reaches.
  const start = value === '"threshold"' && "threshold" in parameters && { threshold: "1" };
  return {
    ...use,
    offset: turnsRandom ? null : use.offset,
    arguments: { ...start, ...Object.fromEntries(kept), [name]: value },
  };
}

/** Positions from 0 as `levels` or `nodes` takes them, in the shorter of the two ways. */
export function selectionText(picked: readonly number[], count: number, usual: string | null): string {
  const chosen = new Set(picked);
  const all = Array.from({ length: count }, (_, position) => position + 1);
  const [kept, dropped] = [true, false].map((wanted) =>
    all.filter((position) => chosen.has(position - 1) === wanted),
  );
  const list = (positions: number[]): string =>
    positions.length > 1 ? `c(${positions.join(", ")})` : `${positions[0]}`;
  if (dropped.length === 0) return usual === "NULL" ? usual : "TRUE";
  return dropped.length <= kept.length ? `-${list(dropped)}` : list(kept);
}

/** One spelling for `0.5` and `1/2`, `T` and `TRUE`, `~age` and `"age"`. */
function plainValue(text: string): string {
  try {
    const whole = parseExpression(text);
    const inner = whole.kind === "unary" && whole.operator === "~" ? whole.operand : whole;
    return JSON.stringify(valuesOf(inner, (name) => [name]).map(String));
  } catch {
    return text;
  }
}

/** Whether the two have the same statistics, however they are written. */
export function isSameTerm(one: TermUse, other: TermUse): boolean {
  if (one.descriptor !== other.descriptor || one.rule !== other.rule) return false;
  return Object.entries(one.descriptor.parameters).every(([name, { default: usual }]) => {
    const [first, second] = [one, other].map((use) => use.arguments[name]?.trim() || usual || "");
    const isTransformed = /^~.*\W/.test(first) || /^~.*\W/.test(second);
    return first === second || (!isTransformed && plainValue(first) === plainValue(second));
  });
}
