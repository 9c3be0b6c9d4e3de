const TABULATED = 1024;
const ROOTS = Float64Array.from({ length: TABULATED }, (_, count) => Math.sqrt(count));

/** The square root of a whole count: a look-up is several times quicker than the instruction. */
export function rootOf(count: number): number {
  return count < TABULATED ? ROOTS[count] : Math.sqrt(count);
}
