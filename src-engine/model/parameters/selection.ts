import { quote } from "../formula/print.ts";
import { suggest } from "../formula/suggest.ts";
import { type Expression, formulaError } from "../formula/syntax.ts";
import { type Item, type Lookup, printItem, valuesOf } from "../formula/values.ts";
import type { Field, Parameter } from "./parameter.ts";

/** statnet's `levels` and `nodes`: a way of picking from a list that the term supplies. */
export interface Selection {
  /** Whether the formula gives it. */
  readonly isGiven: boolean;
  /** Positions from 0, in the order asked for. `sizes` are the numbers of actors, for LARGEST and SMALLEST. */
  pick(candidates: readonly Item[], sizes?: readonly number[]): number[];
}

function pickByValue(
  wanted: readonly Item[],
  candidates: readonly Item[],
  fail: (fault: string) => never,
): number[] {
  const names = candidates.map(printItem);
  const positions = new Map(names.map((name, position) => [name, position]));
  return wanted
    .map(printItem)
    .map(
      (name) =>
        positions.get(name) ??
        fail(`cannot be ${quote(name)}. ${suggest(name, names, (known) => quote(known))}`),
    );
}

function pickByPosition(wanted: readonly number[], count: number, fail: (fault: string) => never): number[] {
  const stray = wanted.find((position) => !Number.isInteger(position) || Math.abs(position) > count);
  if (stray !== undefined) {
    fail(
      `counts positions from 1 to ${count}, so it cannot be ${printItem(stray)}. For a value, write I(${printItem(stray)}).`,
    );
  }
  if (wanted.every((position) => position >= 0))
    return wanted.flatMap((position) => (position ? [position - 1] : []));
  if (wanted.some((position) => position > 0))
    fail("cannot mix positions to keep with positions to leave out.");
  const dropped = new Set(wanted);
  return Array.from({ length: count }, (_, position) => position).filter(
    (position) => !dropped.has(-position - 1),
  );
}

function sizeLookup(sizes: readonly number[] | undefined): Lookup {
  return (name, span) => {
    if (!sizes || (name !== "LARGEST" && name !== "SMALLEST")) {
      throw formulaError(`${name} is not a value. Did you mean ${quote(name)}?`, span);
    }
    const extreme = sizes.reduce((one, other) => (name === "LARGEST" ? Math.max : Math.min)(one, other));
    return [sizes.indexOf(extreme) + 1];
  };
}

function pick(
  expression: Expression,
  subject: string,
  candidates: readonly Item[],
  sizes?: readonly number[],
): number[] {
  const fail = (fault: string): never => {
    throw formulaError(`${subject} ${fault}`, expression.span);
  };
  const wanted = valuesOf(expression, sizeLookup(sizes));
  const all = candidates.map((_, position) => position);
  const isLiteral = expression.kind === "call" && expression.name === "I";
  let picked: number[];
  if (wanted.length === 0) picked = all;
  else if (isLiteral || wanted.some((item) => typeof item === "string"))
    picked = pickByValue(wanted, candidates, fail);
  else if (wanted.every((item) => typeof item === "boolean"))
    picked = all.filter((at) => wanted[at % wanted.length]);
  else picked = pickByPosition(wanted.map(Number), candidates.length, fail);
  if (new Set(picked).size < picked.length) fail("has the same entry twice.");
  return picked;
}

export function selectionParameter(label: string, field: Field, usual: "NULL" | "-1"): Parameter<Selection> {
  return {
    label,
    field,
    default: usual,
    read(expression, subject, _context, isGiven): Selection {
      // statnet reads text here as something other than a choice by name.
      if (field.kind === "positions" && valuesOf(expression).some((item) => typeof item === "string")) {
        throw formulaError(`${subject} takes positions from 1, as in c(2, 5) or -1.`, expression.span);
      }
      return { isGiven, pick: (candidates, sizes) => pick(expression, subject, candidates, sizes) };
    },
  };
}

/** statnet's older `base` (positions to leave out) and `keep` (positions to keep). Null unless given. */
export function olderSelectionParameter(meaning: "base" | "keep"): Parameter<Selection | null> {
  return {
    label: meaning === "base" ? "Positions to leave out (older syntax)" : "Positions to keep (older syntax)",
    field: { kind: "positions" },
    default: "NULL",
    hidden: true,
    read(expression, subject, _context, isGiven): Selection | null {
      if (!isGiven) return null;
      const wanted = valuesOf(expression);
      if (wanted.some((item) => typeof item !== "number" || item < 0)) {
        throw formulaError(`${subject} takes positions from 1. To go by name, use levels=.`, expression.span);
      }
      return {
        isGiven: true,
        pick(candidates): number[] {
          const picked = pick(expression, subject, candidates);
          if (meaning === "keep") return picked;
          const dropped = new Set(wanted.length === 0 ? [] : picked);
          return candidates.flatMap((_, position) => (dropped.has(position) ? [] : [position]));
        },
      };
    },
  };
}

/** As in statnet, the newer argument wins where both are given. */
export function eitherSelection(newer: Selection, older: Selection | null): Selection {
  return newer.isGiven || !older ? newer : older;
}
