import type { ModelChoiceText, Selection } from "../../estimate/selection.ts";
import { parseFormula } from "../../model/formula/parse.ts";

export const termsOf = (formula: string): string[] =>
  formula.trim() === "" ? [] : parseFormula(formula).map(({ span }) => formula.slice(span.from, span.to));

/** The selection of a model that goes on from a search's. What is added after seeing a fit is chosen from the data too. */
export function editedSelection(
  selection: Selection,
  { formula, reference, scale }: ModelChoiceText,
): Selection {
  const terms = termsOf(formula);
  const last = selection.steps.at(-1);
  if (last?.reference === reference && last.scale === scale && termsOf(last.formula).join() === terms.join())
    return selection;
  const reason = "You changed the model that the search had found.";
  return {
    ...selection,
    pinned: terms.filter((term) => selection.pinned.includes(term)),
    chosen: terms.filter((term) => !selection.pinned.includes(term)),
    steps: [
      ...selection.steps,
      { formula, reference, scale, title: "Changed after the search", reason, outcome: "changed" },
    ],
    isEdited: true,
    warnings: selection.warnings?.filter((text) => !terms.some((term) => text === unfittedPin(term))),
  };
}

export const unfittedPin = (term: string): string =>
  `The pinned term ${term} could not be fitted, and is not in the model.`;
