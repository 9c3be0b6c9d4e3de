import type { Reading, Source } from "../draft.ts";
import { lineAt } from "../text/decode.ts";
import { Lines, SPACED_OR_COMMA_WORD, SPACED_WORD } from "../text/lines.ts";
import { NumberReader, spacedNumberReader } from "../text/numbers.ts";
import { type DlHeader, readDlHeader } from "./dl-header.ts";
import { readDlLists } from "./dl-lists.ts";
import { readDlMatrices } from "./dl-matrices.ts";
import { matrixDraft } from "./matrix-draft.ts";

/** DL allows commas between values. They are decimal marks only where spaces do the separating. */
function hasDecimalCommas(data: string, header: DlHeader): boolean {
  if (header.layout === "nodelist" || header.layout === "rankedlist") return false;
  const sample = data.slice(0, 1_000_000).replace(/"[^"\n]*"/g, "q");
  return /[ \t]-?\d+,\d/.test(sample) && !/\D,|,(?!\d)|,\d+,|\d\.\d/.test(sample);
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
    // UCINET also writes NR and NC for a square matrix, so there the labels decide.
    const twoMode = header.variant === "2" ? true : header.rectangular ? undefined : false;
    return matrixDraft({ ...matrix, name, twoMode }, source);
  });
  return { drafts, detected: { decimalMark: data.numbers.mark } };
}
