import { Unzlib } from "fflate";
import { ByteReader } from "../byte-reader.ts";
import type { Reading, Source } from "../draft.ts";
import { checkLimit } from "../limits.ts";
import { decompressWith } from "../packed/decompress.ts";
import { type Allowance, type Decompressor, PIECE_BYTES, joinPieces } from "../packed/output.ts";
import { StoredText } from "../text/stored-text.ts";
import { type Column, dateTexts, labelledColumn, readDataSet } from "./frame.ts";
import { type Dictionary, type Variable, declaredEncoding, readDictionary } from "./spss-dictionary.ts";

const SYSTEM_MISSING = -Number.MAX_VALUE;
const DATE_FORMATS = [20, 22, 23, 24, 28, 29, 30, 38, 39, 41];
const CODE = { padding: 0, end: 252, literal: 253, spaces: 254, missing: 255 };
const EXTENSION = { longNames: 13, longTexts: 14 };

function adlerChecksum(checksum: number, bytes: Uint8Array): number {
  let [low, high] = [checksum & 0xffff, checksum >>> 16];
  for (const byte of bytes) high = (high + (low = (low + byte) % 65_521)) % 65_521;
  return high * 65_536 + low;
}

/** A zsav file has its codes in zlib blocks, which a table at its end lists. */
function inflateBlocks(reader: ByteReader): Decompressor {
  return (bytes, write) => {
    const [, table] = [reader.unsigned(8), reader.unsigned(8)];
    reader.bytes(table + 20 - reader.position);
    for (let left = reader.signed(4); left > 0; left--) {
      const [, start, , size] = [8, 8, 4, 4].map((field) => reader.unsigned(field));
      const block = bytes.subarray(start, start + size);
      let checksum = 1;
      const unzlib = new Unzlib((piece) => {
        checksum = adlerChecksum(checksum, piece);
        write(piece);
      });
      for (let at = 0; at < block.length; at += PIECE_BYTES)
        unzlib.push(block.subarray(at, at + PIECE_BYTES));
      if (checksum !== block.subarray(-4).reduce((total, byte) => 256 * total + byte, 0))
        throw new Error("The checksum differs.");
    }
  };
}

/** Each code stands for one slot: a small whole number, a gap, or the next 8 bytes as they are. */
function expandCodes(reader: ByteReader, bias: number): Decompressor {
  return (_, write) => {
    const piece = new Uint8Array(PIECE_BYTES);
    const view = new DataView(piece.buffer);
    let filled = 0;
    for (let ended = false; !ended && reader.remaining > 0;) {
      for (const code of reader.bytes(8)) {
        ended ||= code === CODE.end;
        if (ended || code === CODE.padding) continue;
        if (code === CODE.literal) piece.set(reader.bytes(8), filled);
        else if (code === CODE.spaces) piece.fill(32, filled, filled + 8);
        else
          view.setFloat64(filled, code === CODE.missing ? SYSTEM_MISSING : code - bias, reader.littleEndian);
        filled = (filled + 8) % PIECE_BYTES;
        if (filled === 0) write(piece.slice());
      }
    }
    write(piece.subarray(0, filled));
  };
}

async function readCases(
  bytes: Uint8Array,
  reader: ByteReader,
  { compression, bias }: Dictionary,
  allowance: Allowance,
): Promise<Uint8Array> {
  if (compression === 0) return reader.bytes(reader.remaining);
  const damaged = (): Error => reader.error("the compressed cases are damaged or cut short.");
  let codes = reader;
  if (compression === 2) {
    codes = new ByteReader(
      await decompressWith(inflateBlocks(reader), bytes, allowance, damaged),
      reader.name,
    );
    codes.littleEndian = reader.littleEndian;
  }
  return decompressWith(expandCodes(codes, bias), bytes, allowance, damaged);
}

class Cases {
  readonly rowCount: number;
  private readonly bytes: Uint8Array;
  private readonly rowSize: number;
  private readonly littleEndian: boolean;
  private readonly text: StoredText;

