import { ByteReader } from "../byte-reader.ts";
import type { Source } from "../draft.ts";
import { checkLimit } from "../limits.ts";
import { StoredText } from "../text/stored-text.ts";
import { NA_INTEGER, type RInput, asciiInput, binaryInput } from "./input.ts";
import { type Attributes, R_NULL, type RValue, entriesOf, itemsOf, numbersOf, textsOf } from "./value.ts";

// The format is that of "Serialization Formats" in the manual R Internals.
const TYPE = {
  symbol: 1,
  pairs: 2,
  closure: 3,
  environment: 4,
  promise: 5,
  call: 6,
  special: 7,
  builtin: 8,
  string: 9,
  logical: 10,
  integer: 13,
  double: 14,
  complex: 15,
  character: 16,
  dots: 17,
  list: 19,
  expression: 20,
  bytecode: 21,
  pointer: 22,
  weakReference: 23,
  raw: 24,
  s4: 25,
  compact: 238,
  attributedPairs: 239,
  attributedCall: 240,
  codeReference: 243,
  codeDefinition: 244,
  persistent: 247,
  package: 248,
  namespace: 249,
  null: 254,
  reference: 255,
} as const;

const CHAINED: readonly number[] = [TYPE.pairs, TYPE.closure, TYPE.promise, TYPE.call, TYPE.dots];
const CODE_CELLS: readonly number[] = [TYPE.pairs, TYPE.call, TYPE.attributedPairs, TYPE.attributedCall];
/** R's own environments, and its marks for what is unbound or missing. */
const WITHOUT_CONTENT: readonly number[] = [241, 242, 250, 251, 252, 253];

const HAS_ATTRIBUTES = 1 << 9;
const HAS_TAG = 1 << 10;
const IS_LATIN1 = 1 << 14;
const IS_UTF8 = 1 << 15;

const OTHER: RValue = { type: "other", values: [] };

/** Reads every kind of object, so as to get past it, and keeps only data. Nothing is evaluated or loaded. */
class Unserializer {
  private readonly reader: ByteReader;
  private readonly input: RInput;
  private readonly text: StoredText;
  /** Symbols and environments are written once, and then referred to by number. */
  private readonly references: RValue[] = [];
  private depth = 0;
  private objectCount = 0;
  private valueCount = 0;

  constructor(reader: ByteReader, input: RInput, text: StoredText) {
    this.reader = reader;
    this.input = input;
    this.text = text;
  }

  item(flags = this.input.integer()): RValue {
    this.descend();
    const value = this.itemOfType(flags & 255, flags);
    this.depth--;
    return value;
  }

  private descend(): void {
    checkLimit("levels of R objects", ++this.depth, this.reader.name);
    checkLimit("objects", ++this.objectCount, this.reader.name);
  }

  private itemOfType(type: number, flags: number): RValue {
    const { input, references } = this;
    if (type === TYPE.null) return R_NULL;
    if (WITHOUT_CONTENT.includes(type)) return OTHER;
    if (CHAINED.includes(type)) return this.chain(flags);
    switch (type) {
      case TYPE.reference:
        return references[(flags >>> 8 || input.integer()) - 1] ?? this.damaged();
      case TYPE.symbol:
        references.push({ type: "character", values: [this.string(input.integer())] });
        return references.at(-1)!;
      case TYPE.persistent:
      case TYPE.package:
      case TYPE.namespace:
        input.integer();
        this.repeat(() => this.string(input.integer()));
        references.push(OTHER);
        return OTHER;
      case TYPE.environment:
        input.integer();
        references.push(OTHER);
        // Its parent, its variables in two forms, and its attributes.
        for (let field = 0; field < 4; field++) this.item();
        return OTHER;
      case TYPE.compact:
        return this.expanded(this.item(), this.item(), this.attributes());
    }
    const value = this.content(type, flags);
    return flags & HAS_ATTRIBUTES ? { ...value, attributes: this.attributes() } : value;
  }

  private content(type: number, flags: number): RValue {
    const { input } = this;
    switch (type) {
      case TYPE.logical:
      case TYPE.integer: {
        const values = this.repeat(() => {
          const value = input.integer();
          return value === NA_INTEGER ? NaN : value;
        });
        return { type: type === TYPE.logical ? "logical" : "integer", values };
      }
      case TYPE.double:
        return { type: "double", values: this.repeat(input.double) };
      case TYPE.character:
        return { type: "character", values: this.repeat(() => this.string(input.integer())) };
      case TYPE.list:
        return { type: "list", values: this.repeat(() => this.item()) };
      case TYPE.string:
        this.string(flags);
        return OTHER;
      case TYPE.expression:
        this.repeat(() => this.item());
        return OTHER;
      case TYPE.complex:
        this.repeat(() => input.double() + input.double());
        return OTHER;
      case TYPE.raw:
        input.skip(this.length());
        return OTHER;
      case TYPE.special:
      case TYPE.builtin:
        input.string(input.integer());
        return OTHER;
      case TYPE.pointer:
        this.references.push(OTHER);
        this.item();
        this.item();
        return OTHER;
      case TYPE.weakReference:
        this.references.push(OTHER);
        return OTHER;
      case TYPE.bytecode:
        input.integer();
        this.skipCode();
        return OTHER;
      case TYPE.s4:
        return OTHER;
      default:
        return this.damaged();
    }
  }

