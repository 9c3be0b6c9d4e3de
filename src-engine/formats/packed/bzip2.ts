// The package's own entry needs Node's streams. Its decoder does not.
import bzip2 from "unbzip2-stream/lib/bzip2.js";
import type { Decompressor } from "./output.ts";

export const decompress: Decompressor = (packed, write) => {
  let position = 0;
  /** Null skips to the next whole byte. */
  const bits = (count: number | null): number => {
    const end = count === null ? Math.ceil(position / 8) * 8 : position + count;
    if (end > 8 * packed.length) throw new Error("The data end early.");
    let value = 0;
    for (; position < end; position++)
      value = (value << 1) | ((packed[position >>> 3] >> (7 - (position & 7))) & 1);
    return value;
  };
  const piece = new Uint8Array(65_536);
  let filled = 0;
  const flush = (): void => {
    write(piece.slice(0, filled));
    filled = 0;
  };
  const writeByte = (byte: number): void => {
    piece[filled++] = byte;
    if (filled === piece.length) flush();
  };
  const block = new Int32Array(900_000);
  while (position < 8 * packed.length) {
    const blockSize = 100_000 * bzip2.header(bits);
    for (let checksum: number | null = 0; checksum !== null;)
      checksum = bzip2.decompress(bits, writeByte, block, blockSize, checksum);
  }
  flush();
};
