import { Factorisation } from "../../numerics/factorise.ts";
import type { Evaluation } from "../../numerics/newton.ts";
import { Symmetric } from "../../numerics/symmetric.ts";
import { addMultiple } from "../../numerics/vectors.ts";

export type Score = Pick<Evaluation, "gradient" | "information">;

/** Of a column's information in the whole pool: what is left of it below this is the rounding of a difference. */
const NO_INFORMATION = 1e-9;

export function totalScore(scores: readonly Score[]): Score {
  const size = scores[0].gradient.length;
  const total = { gradient: new Float64Array(size), information: new Symmetric(size) };
  for (const { gradient, information } of scores) {
    addMultiple(total.gradient, gradient, 1);
    addMultiple(total.information.cells, information.cells, 1);
  }
  return total;
}

export function scoreWithout(total: Score, own: Score): Score {
  return {
    gradient: total.gradient.map((value, at) => value - own.gradient[at]),
    information: total.information.plus(own.information, -1),
  };
}

/** Of a part of the pool's information, which may say nothing of some directions. */
export function factorPart(information: Symmetric, total: Score): Factorisation {
  const floors = total.information.diag().map((entry) => NO_INFORMATION * entry);
  return new Factorisation(information, NO_INFORMATION, floors);
}
