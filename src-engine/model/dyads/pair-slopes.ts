import type { Model } from "../model.ts";
import type { Score } from "../scales.ts";
import { dependentColumns, weigh } from "../term-kinds.ts";
import type { PairWeights } from "./pair-weights.ts";

/**
 * All of a model's `mutual` terms as one function of a pair's scores, on the model's scale:
 * `each·(forth + back) + min·min(forth, back) + geometric·√(forth·back) + product·forth·back`,
 * and the weight of each step that both counts reach.
 */
export interface PairSlopes {
  readonly score: Score;
  readonly each: number;
  readonly min: number;
  readonly geometric: number;
  readonly product: number;
  readonly steps: readonly { readonly least: number; readonly weight: number }[];
}

export function pairSlopes(model: Model, coefficients: readonly number[], weights: PairWeights): PairSlopes {
  const totals = { min: 0, nabsdiff: 0, geometric: 0, product: 0 };
  const steps: PairSlopes["steps"][number][] = [];
  dependentColumns(model).forEach(({ pair, column }, at) => {
    const weight = weigh(coefficients[column], weights[at]);
    if (pair?.form === "threshold") steps.push({ least: pair.least!, weight });
    else if (pair) totals[pair.form] += weight;
  });
  const { min, nabsdiff, geometric, product } = totals;
  // −|forth − back| = 2·min(forth, back) − forth − back
  return {
    score: model.scores[model.scale],
    each: -nabsdiff,
    min: min + 2 * nabsdiff,
    geometric,
    product,
    steps,
  };
}

export function pairLogWeight(slopes: PairSlopes, forthCount: number, backCount: number): number {
  const { each, min, geometric, product, score } = slopes;
  const forth = score.of(forthCount);
  const back = score.of(backCount);
  const both = forth * back;
  const smaller = Math.min(forth, back);
  let total = weigh(each, forth + back) + weigh(min, smaller) + weigh(product, both);
  if (geometric !== 0) total += weigh(geometric, Math.sqrt(both));
  for (const { least, weight } of slopes.steps) if (Math.min(forthCount, backCount) >= least) total += weight;
  return total;
}
