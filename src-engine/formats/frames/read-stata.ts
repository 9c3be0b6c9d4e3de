import { ByteReader, beforeZero } from "../byte-reader.ts";
import type { Reading, Source } from "../draft.ts";
import { checkLimit } from "../limits.ts";
import { StoredText } from "../text/stored-text.ts";
import { type Column, dateTexts, labelledColumn, readDataSet } from "./frame.ts";

// The format is that of Stata's `help dta`. From release 117 its sections stand between tags.

/** A type up to this is a text of that many bytes. */
const LONGEST_TEXT = 2045;
const LONG_TEXT = 32_768;
const [DOUBLE, FLOAT, LONG, INT, BYTE] = [65_526, 65_527, 65_528, 65_529, 65_530];

/** The shortest decimal that gives this single-precision number: 0.1, and not 0.10000000149. */
function shortened(single: number): number {
  if (Number.isInteger(single)) return single;
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(single.toPrecision(digits));
    if (Math.fround(short) === single) return short;
  }
  return single;
}

class StataFile {
  private readonly reader: ByteReader;
  private readonly text: StoredText;
  private readonly release: number;
  private readonly isTagged: boolean;

  constructor(bytes: Uint8Array, source: Source) {
    const reader = (this.reader = new ByteReader(bytes, source.name));
    this.text = new StoredText(source);
    this.isTagged = reader.takes("<stata_dta><header><release>");
    const release = (this.release = this.isTagged ? Number(reader.word(3)) : reader.unsigned(1));
    if (!(this.isTagged ? release >= 117 && release <= 119 : release >= 110 && release <= 115))
      throw reader.error(
        "Tallynet reads the formats 110 to 119, of Stata 7 and later. Use saveold, or export as CSV.",
      );
    this.tag("</release><byteorder>");
    reader.littleEndian = this.isTagged ? reader.word(3) === "LSF" : reader.bytes(3)[0] === 2;
  }

  read(): { rowCount: number; columns: Column[] } {
    const { reader, release, isTagged } = this;
    this.tag("</byteorder><K>");
    const width = reader.unsigned(release === 119 ? 4 : 2);
    this.tag("</K><N>");
    const rowCount = reader.unsigned(release >= 118 ? 8 : 4);
    reader.need(rowCount * width);
    checkLimit("attributes", width, reader.name);
    checkLimit("ties", rowCount, reader.name);
    checkLimit("cells", rowCount * width, reader.name);
    this.tag("</N><label>");
    reader.bytes(isTagged ? reader.unsigned(release >= 118 ? 2 : 1) : 81);
    this.tag("</label><timestamp>");
    reader.bytes(isTagged ? reader.unsigned(1) : 18);
    this.tag("</timestamp></header><map>");
    reader.bytes(isTagged ? 14 * 8 : 0);
    this.tag("</map>");
    const each = <Value>(name: string, read: () => Value, length = width): Value[] =>
      this.section(name, () => Array.from({ length }, read));
    const types = each("variable_types", () => this.type());
    const names = each("varnames", () => this.name());
    each("sortlist", () => reader.bytes(release === 119 ? 4 : 2), width + 1);
    const formats = each("formats", () => this.fixed(release >= 118 ? 57 : release >= 114 ? 49 : 12));
    const labelNames = each("value_label_names", () => this.name());
    each("variable_labels", () => reader.bytes(release >= 118 ? 321 : 81));
    this.section("characteristics", () => this.skipCharacteristics());
    const cells = types.map((): (number | string)[] => []);
    this.section("data", () => {
      for (let row = 0; row < (width > 0 ? rowCount : 0); row++)
        types.forEach((type, column) => cells[column].push(this.cell(type)));
    });
    const longTexts = this.section("strls", () => this.longTexts());
    const labels = this.section("value_labels", () => this.valueLabels());
    const columns = names.map((name, at): Column => {
      const asTexts = (values: (string | null)[]): Column => ({ name, kind: "categorical", values });
      const [texts, numbers] = [cells[at] as string[], cells[at] as number[]];
      if (types[at] === LONG_TEXT) return asTexts(this.lookUp(texts, longTexts));
      if (types[at] <= LONGEST_TEXT) return asTexts(texts.map((text) => text || null));
      if (/^%-?t?d/.test(formats[at])) return asTexts(dateTexts(numbers, 86_400, "1960"));
      if (/^%-?tc/i.test(formats[at])) return asTexts(dateTexts(numbers, 0.001, "1960"));
      return labelledColumn(name, numbers, labels.get(labelNames[at]));
    });
    return { rowCount, columns };
  }

