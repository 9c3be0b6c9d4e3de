import { CovariateRows } from "../../model/dyads/covariate-rows.ts";
import { observedPart } from "../../model/dyads/observed.ts";
import { type Tilt, emptyTilt, tiltAt } from "../../model/dyads/tilt.ts";
import type { Model } from "../../model/model.ts";
import { BaseWeights } from "../../model/support/base-weights.ts";
import { CountSum } from "../../model/support/count-sum.ts";
import { largestSummedCount } from "../../model/support/probe-counts.ts";
import type { TermAt } from "../../model/term-kinds.ts";
import type { DependentTerm } from "../../model/term.ts";
import { dyadCount } from "../../network/network.ts";
import { dot } from "../../numerics/vectors.ts";

/** Each is summed some twenty times, so this many take a second. */
const MOST_DYADS = 30_000;
/** In logs: the integral ends this far below its peak. */
const NEGLIGIBLE = 16;
/** A row that needs more is close to having a second mode, which the chains would not share. */
const MOST_NODES = 100;

/**
 * `log ∫ exp(height)` around one peak, from a place near it. The height is a standard normal's plus something
 * convex, so it is at least that wide, and nodes 1 apart give it to 1e-8. NaN if there is no single peak.
 */
function logIntegral(height: (place: number) => number, start: number): number {
  const heights = [height(start)];
  for (const side of [1, -1]) {
    for (
      let step = 1, last = heights[0], hasFallen = false;
      last > Math.max(...heights) - NEGLIGIBLE;
      step++
    ) {
      const next = height(start + side * step);
      if (!Number.isFinite(next) || heights.length === MOST_NODES || (hasFallen && next > last)) return NaN;
      hasFallen = next < last;
      heights.push((last = next));
    }
  }
  const peak = Math.max(...heights);
  return peak + Math.log(heights.reduce((total, each) => total + Math.exp(each - peak), 0));
}

/**
 * The log-likelihood of a model whose one dependent term not at 0 has `ofRows`, near the data. For a standard normal
 * `z`, `exp(c·R²/2)` is the mean of `exp(z·√c·R)`, so given one such number a row's dyads are independent
 * (Hubbard 1959). Null where that does not apply.
 */
export function rowLogLikelihood(
  model: Model,
  coefficients: readonly number[],
  { term, column }: TermAt<DependentTerm>,
): number | null {
  const { network } = model;
  const { actorCount, ties } = network;
  const { end, weight } = term.ofRows!;
  const { dyads, statistics, logReference } = observedPart(model);
  const strength = weight * coefficients[column];
  if (
    !(strength > 0) ||
    dyads < dyadCount(network) ||
    dyads > MOST_DYADS ||
    !coefficients.every(Number.isFinite)
  )
    return null;

  const rootSums = new Float64Array(actorCount);
  ties[end].forEach((actor, tie) => (rootSums[actor] += Math.sqrt(ties.values[tie])));
  const base = new BaseWeights(model, coefficients, { cap: largestSummedCount(model) });
  const rows = new CovariateRows(model);
  const sum = new CountSum();
  const logSumOf = (tilt: Tilt): number =>
    sum.run((count) => base.at(count) + tiltAt(tilt, count), base, base.horizon(tilt));
  let logNormaliser = 0;
  for (let actor = 0; actor < actorCount; actor++) {
    const tilts = Array.from({ length: actorCount - 1 }, (_, at) => {
      const other = at + Number(at >= actor);
      const row = end === "tails" ? rows.append(actor, other) : rows.append(other, actor);
      const tilt = rows.tilt(row, coefficients, emptyTilt(model));
      // The square of the row's sum holds each dyad's own square, which the statistic does not.
      return { ...tilt, slope: tilt.slope - strength / 2 };
    });
    const height = (place: number): number =>
      tilts.reduce(
        (total, tilt) =>
          total + logSumOf({ ...tilt, rootSlope: tilt.rootSlope + place * Math.sqrt(strength) }),
        -(place ** 2 + Math.log(2 * Math.PI)) / 2,
      );
    logNormaliser += logIntegral(height, Math.sqrt(strength) * rootSums[actor]);
  }
  const logWeight =
    logReference + dot(coefficients, statistics) + coefficients[column] * term.statistic(network)[0];
  return Number.isFinite(logNormaliser) ? logWeight - logNormaliser : null;
}
