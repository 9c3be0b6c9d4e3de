import { memberTimes } from "../../src-engine/network/member-times.ts";
import { type Section, list, paragraph, section, tableBlock } from "../../src-engine/report/document.ts";
import { noAnswerNotes, termsAcross } from "../../src-engine/report/each-summary.ts";
import { eachTables } from "../../src-engine/report/each-tables.ts";
import { canBeDrawn, forestPlot, plotOverTime } from "../../src-figures/recipes/each-charts.ts";
import type { Item } from "../project/items.ts";
import { chartsBlock } from "./figures.ts";

/** A term for every actor would bring a plot for each. */
const MOST_PLOTTED = 12;

export function eachSection({ name, note, failed, content: { formula, members } }: Item<"each">): Section {
  const title = `${name}, on each network`;
  if (failed) return section(title, paragraph(note), paragraph(formula), list(noAnswerNotes(members)));
  const terms = termsAcross(members).filter(canBeDrawn).slice(0, MOST_PLOTTED);
  const hasTimes = memberTimes(members.map(({ network }) => network)) !== null;
  return section(
    title,
    paragraph(note),
    paragraph(formula),
    ...eachTables(name, members).map((table) => tableBlock(table)),
    section(
      "Forest plots",
      chartsBlock(
        terms.map((term) => forestPlot(term, members)),
        1,
      ),
    ),
    ...(hasTimes
      ? [section("Over time", chartsBlock(terms.map((term) => plotOverTime(term, members))))]
      : []),
  );
}
