import { innerTerms } from "../formula/parse.ts";
import type { BoundTerm } from "../model.ts";
import type { ArgumentSpec } from "./argument-spec.ts";

/** A formula of terms for another term to wrap, such as `~mutual + transitiveweights`. */
export function termsArgument(label: string, role?: "factor"): ArgumentSpec<readonly BoundTerm[]> {
  return {
    label,
    field: { kind: "terms", role },
    default: null,
    read: (expression, _subject, context) =>
      innerTerms(expression).flatMap((call) => context.bindInner(call)),
  };
}
