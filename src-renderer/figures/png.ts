import { type Figure, MILLIMETRES_PER_INCH, rasterise } from "./figure.ts";

export const DOTS_PER_INCH = 300;

/** The signature and the header chunk, which the resolution must follow. */
const HEADER_LENGTH = 33;

export function dotsIn(millimetres: number): number {
  return Math.round((millimetres / MILLIMETRES_PER_INCH) * DOTS_PER_INCH);
}

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/** A canvas records no resolution, and without one Word and journals' checks assume that of a screen. */
function withResolution(png: Uint8Array): Uint8Array {
  const chunk = new Uint8Array(21);
  const view = new DataView(chunk.buffer);
  const dotsPerMetre = dotsIn(1000);
  view.setUint32(0, 9);
  chunk.set(new TextEncoder().encode("pHYs"), 4);
  view.setUint32(8, dotsPerMetre);
  view.setUint32(12, dotsPerMetre);
  view.setUint8(16, 1);
  view.setUint32(17, crc32(chunk.subarray(4, 17)));
  const marked = new Uint8Array(png.length + chunk.length);
  marked.set(png.subarray(0, HEADER_LENGTH));
  marked.set(chunk, HEADER_LENGTH);
  marked.set(png.subarray(HEADER_LENGTH), HEADER_LENGTH + chunk.length);
  return marked;
}

export async function writePng({ svg, width, height }: Figure): Promise<Uint8Array> {
  const canvas = await rasterise(svg, dotsIn(width), dotsIn(height), true);
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, "image/png"));
  if (!blob) throw new Error("The figure is too large for a PNG. Choose a smaller width, or SVG or PDF.");
  return withResolution(new Uint8Array(await blob.arrayBuffer()));
}
