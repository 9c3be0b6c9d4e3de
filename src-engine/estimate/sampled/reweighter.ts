import { centred, momentsOf, scaledDeviations, varianceOf } from "../../numerics/moments.ts";
import { Symmetric } from "../../numerics/symmetric.ts";
import { addMultiple, dot } from "../../numerics/vectors.ts";
import { effectiveSize } from "../../sample/convergence.ts";
import { GrowingSample } from "../../sample/growing-sample.ts";

export interface WeightedMoments {
  readonly mean: Float64Array;
  readonly covariance: Symmetric;
  /** One per draw, with a mean of 1. */
  readonly weights: Float64Array;
}

/** Tells from a sample what some of its statistics would be at nearby coefficients (Geyer and Thompson 1992). */
export class Reweighter {
  readonly drawCount: number;
  private readonly chainCount: number;
  private readonly origin: Float64Array;
  /** One statistic after another, measured from `origin` so that no precision is lost to a large mean. */
  private readonly series: Float64Array[];

  constructor(sample: GrowingSample, columns: readonly number[]) {
    this.chainCount = sample.rows.length;
    this.drawCount = this.chainCount * sample.length;
    this.origin = Float64Array.from(columns, (column) => sample.rows[0][column]);
    this.series = columns.map((column, position) => {
      const values = new Float64Array(this.drawCount);
      sample.rows.forEach((rows, chain) =>
        gather(
          values.subarray(chain * sample.length),
          rows,
          column,
          sample.names.length,
          this.origin[position],
        ),
      );
      return values;
    });
  }

  /** At coefficients that are `shift` away from the sample's own. */
  moments(shift: ArrayLike<number> | null): WeightedMoments {
    const weights =
      shift === null ? new Float64Array(this.drawCount).fill(1) : exponentiate(this.project(shift));
    const { means, covariance } = momentsOf(this.series, weights);
    return { mean: this.origin.map((origin, position) => origin + means[position]), covariance, weights };
  }

  /** The Monte Carlo variance of the weighted mean of `direction · statistics`. */
  errorVariance(direction: ArrayLike<number>, weights: Float64Array): number {
    const projected = this.project(direction);
    const influences = scaledDeviations(projected, dot(projected, weights) / this.drawCount, weights);
    return varianceOf(influences) / this.effectiveSizeOf(influences);
  }

  /** How many independent draws the variance of `direction · statistics` rests on. Over-relaxation can make them fewer than its mean's. */
  drawsForVariance(direction: ArrayLike<number>): number {
    return this.effectiveSizeOf(centred(this.project(direction)).map((deviation) => deviation ** 2));
  }

  private effectiveSizeOf(values: Float64Array): number {
    const length = this.drawCount / this.chainCount;
    return effectiveSize(
      Array.from({ length: this.chainCount }, (_, chain) =>
        values.subarray(chain * length, (chain + 1) * length),
      ),
    );
  }

  private project(direction: ArrayLike<number>): Float64Array {
    const projected = new Float64Array(this.drawCount);
    this.series.forEach((values, position) => addMultiple(projected, values, direction[position]));
    return projected;
  }
}

// Each loop over the draws is a small function of its own, which the engine compiles early and once.

function gather(
  into: Float64Array,
  rows: Float64Array,
  column: number,
  stride: number,
  origin: number,
): void {
  for (let draw = 0, at = column; at < rows.length; draw++, at += stride) into[draw] = rows[at] - origin;
}

function exponentiate(logWeights: Float64Array): Float64Array {
  let [peak, total] = [-Infinity, 0];
  for (let draw = 0; draw < logWeights.length; draw++) if (logWeights[draw] > peak) peak = logWeights[draw];
  for (let draw = 0; draw < logWeights.length; draw++)
    total += logWeights[draw] = Math.exp(logWeights[draw] - peak);
  for (let draw = 0; draw < logWeights.length; draw++) logWeights[draw] *= logWeights.length / total;
  return logWeights;
}
