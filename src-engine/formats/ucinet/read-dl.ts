import type { Reading, Source } from "../draft.ts";
import { lineAt } from "../text/decode.ts";
import { Lines, SPACED_OR_COMMA_WORD, SPACED_WORD } from "../text/lines.ts";
import { NumberReader, spacedNumberReader } from "../text/numbers.ts";
import { type DlHeader, readDlHeader } from "./dl-header.ts";
import { readDlLists } from "./dl-lists.ts";
import { readDlMatrices } from "./dl-matrices.ts";
import { type UcinetMatrix, matrixDraft } from "./matrix-draft.ts";

/** DL allows commas between values. They are decimal marks only where spaces do the separating. */
function hasDecimalCommas(data: string, header: DlHeader): boolean {
  if (header.layout === "nodelist" || header.layout === "rankedlist") return false;
  const sample = data.slice(0, 1_000_000).replace(/"[^"\n]*"/g, "q");
  return /[ \t]-?\d+,\d/.test(sample) && !/\D,|,(?!\d)|,\d+,|\d\.\d/.test(sample);
}

/** Some programs write NR and NC for any matrix, so for a square one its labels or its diagonal decide. */
function declaresTwoModes(
  header: DlHeader,
  { cells, rowLabels }: Pick<UcinetMatrix, "cells" | "rowLabels">,
): boolean | undefined {
  if (header.variant === "2") return true;
  if (!header.rectangular) return false;
  const fillsDiagonal = cells.tails.subarray(0, cells.length).some((row, cell) => row === cells.heads[cell]);
  return (rowLabels === null && fillsDiagonal) || undefined;
}

export function readDl(text: string, source: Source): Reading {
  const header = readDlHeader(text, source);
  const body = text.slice(header.end);
  const lines = new Lines(body, source);
  lines.number = lineAt(text, header.end) - 1;
  const { decimalMark } = source.options;
  const data = (decimalMark ? decimalMark === "comma" : hasDecimalCommas(body, header))
    ? { lines, word: SPACED_WORD, numbers: spacedNumberReader(body, decimalMark) }
    : {
        lines,
        word: SPACED_OR_COMMA_WORD,
        numbers: new NumberReader([], { chosen: "point", likely: "point" }),
      };
  const matrices = (/matrix|half/.test(header.layout) ? readDlMatrices : readDlLists)(header, data);
  const drafts = matrices.map((matrix, at) => {
    const name = header.matrixLabels?.[at] ?? (matrices.length > 1 ? `matrix ${at + 1}` : null);
    const twoMode = declaresTwoModes(header, matrix);
    return matrixDraft({ ...matrix, name, twoMode }, source);
  });
  return { drafts, detected: { decimalMark: data.numbers.mark } };
}
