import { Inflate } from "fflate";
import { TallynetError } from "../../errors.ts";
import { fileError } from "../draft.ts";
import { LIMITS } from "../limits.ts";
import { updateChecksum } from "./checksum.ts";
import { type Allowance, PIECE_BYTES, joinPieces } from "./output.ts";

interface Entry {
  readonly path: string;
  /** Stored or deflated, and without a password. */
  readonly isReadable: boolean;
  readonly stored: boolean;
  readonly checksum: number;
  readonly size: number;
  readonly packed: Uint8Array;
}

/** The archive's directory. fflate would unpack an entry whole, trusting the size that it claims. */
function listEntries(bytes: Uint8Array): Map<string, Entry> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  const huge = (at: number): number => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (long(end) !== 0x06054b50) end--;
  const zip64 = end >= 20 && long(end - 20) === 0x07064b50;
  const entries = new Map<string, Entry>();
  for (let at = zip64 ? huge(huge(end - 12) + 48) : long(end + 16); long(at) === 0x02014b50;) {
    const extra = at + 46 + short(at + 28);
    const extraEnd = extra + short(at + 30);
    let wide = extra;
    while (wide < extraEnd && short(wide) !== 1) wide += 4 + short(wide + 2);
    const [size, packedSize, header] = [24, 20, 42].map((field) =>
      long(at + field) === 0xffffffff ? huge((wide += 8) - 4) : long(at + field),
    );
    const start = header + 30 + short(header + 26) + short(header + 28);
    const written = new TextDecoder().decode(bytes.subarray(at + 46, extra)).replaceAll("\\", "/");
    // Names may differ only in case, or in letters of a code page, which are all decoded alike.
    const path = entries.has(written.toLowerCase())
      ? written.replace(/(\.[^./]*)?\/?$/, (ending) => ` (${entries.size + 1})${ending}`)
      : written;
    entries.set(path.toLowerCase(), {
      path,
      isReadable: [0, 8].includes(short(at + 10)) && (short(at + 8) & 1) === 0,
      stored: short(at + 10) === 0,
      checksum: long(at + 16),
      size,
      packed: bytes.subarray(start, start + packedSize),
    });
    at = extraEnd + short(at + 32);
  }
  return entries;
}

/** Sheets shrink some ten to thirty times; only padding shrinks by hundreds. */
const MOST_SHRINKAGE = 300;

/** Unpacks entries piece by piece, and never beyond the sizes that were checked against the limit. */
export class Zip {
  private readonly name: string;
  private readonly noun: string;
  private readonly entries: Map<string, Entry>;
  private unpacked = 0;

  constructor(bytes: Uint8Array, name: string, noun = "workbook") {
    this.name = name;
    this.noun = noun;
    try {
      this.entries = listEntries(bytes);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw fileError(name, `the ${noun} is damaged or cut short: its list of parts cannot be read.`);
    }
  }

  get paths(): string[] {
    return Array.from(this.entries.values(), ({ path }) => path);
  }

  has(path: string): boolean {
    return this.entries.has(path.toLowerCase());
  }

  readText(path: string, write: (text: string) => void): void {
    const entry = this.entry(path);
    this.unpacked += entry.size;
    if (
      this.unpacked > LIMITS.bytes ||
      entry.size > Math.max(20_000_000, MOST_SHRINKAGE * entry.packed.length)
    ) {
      throw new TallynetError(
        "limit",
        `${this.name}: it unpacks to over ${LIMITS.bytes / 1e6} MB, or to over ${MOST_SHRINKAGE} times its size.`,
      );
    }
    const decoder = new TextDecoder();
    this.unpack(entry, (piece) => write(decoder.decode(piece, { stream: true })));
  }

  /** A matrix of zeros shrinks without bound, so only the size counts here. */
  readBytes(path: string, allowance: Allowance): Uint8Array {
    const entry = this.entry(path);
    allowance.take(entry.size);
    const pieces: Uint8Array[] = [];
    this.unpack(entry, (piece) => pieces.push(piece));
    return joinPieces(pieces);
  }

  private entry(path: string): Entry {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) throw this.damaged(path);
    if (entry.isReadable) return entry;
    throw fileError(
      `${this.name}, part ${path}`,
      "it has a password, or a compression that Tallynet does not read. Unpack it first.",
    );
  }

  private damaged(path: string): Error {
    return fileError(`${this.name}, part ${path}`, `the ${this.noun} is damaged.`);
  }

  private unpack(entry: Entry, write: (piece: Uint8Array) => void): void {
    let size = 0;
    let checksum = 0;
    const pieces: Uint8Array[] = [];
    const inflate = new Inflate((piece) => pieces.push(piece));
    for (let at = 0; at < entry.packed.length; at += PIECE_BYTES) {
      const packed = entry.packed.subarray(at, at + PIECE_BYTES);
      try {
        if (entry.stored) pieces.push(packed);
        else inflate.push(packed, at + PIECE_BYTES >= entry.packed.length);
      } catch {
        throw this.damaged(entry.path);
      }
      for (const piece of pieces.splice(0)) {
        if ((size += piece.length) > entry.size) throw this.damaged(entry.path);
        checksum = updateChecksum(checksum, piece);
        write(piece);
      }
    }
    if (size !== entry.size || checksum !== entry.checksum) throw this.damaged(entry.path);
  }
}
