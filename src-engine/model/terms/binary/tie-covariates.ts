import type { TermContext } from "../../term-context.ts";
import type { CovariateTerm, DependentTerm } from "../../term.ts";
import { vectorAt } from "../covariate-product.ts";
import { tabulate, weightedBy } from "../dyad-table.ts";
import { binaryColumn } from "./census.ts";

/**
 * A covariate term on a binary network, with a tracker. A dyad's own sums know a jump at 0 alone, so at any other
 * threshold the term is sampled like one that links dyads.
 */
export function trackedCovariates(term: CovariateTerm, subject: string, context: TermContext): DependentTerm {
  const table = tabulate(term, (tail, head) => vectorAt(term, tail, head), subject, context);
  const width = term.columns.length;
  const isSigned = term.columns.map(() => false);
  table.entries.forEach((value, at) => (isSigned[at % width] ||= value < 0));
  return {
    kind: "dependent",
    columns: term.columns.map((column, at) =>
      binaryColumn({ ...column, minimum: isSigned[at] ? null : 0, modes: { positive: [], negative: [] } }),
    ),
    statistic: term.statistic,
    track: weightedBy(table, width, (calls, store) => calls.trackMotif(store.address, "tie")),
  };
}
