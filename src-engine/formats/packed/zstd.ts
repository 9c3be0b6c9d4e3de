import { Decompress } from "fzstd";
import type { Decompressor } from "./output.ts";

export const decompress: Decompressor = (packed, write) =>
  void new Decompress((piece) => write(piece.slice())).push(packed, true);
