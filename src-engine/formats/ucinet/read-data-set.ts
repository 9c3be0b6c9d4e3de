import { TieBuffer } from "../../network/tie-buffer.ts";
import { grouped } from "../../network/wording.ts";
import { type Reading, type Source, fileError } from "../draft.ts";
import { checkLimit } from "../limits.ts";
import { decodeCodePage, guessCodePage } from "../text/code-page.ts";
import { matrixDraft, withMissingCode } from "./matrix-draft.ts";

/** The shortest decimal that is the same in single precision, so that 0.1 is not 0.10000000149. */
function shortestSingle(value: number): number {
  for (let digits = 6; digits < 9 && !Number.isInteger(value); digits++) {
    const shorter = Number(value.toPrecision(digits));
    if (Math.fround(shorter) === value) return shorter;
  }
  return value;
}

type CellType = readonly [bytes: number, read: (view: DataView, at: number) => number];

const BYTE: CellType = [1, (view, at) => view.getUint8(at)];
const LONG: CellType = [4, (view, at) => view.getInt32(at, true)];

/** By the header's code, which counts through Pascal's types. */
const CELL_TYPES = new Map<number, CellType>([
  [1, BYTE],
  [2, BYTE],
  [3, [1, (view, at) => view.getInt8(at)]],
  [4, [2, (view, at) => view.getUint16(at, true)]],
  [5, [2, (view, at) => view.getInt16(at, true)]],
  [6, LONG],
  [7, [4, (view, at) => shortestSingle(view.getFloat32(at, true))]],
  [9, [8, (view, at) => view.getFloat64(at, true)]],
  [17, LONG],
]);

class HeaderBytes {
  at = 0;
  private readonly bytes: Uint8Array;
  private readonly name: string;

  constructor(bytes: Uint8Array, name: string) {
    this.bytes = bytes;
    this.name = name;
  }

  take(length: number): Uint8Array {
    if (this.at + length > this.bytes.length) throw this.error("the header ends too early.");
    return this.bytes.subarray(this.at, (this.at += length));
  }

  /** Unsigned, with the low byte first. */
  integer(length: number): number {
    return this.take(length).reduceRight((value, byte) => value * 256 + byte, 0);
  }

  error(cause: string): Error {
    return fileError(`${this.name}, byte ${this.at}`, cause);
  }
}

interface Header {
  readonly cellType: CellType;
  /** Columns, rows and levels. */
  readonly sizes: readonly number[];
  readonly labels: readonly (readonly string[] | null)[];
}

function readHeader(bytes: Uint8Array, source: Source): Header {
  const header = new HeaderBytes(bytes, source.name);
  const version = bytes[0] === 5 ? String.fromCharCode(...bytes.subarray(1, 6)) : "";
  const wide = /^V64\d\d$/.test(version);
  // The oldest headers have no version, no date and labels of a fixed length.
  const dated = wide || version === "DATE:";
  if (dated) header.take(14);
  const labelType = dated ? header.integer(2) : 1;
  const cellType = CELL_TYPES.get(header.integer(1));
  const dimensions = header.integer(2);
  if (!cellType || dimensions < 2 || dimensions > 3 || labelType > 3) {
    throw header.error(
      "this is not a kind of UCINET data set that Tallynet reads. Export it from UCINET as DL.",
    );
  }
  const sizes = Array.from({ length: dimensions }, () => header.integer(wide ? 4 : 2));
  sizes.forEach((size, axis) => checkLimit(axis < 2 ? "actors" : "networks", size, source.name));
  header.take(header.integer(1));
  const labelled = sizes.map(() => header.integer(1) !== 0);

  const { encoding } = source.options;
  const page =
    encoding === "windows-1250" || encoding === "windows-1252"
      ? encoding
      : guessCodePage(bytes.subarray(header.at)).page;
  // Labels of a fixed length fill the rest of the header, and that length has changed over the years.
  const labelCount = sizes.reduce((total, size, axis) => total + (labelled[axis] ? size : 0), 0);
  const fieldLength = Math.max(Math.floor((bytes.length - header.at) / labelCount), 2);
  const utf16 = new TextDecoder("utf-16le");
  const readLabel = (): string => {
    if (labelType === 3) return utf16.decode(header.take(header.integer(2)));
    if (labelType === 2) return decodeCodePage(header.take(header.integer(2)), page);
    const field = header.take(fieldLength);
    return decodeCodePage(field.subarray(1, 1 + field[0]), page);
  };
  const labels = sizes.map((size, axis) =>
    labelled[axis]
      ? Array.from({ length: size }, (_, at) => readLabel().trim() || (axis < 2 ? String(at + 1) : ""))
      : null,
  );
  return { cellType, sizes, labels };
}

/** A pair of files: the header `.##h` and the cells `.##d`, row by row and level by level. */
export function readDataSet(headerBytes: Uint8Array, cellBytes: Uint8Array, source: Source): Reading {
  const { cellType, sizes, labels } = readHeader(headerBytes, source);
  const [columnCount, rowCount, levelCount = 1] = sizes;
  const [cellSize, readCell] = cellType;
  const expected = columnCount * rowCount * levelCount * cellSize;
  if (expected === 0 || cellBytes.length !== expected) {
    throw fileError(
      source.name,
      `its data file should have ${grouped(expected)} bytes, and has ${grouped(cellBytes.length)}.`,
    );
  }
  checkLimit("actors over all networks", levelCount * Math.max(rowCount, columnCount), source.name);
  const view = new DataView(cellBytes.buffer, cellBytes.byteOffset, cellBytes.length);
  let offset = 0;
  const drafts = Array.from({ length: levelCount }, (_, level) => {
    const cells = new TieBuffer();
    for (let row = 0; row < rowCount; row++) {
      for (let column = 0; column < columnCount; column++, offset += cellSize) {
        const value = withMissingCode(readCell(view, offset));
        if (value !== 0) cells.add(row, column, value);
      }
    }
    const name = labels[2]?.[level] || (levelCount > 1 ? `matrix ${level + 1}` : null);
    const shape = { rowCount, columnCount, rowLabels: labels[1], columnLabels: labels[0] };
    return matrixDraft({ ...shape, name, cells, twoMode: undefined }, source);
  });
  return { drafts };
}
