import { type FurtherTerm, furtherTerms } from "../../src-engine/assess/further-terms.ts";
import type { Fitted } from "./stored-fit.ts";

export interface FitExplanation {
  /** The text of each term, by the coefficients' `termIndex`. */
  readonly terms: readonly string[];
  readonly furtherTerms: readonly FurtherTerm[];
}

export function explainFit({ model }: Fitted): FitExplanation {
  return { terms: model.terms.map(({ text }) => text), furtherTerms: furtherTerms(model) };
}
