import { Gunzip } from "fflate";
import { updateChecksum } from "./checksum.ts";
import { type Decompressor, PIECE_BYTES } from "./output.ts";

export const decompress: Decompressor = (packed, write) => {
  const view = new DataView(packed.buffer, packed.byteOffset, packed.length);
  let checksum = 0;
  let size = 0;
  const gunzip = new Gunzip((piece) => {
    checksum = updateChecksum(checksum, piece);
    size += piece.length;
    write(piece);
  });
  // A file may be several members in a row. Each ends with its checksum and its size.
  const checkMember = (end: number): void => {
    if (view.getUint32(end - 8, true) !== checksum || view.getUint32(end - 4, true) !== size)
      throw new Error("The checksum differs.");
    checksum = size = 0;
  };
  gunzip.onmember = checkMember;
  for (let at = 0; at < packed.length; at += PIECE_BYTES) gunzip.push(packed.subarray(at, at + PIECE_BYTES));
  checkMember(packed.length);
};
