import { quoted } from "../../network/wording.ts";
import { fileError } from "../draft.ts";
import type { DecimalMark } from "../options.ts";

const PLAIN = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const MISSING = /^(na|n\/a|#n\/a|<na>|nan|null|n\.a\.|missing|\.|\?)$/i;
const THREE_DIGITS_AFTER_MARK = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = {
  point: /^[-+]?[1-9]\d{0,2}(,\d{2})*([, '’\u00a0\u202f]\d{3})+(\.\d+)?$/,
  comma: /^[-+]?[1-9]\d{0,2}([. '’\u00a0\u202f]\d{3})+(,\d+)?$/,
};

export function isMissingMark(text: string): boolean {
  return MISSING.test(text);
}

/** What a spreadsheet shows for a formula that has failed. */
export function isErrorCell(text: string): boolean {
  return /^#(N\/A|REF!|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!)$/.test(text);
}

export function logicalValue(text: string): number | undefined {
  return /^(true|yes)$/i.test(text) ? 1 : /^(false|no)$/i.test(text) ? 0 : undefined;
}

export function isDash(text: string): boolean {
  return /^[-–—−]{1,3}$/.test(text);
}

/** A finite decimal number as programs write it, or undefined. */
export function plainNumber(text: string): number | undefined {
  const value = PLAIN.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** A number as people write it, perhaps with its thousands grouped. */
export function writtenNumber(written: string, mark: DecimalMark): number | undefined {
  if (mark === "point" && PLAIN.test(written)) return plainNumber(written);
  if (written.length > 60) return undefined;
  const text = written.replace(/^[−–]/, "-");
  if (GROUPED[mark].test(text)) {
    return Number(
      mark === "point" ? text.replace(/[^-\d.]/g, "") : text.replace(/[^-\d,]/g, "").replace(",", "."),
    );
  }
  if (mark === "point") return plainNumber(text);
  return text.includes(".") ? undefined : plainNumber(text.replace(",", "."));
}

export function looksLikeNumber(text: string): boolean {
  return writtenNumber(text, "point") !== undefined || writtenNumber(text, "comma") !== undefined;
}

/** The mark that the texts show, where some can be read only one way. `mixed` if they show both. */
function shownMark(texts: Iterable<string>): { mark: DecimalMark; mixed: boolean } | null {
  let points = 0;
  let commas = 0;
  for (const text of texts) {
    if (!text.includes(",") && !text.includes(".")) continue;
    const asPoint = writtenNumber(text, "point") !== undefined;
    const asComma = writtenNumber(text, "comma") !== undefined;
    if (asPoint && !asComma) points++;
    if (asComma && !asPoint) commas++;
  }
  return points + commas === 0
    ? null
    : { mark: commas > points ? "comma" : "point", mixed: points > 0 && commas > 0 };
}

/** The mark of a file as a whole. Labels and codes may be among the texts, so this is only likely. */
export function likelyMark(texts: Iterable<string>, usual: DecimalMark): DecimalMark {
  return shownMark(texts)?.mark ?? usual;
}

/** What is known of the decimal mark before any values are looked at. */
export interface NumberStyle {
  readonly chosen: DecimalMark | undefined;
  readonly likely: DecimalMark;
}

/**
 * Reads values that belong together, such as a column's. It takes 1.234 or 1,234 for thousands only
 * where the user has chosen the mark or these same values show it.
 */
export class NumberReader {
  readonly mark: DecimalMark;
  /** The character that could be either mark before three digits, if any. */
  private readonly doubtful: string;

  constructor(texts: Iterable<string>, { chosen, likely }: NumberStyle) {
    const shown = chosen ? { mark: chosen, mixed: false } : shownMark(texts);
    this.mark = shown?.mark ?? likely;
    this.doubtful = shown && !shown.mixed ? "" : this.mark === "point" ? "," : ".";
  }

  /** Undefined for text that is no number. `place` is called only for an error. */
  read(text: string, place: () => string): number | undefined {
    if (this.doubtful && text.includes(this.doubtful) && THREE_DIGITS_AFTER_MARK.test(text)) {
      throw fileError(
        place(),
        `${quoted(text)} is ambiguous: it could be ${text.replace(/[.,]/, "")} or a fraction. Choose the decimal mark (--decimal).`,
      );
    }
    return writtenNumber(text, this.mark);
  }

  /** A tie's value; NaN where it is missing. */
  value(text: string, place: () => string): number {
    const value = this.read(text, place) ?? logicalValue(text);
    if (value !== undefined) return value;
    if (isMissingMark(text)) return NaN;
    throw fileError(
      place(),
      looksLikeNumber(text)
        ? `${quoted(text)} is not a number with a decimal ${this.mark}. Correct it, or choose the decimal mark (--decimal).`
        : `${quoted(text)} is not a number. Write a count, or NA for a missing value.`,
    );
  }
}

/** For formats whose values are separated by spaces, where a comma between digits is part of a number. */
export function spacedNumberReader(text: string, chosen: DecimalMark | undefined): NumberReader {
  function* numbers(): Generator<string> {
    if (!/\d,\d/.test(text)) return;
    // Pajek's coordinates have points whatever the values have, so the lines of vertices tell nothing.
    const skipped = /^[ \t]*\*[ \t]*ver.*\n[ \t]*\d+[ \t]+\S[^*]*|"[^"\n]*"|^[ \t]*[%*].*|\[[^[\]\n]*\]/;
    for (const [word] of text.matchAll(new RegExp(`${skipped.source}|[^\\s"]+`, "gim"))) yield word;
  }
  return new NumberReader(numbers(), { chosen, likely: "point" });
}
