import type { Model } from "../model/model.ts";
import { inWords } from "../model/wording/numbers.ts";
import { grouped } from "../network/wording.ts";
import type { Candidate } from "./advice.ts";
import type { Evidence } from "./evidence.ts";

/** What the data have, if the statistic is lower than the model expects and if it is higher. */
type Finding = readonly [lower: string, higher: string];

const FINDINGS: readonly (readonly [names: RegExp, finding: Finding])[] = [
  [/^nonzero$/, ["fewer ties", "more ties"]],
  [/^equalto$/, ["fewer dyads of this count", "more dyads of this count"]],
  [/^mutual$/, ["less reciprocity", "more reciprocity"]],
  [/^nodematch$/, ["less within groups", "more within groups"]],
  [/^absdiff$/, ["more between similar actors", "more between dissimilar actors"]],
  [/factor$/, ["less at actors of this level", "more at actors of this level"]],
  [/cov$/, ["less at actors with high values", "more at actors with high values"]],
  [/^cyclical/, ["fewer closed cycles", "more closed cycles"]],
  [/weights$|^gw.*sp$/, ["less closure", "more closure"]],
];
const OF_ANY_TERM: Finding = ["less of this", "more of this"];

const figure = (value: number): string => (value >= 100 ? grouped(Math.round(value)) : inWords(value));

function findingOf({ terms: [placed] }: Model): Finding {
  const { name, term } = placed.inner ?? placed;
  if (term.kind === "shape" && term.moment && term.moment.power !== 1)
    return term.moment.power > 1 ? ["less spread", "more spread"] : ["more spread", "less spread"];
  return FINDINGS.find(([names]) => names.test(name))?.[1] ?? OF_ANY_TERM;
}

/** What the data show of a candidate's statistic, in a sentence. */
export function reasonFor({ group }: Candidate, monitor: Model, { z, values }: Evidence): string {
  if (group === "actors" && values)
    return `The actors' totals vary ${inWords(values.observed / values.expected)} times as much as the model expects.`;
  if (monitor.columns.length > 1) return "Its levels are compared in one test.";
  // The statistic may fall as the finding rises, as that of absdiff does.
  const figures = values
    ? ` (the term's statistic is ${figure(values.observed)}, against ${figure(values.expected)} expected)`
    : "";
  return `The data have ${findingOf(monitor)[Number(z > 0)]} than the model expects${figures}.`;
}
