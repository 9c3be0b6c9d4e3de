import { quoted } from "../../network/wording.ts";
import { fileError } from "../draft.ts";
import { LIMITS, checkLimit } from "../limits.ts";
import { Zip } from "../packed/zip.ts";
import { Grid, Table } from "../table/grid.ts";
import { plainNumber } from "../text/numbers.ts";
import { type XmlAttributes, type XmlVisitor, xmlParser } from "../text/xml.ts";

export interface Sheet {
  readonly name: string;
  readonly path: string;
  readonly hidden: boolean;
}

function isDateFormat(id: number, code: string | undefined): boolean {
  if (code === undefined) return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47);
  return /[dmyhs]/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general/gi, ""));
}

/** Excel writes characters that XML cannot hold as `_x000D_`. */
function unescaped(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

function columnOf(reference: string): number {
  const letters = /^[a-z]{1,3}/i.exec(reference)?.[0].toUpperCase() ?? "A";
  return [...letters].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

/** A cell merged down a column holds for each of its rows. One merged across columns is a heading. */
function withMergesFilled(grid: Grid, references: readonly string[]): Grid {
  const merges = references
    .flatMap((reference) => {
      const [, letters, first, last] = /^([A-Z]+)(\d+):\1(\d+)$/.exec(reference) ?? [];
      return letters ? [{ column: columnOf(letters), first: Number(first), last: Number(last) }] : [];
    })
    .sort((one, other) => other.first - one.first);
  if (merges.length === 0) return grid;
  const open = new Map<number, { last: number; text: string | undefined }>();
  return new Table(grid).rewritten((cells, _, row) => {
    while (merges.length > 0 && merges.at(-1)!.first <= row) {
      const { column, first, last } = merges.pop()!;
      if (first === row) open.set(column, { last, text: cells[column] });
    }
    for (const [column, { last, text }] of open) {
      if (last < row) open.delete(column);
      else cells[column] = text ?? "";
    }
    return [cells];
  }).grid;
}

/** The cell values of an xlsx file. */
export class Workbook {
  readonly sheets: Sheet[] = [];
  private readonly zip: Zip;
  private readonly name: string;
  private readonly strings: string[] = [];
  private readonly dateStyles: boolean[] = [];
  /** The days from day 0 of the workbook's dates to 1970. */
  private epoch = 25_569;

  constructor(bytes: Uint8Array, name: string) {
    this.name = name;
    this.zip = new Zip(bytes, name);
    if (!this.zip.has("xl/workbook.xml")) {
      throw fileError(name, "this is not an xlsx workbook. Save a spreadsheet as xlsx or CSV.");
    }
    const paths = new Map<string | undefined, string>();
    this.parse("xl/_rels/workbook.xml.rels", {
      open: (_, { Id, Type = "", Target = "" }) => {
        const path = Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`;
        if (Type.endsWith("/worksheet")) paths.set(Id, path);
        if (Type.endsWith("/sharedStrings") && this.zip.has(path)) this.readStrings(path);
        if (Type.endsWith("/styles") && this.zip.has(path)) this.readStyles(path);
      },
    });
    this.parse("xl/workbook.xml", {
      open: (element, attributes) => {
        if (element === "workbookpr" && /^(1|true)$/.test(attributes.date1904 ?? "")) this.epoch = 24_107;
        if (element !== "sheet") return;
        const path = paths.get(Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1]);
        const hidden = /hidden/i.test(attributes.state ?? "");
        if (path)
          checkLimit("networks", this.sheets.push({ name: attributes.name ?? "", path, hidden }), name);
      },
    });
  }

  /** `hasFractions` tells that some cell is a true number with a decimal point. */
  readSheet(sheet: Sheet): { grid: Grid; hasFractions: boolean } {
    const grid = new Grid(this.name, (row) => `${this.name}, sheet ${quoted(sheet.name)}, row ${row}`);
    let hasFractions = false;
    let row = 0;
    let column = -1;
    let cells: string[] = [];
    let cell: XmlAttributes = {};
    let content: string | undefined;
    let hasFormula = false;
    const merges: string[] = [];
    this.parse(sheet.path, {
      open: (element, attributes) => {
        if (element === "row") [row, column, cells] = [Number(attributes.r) || row + 1, -1, []];
        if (element === "mergecell")
          checkLimit("cells in a row", merges.push(attributes.ref ?? ""), this.name);
        if (element === "f") hasFormula = true;
        if (element !== "c") return;
        [cell, content, hasFormula] = [attributes, undefined, false];
        column = attributes.r ? columnOf(attributes.r) : column + 1;
        checkLimit("cells in a row", column, this.name);
      },
      close: (element, text, parent) => {
        if (element === "v" || (element === "t" && parent !== "rph")) content = (content ?? "") + text;
        if (element === "row") grid.addRow(cells, row, LIMITS["cells in a row"]);
        if (element !== "c") return;
        if (hasFormula && !content && cell.t !== "str") {
          throw fileError(
            grid.placeOfLine(row),
            "a formula has no stored result. Open and save the workbook in a spreadsheet program.",
          );
        }
        if (!content) return;
        cells[column] = this.cellText(cell, content, () => grid.placeOfLine(row));
        hasFractions ||= (cell.t ?? "n") === "n" && cells[column].includes(".");
      },
    });
    return { grid: withMergesFilled(grid, merges), hasFractions };
  }

  private cellText({ t: type = "n", s: style }: XmlAttributes, content: string, place: () => string): string {
    if (type === "b") return content === "1" ? "TRUE" : "FALSE";
    if (type === "s") {
      if (this.strings[Number(content)] === undefined)
        throw fileError(place(), "the workbook is damaged: a cell's text is lost.");
      return this.strings[Number(content)];
    }
    const value = type === "n" ? plainNumber(content) : undefined;
    if (value === undefined) return unescaped(content);
    // A date is stored as a number, but must not be taken for a count.
    if (this.dateStyles[Number(style ?? 0)] && Math.abs(value) < 3e6) {
      return new Date(Math.round((value - this.epoch) * 86_400) * 1000)
        .toISOString()
        .replace(/(T00:00:00)?\.000Z$/, "");
    }
    // Excel computes with 15 digits, and stores 17.
    return Number.isInteger(value) ? String(value) : String(Number(value.toPrecision(15)));
  }

  private readStrings(path: string): void {
    let content = "";
    this.parse(path, {
      close: (element, text, parent) => {
        if (element === "t" && parent !== "rph") content += text;
        if (element !== "si") return;
        checkLimit("distinct cell values", this.strings.push(unescaped(content)), this.name);
        content = "";
      },
    });
  }

  private readStyles(path: string): void {
    const codes = new Map<number, string | undefined>();
    this.parse(path, {
      open: (element, { numFmtId, formatCode }, parent) => {
        const id = Number(numFmtId);
        if (element === "numfmt" && parent === "numfmts") codes.set(id, formatCode);
        if (element === "xf" && parent === "cellxfs") this.dateStyles.push(isDateFormat(id, codes.get(id)));
      },
    });
  }

  private parse(path: string, visitor: XmlVisitor): void {
    const parser = xmlParser(`${this.name}, part ${path}`, visitor);
    this.zip.readText(path, (text) => parser.write(text));
    parser.close();
  }
}
