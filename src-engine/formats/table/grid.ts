import { copyInto } from "../../network/tie-buffer.ts";
import { counted } from "../../network/wording.ts";
import { fileError } from "../draft.ts";
import { checkLimit } from "../limits.ts";

type Rewrite = (cells: string[], row: number, line: number) => Iterable<readonly (string | undefined)[]>;

/**
 * The cells of a table, trimmed, without its empty rows. Each distinct text is held once, so a
 * cell costs four bytes.
 */
export class Grid {
  /** The distinct texts. Code 0 is the empty cell. */
  readonly texts = [""];
  rowCount = 0;
  /** Of the texts that could be something other than a label, such as NA, those that the file has in quotes. */
  quotedTexts: ReadonlySet<string> = new Set();
  /** Names a line of the file or a row of the sheet. */
  readonly placeOfLine: (line: number) => string;
  private readonly codeOf = new Map([["", 0]]);
  private codes = new Int32Array(1024);
  private readonly starts = [0];
  private readonly lines: number[] = [];
  private readonly writtenLengths: number[] = [];
  private readonly name: string;

  constructor(name: string, placeOfLine: (line: number) => string) {
    this.name = name;
    this.placeOfLine = placeOfLine;
  }

  /** `written` counts the empty cells at the end too. A sheet's rows have no end. */
  addRow(cells: readonly (string | undefined)[], line: number, written = cells.length): void {
    const start = this.starts[this.rowCount];
    checkLimit("cells in a row", cells.length, this.name);
    checkLimit("cells", start + cells.length, this.name);
    if (start + cells.length > this.codes.length) {
      this.codes = copyInto(new Int32Array(2 * (start + cells.length)), this.codes);
    }
    let end = start;
    for (let column = 0; column < cells.length; column++) {
      const code = this.intern(cells[column]?.trim() ?? "");
      this.codes[start + column] = code;
      if (code !== 0) end = start + column + 1;
    }
    if (end === start) return;
    this.starts.push(end);
    this.lines.push(line);
    this.writtenLengths.push(written);
    checkLimit("ties", this.rowCount++, this.name);
  }

  /** Up to the last cell that is not empty. */
  length(row: number): number {
    return this.starts[row + 1] - this.starts[row];
  }

  writtenLength(row: number): number {
    return this.writtenLengths[row];
  }

  code(row: number, column: number): number {
    return column >= 0 && column < this.length(row) ? this.codes[this.starts[row] + column] : 0;
  }

  place(row: number): string {
    return this.placeOfLine(this.lines[row]);
  }

  /** A new grid with the rows that `rewrite` makes of each of these, which keep their places. */
  rewritten(top: number, left: number, rowCount: number, rewrite: Rewrite): Grid {
    const grid = new Grid(this.name, this.placeOfLine);
    grid.quotedTexts = this.quotedTexts;
    for (let row = top; row < top + rowCount; row++) {
      const length = Math.max(this.length(row) - left, 0);
      const cells = Array.from({ length }, (_, column) => this.texts[this.code(row, left + column)]);
      for (const made of rewrite(cells, row - top, this.lines[row]))
        grid.addRow(made, this.lines[row], this.writtenLengths[row] - left);
    }
    return grid;
  }

  private intern(text: string): number {
    let code = this.codeOf.get(text);
    if (code !== undefined) return code;
    // An accent may be one character or two, depending on where the name was typed.
    const composed = text.normalize();
    code = composed === text ? this.texts.push(text) - 1 : this.intern(composed);
    checkLimit("distinct cell values", this.codeOf.size, this.name);
    this.codeOf.set(text, code);
    return code;
  }
}

/** A rectangle of a grid. Rows and columns count from its own corner. */
export class Table {
  readonly grid: Grid;
  readonly rowCount: number;
  readonly width: number;
  private readonly top: number;
  private readonly left: number;

  constructor(grid: Grid, top = 0, bottom = grid.rowCount, left = 0) {
    this.grid = grid;
    this.top = top;
    this.left = left;
    this.rowCount = Math.max(bottom - top, 0);
    let width = 0;
    for (let row = top; row < bottom; row++) width = Math.max(width, grid.length(row) - left);
    this.width = width;
  }

  /** Without the first rows and columns, and perhaps the last rows. */
  from(row: number, column = 0, endRow = this.rowCount): Table {
    return new Table(this.grid, this.top + row, this.top + endRow, this.left + column);
  }

  code(row: number, column: number): number {
    return row < this.rowCount && column >= 0 ? this.grid.code(this.top + row, this.left + column) : 0;
  }

  cell(row: number, column: number): string {
    return this.grid.texts[this.code(row, column)];
  }

  length(row: number): number {
    return row < this.rowCount ? Math.max(this.grid.length(this.top + row) - this.left, 0) : 0;
  }

  rewritten(rewrite: Rewrite): Table {
    return new Table(this.grid.rewritten(this.top, this.left, this.rowCount, rewrite));
  }

  isWritten(row: number, length: number): boolean {
    return this.grid.writtenLength(this.top + row) - this.left >= length;
  }

  /** Refuses a line that has lost cells, as opposed to one whose last cells are empty. */
  checkWritten(row: number, length: number): void {
    const written = this.grid.writtenLength(this.top + row) - this.left;
    if (written >= length) return;
    throw fileError(
      this.place(row),
      `this row lacks ${counted(length - written, "cell")} at its end. Fill it in, with 0 for no tie or NA for a missing value.${row < 2 ? " If the first row is a title, skip it (--skip-rows)." : ""}`,
    );
  }

  row(row: number, length = this.length(row)): string[] {
    return Array.from({ length }, (_, column) => this.cell(row, column));
  }

  column(column: number, most = this.rowCount): string[] {
    return Array.from({ length: Math.min(most, this.rowCount) }, (_, row) => this.cell(row, column));
  }

  /** Of one column, or of them all. */
  distinctTexts(only?: number): string[] {
    const seen = new Uint8Array(this.grid.texts.length);
    for (let row = 0; row < this.rowCount; row++) {
      const end = only === undefined ? this.length(row) : only + 1;
      for (let column = only ?? 0; column < end; column++) seen[this.code(row, column)] = 1;
    }
    return this.grid.texts.filter((_, code) => seen[code] === 1);
  }

  place(row: number): string {
    return this.grid.place(this.top + row);
  }
}
