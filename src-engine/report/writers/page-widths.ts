import { type Layout, cellText, estimateWidth, placeGroups, widest } from "../layout.ts";

/** Beyond this many ems, a heading goes on to further lines. */
const WIDEST_HEADING = 9;
const NARROWEST_TEXT = 9;

export interface PageWidths {
  /** In ems, without the padding between columns. */
  readonly columns: readonly number[];
  /** With the padding. It is more than the page has if the table must be set smaller. */
  readonly total: number;
}

/** A word is never broken, so no column is narrower than this. */
function longestWord(text: string): number {
  return widest(text.split(" "), estimateWidth);
}

function headingWidth(text: string, span = 1): number {
  return Math.min(estimateWidth(text), Math.max(WIDEST_HEADING * span, longestWord(text)));
}

/** Numbers get the room they need. Columns of text share what is left of the page, and wrap in it. */
export function fitToPage(layout: Layout, pageWidth: number, padding: number): PageWidths {
  const widths = layout.columns.map(({ heading, wholeWidth, fractionWidth, textWidth }) =>
    Math.max(headingWidth(heading), wholeWidth + fractionWidth, textWidth),
  );
  const across = (columns: readonly number[]): number =>
    columns.reduce((sum, width) => sum + width + padding, 0);
  for (const { text, first, span } of placeGroups(layout)) {
    const shortfall = headingWidth(text, span) + padding - across(widths.slice(first, first + span));
    for (let column = first; column < first + span; column++) widths[column] += Math.max(0, shortfall) / span;
  }
  const rows = layout.sections.flat();
  const narrowest = layout.columns.map(({ heading, numeric }, column) =>
    numeric
      ? widths[column]
      : Math.max(
          longestWord(heading),
          widest(rows, ({ cells }) => longestWord(cellText(cells[column]))),
        ),
  );
  const cappedAt = (cap: number): number[] =>
    widths.map((width, column) => Math.max(narrowest[column], Math.min(width, cap)));
  let cap = pageWidth;
  while (cap > NARROWEST_TEXT && across(cappedAt(cap)) > pageWidth) cap -= 0.25;
  return { columns: cappedAt(cap), total: across(cappedAt(cap)) };
}