  private length(): number {
    const { input } = this;
    const short = input.integer();
    const length = short === -1 ? 2 ** 32 * input.integer() + (input.integer() >>> 0) : short;
    this.reader.need(length);
    return length;
  }

  private repeat<Value>(read: () => Value, length = this.length()): Value[] {
    checkLimit("values", (this.valueCount += length), this.reader.name);
    return Array.from({ length }, read);
  }

  private string(flags: number): string | null {
    if ((flags & 255) !== TYPE.string) this.damaged();
    const length = this.input.integer();
    if (length === -1) return null;
    const marked = flags & IS_UTF8 ? "utf-8" : flags & IS_LATIN1 ? "windows-1252" : undefined;
    return this.text.decode(this.input.string(length), marked);
  }

  /** A pairlist, as a list with names. It is as deep as it is long, so this is a loop. */
  private chain(first: number): RValue {
    const values: RValue[] = [];
    const names: string[] = [];
    let flags = first;
    for (; CHAINED.includes(flags & 255); flags = this.input.integer()) {
      if (flags & HAS_ATTRIBUTES) this.item();
      names.push(flags & HAS_TAG ? (textsOf(this.item())[0] ?? "") : "");
      values.push(this.item());
    }
    const tail = this.item(flags);
    if ((first & 255) !== TYPE.pairs) return OTHER;
    if (tail !== R_NULL) values.push(tail);
    return { type: "list", values, attributes: new Map([["names", { type: "character", values: names }]]) };
  }

  private attributes(): Attributes {
    return new Map(entriesOf(this.item()));
  }

  /** A vector that R keeps in a short form, such as `1:1000`. */
  private expanded(form: RValue, state: RValue, attributes: Attributes): RValue {
    const [name = ""] = textsOf(itemsOf(form)[0]);
    const [inner = OTHER] = itemsOf(state);
    if (name.startsWith("wrap_")) return { ...inner, attributes };
    if (name === "deferred_string")
      return { type: "character", values: numbersOf(inner).map(asCharacter(inner)), attributes };
    if (name !== "compact_intseq" && name !== "compact_realseq") return OTHER;
    const [length, first, step] = numbersOf(state);
    if (!(length >= 0)) this.damaged();
    let at = 0;
    const values = this.repeat(() => first + step * at++, length);
    return { type: name === "compact_intseq" ? "integer" : "double", values, attributes };
  }

  private skipCode(): void {
    this.descend();
    this.item();
    this.repeat(() => {
      const type = this.input.integer();
      if (type === TYPE.bytecode) this.skipCode();
      else this.skipCodeConstant(type);
    });
    this.depth--;
  }

  private skipCodeConstant(first: number): void {
    const { input } = this;
    this.descend();
    let type = first;
    for (; type === TYPE.codeDefinition || CODE_CELLS.includes(type); type = input.integer()) {
      if (type === TYPE.codeDefinition) [, type] = [input.integer(), input.integer()];
      if (type === TYPE.attributedPairs || type === TYPE.attributedCall) this.item();
      this.item();
      this.skipCodeConstant(input.integer());
    }
    if (type === TYPE.codeReference) input.integer();
    else this.item();
    this.depth--;
  }

  private damaged(): never {
    throw this.reader.error("the file is damaged: no R object can begin like this.");
  }
}

/** R's `as.character`, but never with an exponent where there need be none: these are often labels. */
const asCharacter =
  ({ type }: RValue) =>
  (value: number): string | null =>
    Number.isNaN(value) ? null : String(type === "double" ? Number(value.toPrecision(15)) : value);

/** The objects of a file from `save`, or the one nameless object of a file from `saveRDS`. */
export function unserialize(bytes: Uint8Array, source: Source): [name: string, value: RValue][] {
  const reader = new ByteReader(bytes, source.name);
  const headerLine = (): string => new TextDecoder().decode(reader.until(10).subarray(0, 9)).trim();
  const first = headerLine();
  const isWorkspace = /^RD[ABX]\d$/.test(first);
  if (/^RD.1$/.test(first))
    throw reader.error("this is the format of R before 1.4. Load it and save it again.");
  const form = isWorkspace ? headerLine() : first;
  if (!/^[ABX]$/.test(form)) throw reader.error("this is not a data file of R.");
  reader.littleEndian = form === "B";
  const input = form === "A" ? asciiInput(reader) : binaryInput(reader);
  const [version] = [input.integer(), input.integer(), input.integer()];
  if (version !== 2 && version !== 3)
    throw reader.error(`Tallynet reads versions 2 and 3 of R's format, and this says ${version}.`);
  const native = version === 3 ? new TextDecoder().decode(input.string(input.integer())) : undefined;
  const value = new Unserializer(reader, input, new StoredText(source, native)).item();
  return isWorkspace ? entriesOf(value) : [["", value]];
}
