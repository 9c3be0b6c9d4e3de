import { TieBuffer } from "../../network/tie-buffer.ts";
import { counted, quoted } from "../../network/wording.ts";
import type { Reading, Source } from "../draft.ts";
import { checkLimit } from "../limits.ts";
import { Lines } from "../text/lines.ts";
import { NumberReader } from "../text/numbers.ts";

const BANNER =
  /^%+\s*MatrixMarket\s+matrix\s+(coordinate|array)\s+(pattern|integer|real|double)\s+(general|symmetric)\b/i;

function nextWords(lines: Lines): string[] | null {
  while (lines.next()) if (!lines.text.startsWith("%")) return lines.words();
  return null;
}

/** An array lists its cells column by column, and only the lower half if it is symmetric. */
function* arrayCells(
  rowCount: number,
  columnCount: number,
  symmetric: boolean,
): Generator<number[], undefined> {
  for (let column = 1; column <= columnCount; column++)
    for (let row = symmetric ? column : 1; row <= rowCount; row++) yield [row, column];
}

function readHead(lines: Lines): {
  isArray: boolean;
  isPattern: boolean;
  symmetric: boolean;
  sizes: number[];
} {
  lines.next();
  const banner = BANNER.exec(lines.text)?.map((word) => word.toLowerCase());
  if (!banner) {
    throw lines.error(
      'a Matrix Market file begins like "%%MatrixMarket matrix coordinate integer general". Complex and skew-symmetric matrices are not read.',
    );
  }
  const [isArray, symmetric] = [banner[1] === "array", banner[3] === "symmetric"];
  const words = nextWords(lines) ?? [];
  const sizes = words.map(Number);
  if (
    words.length !== (isArray ? 2 : 3) ||
    !words.every((word) => /^\d+$/.test(word)) ||
    sizes[0] * sizes[1] === 0
  )
    throw lines.error(
      `the numbers of ${isArray ? "rows and columns" : "rows, columns and entries"} should be here.`,
    );
  if (symmetric && sizes[0] !== sizes[1]) throw lines.error("a symmetric matrix must be square.");
  if (isArray) sizes.push(symmetric ? (sizes[0] * (sizes[0] + 1)) / 2 : sizes[0] * sizes[1]);
  return { isArray, isPattern: banner[2] === "pattern" && !isArray, symmetric, sizes };
}

export function readMatrixMarket(text: string, source: Source): Reading {
  const lines = new Lines(text, source);
  const { isArray, isPattern, symmetric, sizes } = readHead(lines);
  const [rowCount, columnCount, entryCount] = sizes;
  const twoMode = source.options.twoMode ?? rowCount !== columnCount;
  const actorCount = twoMode ? rowCount + columnCount : Math.max(rowCount, columnCount);
  checkLimit("actors", actorCount, lines.place);
  checkLimit(isArray ? "cells" : "ties", entryCount, lines.place);
  const numbers = new NumberReader([], { chosen: source.options.decimalMark, likely: "point" });
  const cells = arrayCells(rowCount, columnCount, symmetric);
  const ties = new TieBuffer();
  const length = isArray ? 1 : isPattern ? 2 : 3;
  let seen = 0;
  for (let words = nextWords(lines); words; words = nextWords(lines)) {
    if (++seen > entryCount)
      throw lines.error(`the file declares ${counted(entryCount, "entry", "entries")}, and has more.`);
    if (words.length !== length) throw lines.error(`an entry should have ${counted(length, "number")}.`);
    const [row, column] = isArray ? cells.next().value! : words.map(Number);
    [row, column].forEach((index, at) => {
      if (Number.isInteger(index) && index >= 1 && index <= sizes[at]) return;
      throw lines.error(
        `${quoted(words[at])} is not a ${at === 0 ? "row" : "column"} from 1 to ${sizes[at]}.`,
      );
    });
    const value = isPattern ? 1 : numbers.value(words[length - 1], () => lines.place);
    if (value === 0) continue;
    ties.add(row - 1, column - 1 + (twoMode ? rowCount : 0), value, symmetric && !twoMode);
    if (symmetric && twoMode && row !== column) ties.add(column - 1, row - 1 + rowCount, value);
  }
  if (seen < entryCount)
    throw lines.error(`the file ends after ${seen} of its ${counted(entryCount, "entry", "entries")}.`);
  const firstModeSize = twoMode ? rowCount : null;
  return {
    drafts: [
      { name: null, actorCount, firstModeSize, labels: null, attributes: [], layout: null, ties, notes: [] },
    ],
  };
}
