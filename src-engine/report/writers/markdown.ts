import { type PlacedCell, FIGURE_SPACE, flatHeadings, layOut } from "../layout.ts";
import type { Table } from "../table.ts";
import { alignDecimals, columnWidths, pad } from "./monospace.ts";

/** Also escapes what GitHub and Pandoc add to CommonMark: maths, citations, strike-through, addresses. */
function escape(text: string): string {
  return text.replace(/[\\`*_{}[\]<>|&~^$#@!]|:(?=\S)|(?<=www)\.|(?<=-)-/gi, "\\$&");
}

/** At the start of a paragraph, these would open a list or underline a heading. */
function escapeParagraph(text: string): string {
  return escape(text.trim()).replace(/^[-+=]|(?<=^\d+)[.)]/, "\\$&");
}

function spell(cell: PlacedCell): [string, string] {
  if (cell.kind === "text") return ["", escape(cell.text)];
  const bold = cell.bold ? "**" : "";
  return [bold + cell.whole.replace("<", "\\<"), cell.fraction + bold + escape(cell.stars)];
}

/** A pipe table. Its decimal points line up in the source, and all but exactly when rendered. */
export function writeMarkdown(table: Table): string {
  const layout = layOut(table);
  const rows = layout.sections.flat();
  const longestWholes = layout.columns.map((_, column) =>
    rows.reduce((most, { cells }) => Math.max(most, digitPlaces(cells[column])), 0),
  );
  const indents = new Map<PlacedCell, string>(
    rows.flatMap(({ cells }) =>
      cells.map(
        (cell, column) => [cell, FIGURE_SPACE.repeat(longestWholes[column] - digitPlaces(cell))] as const,
      ),
    ),
  );
  const body = alignDecimals(layout, (cell) => {
    const [whole, rest] = spell(cell);
    return [indents.get(cell) + whole, rest];
  }).flat();
  const headings = flatHeadings(layout).map(escape);
  const widths = columnWidths([headings, headings.map(() => ":--"), ...body]);
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, column) => pad(cell, widths[column], false)).join(" | ")} |`;
  const title = layout.title.trim();
  const blocks = [
    title && `### ${escape(title)}`,
    [headings, widths.map((width) => ":".padEnd(width, "-")), ...body].map(line).join("\n"),
    escapeParagraph(layout.notes.join(" ")),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}

/** How many digits' room the part before the point takes; commas and brackets are about half as wide. */
function digitPlaces(cell: PlacedCell): number {
  if (cell.kind === "text") return 0;
  const narrow = cell.whole.match(/[,([]/g)?.length ?? 0;
  return Math.round(cell.whole.length - narrow * 0.45);
}
