import type { EffectLayout } from "../../model/effect-layout.ts";
import { Symmetric } from "../../numerics/symmetric.ts";
import { addMultiple, dot } from "../../numerics/vectors.ts";
import type { EffectEstimates, Interval } from "./effect-estimates.ts";

/** A variance keeps at least this share of its information beside all else. Less is the noise of the approximation. */
const LEAST_OWN_SHARE = 0.1;

/** How the effects answer a change in the rest of the model. */
export interface EffectResponses {
  /** Of the parameters, with the variances held. */
  readonly covariance: Symmetric;
  /** Per parameter, how far the effects fall back when it rises by one. */
  readonly responses: readonly Float64Array[];
  /** How far the effects move under a force on them. Default: each by itself, as the profiles take it. */
  readonly yieldTo?: (force: Float64Array) => Float64Array;
}

type State = Pick<EffectEstimates, "variances" | "profiles" | "effects" | "spreads">;

/**
 * A variance's profile holds the parameters, and takes each actor alone. In truth they all follow a change in the
 * variance, which flattens its likelihood. Changes of variances are in units of their profiles' errors.
 */
export class VarianceCoupling {
  /** The inverse of the variances' information. */
  readonly widening: Symmetric;
  /** Per term, the unit: 0 for a variance of 0, which stays. */
  readonly units: readonly number[];
  /** Per term, how far the parameters fall when its variance rises. */
  readonly shifts: readonly Float64Array[];
  /** Per term, how far the effects then rise with the parameters held, and how much of that the profile foresees. */
  readonly rises: readonly Float64Array[];
  readonly foreseen: readonly Float64Array[];
  /** Per term, the information that it shares with each parameter. */
  private readonly shared: readonly number[][];
  private readonly held: Symmetric;
  private readonly state: State;

  /** The state's `effects` are their means. */
  constructor(layout: EffectLayout, { covariance, responses, yieldTo }: EffectResponses, state: State) {
    const { variances, profiles, effects, spreads } = state;
    this.held = covariance;
    this.state = state;
    this.units = variances.map((variance, term) =>
      profiles[term].isZero(variance) ? 0 : Math.sqrt(profiles[term].errorVariance(variance)),
    );
    const forces = variances.map((variance, term) =>
      effects.map((effect, at) =>
        layout.termOf(at) === term ? (this.units[term] * effect) / variance ** 2 : 0,
      ),
    );
    this.foreseen = forces.map((force) => force.map((part, at) => part * spreads[at]));
    this.rises = yieldTo ? forces.map(yieldTo) : this.foreseen;
    this.shared = forces.map((force) => responses.map((response) => dot(response, force)));
    this.shifts = this.shared.map((column) => covariance.times(column));
    this.widening = Symmetric.of(
      variances.length,
      (row, column) =>
        Number(row === column) -
        dot(this.shared[row], this.shifts[column]) -
        (dot(forces[row], this.rises[column]) - dot(forces[row], this.foreseen[column])),
    ).withEigenvalues((share) => 1 / Math.max(LEAST_OWN_SHARE, share));
  }

  get profiles(): State["profiles"] {
    return this.state.profiles;
  }

  /** Of the parameters, with the variances estimated too. */
  covariance(): Symmetric {
    const along = (at: number): number[] => this.shifts.map((shift) => shift[at]);
    return this.held.plus(
      Symmetric.of(this.held.rows, (row, column) => dot(along(row), this.widening.times(along(column)))),
    );
  }

  intervals(): Interval[] {
    const { variances, profiles } = this.state;
    return profiles.map((profile, term) => profile.interval(variances[term], this.widening.get(term, term)));
  }

  /** Where a Newton step of the parameters ends once the variances have answered it, and the slope in the effects behind it. */
  withVariancesFree(parameterStep: Float64Array, effectSlope: Float64Array): Float64Array {
    const pushes = this.rises.map(
      (rise, term) => dot(rise, effectSlope) - dot(this.shared[term], parameterStep),
    );
    const step = parameterStep.slice();
    this.widening.times(pushes).forEach((change, term) => addMultiple(step, this.shifts[term], -change));
    return step;
  }
}
