import { LevelTracker } from "./level-tracker";
import { PathTracker } from "./path-tracker";
import { Scores } from "./scores";
import { DenseStore, Store } from "./store";
import { Tracker } from "./tracker";

export enum Blend {
  Min,
  Geomean,
}

export enum Combination {
  Max,
  Sum,
}

/** `Σ affect(y_ij, combine_k twopath(…))`, by the quickest tracker that can follow this form. */
export function trackTriads(
  store: Store,
  scores: Scores,
  isCyclical: bool,
  twopath: Blend,
  combine: Combination,
  affect: Blend,
): Tracker {
  const pathIsMin = twopath == Blend.Min;
  const combineIsMax = combine == Combination.Max;
  const affectIsMin = affect == Blend.Min;
  if (store.isDense && pathIsMin && combineIsMax && affectIsMin)
    return new LevelTracker(changetype<DenseStore>(store), scores, isCyclical).start();
  return new PathTracker(store, scores, isCyclical, pathIsMin, combineIsMax, affectIsMin).start();
}
