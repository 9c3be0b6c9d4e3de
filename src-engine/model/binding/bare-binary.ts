import { type Remedy, TallynetError } from "../../errors.ts";
import type { Network } from "../../network/network.ts";
import { replaceTerm } from "../formula/edit.ts";
import { listWords } from "../formula/suggest.ts";
import type { WrittenTerm } from "../formula/syntax.ts";
import type { Reference } from "../model.ts";
import { isBinaryReference } from "../references/families.ts";
import { onTiesText } from "../terms/binary/tie-rule.ts";
import { findTerm } from "../terms/registry.ts";

/** Throws if a binary term stands outside of `B` where values can be more than 0 and 1. */
export function checkBareTerms(
  formula: string,
  written: readonly WrittenTerm[],
  reference: Reference,
  { ties }: Network,
): void {
  const bare = written.map(({ call }) => call).filter(({ name }) => findTerm(name)?.isBinary);
  if (bare.length === 0 || isBinaryReference(reference)) return;
  const wrapped = bare.map(({ span }) => onTiesText(formula.slice(span.from, span.to)));
  const wrapping: Remedy = {
    label: `Use ${listWords(wrapped)}`,
    formula: bare.reduceRight((text, { span }, at) => replaceTerm(text, span, wrapped[at]), formula),
  };
  const isBinary = ties.values.every((value) => value === 1);
  const advice = isBinary
    ? "Every value here is 0 or 1, so use the Bernoulli reference."
    : `For the ties that are nonzero, write ${wrapped[0]}.`;
  throw new TallynetError(
    "formula",
    `${bare[0].name} is a term for binary networks, and the ${reference.text} reference is for valued ones. ${advice}`,
    {
      span: bare[0].nameSpan,
      remedies: isBinary
        ? [{ label: "Use the Bernoulli reference", reference: "Bernoulli" }, wrapping]
        : [wrapping],
    },
  );
}
