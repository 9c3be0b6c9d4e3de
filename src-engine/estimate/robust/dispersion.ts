import { chiSquaredTail } from "../../numerics/chi-squared.ts";
import type { ActorSums } from "./actor-sums.ts";

/** How often a correct model may be said to lack spread. */
const FALSE_ALARMS = 0.005;

/**
 * Per column, the pairs' squared scores over the variance that the model gives them, or 1 where chance explains the
 * excess. Satterthwaite's degrees of freedom come from the fourth powers, so that one odd pair proves little.
 */
export function dispersions({ total, squares, fourths, size }: ActorSums): number[] {
  return Array.from(squares, (observed, column) => {
    const ratio = observed / total.information.get(column, column);
    if (!(ratio > 1 && ratio < Infinity)) return 1;
    const freedom = (2 * observed ** 2) / fourths[column];
    return chiSquaredTail(ratio * freedom, freedom) < FALSE_ALARMS / size ? ratio : 1;
  });
}
