import { crossProducts } from "../../numerics/moments.ts";
import { Factorisation } from "../../numerics/factorise.ts";
import type { Symmetric } from "../../numerics/symmetric.ts";
import { type Score, factorPart, scoreWithout, totalScore } from "./score-sums.ts";

/** With fewer, the spread between networks is little more than a guess. */
export const FEWEST_ROBUST_NETWORKS = 5;

/** Of the largest part in a direction, in standard errors: less is rounding error. */
const REAL_PART = 1e-5;

/** The 97.5% point of Student's t over the normal's (Abramowitz and Stegun 26.7.5): right to 0.03% from 4 degrees on. */
function smallSampleFactor(degrees: number): number {
  const square = 1.959963985 ** 2;
  const corrections = [
    (square + 1) / 4,
    ((5 * square + 16) * square + 3) / 96,
    (((3 * square + 19) * square + 17) * square - 15) / 384,
    ((((79 * square + 776) * square + 1482) * square - 1920) * square - 945) / 92160,
  ];
  return corrections.reduce((total, term, at) => total + term / degrees ** (at + 1), 1);
}

export interface NetworkErrors {
  readonly covariance: Symmetric;
  /** The parameters that some one network is needed for, and that so have no robust error. */
  readonly unidentified: ReadonlySet<number>;
}

/**
 * The jackknife over networks, each deletion by one Newton step. It is widened so that a 95% normal interval is
 * the t interval with a degree of freedom less than there are networks.
 */
export function networkJackknife(scores: readonly Score[]): NetworkErrors {
  const total = totalScore(scores);
  const toTop = new Factorisation(total.information, 0).solve(total.gradient);
  const units = total.information.diag().map(Math.sqrt);
  const unidentified = new Set<number>();
  const shifts = scores.map((own) => {
    const rest = scoreWithout(total, own);
    const factors = factorPart(rest.information, total);
    for (const column of factors.dependent) {
      const parts = factors.relation(column).map((weight, at) => Math.abs(weight) * units[at]);
      const largest = Math.max(...parts);
      parts.forEach((part, at) => part > REAL_PART * largest && unidentified.add(at));
    }
    return factors.solveAmongIndependent(rest.gradient).map((step, at) => step - toTop[at]);
  });
  const { length } = scores;
  const series = Array.from(toTop, (_, at) => shifts.map((shift) => shift[at]));
  return { covariance: crossProducts(series, length / (length - 1) / smallSampleFactor(length - 1) ** 2), unidentified };
}
