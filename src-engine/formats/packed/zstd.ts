import { Decompress } from "fzstd";
import type { Decompressor } from "./output.ts";
import { Xxhash64 } from "./xxhash.ts";

/** Where the frame that begins at `start` ends, and its checksum if it has one. */
function measureFrame(view: DataView, start: number): { end: number; checksum?: number } {
  const isSkippable = view.getUint32(start, true) >>> 4 === 0x184d2a5;
  if (isSkippable) return { end: start + 8 + view.getUint32(start + 4, true) };
  const flags = view.getUint8(start + 4);
  const isOneSegment = (flags >> 5) & 1;
  const [dictionaryBytes, sizeBytes] = [[0, 1, 2, 4][flags & 3], [isOneSegment, 2, 4, 8][flags >> 6]];
  let end = start + 6 - isOneSegment + dictionaryBytes + sizeBytes;
  for (let isLast = false; !isLast;) {
    const header = view.getUint16(end, true) | (view.getUint8(end + 2) << 16);
    const repeatsOneByte = (header & 6) === 2;
    end += 3 + (repeatsOneByte ? 1 : header >> 3);
    isLast = (header & 1) === 1;
  }
  return flags & 4 ? { end: end + 4, checksum: view.getUint32(end, true) } : { end };
}

/** Frame by frame, as fzstd passes over their checksums. */
export const decompress: Decompressor = (packed, write) => {
  const view = new DataView(packed.buffer, packed.byteOffset, packed.length);
  for (let start = 0; start < packed.length;) {
    const { end, checksum } = measureFrame(view, start);
    if (end > packed.length) throw new Error("The frame is cut short.");
    const hash = checksum === undefined ? undefined : new Xxhash64();
    new Decompress((piece) => {
      write(piece.slice());
      hash?.update(piece);
    }).push(packed.subarray(start, end), true);
    if (hash?.lowerHalf() !== checksum) throw new Error("The checksum differs.");
    start = end;
  }
};
