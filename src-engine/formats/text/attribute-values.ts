import type { Attribute } from "../../network/network.ts";
import { counted, quoted } from "../../network/wording.ts";
import { similarLabels } from "../labels.ts";
import {
  NumberReader,
  type NumberStyle,
  isDash,
  isErrorCell,
  isMissingMark,
  looksLikeNumber,
} from "./numbers.ts";

/** Numeric if every value that is present is a number, else categorical. */
export function typedAttribute(
  name: string,
  written: readonly string[],
  style: NumberStyle,
  placeOfRow: (row: number) => string,
  notes: string[],
): Attribute {
  const errors = written.flatMap((text, row) => (isErrorCell(text) ? [row] : []));
  if (errors.length > 0) {
    notes.push(
      `${placeOfRow(errors[0])}: ${quoted(name)} has ${counted(errors.length, "cell")} with a spreadsheet's error, such as ${quoted(written[errors[0]])}, read as missing.`,
    );
  }
  const texts = errors.length > 0 ? written.map((text) => (isErrorCell(text) ? "" : text)) : written;
  // A dash or the word "missing" is a gap among numbers, but may be a category among words.
  const isGap = (text: string): boolean => text === "" || isMissingMark(text) || isDash(text);
  const isCode = (text: string): boolean => /^0\d+$|^\d{16,}$/.test(text);
  const present = texts.filter((text) => !isGap(text));
  const numberCount = present.filter((text) => looksLikeNumber(text) && !isCode(text)).length;
  let odd = texts.findIndex((text) => !isGap(text) && !looksLikeNumber(text));
  if (numberCount === present.length && numberCount > 0) {
    const numbers = new NumberReader(present, style);
    const values = texts.map((text, row) => (isGap(text) ? null : numbers.read(text, () => placeOfRow(row))));
    odd = values.indexOf(undefined);
    if (odd < 0) return { name, kind: "numeric", values: values as (number | null)[] };
  }
  if (odd >= 0 && numberCount > present.length / 2) {
    notes.push(
      `${placeOfRow(odd)}: ${quoted(texts[odd])} is not a number, so ${quoted(name)} is categorical.`,
    );
  }
  const values = texts.map((text) => (/^(|NA|N\/A|n\/a|<NA>|NaN|NULL|\.)$/.test(text) ? null : text));
  const spellings = similarLabels([...new Set(values)].filter((value) => value !== null));
  if (spellings)
    notes.push(`${quoted(name)} has both ${spellings.map(quoted).join(" and ")}, kept as two values.`);
  return { name, kind: "categorical", values };
}
