import { termText } from "../formula/term-text.ts";
import type { BoundTerm } from "../model.ts";
import { onTiesText } from "../terms/binary/tie-rule.ts";

/** A term that was not written by itself, such as a part of `a*b`, as a user would write it. */
export function briefText(bound: BoundTerm): string {
  const { name, arguments: given, inner, factors, varied } = bound;
  if (varied) return termText(bound);
  if (inner) return onTiesText(briefText(inner), given.form);
  if (factors) return factors.map(briefText).join(":");
  // An attribute is the first argument of every term that has one.
  return termText(bound).replace(`${name}(attr=`, () => `${name}(`);
}
