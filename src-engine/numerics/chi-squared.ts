import gammainc from "@stdlib/math-base-special-gammainc";

export function chiSquaredTail(value: number, degreesOfFreedom: number): number {
  return value <= 0 ? 1 : gammainc(value / 2, degreesOfFreedom / 2, true, true);
}
