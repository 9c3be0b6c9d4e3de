import { TallynetError } from "../../errors.ts";
import { fileError } from "../draft.ts";
import { startOf } from "../recognise.ts";
import { type Allowance, type Decompressor, joinPieces } from "./output.ts";

interface Compression {
  readonly name: string;
  readonly signature: RegExp;
  load(): Promise<{ decompress: Decompressor }>;
}

/** All that R writes. A decoder is loaded when a file needs it. */
const COMPRESSIONS: readonly Compression[] = [
  { name: "gzip", signature: /^\x1f\x8b/, load: () => import("./gzip.ts") },
  { name: "bzip2", signature: /^BZh[1-9](1AY&SY|\x17rE8P)/, load: () => import("./bzip2.ts") },
  { name: "xz", signature: /^\xfd7zXZ\0/, load: () => import("./xz.ts") },
  { name: "zstd", signature: /^\x28\xb5\x2f\xfd/, load: () => import("./zstd.ts") },
];

/** An `.rds.gz` has two. A file can be made to unpack to itself, so there has to be an end. */
const MOST_LAYERS = 4;

export async function decompressWith(
  decompress: Decompressor,
  packed: Uint8Array,
  allowance: Allowance,
  damaged: (unpacked: number) => Error,
): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  try {
    await decompress(packed, (piece) => {
      allowance.take(piece.length);
      size += piece.length;
      pieces.push(piece);
    });
  } catch (error) {
    throw error instanceof TallynetError ? error : damaged(size);
  }
  return joinPieces(pieces);
}

/** The bytes as they were before any compression. */
export async function decompressed(
  bytes: Uint8Array,
  place: string,
  allowance: Allowance,
): Promise<Uint8Array> {
  for (let layer = 0; layer <= MOST_LAYERS; layer++) {
    const start = startOf(bytes);
    const compression = COMPRESSIONS.find(({ signature }) => signature.test(start));
    if (!compression) return bytes;
    bytes = await decompressWith((await compression.load()).decompress, bytes, allowance, (size) =>
      fileError(
        `${place}, byte ${size} once unpacked`,
        `the ${compression.name} data are damaged or cut short. Copy or download the file again.`,
      ),
    );
  }
  throw fileError(place, "it is compressed again and again. Unpack it first.");
}
