import { TieBuffer } from "../../network/tie-buffer.ts";
import { counted } from "../../network/wording.ts";
import { checkLimit } from "../limits.ts";
import { unquote } from "../text/lines.ts";
import { isDash } from "../text/numbers.ts";
import { type DlData, dlValue, isMatrixBreak } from "./dl-data.ts";
import type { DlHeader } from "./dl-header.ts";
import type { UcinetMatrix } from "./matrix-draft.ts";

/** The words of the data one by one, since the rows of a matrix may wrap over lines. */
class Words {
  private readonly data: DlData;
  private line: string[] = [];
  private at = 0;

  constructor(data: DlData) {
    this.data = data;
  }

  get atLineEnd(): boolean {
    return this.at === this.line.length;
  }

  hasMore(): boolean {
    const { lines, word } = this.data;
    while (this.atLineEnd) {
      if (!lines.next()) return false;
      this.line = isMatrixBreak(lines.text) ? [] : lines.words(word);
      this.at = 0;
    }
    return true;
  }

  next(expected: string): string {
    if (!this.hasMore())
      throw this.data.lines.error(`the data end too early: the header promises ${expected}.`);
    return this.line[this.at++];
  }
}

/** Full and half matrices. */
export function readDlMatrices(header: DlHeader, data: DlData): Omit<UcinetMatrix, "name" | "twoMode">[] {
  const { layout, rowCount, columnCount, matrixCount = 1, rowsEmbedded, columnsEmbedded } = header;
  const { lines } = data;
  if (!rowCount || !columnCount) throw lines.error("the header must give N, or NR and NC.");
  const half = layout !== "fullmatrix";
  if (half && rowCount !== columnCount) throw lines.error("a half matrix must be square.");
  checkLimit("actors over all networks", matrixCount * Math.max(rowCount, columnCount), lines.source.name);
  const skipsDiagonal = !header.diagonal && rowCount === columnCount;
  const expected = `${counted(matrixCount, "matrix", "matrices")} of ${rowCount} by ${columnCount}`;
  const words = new Words(data);
  let rowsRead = 0;
  let wholeRows = 0;

  const matrices = Array.from({ length: matrixCount }, () => {
    const columnLabels = columnsEmbedded
      ? Array.from({ length: columnCount }, () => unquote(words.next(expected)))
      : header.columnLabels;
    const rowLabels: string[] = [];
    const cells = new TieBuffer();
    for (let row = 0; row < rowCount; row++) {
      if (rowsEmbedded) rowLabels.push(unquote(words.next(expected)));
      const end = layout === "lowerhalf" ? row + 1 : columnCount;
      for (let column = layout === "upperhalf" ? row : 0; column < end; column++) {
        if (skipsDiagonal && column === row) continue;
        const word = words.next(expected);
        const value = column === row && isDash(word) ? 0 : dlValue(data, word);
        if (value !== 0) cells.add(row, column, value, half);
      }
      if (words.atLineEnd) wholeRows++;
      // Where rows have ended with their lines so far, one that does not has a value too many or too few.
      if (!words.atLineEnd && wholeRows > 2 && wholeRows === rowsRead) {
        throw lines.error(
          `row ${row + 1} ends within this line: it or the line above has the wrong number of values.`,
        );
      }
      rowsRead++;
    }
    return {
      rowCount,
      columnCount,
      rowLabels: rowsEmbedded ? rowLabels : header.rowLabels,
      columnLabels,
      cells,
    };
  });
  if (words.hasMore()) throw lines.error(`there are more data than the header promises: ${expected}.`);
  return matrices;
}
