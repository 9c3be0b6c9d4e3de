import { type PlacedCell, flatHeadings, layOut } from "../layout.ts";
import type { Table } from "../table.ts";
import { type Padding, paddingByColumn } from "./figure-spaces.ts";
import { alignDecimals, columnWidths, pad } from "./monospace.ts";

/** Also escapes what GitHub and Pandoc add to CommonMark: maths, citations, strike-through, addresses. */
function escape(text: string): string {
  return text.replace(/[\\`*_{}[\]<>|&~^$#@!]|:(?=\S)|(?<=www)\.|(?<=-)-/gi, "\\$&");
}

/** At the start of a paragraph, these would open a list or underline a heading. */
function escapeParagraph(text: string): string {
  return escape(text.trim()).replace(/^[-+=]|(?<=^\d+)[.)]/, "\\$&");
}

function spell(cell: PlacedCell, padding: Padding): [string, string] {
  if (cell.kind === "text") return ["", escape(cell.text)];
  const bold = cell.bold ? "**" : "";
  return [
    padding(cell).before + bold + cell.whole.replace("<", "\\<"),
    cell.fraction + bold + escape(cell.stars),
  ];
}

/** A pipe table. Its decimal points line up in the source, and all but exactly when rendered. */
export function writeMarkdown(table: Table): string {
  const layout = layOut(table);
  const paddings = paddingByColumn(layout);
  const body = alignDecimals(layout, (cell, column) => spell(cell, paddings[column])).flat();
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
