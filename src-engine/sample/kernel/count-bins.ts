/** Each count below this is a bin of its own. Beyond it a bin is about `√count / 2` wide. */
export const SINGLE_COUNTS = 256;
/** Counts are held in 32 bits, with room to spare. */
export const LARGEST_COUNT = 2 ** 30 - 1;

const FIRST_ROOT = Math.sqrt(SINGLE_COUNTS);

export function binOf(count: number): number {
  return count < SINGLE_COUNTS ? count : SINGLE_COUNTS + Math.floor(4 * (Math.sqrt(count) - FIRST_ROOT));
}

export function binStart(bin: number): number {
  return bin < SINGLE_COUNTS ? bin : Math.ceil((FIRST_ROOT + (bin - SINGLE_COUNTS) / 4) ** 2);
}

export function binWidth(bin: number): number {
  return binStart(bin + 1) - binStart(bin);
}
