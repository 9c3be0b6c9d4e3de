import { DependentChanges } from "../../model/core/dependent-changes.ts";
import { curvedTerms } from "../../model/decays.ts";
import type { Model } from "../../model/model.ts";
import { shapeTables } from "../../model/support/base-weights.ts";
import { ConditionalWeights } from "../conditional-weights.ts";
import type { Setting } from "./contrasts.ts";
import type { DyadShare } from "./dyad-shares.ts";

/** A mean over the dyads, with its derivative in each coefficient. */
export interface Mean {
  value: number;
  readonly gradient: Float64Array;
}

export interface Expectations {
  readonly dyads: number;
  readonly expected: Mean;
  readonly tieProbability: Mean;
  /** Within a dyad. */
  readonly variance: number;
}

/** Of a dyad's largest pull on a derivative, what is too little to ask a tracker about. */
const NEGLIGIBLE_PULL = 1e-9;

/** Means of the dyads' distributions, each given the rest of the network. */
export class DyadMeans {
  readonly weights: ConditionalWeights;
  private readonly fitted: Model;
  private readonly estimates: readonly number[];
  /** Unlike those of the weights, these include the derivative in a decay. */
  private readonly changes: DependentChanges;

  constructor(fitted: Model, estimates: readonly number[]) {
    this.fitted = fitted;
    this.estimates = estimates;
    this.weights = new ConditionalWeights(fitted, estimates);
    this.changes = new DependentChanges(this.weights.model, (column) => Number.isFinite(estimates[column]));
  }

  under({ shifts, dependent }: Setting, shares: readonly DyadShare[]): Expectations {
    const muted = dependent?.isMuted ? dependent.column : -1;
    const estimates = this.estimates.map((value, column) => (column === muted ? 0 : value));
    const weights = muted < 0 ? this.weights : new ConditionalWeights(this.fitted, estimates);
    const [expected, tieProbability] = [0, 0].map((value): Mean => ({
      value,
      gradient: new Float64Array(estimates.length),
    }));
    let [dyads, variance] = [0, 0];
    for (const share of shares) {
      const { tail, head, size } = share;
      weights.select(tail, head, shifts?.(tail, head));
      if (dependent && !this.bearsOn(dependent.column, share, weights.own)) continue;
      dyads += size;
      variance += size * this.addDyad(weights, share, expected, tieProbability) ** 2;
    }
    for (const mean of [expected, tieProbability]) {
      const { gradient } = mean;
      mean.value /= dyads;
      gradient.forEach((total, column) => (gradient[column] = column === muted ? 0 : total / dyads));
      for (const { column } of curvedTerms(this.fitted)) gradient[column] *= estimates[column - 1];
    }
    return { dyads, expected, tieProbability, variance: variance / dyads };
  }

  private bearsOn(column: number, { tail, head }: DyadShare, own: number): boolean {
    const { changes } = this;
    const index = changes.columns.indexOf(column);
    const far = Math.min(changes.lastCorner, this.weights.base.maximum);
    return [1, far].some((count) => changes.change(index, tail, head, own, count) !== 0);
  }

  /** A mean's derivative in a coefficient is its covariance with that statistic. Returns the dyad's deviation. */
  private addDyad(weights: ConditionalWeights, share: DyadShare, expected: Mean, ties: Mean): number {
    const { tail, head, size } = share;
    const { changes } = this;
    const { model, rows, own } = weights;
    const shapes = shapeTables(model);
    const spread = weights.spread();
    const tieProbability = weights.shareFrom(1);
    expected.value += size * spread.expected;
    ties.value += size * tieProbability;

    const { counts, shares, length } = weights.sum;
    let [onValue, onTie] = [0, 0];
    const add = (column: number, statistic: number): void => {
      expected.gradient[column] += onValue * statistic;
      ties.gradient[column] += onTie * statistic;
    };
    for (let at = 0; at < length; at++) {
      const count = counts[at];
      const gap = model.scores.count.of(count) - spread.expected;
      if (
        shares[at] * Math.max(1, Math.abs(gap) / spread.standardDeviation) <
        NEGLIGIBLE_PULL * tieProbability
      )
        continue;
      onValue = size * shares[at] * gap;
      onTie = size * shares[at] * (Number(count >= 1) - tieProbability);
      for (const { column, values } of shapes) add(column, values.at(count));
      rows.columns.forEach((column, entry) => add(column, rows.values[entry] * rows.read(column, count)));
      changes.columns.forEach((column, index) => add(column, changes.change(index, tail, head, own, count)));
    }
    return spread.standardDeviation;
  }
}
