import { dyadCount } from "../../network/network.ts";
import { perModel } from "../per-model.ts";
import { forEachCensusPart } from "./dyad-census.ts";

/** Per column, over the dyads that are not fixed. The two ends take in 0. */
export interface CovariateRanges {
  readonly lowest: Float64Array;
  readonly highest: Float64Array;
  /** Over all dyads, with the fixed ones at 0. */
  readonly mean: Float64Array;
}

export const covariateRanges = perModel((model): CovariateRanges => {
  const [lowest, highest, mean] = Array.from({ length: 3 }, () => new Float64Array(model.columns.length));
  const dyads = dyadCount(model.network);
  forEachCensusPart(model, ({ rows: { starts, columns, values }, all }) => {
    for (let row = 0; row < all.length; row++) {
      for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
        const column = columns[entry];
        lowest[column] = Math.min(lowest[column], values[entry]);
        highest[column] = Math.max(highest[column], values[entry]);
        mean[column] += (all[row] / dyads) * values[entry];
      }
    }
  });
  return { lowest, highest, mean };
});
