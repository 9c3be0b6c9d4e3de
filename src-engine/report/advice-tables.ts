import type { NextSteps } from "../advise/advice.ts";
import type { GoodnessOfFit } from "../assess/assessment.ts";
import { MISFIT_LABELS, readPanel } from "../assess/misfit.ts";
import { type Table, numberCell, probabilityCell } from "./table.ts";

/** A line for each panel that is off. */
export function misfitSentences({ panels, distanceLimit }: GoodnessOfFit): string[] {
  return panels.flatMap((panel) => {
    const { misfit, text } = readPanel(panel, distanceLimit);
    return misfit === "none" ? [] : `${panel.title}: ${MISFIT_LABELS[misfit].toLowerCase()}. ${text}`;
  });
}

export function nextStepsSummary({ candidates, changes }: NextSteps): string {
  if (candidates.length === 0) return "No further term could be tested under this model.";
  if (candidates.some(({ isCalledFor }) => isCalledFor))
    return "Terms that the data call for, the strongest first. Add one at a time, as one may explain another. A term that is chosen from the data gets too small a p-value.";
  const advice =
    changes.length > 0
      ? "Change the reference or the scale first."
      : "Any misfit that remains needs a covariate, such as the actors' groups, or a term of your own.";
  return `The data call for none of the terms that were tested. ${advice}`;
}

/** Null without candidates. */
export function nextTermsTable(next: NextSteps, fitName: string): Table | null {
  const sections = [true, false].map((wanted) =>
    next.candidates
      .filter(({ isCalledFor }) => isCalledFor === wanted)
      .map(({ term, z, p }) => [term, numberCell(z, 1), probabilityCell(p), wanted ? "yes" : "no"]),
  );
  if (next.candidates.length === 0) return null;
  return {
    title: `What to add next to ${fitName}`,
    columns: ["Term", "z", "Adjusted p", "Called for"],
    sections: sections.filter(({ length }) => length > 0),
    notes: [
      nextStepsSummary(next),
      "Each is tested by the adjusted Monte Carlo test, on the networks of the check. The p-values make no allowance for the number of terms.",
      ...next.notes,
    ],
  };
}
