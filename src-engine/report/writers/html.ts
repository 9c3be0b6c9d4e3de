import { type Layout, type PlacedCell, cellText, layOut } from "../layout.ts";
import type { Table } from "../table.ts";
import { type Padding, paddingByColumn } from "./figure-spaces.ts";
import { escapeMarkup } from "./markup.ts";

// Styles are inline, and rules are on the cells, because that is what survives a paste into Word.
const FONT = "font-family:'Times New Roman',Times,serif;font-size:10pt";
const HEAVY_RULE = "1pt solid black";
const LIGHT_RULE = "0.5pt solid black";

/** A cell is marked as text for LibreOffice and for Excel, so that neither runs a pasted `=1+1`. */
function attributes(centred: boolean, ...styles: (string | false)[]): string {
  const all = [String.raw`mso-number-format:'\@'`, "padding:1.5pt 6pt", "font-weight:normal", ...styles];
  return `sdnum="1033;0;@" align="${centred ? "center" : "left"}" valign="top" style="${all.filter(Boolean).join(";")}"`;
}

/** A header cell needs something to say. */
function headerCell(html: string, scope: string, rest: string): string {
  return html ? `<th scope="${scope}" ${rest}>${html}</th>` : `<td ${rest}></td>`;
}

function content(cell: PlacedCell, padding: Padding): string {
  const text = escapeMarkup(cellText(cell));
  if (cell.kind === "text") return text;
  const { before, after } = padding(cell);
  return before + (cell.bold ? `<b>${text}</b>` : text) + after;
}

function headerRows({ groups, columns }: Layout): string {
  const above = groups?.map(({ text, span }) =>
    headerCell(
      text && `<div style="border-bottom:${LIGHT_RULE}">${escapeMarkup(text)}</div>`,
      "colgroup",
      `colspan="${span}" ${attributes(true, `border-top:${HEAVY_RULE}`)}`,
    ),
  );
  const rules = [!groups && `border-top:${HEAVY_RULE}`, `border-bottom:${LIGHT_RULE}`];
  const own = columns.map(({ heading, numeric }) =>
    headerCell(escapeMarkup(heading), "col", attributes(numeric, ...rules)),
  );
  return (above ? [above, own] : [own]).map((cells) => `<tr>${cells.join("")}</tr>`).join("\n");
}

function bodies(layout: Layout): string[] {
  const { columns, sections } = layout;
  const paddings = paddingByColumn(layout);
  return sections.map((rows, section) => {
    const rule = `border-bottom:${section === sections.length - 1 ? HEAVY_RULE : LIGHT_RULE}`;
    const lines = rows.map(({ cells, continues }, row) => {
      const html = cells.map((cell, column) => {
        const { numeric } = columns[column];
        const rest = attributes(
          numeric,
          numeric && "white-space:nowrap",
          continues && "padding-top:0",
          row === rows.length - 1 && rule,
        );
        const inner = content(cell, paddings[column]);
        return column === 0 ? headerCell(inner, "row", rest) : `<td ${rest}>${inner}</td>`;
      });
      return `<tr>${html.join("")}</tr>`;
    });
    return `<tbody>\n${lines.join("\n")}\n</tbody>`;
  });
}

/** The table with its title and notes, for a page or the clipboard. */
export function htmlTable(table: Table): string {
  const layout = layOut(table);
  const { title, columns, notes } = layout;
  // A note wraps at the width of the table, and does not widen it.
  const note = `<div style="width:0;min-width:100%;font-size:9pt">${escapeMarkup(notes.join(" "))}</div>`;
  return [
    `<table style="border-collapse:collapse;${FONT};min-width:200pt">`,
    title &&
      `<caption style="text-align:left;font-weight:bold;padding:0 0 4pt">${escapeMarkup(title)}</caption>`,
    `<thead>\n${headerRows(layout)}\n</thead>`,
    ...bodies(layout),
    notes.length > 0 &&
      `<tfoot><tr><td colspan="${columns.length}" ${attributes(false, "padding:4pt 0 0")}>${note}</td></tr></tfoot>`,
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
