import { guardFormula } from "../../formats/text/formula-guard.ts";

/** A string literal in plain ASCII, so that it means the same in every locale and encoding. */
export function rString(text: string): string {
  const escaped = text.replace(/["\\]|[^ -~]/gu, (character) => {
    if (character === '"' || character === "\\") return `\\${character}`;
    const code = character.codePointAt(0)!;
    // R's strings can hold neither a zero byte nor half of a surrogate pair.
    const isLegal = code !== 0 && (code < 0xd800 || code > 0xdfff);
    return `\\${code > 0xffff ? "U" : "u"}{${(isLegal ? code : 0xfffd).toString(16)}}`;
  });
  return `"${escaped}"`;
}

export type RValue = string | number | boolean | null;

export function rValue(value: RValue): string {
  if (value === null) return "NA";
  if (typeof value === "string") return rString(value);
  return String(value)
    .replace("Infinity", "Inf")
    .replace(/^(true|false)$/, (flag) => flag.toUpperCase());
}

export function rVector(values: readonly RValue[]): string {
  if (values.length === 0) return "NULL";
  return values.length === 1 ? rValue(values[0]) : `c(${values.map(rValue).join(", ")})`;
}

const LINE_WIDTH = 90;

/** Joins words into lines that each start with `prefix`. */
export function fillLines(words: readonly string[], prefix: string): string {
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < LINE_WIDTH) lines[last] += ` ${word}`;
    else lines.push(prefix + word);
  }
  return lines.join("\n");
}

/** An argument of `data.frame`. */
export function rColumn(name: string, values: readonly RValue[]): string {
  const words = values.map((value, position) => rValue(value) + (position < values.length - 1 ? "," : ""));
  return `  ${name} = c(\n${fillLines(words, "    ")}\n  )`;
}

/** Whatever the text holds, it stays inside the comment. */
export function rComment(text: string): string {
  return fillLines(text.replace(/[^ -~]/gu, "?").split(" "), "# ");
}

/** For `read.csv`: text is always quoted and guarded against spreadsheets, and a missing value is an empty field. */
export function rCsv(rows: readonly (readonly (string | number | null)[])[]): string {
  const field = (value: string | number | null): string =>
    typeof value === "string" ? `"${guardFormula(value).replaceAll('"', '""')}"` : String(value ?? "");
  return rows.map((row) => `${row.map(field).join(",")}\n`).join("");
}
