import { EffectLayout } from "../../model/effect-layout.ts";
import { VarianceProfile } from "./variances.ts";

export type Interval = readonly [lower: number, upper: number];

/** What a fit finds of its random effects. */
export interface EffectEstimates {
  /** Per random term. */
  readonly variances: readonly number[];
  readonly profiles: readonly VarianceProfile[];
  /** The 95% interval of each standard deviation. */
  readonly intervals: readonly Interval[];
  /** The modes given the data, as `EffectLayout` orders them, and their variances. */
  readonly effects: Float64Array;
  readonly spreads: Float64Array;
}

export function profilesOf(
  layout: EffectLayout,
  variances: readonly number[],
  effects: Float64Array,
  spreads: Float64Array,
  skews?: Float64Array,
): VarianceProfile[] {
  return variances.map((variance, term) =>
    VarianceProfile.given(
      variance,
      layout.partOf(effects, term),
      layout.partOf(spreads, term),
      skews && layout.partOf(skews, term),
    ),
  );
}

/** The slope of the effects' log density, with its sign turned. */
export function pullOf(
  layout: EffectLayout,
  variances: readonly number[],
  effects: Float64Array,
): Float64Array {
  return effects.map((effect, at) => effect / variances[layout.termOf(at)]);
}
