import { strToU8, zipSync } from "fflate";
import {
  type Layout,
  type PlacedCell,
  type SplitNumber,
  FRAMES,
  cellText,
  estimateWidth,
  layOut,
  placeGroups,
} from "../layout.ts";
import type { Table } from "../table.ts";
import { type Padding, paddingByColumn } from "./figure-spaces.ts";
import { escapeMarkup } from "./markup.ts";
import { type CellStyle, SPREADSHEET_NAMESPACE, StyleSheet } from "./xlsx-styles.ts";

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const CHARACTERS_PER_EM = 2.2;
const WIDEST_COLUMN = 70;

interface SheetCell extends CellStyle {
  readonly value: string | number;
}

function columnName(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnName(Math.floor(column / 26) - 1) + letter;
}

/** The cell keeps its full value. Its format adds brackets, stars, and spaces that line the points up. */
function numberFormat(cell: SplitNumber, padding: Padding): string {
  const { decimals, frame, below } = cell.source;
  const [open, close] = frame ? FRAMES[frame] : ["", ""];
  const room = padding(cell).after;
  const quote = (text: string): string => text && `"${text}"`;
  const digits = `#,##0${decimals > 0 ? `.${"0".repeat(decimals)}` : ""}`;
  const section = (sign: string): string =>
    quote(open + (below ? "<" : "") + sign) + digits + quote(close + cell.stars + room);
  return `${section("")};${section(cell.whole.includes("−") ? "−" : "")}`;
}

function sheetCell(cell: PlacedCell, numeric: boolean, padding: Padding): SheetCell {
  if (cell.kind === "text" || !Number.isFinite(cell.source.value)) {
    return { value: cellText(cell), align: numeric ? "center" : "left" };
  }
  return {
    value: cell.source.value,
    format: numberFormat(cell, padding),
    bold: cell.bold,
    align: "right",
  };
}

function sheetRows(layout: Layout): SheetCell[][] {
  const { title, groups, columns, sections, notes } = layout;
  const paddings = paddingByColumn(layout);
  const above = groups?.flatMap(({ text, span }) =>
    Array.from({ length: span }, (_, index): SheetCell => ({
      value: index ? "" : text,
      align: "center",
      top: true,
      bottom: text !== "",
    })),
  );
  return [
    [{ value: title, bold: true }],
    ...(above ? [above] : []),
    columns.map(({ heading, numeric }): SheetCell => ({
      value: heading,
      align: numeric ? "right" : "left",
      top: !groups,
      bottom: true,
    })),
    ...sections.flatMap((rows) =>
      rows.map(({ cells }, row) =>
        cells.map((cell, column) => ({
          ...sheetCell(cell, columns[column].numeric, paddings[column]),
          bottom: row === rows.length - 1,
        })),
      ),
    ),
    ...notes.map((note) => [{ value: note }]),
  ];
}

/** An inline string is never a formula. `_x0041_` is the format's own escape, so it needs one itself. */
function cellXml({ value, ...style }: SheetCell, address: string, styles: StyleSheet): string {
  const start = `<c r="${address}" s="${styles.indexOf(style)}"`;
  if (typeof value === "number") return `${start}><v>${value}</v></c>`;
  if (value === "") return `${start}/>`;
  const text = escapeMarkup(value).replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");
  return `${start} t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
}

function sheetXml(layout: Layout, styles: StyleSheet): string {
  const widths = layout.columns.map(({ heading, wholeWidth, fractionWidth, textWidth }, index) => {
    const ems = Math.max(estimateWidth(heading), wholeWidth + fractionWidth, textWidth);
    const width = Math.min(WIDEST_COLUMN, Math.ceil(ems * CHARACTERS_PER_EM) + 3);
    return `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`;
  });
  const rows = sheetRows(layout).map((cells, index) => {
    const xml = cells.map((cell, column) => cellXml(cell, `${columnName(column)}${index + 1}`, styles));
    return `<row r="${index + 1}">${xml.join("")}</row>`;
  });
  const merges = placeGroups(layout)
    .filter(({ span }) => span > 1)
    .map(({ first, span }) => `<mergeCell ref="${columnName(first)}2:${columnName(first + span - 1)}2"/>`);
  return (
    `<worksheet xmlns="${SPREADSHEET_NAMESPACE}"><cols>${widths.join("")}</cols><sheetData>${rows.join("")}</sheetData>` +
    `${merges.length > 0 ? `<mergeCells>${merges.join("")}</mergeCells>` : ""}</worksheet>`
  );
}

function relationships(...targets: (readonly [type: string, target: string])[]): string {
  const each = targets.map(
    ([type, target], index) =>
      `<Relationship Id="rId${index + 1}" Type="${OFFICE}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${PACKAGE}/relationships">${each.join("")}</Relationships>`;
}

function contentType(part: string, type: string): string {
  return `<Override PartName="/xl/${part}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
}

export function writeXlsx(table: Table): Uint8Array {
  const styles = new StyleSheet();
  const sheet = sheetXml(layOut(table), styles);
  const parts = {
    "[Content_Types].xml":
      `<Types xmlns="${PACKAGE}/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      '<Default Extension="xml" ContentType="application/xml"/>' +
      `${contentType("workbook", "sheet.main")}${contentType("worksheets/sheet1", "worksheet")}${contentType("styles", "styles")}</Types>`,
    "_rels/.rels": relationships(["officeDocument", "xl/workbook.xml"]),
    "xl/workbook.xml": `<workbook xmlns="${SPREADSHEET_NAMESPACE}" xmlns:r="${OFFICE}"><sheets><sheet name="Table" sheetId="1" r:id="rId1"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationships(
      ["worksheet", "worksheets/sheet1.xml"],
      ["styles", "styles.xml"],
    ),
    "xl/worksheets/sheet1.xml": sheet,
    "xl/styles.xml": styles.toXml(),
  };
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(DECLARATION + xml)])),
  );
}
