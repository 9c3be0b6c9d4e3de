import { TallynetError } from "../../errors.ts";
import { LIMITS } from "../limits.ts";

/** Deflate expands at most a thousandfold, so a piece gives at most 8 MB before its size is checked. */
export const PIECE_BYTES = 8192;

/** Counts what one file unpacks to, over all its layers and members. */
export class Allowance {
  private readonly name: string;
  private used = 0;

  constructor(name: string) {
    this.name = name;
  }

  take(size: number): void {
    if ((this.used += size) <= LIMITS.bytes) return;
    throw new TallynetError("limit", `${this.name}: it unpacks to over ${LIMITS.bytes / 1e6} MB.`);
  }
}

export function joinPieces(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((size, { length }) => size + length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

/** Hands over its output in pieces, and throws at damage. */
export type Decompressor = (packed: Uint8Array, write: (piece: Uint8Array) => void) => void | Promise<void>;
