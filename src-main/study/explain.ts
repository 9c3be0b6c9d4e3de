import { type FurtherTerm, furtherTerms } from "../../src-engine/assess/further-terms.ts";
import { interpretEstimate } from "../../src-engine/model/wording/explain.ts";
import { coefficientsOf } from "./coefficients.ts";
import type { Fitted } from "./stored-fit.ts";

export interface FitExplanation {
  /** The text of each term, by the coefficients' `termIndex`. */
  readonly terms: readonly string[];
  /** One sentence per coefficient. */
  readonly interpretations: readonly string[];
  readonly furtherTerms: readonly FurtherTerm[];
}

export function explainFit(fitted: Fitted): FitExplanation {
  const { model } = fitted;
  return {
    terms: model.terms.map(({ text }) => text),
    interpretations: coefficientsOf(fitted).map((value, column) =>
      fitted.fit.coefficients[column].status === "undetermined"
        ? "The decay was held at this value, so it says nothing of the data."
        : interpretEstimate(model, column, value),
    ),
    furtherTerms: furtherTerms(model),
  };
}
