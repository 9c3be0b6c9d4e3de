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

/** Reads the numbers of one file, all with the same decimal mark. */
export class NumberReader {
  readonly mark: DecimalMark;
  /** The characters that could be either mark before three digits, as nothing in the file tells. */
  private readonly doubtful: string;

  /** `usual` is the mark that the kind of file makes likely: a comma between semicolons, else a point. */
  constructor(texts: Iterable<string>, chosen: DecimalMark | undefined, usual: DecimalMark = "point") {
    let points = 0;
    let commas = 0;
    for (const text of chosen ? [] : texts) {
      if (!text.includes(",") && !text.includes(".")) continue;
      const asPoint = writtenNumber(text, "point") !== undefined;
      const asComma = writtenNumber(text, "comma") !== undefined;
      if (asPoint && !asComma) points++;
      if (asComma && !asPoint) commas++;
    }
    this.mark = chosen ?? (points === commas ? usual : points > commas ? "point" : "comma");
    const settled = chosen !== undefined || points > 0 !== commas > 0;
    this.doubtful = settled ? "" : this.mark === "point" ? "," : ".";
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
    const value = this.read(text, place);
    if (value !== undefined) return value;
    if (isMissingMark(text)) return NaN;
    if (/^(true|false)$/i.test(text)) return /^t/i.test(text) ? 1 : 0;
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
    for (const [word] of text.matchAll(/"[^"\n]*"|^[ \t]*[%*].*|\[[^[\]\n]*\]|[^\s"]+/gm)) yield word;
  }
  return new NumberReader(numbers(), chosen);
}
