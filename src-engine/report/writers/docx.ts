import {
  type IParagraphOptions,
  AlignmentType,
  BorderStyle,
  Document,
  Packer,
  PageOrientation,
  Paragraph,
  TabStopType,
  Table as WordTable,
  TableBorders,
  TableCell,
  TableLayoutType,
  TableRow,
  TextRun,
  VerticalAlignTable,
  WidthType,
} from "docx";
import { type Layout, type PlacedCell, type PlacedColumn, layOut, placeGroups } from "../layout.ts";
import type { Table } from "../table.ts";
import { fitToPage } from "./page-widths.ts";

// Word measures in twips, twentieths of a point. These leave an inch of margin on A4 and on Letter.
const TEXT_WIDTH = { portrait: 9026, landscape: 12960 };
const FONT_SIZES = [10, 9, 8, 7, 6];
const PADDING = 1.1;

const HEAVY_RULE = { style: BorderStyle.SINGLE, size: 8, color: "000000" };
const LIGHT_RULE = { ...HEAVY_RULE, size: 4 };
type Rule = typeof HEAVY_RULE;

interface Page {
  readonly landscape: boolean;
  readonly fontSize: number;
  /** In twips, as are the widths, which include the padding. */
  readonly em: number;
  readonly widths: readonly number[];
}

/** A wide table gets slightly smaller type, then a page on its side, and only then much smaller type. */
function choosePage(layout: Layout): Page {
  const choices = [
    ...FONT_SIZES.slice(0, 2).map((fontSize) => ({ landscape: false, fontSize })),
    ...FONT_SIZES.map((fontSize) => ({ landscape: true, fontSize })),
  ].map(({ landscape, fontSize }) => {
    const em = 20 * fontSize;
    const room = TEXT_WIDTH[landscape ? "landscape" : "portrait"] / em;
    const { columns, total } = fitToPage(layout, room, PADDING + 0.3);
    // A narrow table is opened out a little, so that its notes do not run to many short lines.
    const spare = Math.max(0, Math.min(room, Math.max(30, total + columns.length)) - total) / columns.length;
    const widths = columns.map((width) => Math.floor((width + PADDING + 0.3 + spare) * em));
    return { landscape, fontSize, em, widths, fits: total <= room };
  });
  return choices.find(({ fits }) => fits) ?? choices.at(-1)!;
}

function textParagraph(text: string, centred: boolean): IParagraphOptions {
  return { text, alignment: centred ? AlignmentType.CENTER : AlignmentType.LEFT };
}

/** In a table cell, a lone decimal tab stop lines the number up without a tab character. */
function cellParagraph(cell: PlacedCell, column: PlacedColumn, width: number, em: number): IParagraphOptions {
  if (cell.kind === "text") return textParagraph(cell.text, column.numeric);
  const position = Math.round((width - (PADDING - column.wholeWidth + column.fractionWidth) * em) / 2);
  return {
    tabStops: [{ type: TabStopType.DECIMAL, position }],
    children: [
      new TextRun({ text: cell.whole + cell.fraction, bold: cell.bold || undefined }),
      ...(cell.stars ? [new TextRun({ text: cell.stars })] : []),
    ],
  };
}

function tableRows(layout: Layout, { widths, em }: Page): TableRow[] {
  const { groups, columns, sections } = layout;
  const cell = (
    paragraph: IParagraphOptions,
    first: number,
    borders: { top?: Rule; bottom?: Rule },
    span = 1,
  ): TableCell =>
    new TableCell({
      children: [new Paragraph({ style: "TableText", ...paragraph })],
      width: {
        type: WidthType.DXA,
        size: widths.slice(first, first + span).reduce((sum, each) => sum + each),
      },
      columnSpan: span > 1 ? span : undefined,
      borders,
      verticalAlign: paragraph.spacing ? undefined : VerticalAlignTable.BOTTOM,
    });
  // The rule under a group is its paragraph's, which stops short of the next group's.
  const above = placeGroups(layout).map(({ text, first, span }) => {
    const border = text ? { bottom: { ...LIGHT_RULE, space: 2 } } : undefined;
    return cell({ ...textParagraph(text, true), border, keepNext: true }, first, { top: HEAVY_RULE }, span);
  });
  const own = columns.map(({ heading, numeric }, index) =>
    cell({ ...textParagraph(heading, numeric), keepNext: true }, index, {
      top: groups ? undefined : HEAVY_RULE,
      bottom: LIGHT_RULE,
    }),
  );
  const body = sections.flatMap((rows, section) =>
    rows.map(({ cells, continues }, row) => {
      const rule = section === sections.length - 1 ? HEAVY_RULE : LIGHT_RULE;
      const borders = { bottom: row === rows.length - 1 ? rule : undefined };
      const keepNext = rows[row + 1]?.continues;
      const spacing = { before: continues ? 0 : 40, after: keepNext ? 0 : 40 };
      const children = cells.map((each, index) =>
        cell(
          { ...cellParagraph(each, columns[index], widths[index], em), keepNext, spacing },
          index,
          borders,
        ),
      );
      return new TableRow({ children, cantSplit: true });
    }),
  );
  const header = (groups ? [above, own] : [own]).map(
    (children) => new TableRow({ children, tableHeader: true }),
  );
  return [...header, ...body];
}

export async function writeDocx(table: Table): Promise<Uint8Array> {
  const layout = layOut(table);
  const page = choosePage(layout);
  const width = page.widths.reduce((sum, each) => sum + each);
  const indent = { right: Math.max(0, TEXT_WIDTH[page.landscape ? "landscape" : "portrait"] - width) };
  const margin = Math.round((PADDING / 2) * page.em);
  const document = new Document({
    title: layout.title,
    creator: "Tallynet",
    lastModifiedBy: "Tallynet",
    styles: {
      default: { document: { run: { font: "Times New Roman", size: 22 } } },
      paragraphStyles: [
        {
          id: "Caption",
          name: "caption",
          run: { bold: true },
          paragraph: { keepNext: true, spacing: { after: 120 } },
        },
        {
          id: "TableText",
          name: "Table Text",
          run: { size: 2 * page.fontSize },
          paragraph: { spacing: { before: 40, after: 40 } },
        },
        {
          id: "TableNote",
          name: "Table Note",
          run: { size: 2 * Math.min(9, page.fontSize) },
          paragraph: { spacing: { before: 100 } },
        },
      ],
    },
    sections: [
      {
        properties: {
          page: {
            size: { orientation: page.landscape ? PageOrientation.LANDSCAPE : PageOrientation.PORTRAIT },
          },
        },
        children: [
          ...(layout.title ? [new Paragraph({ style: "Caption", text: layout.title, indent })] : []),
          new WordTable({
            rows: tableRows(layout, page),
            columnWidths: page.widths,
            width: { type: WidthType.DXA, size: width },
            layout: TableLayoutType.FIXED,
            borders: TableBorders.NONE,
            margins: { left: margin, right: margin },
          }),
          new Paragraph({
            style: "TableNote",
            indent,
            children:
              layout.notes.length > 0
                ? [new TextRun({ text: "Note. ", italics: true }), new TextRun(layout.notes.join(" "))]
                : [],
          }),
        ],
      },
    ],
  });
  return new Uint8Array(await Packer.toArrayBuffer(document));
}
