import type { ByteReader } from "../byte-reader.ts";
import { checkLimit } from "../limits.ts";

// The format is that of "System File Format" in the PSPP developers' guide. A case is a row of 8-byte slots.

export interface Variable {
  readonly shortName: Uint8Array;
  /** Of a text, in bytes; 0 for a number. */
  readonly width: number;
  readonly slot: number;
  readonly format: number;
  /** The codes that the user has declared missing. With `hasMissingRange`, the first two are its ends. */
  readonly missing: readonly Uint8Array[];
  readonly hasMissingRange: boolean;
  labels: readonly (readonly [code: Uint8Array, label: Uint8Array])[];
}

export interface Dictionary {
  readonly compression: number;
  /** -1 where the writer did not know. */
  readonly rowCount: number;
  readonly bias: number;
  readonly slotCount: number;
  readonly variables: readonly Variable[];
  /** The records of type 7, by their subtype. */
  readonly extensions: ReadonlyMap<number, Uint8Array>;
}

function readVariable(reader: ByteReader, slot: number): Variable {
  const [width, hasLabel, missingCount, format] = Array.from({ length: 5 }, () => reader.signed(4));
  const shortName = reader.bytes(8);
  if (width < -1 || width > 255 || Math.abs(missingCount) > 3) throw reader.error("a variable is damaged.");
  if (hasLabel) reader.bytes(4 * Math.ceil(reader.signed(4) / 4));
  const missing = Array.from({ length: Math.abs(missingCount) }, () => reader.bytes(8));
  const hasMissingRange = missingCount < -1;
  return { shortName, width, slot, format: (format >> 16) & 255, missing, hasMissingRange, labels: [] };
}

function readValueLabels(reader: ByteReader, slots: readonly Variable[]): void {
  const length = reader.signed(4);
  reader.need(16 * length);
  const labels = Array.from({ length }, () => {
    const [code, label] = [reader.bytes(8), reader.bytes(reader.unsigned(1))];
    reader.bytes(-(label.length + 1) & 7);
    return [code, label] as const;
  });
  if (reader.signed(4) !== 4) throw reader.error("the value labels are damaged.");
  for (let left = reader.signed(4); left > 0; left--) {
    const variable = slots[reader.signed(4) - 1];
    if (!variable) throw reader.error("the value labels are for a variable that does not exist.");
    variable.labels = labels;
  }
}

export function readDictionary(reader: ByteReader): Dictionary {
  if (!/^\$FL[23]$/.test(reader.word(4))) throw reader.error("this is not a data file of SPSS.");
  reader.bytes(60);
  reader.littleEndian = reader.bytes(8)[0] !== 0;
  const [compression, , rowCount] = Array.from({ length: 3 }, () => reader.signed(4));
  const bias = reader.double();
  reader.bytes(84);
  const slots: Variable[] = [];
  const extensions = new Map<number, Uint8Array>();
  for (let type = reader.signed(4); type !== 999; type = reader.signed(4)) {
    if (type === 2) checkLimit("cells in a row", slots.push(readVariable(reader, slots.length)), reader.name);
    else if (type === 3) readValueLabels(reader, slots);
    else if (type === 6) reader.bytes(80 * reader.signed(4));
    else if (type === 7) extensions.set(reader.signed(4), reader.bytes(reader.signed(4) * reader.signed(4)));
    else throw reader.error(`the file is damaged: there is no record of type ${type}.`);
  }
  reader.bytes(4);
  // A text of over 8 bytes goes on in slots of width -1.
  const variables = slots.filter(({ width }) => width >= 0);
  if (variables.length === 0) throw reader.error("it has no variables.");
  checkLimit("attributes", variables.length, reader.name);
  return { compression, rowCount, bias, slotCount: slots.length, variables, extensions };
}

/** The file's encoding, by name or else by the number of its code page. */
export function declaredEncoding({ extensions }: Dictionary, littleEndian: boolean): string | undefined {
  if (extensions.has(20)) return new TextDecoder().decode(extensions.get(20));
  const machine = extensions.get(3);
  if (machine?.length !== 32) return undefined;
  return `cp${new DataView(machine.buffer, machine.byteOffset).getInt32(28, littleEndian)}`;
}
