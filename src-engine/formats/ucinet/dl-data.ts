import type { Lines } from "../text/lines.ts";
import type { NumberReader } from "../text/numbers.ts";
import { withMissingCode } from "./matrix-draft.ts";

/** The lines after "DATA:", and how to cut them into words and values. */
export interface DlData {
  readonly lines: Lines;
  readonly word: RegExp;
  readonly numbers: NumberReader;
}

/** A line that ends one matrix of several. */
export function isMatrixBreak(line: string): boolean {
  return line === "!" || line === "|";
}

export function dlValue({ lines, numbers }: DlData, word: string): number {
  return word === "0" ? 0 : withMissingCode(numbers.value(word, () => lines.place));
}