  constructor(bytes: Uint8Array, dictionary: Dictionary, reader: ByteReader, text: StoredText) {
    this.bytes = bytes;
    this.rowSize = 8 * dictionary.slotCount;
    this.littleEndian = reader.littleEndian;
    this.text = text;
    this.rowCount = dictionary.rowCount < 0 ? bytes.length / this.rowSize : dictionary.rowCount;
    if (!Number.isInteger(this.rowCount) || this.rowCount * this.rowSize > bytes.length)
      throw reader.error(`the file is cut short in row ${Math.floor(bytes.length / this.rowSize) + 1}.`);
    checkLimit("ties", this.rowCount, reader.name);
    checkLimit("cells", this.rowCount * dictionary.variables.length, reader.name);
  }

  numbers(name: string, variable: Variable): Column {
    const number = (slot: Uint8Array): number =>
      new DataView(slot.buffer, slot.byteOffset).getFloat64(0, this.littleEndian);
    const codes = variable.missing.map(number);
    const [low, high] = variable.hasMissingRange ? codes.splice(0, 2) : [];
    const values = this.cells((start) => {
      const value = number(this.bytes.subarray(start + 8 * variable.slot));
      return value === SYSTEM_MISSING || codes.includes(value) || (value >= low && value <= high)
        ? NaN
        : value;
    });
    if (DATE_FORMATS.includes(variable.format))
      return { name, kind: "categorical", values: dateTexts(values, 1, "1582-10-14") };
    return labelledColumn(
      name,
      values,
      new Map(variable.labels.map(([code, label]) => [number(code), this.trimmed(label)])),
    );
  }

  /** A text of over 255 bytes is kept as several variables. */
  texts(name: string, segments: readonly Variable[]): Column {
    const missing = segments[0].missing.map((code) => this.trimmed(code));
    const values = this.cells((start) => {
      const pieces = segments.map(({ slot, width }) =>
        this.bytes.subarray(start + 8 * slot, start + 8 * slot + width),
      );
      const text = this.trimmed(joinPieces(pieces));
      return text === "" || missing.includes(text) ? null : text;
    });
    return { name, kind: "categorical", values };
  }

  trimmed(bytes: Uint8Array = new Uint8Array()): string {
    return this.text.decode(bytes.subarray(0, bytes.findLastIndex((byte) => byte !== 32 && byte !== 0) + 1));
  }

  private cells<Value>(read: (start: number) => Value): Value[] {
    return Array.from({ length: this.rowCount }, (_, row) => read(row * this.rowSize));
  }
}

/** `SHORT=value` pairs between tabs. A short name may end within a letter, so it is compared as bytes. */
function pairsOf(record: Uint8Array = new Uint8Array()): Map<string, Uint8Array> {
  const pairs = new Map<string, Uint8Array>();
  for (let start = 0; start < record.length;) {
    const end = record.indexOf(9, start) + 1 || record.length + 1;
    const pair = record.subarray(start, end - 1);
    pairs.set(keyOf(pair.subarray(0, pair.indexOf(61))), pair.subarray(pair.indexOf(61) + 1));
    start = end;
  }
  return pairs;
}

const keyOf = (shortName: Uint8Array): string =>
  String(shortName.subarray(0, 8).filter((byte) => byte !== 32));

export async function readSpss(bytes: Uint8Array, source: Source, allowance: Allowance): Promise<Reading> {
  const reader = new ByteReader(bytes, source.name);
  const dictionary = readDictionary(reader);
  const { variables, extensions } = dictionary;
  const text = new StoredText(source, declaredEncoding(dictionary, reader.littleEndian));
  const cases = new Cases(await readCases(bytes, reader, dictionary, allowance), dictionary, reader, text);
  const [longNames, longWidths] = [EXTENSION.longNames, EXTENSION.longTexts].map((kind) =>
    pairsOf(extensions.get(kind)),
  );
  const columns: Column[] = [];
  for (let at = 0; at < variables.length;) {
    const variable = variables[at];
    const key = keyOf(variable.shortName);
    const name = cases.trimmed(longNames.get(key) ?? variable.shortName);
    const width = variable.width === 255 ? Number(cases.trimmed(longWidths.get(key))) : 0;
    const segments = variables.slice(at, (at += width > 255 ? Math.ceil(width / 252) : 1));
    columns.push(variable.width === 0 ? cases.numbers(name, variable) : cases.texts(name, segments));
  }
  return readDataSet({ rowCount: cases.rowCount, rowNames: null, columns }, source);
}
