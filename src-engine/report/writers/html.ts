import { type Layout, type PlacedCell, type PlacedColumn, type PlacedRow, layOut } from "../layout.ts";
import type { Table } from "../table.ts";
import { escapeMarkup } from "./markup.ts";

// Styles are inline, and rules are on the cells, because that is what survives a paste into Word.
const FONT = "font-family:'Times New Roman',Times,serif";
const POINTS_PER_EM = 10;
const HEAVY_RULE = "1pt solid black";
const LIGHT_RULE = "0.5pt solid black";

/** Excel's mark of a text cell: a pasted `=1+1` is not run, nor `1-2` taken for a date. */
const AS_TEXT = String.raw`mso-number-format:'\@'`;

const points = (ems: number): string => `${(ems * POINTS_PER_EM).toFixed(1)}pt`;

/** Browsers line the points up by the two boxes, and Word by the tab stop. */
function content(cell: PlacedCell, column: PlacedColumn): string {
  if (cell.kind === "text") return escapeMarkup(cell.text);
  const box = (width: number, side: string, html: string): string =>
    `<span style="display:inline-block;width:${points(width)};text-align:${side}">${html}</span>`;
  const stars = cell.stars && `<sup style="line-height:0">${cell.stars}</sup>`;
  const boxes =
    box(column.wholeWidth + 0.2, "right", escapeMarkup(cell.whole)) +
    box(column.fractionWidth, "left", cell.fraction + stars);
  const room = Math.max(0, column.textWidth - column.wholeWidth - column.fractionWidth) / 2;
  const style = `margin:0 auto;width:fit-content;white-space:nowrap;tab-stops:decimal ${points(room + column.wholeWidth + 0.2)}`;
  return `<p style="${style}">${cell.bold ? `<b>${boxes}</b>` : boxes}</p>`;
}

function style(centred: boolean, ...more: (string | false)[]): string {
  const base = ["padding:1.5pt 6pt", "vertical-align:top", "font-weight:normal", AS_TEXT];
  return `style="${[...base, `text-align:${centred ? "center" : "left"}`, ...more.filter(Boolean)].join(";")}"`;
}

function headerRows({ groups, columns }: Layout): string {
  const above = groups?.map(({ text, span }) => {
    const rules = style(true, `border-top:${HEAVY_RULE}`);
    return text
      ? `<th scope="colgroup" colspan="${span}" ${rules}><div style="border-bottom:${LIGHT_RULE}">${escapeMarkup(text)}</div></th>`
      : `<td colspan="${span}" ${rules}></td>`;
  });
  const own = columns.map(({ heading, numeric }) => {
    const rules = style(numeric, !groups && `border-top:${HEAVY_RULE}`, `border-bottom:${LIGHT_RULE}`);
    return heading ? `<th scope="col" ${rules}>${escapeMarkup(heading)}</th>` : `<td ${rules}></td>`;
  });
  return (above ? [above, own] : [own]).map((cells) => `<tr>${cells.join("")}</tr>`).join("\n");
}

function bodyRow({ cells, continues }: PlacedRow, columns: Layout["columns"], rule: string | null): string {
  const html = cells.map((cell, index) => {
    const column = columns[index];
    const styled = style(
      column.numeric && cell.kind === "text",
      continues && "padding-top:0",
      column.numeric && "white-space:nowrap",
      rule !== null && `border-bottom:${rule}`,
    );
    return index === 0 && !continues
      ? `<th scope="row" ${styled}>${content(cell, column)}</th>`
      : `<td ${styled}>${content(cell, column)}</td>`;
  });
  return `<tr>${html.join("")}</tr>`;
}

/** The table with its title and notes, for a page or the clipboard. */
export function htmlTable(table: Table): string {
  const layout = layOut(table);
  const { title, columns, sections, notes } = layout;
  const bodies = sections.map((rows, section) => {
    const rule = section === sections.length - 1 ? HEAVY_RULE : LIGHT_RULE;
    const html = rows.map((row, index) => bodyRow(row, columns, index === rows.length - 1 ? rule : null));
    return `<tbody>\n${html.join("\n")}\n</tbody>`;
  });
  // A note wraps at the width of the table, and does not widen it.
  const note = `<div style="width:0;min-width:100%;font-size:9pt">${escapeMarkup(notes.join(" "))}</div>`;
  return [
    `<table style="border-collapse:collapse;${FONT};font-size:${POINTS_PER_EM}pt;min-width:200pt">`,
    title &&
      `<caption style="text-align:left;font-weight:bold;padding:0 0 4pt">${escapeMarkup(title)}</caption>`,
    `<thead>\n${headerRows(layout)}\n</thead>`,
    ...bodies,
    notes.length > 0 &&
      `<tfoot><tr><td colspan="${columns.length}" ${style(false, "padding:4pt 0 0")}>${note}</td></tr></tfoot>`,
    "</table>",
  ]
    .filter(Boolean)
    .join("\n");
}

/** A whole page that can run no script and fetch nothing. */
export function htmlPage(title: string, styles: string, body: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeMarkup(title)}</title>
<style>${styles}</style>
</head>
<body>
${body}
</body>
</html>
`;
}

export function writeHtml(table: Table): string {
  return htmlPage(
    table.title || "Table",
    "body { margin: 2em; color: black; background: white; }",
    htmlTable(table),
  );
}
