import xz from "xz-decompress";
import type { Decompressor } from "./output.ts";

/** The end of one stream and the start of the next. */
const JOINT = Array.from("YZ\xfd7zXZ\0", (character) => character.charCodeAt(0));

/** The decoder stops, without a word, after the first of several streams in a row. */
function* streamsOf(packed: Uint8Array): Generator<Uint8Array> {
  let start = 0;
  for (let at = packed.indexOf(JOINT[0]); at >= 0; at = packed.indexOf(JOINT[0], at + 1)) {
    if (JOINT.every((byte, offset) => packed[at + offset] === byte))
      yield packed.subarray(start, (start = at + 2));
  }
  yield packed.subarray(start);
}

export const decompress: Decompressor = async (packed, write) => {
  for (const stream of streamsOf(packed)) {
    const input = new ReadableStream<Uint8Array>({
      start: (controller) => {
        controller.enqueue(stream);
        controller.close();
      },
    });
    const reader = new xz.XzReadableStream(input).getReader();
    try {
      for (let next = await reader.read(); !next.done; next = await reader.read()) write(next.value);
    } finally {
      // The decoder serves one stream at a time, so an abandoned one would block all later files.
      await reader.cancel();
    }
  }
};
