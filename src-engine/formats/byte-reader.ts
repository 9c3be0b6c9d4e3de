import type { TallynetError } from "../errors.ts";
import { fileError } from "./draft.ts";

/** Walks through a binary file. No size that the file claims is believed beyond the bytes that are left. */
export class ByteReader {
  position = 0;
  littleEndian = false;
  readonly name: string;
  private readonly content: Uint8Array;
  private readonly view: DataView;

  constructor(content: Uint8Array, name: string) {
    this.content = content;
    this.name = name;
    this.view = new DataView(content.buffer, content.byteOffset, content.length);
  }

  get remaining(): number {
    return this.content.length - this.position;
  }

  get place(): string {
    return `${this.name}, byte ${this.position}`;
  }

  error(cause: string): TallynetError {
    return fileError(this.place, cause);
  }

  need(size: number): void {
    if (!(size >= 0 && size <= this.remaining)) throw this.error("the file is damaged or cut short.");
  }

  bytes(size: number): Uint8Array {
    return this.content.subarray(this.advance(size), this.position);
  }

  /** Up to the next such byte, which is passed over. */
  until(end: number): Uint8Array {
    return this.bytes(this.content.indexOf(end, this.position) + 1 - this.position || -1).subarray(0, -1);
  }

  /** A keyword, of at most a few dozen bytes. */
  word(size: number): string {
    return String.fromCharCode(...this.bytes(size));
  }

  /** Passes over the keyword if it comes next. */
  takes(word: string): boolean {
    const isNext = Array.from(word).every(
      (_, at) => this.content[this.position + at] === word.charCodeAt(at),
    );
    if (isNext) this.position += word.length;
    return isNext;
  }

  unsigned(size: number): number {
    const start = this.advance(size);
    let value = 0;
    for (let at = 0; at < size; at++)
      value = 256 * value + this.content[start + (this.littleEndian ? size - 1 - at : at)];
    return value;
  }

  signed(size: 1 | 2 | 4): number {
    const unused = 32 - 8 * size;
    return (this.unsigned(size) << unused) >> unused;
  }

  float(): number {
    return this.view.getFloat32(this.advance(4), this.littleEndian);
  }

  double(): number {
    return this.view.getFloat64(this.advance(8), this.littleEndian);
  }

  private advance(size: number): number {
    this.need(size);
    return (this.position += size) - size;
  }
}

export function beforeZero(bytes: Uint8Array): Uint8Array {
  const end = bytes.indexOf(0);
  return end < 0 ? bytes : bytes.subarray(0, end);
}
