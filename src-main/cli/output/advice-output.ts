import type { AdvisedGoodness } from "../../../src-engine/advise/advice.ts";
import { MISFIT_LABELS, misfitOf, readPanel } from "../../../src-engine/assess/misfit.ts";
import { misfitSentences, nextTermsTable } from "../../../src-engine/report/advice-tables.ts";
import { tablesText } from "../tables/tables.ts";
import { describeRemedy } from "./failure.ts";
import { paragraphs, wrap } from "./layout.ts";

/** For the JSON: the verdict, and the panels with theirs. */
export function withReadings(goodness: AdvisedGoodness): object {
  return {
    misfit: misfitOf(goodness),
    panels: goodness.panels.map((panel) => ({ ...panel, reading: readPanel(panel, goodness.distanceLimit) })),
  };
}

/** How the model is off, and what to try next. */
export function adviceText(goodness: AdvisedGoodness, fitName: string): string {
  const { next } = goodness;
  const table = next && nextTermsTable(next, fitName);
  return paragraphs(
    [
      `${MISFIT_LABELS[misfitOf(goodness)]}.`,
      ...misfitSentences(goodness).map((text) => wrap(text, "  ")),
    ].join("\n"),
    ...(next?.changes ?? []).map((change) => [wrap(change.reason), ...describeRemedy(change)].join("\n  ")),
    table ? tablesText([table]) : next?.notes.join("\n"),
  );
}
