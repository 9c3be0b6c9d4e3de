import { escapeMarkup } from "./markup.ts";

export const SPREADSHEET_NAMESPACE = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

export interface CellStyle {
  /** A number format. Without one the cell is text, and stays text when someone edits it. */
  readonly format?: string;
  readonly bold?: boolean;
  readonly align?: "left" | "center" | "right";
  /** Rules. */
  readonly top?: boolean;
  readonly bottom?: boolean;
}

const TEXT_FORMAT = 49;
const FIRST_CUSTOM_FORMAT = 164;

function list(name: string, items: readonly string[]): string {
  return items.length > 0 ? `<${name} count="${items.length}">${items.join("")}</${name}>` : "";
}

function positionIn(items: string[], item: string): number {
  return items.includes(item) ? items.indexOf(item) : items.push(item) - 1;
}

/** Collects the styles that a sheet's cells refer to by position. */
export class StyleSheet {
  readonly #formats: string[] = [];
  readonly #styles = ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>'];

  indexOf({ format, bold = false, align = "left", top = false, bottom = false }: CellStyle): number {
    const formatId = format ? FIRST_CUSTOM_FORMAT + positionIn(this.#formats, format) : TEXT_FORMAT;
    return positionIn(
      this.#styles,
      `<xf numFmtId="${formatId}" fontId="${Number(bold)}" fillId="0" borderId="${Number(top) + 2 * Number(bottom)}" xfId="0" ` +
        `applyNumberFormat="1" applyFont="1" applyBorder="1" applyAlignment="1"><alignment horizontal="${align}"/></xf>`,
    );
  }

  toXml(): string {
    const rule = (side: string, drawn: number): string =>
      drawn ? `<${side} style="thin"><color auto="1"/></${side}>` : `<${side}/>`;
    const formats = this.#formats.map(
      (code, index) =>
        `<numFmt numFmtId="${FIRST_CUSTOM_FORMAT + index}" formatCode="${escapeMarkup(code)}"/>`,
    );
    const fonts = ["", "<b/>"].map(
      (weight) => `<font>${weight}<sz val="11"/><name val="Times New Roman"/></font>`,
    );
    const fills = ["none", "gray125"].map(
      (pattern) => `<fill><patternFill patternType="${pattern}"/></fill>`,
    );
    const borders = [0, 1, 2, 3].map(
      (sides) =>
        `<border><left/><right/>${rule("top", sides & 1)}${rule("bottom", sides & 2)}<diagonal/></border>`,
    );
    return [
      `<styleSheet xmlns="${SPREADSHEET_NAMESPACE}">`,
      list("numFmts", formats),
      list("fonts", fonts),
      list("fills", fills),
      list("borders", borders),
      list("cellStyleXfs", ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
      list("cellXfs", this.#styles),
      "</styleSheet>",
    ].join("");
  }
}
