import { characterWidth, layOut, placeGroups } from "../layout.ts";
import type { Table } from "../table.ts";
import { alignDecimals, columnWidths, pad } from "./monospace.ts";

const GAP = "  ";
const NARROWEST_NOTE = 60;

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && characterWidth(joined) <= width) lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines;
}

/** For a terminal, or any fixed-width font. */
export function writeText(table: Table): string {
  const layout = layOut(table, { hasBold: false });
  const headings = layout.columns.map(({ heading }) => heading);
  const sections = alignDecimals(layout, (cell) =>
    cell.kind === "text" ? ["", cell.text] : [cell.whole.replace("−", "-"), cell.fraction + cell.stars],
  );
  const widths = columnWidths([headings, ...sections.flat()]);
  const spanWidth = (first: number, span: number): number =>
    widths.slice(first, first + span).reduce((total, width) => total + GAP.length + width);
  const groups = placeGroups(layout);
  for (const { text, first, span } of groups) {
    const shortfall = Math.max(0, characterWidth(text) - spanWidth(first, span));
    for (let column = first; column < first + span; column++) widths[column] += Math.ceil(shortfall / span);
  }
  const line = (cells: readonly string[]): string =>
    cells.map((cell, column) => pad(cell, widths[column], layout.columns[column].numeric)).join(GAP);
  const width = spanWidth(0, widths.length);
  const groupLines = [
    groups.map(({ text, first, span }) => pad(text, spanWidth(first, span), true)).join(GAP),
    groups.map(({ text, first, span }) => (text ? "-" : " ").repeat(spanWidth(first, span))).join(GAP),
  ];
  const lines = [
    ...(layout.title ? [layout.title] : []),
    "=".repeat(width),
    ...(groups.length > 0 ? groupLines : []),
    line(headings),
    ...sections.flatMap((rows) => ["-".repeat(width), ...rows.map(line)]),
    "=".repeat(width),
    ...layout.notes.flatMap((note) => wrap(note, Math.max(width, NARROWEST_NOTE))),
  ];
  return `${lines.map((each) => each.replaceAll("\u00A0", " ").trimEnd()).join("\n")}\n`;
}
