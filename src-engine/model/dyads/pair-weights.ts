import { perModel } from "../per-model.ts";
import { dependentColumns } from "../term-kinds.ts";

/** What multiplies each of `dependentColumns` on one pair: its covariate, or 1. Equal ones are the same array. */
export type PairWeights = readonly number[];

export const hasPairWeights = perModel((model) => dependentColumns(model).some(({ pair }) => pair?.weight));

export const pairWeightsOf = perModel((model): ((tail: number, head: number) => PairWeights) => {
  const columns = dependentColumns(model);
  const ones = columns.map(() => 1);
  if (!hasPairWeights(model)) return () => ones;
  const known = new Map<string, PairWeights>();
  return (tail, head) => {
    const weights = columns.map(({ pair }) => pair?.weight?.at(tail, head) ?? 1);
    const key = weights.join();
    return known.get(key) ?? known.set(key, weights).get(key)!;
  };
});
