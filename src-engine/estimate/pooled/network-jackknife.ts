import { crossProducts } from "../../numerics/moments.ts";
import { Factorisation } from "../../numerics/factorise.ts";
import type { Symmetric } from "../../numerics/symmetric.ts";
import { type Score, factorPart, scoreWithout, totalScore } from "./score-sums.ts";
import { studentReach } from "../../numerics/student.ts";

/** With fewer, the spread between networks is little more than a guess. */
export const FEWEST_ROBUST_NETWORKS = 5;

/** Of the largest part in a direction, in standard errors: less is rounding error. */
const REAL_PART = 1e-5;

const LEVEL = 0.95;
const NORMAL_REACH = 1.959963985;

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
  const widening = studentReach(LEVEL, length - 1) / NORMAL_REACH;
  const series = Array.from(toTop, (_, at) => shifts.map((shift) => shift[at]));
  return { covariance: crossProducts(series, length / (length - 1) / widening ** 2), unidentified };
}
