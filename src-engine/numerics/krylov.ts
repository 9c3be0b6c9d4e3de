import { Factorisation } from "./factorise.ts";
import { meanOf } from "./moments.ts";
import { Random } from "./random.ts";
import { Symmetric } from "./symmetric.ts";
import { addMultiple, dot, lengthOf } from "./vectors.ts";

// Large symmetric matrices that are known only by their products with vectors.

export type Product = (vector: Float64Array) => Float64Array;

/** Each step deals with one outlying eigenvalue, and the matrices here have a few dozen at most. */
const MOST_STEPS = 200;
/** Enough for the outlying eigenvalues to converge, at both ends. */
const LANCZOS_STEPS = 40;
/** Each probe tells the sum of the other eigenvalues' squares to within its own root or so, and that sum is small. */
const PROBES = 8;

/** Solves a positive definite system. `precondition` is a rough inverse, and `leftShare` is of the squared residual. */
export function conjugateGradients(
  times: Product,
  precondition: Product,
  right: Float64Array,
  leftShare: number,
): Float64Array {
  const solution = new Float64Array(right.length);
  const residual = right.slice();
  let direction = precondition(residual);
  let size = dot(residual, direction);
  for (let step = 0, least = leftShare * size; step < MOST_STEPS && size > least; step++) {
    const image = times(direction);
    const length = size / dot(direction, image);
    addMultiple(solution, direction, length);
    addMultiple(residual, image, -length);
    const next = precondition(residual);
    const nextSize = dot(residual, next);
    addMultiple(next, direction, nextSize / size);
    [direction, size] = [next, nextSize];
  }
  return solution;
}

/**
 * `log det(I + E)`, for an `E` with a trace of 0 whose eigenvalues are small but for a few. Lanczos's method
 * finds those, and the others count to second order.
 */
export function logDeterminantNearIdentity(times: Product, size: number): number {
  const random = new Random(1);
  const signs = (): Float64Array => new Float64Array(size).map(() => (random.uniform() < 0.5 ? -1 : 1));
  const basis: Float64Array[] = [];
  const images: Float64Array[] = [];
  const beyondBasis = (vector: Float64Array): Float64Array => {
    const rest = vector.slice();
    for (const unit of [...basis, ...basis]) addMultiple(rest, unit, -dot(rest, unit));
    return rest;
  };
  for (let next = signs(); basis.length < Math.min(LANCZOS_STEPS, size); next = images.at(-1)!) {
    const rest = beyondBasis(next);
    const length = lengthOf(rest);
    if (!(length > 1e-10 * lengthOf(next))) break;
    basis.push(rest.map((entry) => entry / length));
    images.push(times(basis.at(-1)!));
  }
  const within = Symmetric.of(basis.length, (row, column) => dot(basis[row], images[column]));
  const shifted = within.plus(Symmetric.withDiagonal(basis.map(() => 1)));
  const squares = Array.from(
    { length: PROBES },
    () => lengthOf(beyondBasis(times(beyondBasis(signs())))) ** 2,
  );
  return new Factorisation(shifted, 0).logDeterminant() - within.trace() - meanOf(squares) / 2;
}