  private tag(tag: string): void {
    if (this.isTagged && !this.reader.takes(tag))
      throw this.reader.error(`the file is damaged or cut short: ${tag} should stand here.`);
  }

  private section<Value>(name: string, read: () => Value): Value {
    this.tag(`<${name}>`);
    const value = read();
    this.tag(`</${name}>`);
    return value;
  }

  private fixed(size: number): string {
    return this.text.decode(beforeZero(this.reader.bytes(size)));
  }

  private name(): string {
    return this.fixed(this.release >= 118 ? 129 : 33);
  }

  /** In the numbers of release 117. */
  private type(): number {
    const { reader, release } = this;
    const written = reader.unsigned(this.isTagged ? 2 : 1);
    let type = written;
    if (release === 110)
      type = written > 127 ? written - 127 : DOUBLE + "dflib".indexOf(String.fromCharCode(written));
    else if (!this.isTagged && written > 250) type = BYTE - (written - 251);
    if ((type >= 1 && type <= LONGEST_TEXT) || type === LONG_TEXT || (type >= DOUBLE && type <= BYTE))
      return type;
    throw reader.error(`the file is damaged: no variable has the type ${written}.`);
  }

  private skipCharacteristics(): void {
    const { reader } = this;
    if (this.isTagged) {
      while (reader.takes("<ch>")) {
        reader.bytes(reader.unsigned(4));
        this.tag("</ch>");
      }
    } else for (let kind = 1; kind !== 0; reader.bytes(reader.unsigned(4))) kind = reader.unsigned(1);
  }

  /** The largest values of each type are `.` and, from release 113, `.a` to `.z`. */
  private cell(type: number): number | string {
    const { reader, release } = this;
    if (type <= LONGEST_TEXT) return this.fixed(type);
    if (type === LONG_TEXT) return reader.word(8);
    const below = (value: number, limit: number): number => (value < limit ? value : NaN);
    if (type === DOUBLE) return below(reader.double(), 2 ** 1023);
    if (type === FLOAT) return shortened(below(reader.float(), 2 ** 127));
    const size = type === LONG ? 4 : type === INT ? 2 : 1;
    return below(reader.signed(size), 2 ** (8 * size - 1) - (release >= 113 ? 27 : 1));
  }

  /** A long text's cell holds a variable's number and a row's. In release 119 haven parts them as in 118. */
  private lookUp(cells: readonly string[], longTexts: ReadonlyMap<string, string>): (string | null)[] {
    for (const size of this.release === 117 ? [4] : [this.release - 116, 2]) {
      const texts = cells.map((cell) => {
        const reader = new ByteReader(
          Uint8Array.from(cell, (byte) => byte.charCodeAt(0)),
          "",
        );
        reader.littleEndian = this.reader.littleEndian;
        return longTexts.get(`${reader.unsigned(size)} ${reader.unsigned(8 - size)}`);
      });
      if (!texts.includes(undefined)) return texts.map((text) => text || null);
    }
    throw this.reader.error("the file is damaged: a long text is lacking.");
  }

  private longTexts(): Map<string, string> {
    const { reader } = this;
    const texts = new Map([["0 0", ""]]);
    while (this.isTagged && reader.takes("GSO")) {
      const key = `${reader.unsigned(4)} ${reader.unsigned(this.release === 117 ? 4 : 8)}`;
      reader.bytes(1);
      checkLimit("distinct cell values", texts.set(key, this.fixed(reader.unsigned(4))).size, reader.name);
    }
    return texts;
  }

  private valueLabels(): Map<string, Map<number, string>> {
    const { reader } = this;
    const tables = new Map<string, Map<number, string>>();
    while (this.isTagged ? reader.takes("<lbl>") : reader.remaining > 0) {
      reader.bytes(4);
      const name = this.name();
      reader.bytes(3);
      const [length, textSize] = [reader.unsigned(4), reader.unsigned(4)];
      reader.need(8 * length);
      checkLimit("distinct cell values", length, reader.name);
      const [offsets, codes] = [0, 1].map(() => Array.from({ length }, () => reader.signed(4)));
      const texts = reader.bytes(textSize);
      // Only the start of a label names a category, and a damaged table could give each all of the text.
      const labelAt = (offset: number): string =>
        this.text.decode(beforeZero(texts.subarray(offset, offset + 1000)));
      tables.set(name, new Map(codes.map((code, at) => [code, labelAt(offsets[at])])));
      this.tag("</lbl>");
    }
    return tables;
  }
}

export function readStata(bytes: Uint8Array, source: Source): Reading {
  return readDataSet({ ...new StataFile(bytes, source).read(), rowNames: null }, source);
}
