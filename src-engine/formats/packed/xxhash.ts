import { joinPieces } from "./output.ts";

const PRIME_1 = 0x9e3779b185ebca87n;
const PRIME_2 = 0xc2b2ae3d27d4eb4fn;
const PRIME_3 = 0x165667b19e3779f9n;
const PRIME_4 = 0x85ebca77c2b2ae63n;
const PRIME_5 = 0x27d4eb2f165667c5n;
const STRIPE_BYTES = 32;

const wrapped = (value: bigint): bigint => BigInt.asUintN(64, value);
const rotated = (value: bigint, bits: bigint): bigint =>
  wrapped(value << bits) | (wrapped(value) >> (64n - bits));

function round(lane: bigint, input: bigint): bigint {
  const sum = wrapped(lane + wrapped(input * PRIME_2));
  return wrapped((wrapped(sum << 31n) | (sum >> 33n)) * PRIME_1);
}

/** XXH64 with the seed 0, whose lower half is zstd's checksum. */
export class Xxhash64 {
  private readonly lanes = BigUint64Array.of(PRIME_1 + PRIME_2, PRIME_2, 0n, -PRIME_1);
  private rest: Uint8Array = new Uint8Array();
  private size = 0;

  update(piece: Uint8Array): void {
    const bytes = joinPieces([this.rest, piece]);
    const end = bytes.length - (bytes.length % STRIPE_BYTES);
    const words = new BigUint64Array(bytes.buffer, 0, end / 8);
    const { lanes } = this;
    for (let at = 0; at < words.length; at++) lanes[at & 3] = round(lanes[at & 3], words[at]);
    this.rest = bytes.slice(end);
    this.size += piece.length;
  }

  lowerHalf(): number {
    const { lanes, rest, size } = this;
    let hash = PRIME_5;
    if (size >= STRIPE_BYTES) {
      hash = [1n, 7n, 12n, 18n].reduce((sum, bits, lane) => sum + rotated(lanes[lane], bits), 0n);
      for (const lane of lanes) hash = (hash ^ round(0n, lane)) * PRIME_1 + PRIME_4;
    }
    hash += BigInt(size);
    const view = new DataView(rest.buffer);
    let at = 0;
    for (; at + 8 <= rest.length; at += 8)
      hash = rotated(hash ^ round(0n, view.getBigUint64(at, true)), 27n) * PRIME_1 + PRIME_4;
    for (; at + 4 <= rest.length; at += 4)
      hash = rotated(hash ^ (BigInt(view.getUint32(at, true)) * PRIME_1), 23n) * PRIME_2 + PRIME_3;
    for (; at < rest.length; at++) hash = rotated(hash ^ (BigInt(rest[at]) * PRIME_5), 11n) * PRIME_1;
    hash = wrapped(hash);
    hash = wrapped((hash ^ (hash >> 33n)) * PRIME_2);
    hash = wrapped((hash ^ (hash >> 29n)) * PRIME_3);
    return Number(BigInt.asUintN(32, hash ^ (hash >> 32n)));
  }
}
