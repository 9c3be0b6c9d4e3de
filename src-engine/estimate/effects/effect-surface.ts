import { Factorisation } from "../../numerics/factorise.ts";
import { Symmetric } from "../../numerics/symmetric.ts";
import { addMultiple, dot, joined, moved } from "../../numerics/vectors.ts";
import { SINGULAR_BELOW, type Slope } from "../sampled/likelihood-surface.ts";
import { properShare, properStep } from "../sampled/proper-step.ts";
import { ActorBlocks } from "./actor-blocks.ts";
import { type EffectSample, EffectSampler, meanOverMirrors } from "./effect-draws.ts";
import { profilesOf, pullOf } from "./effect-estimates.ts";
import { BroadInformation, type Differences, ownCovariances } from "./effect-information.ts";
import type { LaplaceFit } from "./laplace.ts";
import { VarianceCoupling } from "./variance-coupling.ts";
import { VarianceProfile } from "./variances.ts";

/** What follows a variance is known to first order, so its step ends within this factor of its own profile's top. */
const FURTHEST_BEYOND_TOP = 2;

/** Where a sampled search with random effects stands. */
export interface EffectPoint {
  readonly parameters: readonly number[];
  /** The effects' means given the data. */
  readonly means: Float64Array;
  readonly variances: readonly number[];
}

/** Newton's step from one sample, the sum of a fine one in the effects and a broad one in the parameters and the effects together. */
export interface EffectStep {
  uncertainty(): Uncertainty;
  readonly parameterStep: Float64Array;
  readonly effectStep: Float64Array;
  /** The slope in the parameters and then in the effects, each with the others held. */
  readonly gradient: Float64Array;
  /** Of the broad step, in standard errors, and what noise alone would make its square. */
  readonly distance: number;
  readonly noise: number;
  /** The mean square of the fine step, in the effects' standard errors. */
  readonly roughness: number;
}

export interface VarianceStep {
  readonly point: EffectPoint;
  /** The covariance of each actor's effects there. */
  readonly spread: ActorBlocks;
  /** The most that a variance's whole step would be, in its standard errors. */
  readonly distance: number;
}

/** The information around a point, from the differences of recent draws. */
export class EffectSurface {
  /** The covariance of each actor's effects given the data. */
  readonly spread: ActorBlocks;
  readonly broad: BroadInformation;
  readonly factors: Factorisation;
  /** What the data say of each actor's effects. */
  readonly own: ActorBlocks;
  private readonly sampler: EffectSampler;
  private readonly point: EffectPoint;
  private readonly isObserved: readonly boolean[];

  /** `guide` is the fit of the independent terms, whose responses are close to this model's. */
  constructor(sampler: EffectSampler, guide: LaplaceFit, point: EffectPoint, differences: Differences) {
    const { layout } = sampler;
    const { variances, parameters } = point;
    const whole = ownCovariances(layout, differences.whole, parameters.length);
    const imputed = ownCovariances(layout, differences.imputed, parameters.length);
    // For an actor with no observed dyad, the two covariances differ by noise alone.
    this.isObserved = Array.from(point.means, (_, at) => guide.ownInformation.get(at, at) > 0);
    const observedBlock = (actor: number): Symmetric =>
      Symmetric.of(layout.terms.length, (row, column) =>
        [row, column].every((term) => this.isObserved[term * layout.actorCount + actor])
          ? whole.blocks[actor].get(row, column) - imputed.blocks[actor].get(row, column)
          : 0,
      ).withEigenvalues((value) => Math.max(0, value));
    this.sampler = sampler;
    this.point = point;
    this.own = differences.imputed.length === 0 ? whole : new ActorBlocks(layout, observedBlock);
    this.spread = this.own.withPrior(variances).inverse();
    this.broad = new BroadInformation(
      this.directions(guide),
      whole.withPrior(variances),
      variances,
      differences,
      parameters.length,
    );
    // A statistic that never moved is taken for a rare count.
    const floors = this.broad.ofParameters.diag().map((entry) => (entry > 0 ? 0 : 1));
    this.factors = new Factorisation(this.broad.ofParameters, SINGULAR_BELOW, floors);
  }

  spreads(): Float64Array {
    return this.point.means.map((_, at) => this.spread.get(at, at));
  }

  profilesAt(means: Float64Array): VarianceProfile[] {
    return profilesOf(this.sampler.layout, this.point.variances, means, this.spreads());
  }

  couplingAt(means: Float64Array, covariance = this.factors.inverse()): VarianceCoupling {
    const { broad } = this;
    // Beyond each actor's own answer: that of all together in the broad directions, less the actors' own there.
    const yieldTo = (force: Float64Array): Float64Array => {
      const rise = this.spread.times(force);
      addMultiple(rise, broad.effectStep(force), 1);
      addMultiple(rise, broad.stepUnder(this.own.withPrior(this.point.variances), force), -1);
      return rise;
    };
    return new VarianceCoupling(
      this.sampler.layout,
      { covariance, responses: broad.responses, yieldTo },
      {
        variances: this.point.variances,
        profiles: this.profilesAt(means),
        effects: means,
        spreads: this.spreads(),
      },
    );
  }

  /**
   * Takes the variances this share of the way to where the point's means put them. What the data say of each
   * actor is shrunk anew, and the parameters and the other actors follow.
   */
  withNewVariances({ parameters, means, variances }: EffectPoint, share: number): VarianceStep {
    const { units, widening, shifts, rises, foreseen, profiles } = this.couplingAt(means);
    const tops = profiles.map((profile) => profile.top());
    const changes = widening.times(
      tops.map((top, term) => units[term] && (top - variances[term]) / units[term]),
    );
    const targets = tops.map((top, term) => {
      if (units[term] === 0) return top;
      const target = variances[term] + units[term] * changes[term];
      return Math.min(
        Math.max(target, top / FURTHEST_BEYOND_TOP, profiles[term].floor),
        top * FURTHEST_BEYOND_TOP,
      );
    });
    const next = variances.map((variance, term) => variance + share * (targets[term] - variance));
    const nextSpread = this.own.withPrior(next).inverse();
    const following = new Float64Array(means.length);
    const fall = new Float64Array(parameters.length);
    next.forEach((variance, term) => {
      const change =
        units[term] &&
        (Math.min(variance, FURTHEST_BEYOND_TOP * variances[term]) - variances[term]) / units[term];
      addMultiple(fall, shifts[term], change);
      addMultiple(following, rises[term], change);
      addMultiple(
        following,
        this.spread.times(foreseen[term].map((rise, at) => rise / this.spread.get(at, at))),
        -change,
      );
    });
    const step = fall.map((part) => -part);
    const proper = properShare(this.sampler.search, parameters, step) < 1 ? 0 : 1;
    this.broad.responses.forEach((response, at) => addMultiple(following, response, proper * fall[at]));
    // Effects whose variance has fallen to 0 can follow nothing.
    const shrunk = nextSpread
      .times(this.own.withPrior(variances).times(means))
      .map(
        (mean, at) => mean + following[at] * Math.min(1, nextSpread.get(at, at) / this.spread.get(at, at)),
      );
    const errors = profiles.map((profile, term) =>
      Math.sqrt(widening.get(term, term) * profile.errorVariance(variances[term])),
    );
    return {
      point: { parameters: moved(parameters, step, proper), means: shrunk, variances: next },
      spread: nextSpread,
      distance: Math.max(...targets.map((target, term) => Math.abs(target - variances[term]) / errors[term])),
    };
  }

  /** With `holdsParameters`, only the effects move. */
  step({ whole, imputed }: EffectSample, holdsParameters = false): EffectStep {
    const { broad, factors, point } = this;
    const { search, layout } = this.sampler;
    const first = point.parameters.length;
    const observed = (): Float64Array =>
      joined([
        Float64Array.from(search.map.moving, (column) => search.observed[column]),
        layout.statistics(search.model.network.ties),
      ]);
    const gradient = imputed?.mean() ?? observed();
    addMultiple(gradient, whole.mean(), -1);
    const effectSlope = gradient.subarray(first);
    this.isObserved.forEach((isObserved, at) => isObserved || (effectSlope[at] = 0));
    addMultiple(effectSlope, pullOf(layout, point.variances, point.means), -1);

    const fineStep = broad.fineStep(effectSlope);
    const rest = gradient.slice();
    addMultiple(rest, broad.answerTo(fineStep), -1);
    const reduced = broad.reduce(rest);
    const newtonStep = factors.solve(reduced);
    const draws = whole.size;
    const uncertainty = (): Uncertainty => {
      const coupling = this.couplingAt(point.means);
      const sides = [whole, ...(imputed ? [imputed] : [])].map(({ stays }) =>
        stays.map(({ vector }) =>
          coupling.withVariancesFree(factors.solve(broad.reduce(vector)), vector.subarray(first)),
        ),
      );
      const variances = coupling.covariance().diag();
      const noiseOf = (at: number): number =>
        sides.reduce(
          (total, side) => total + meanOverMirrors(side.map((influence) => influence[at])).variance,
          0,
        );
      return {
        errors: variances.map(Math.sqrt),
        noises: variances.map((variance, at) => noiseOf(at) / variance),
      };
    };
    const slope: Slope = {
      gradient: reduced,
      information: broad.ofParameters,
      factors,
      newtonStep,
      distance: Math.sqrt(Math.max(0, dot(reduced, newtonStep))),
      isObservedInformation: broad.isObservedInformation,
      effectiveDraws: () => uncertainty().noises.map((noise) => 1 / noise),
    };
    const parameterStep = holdsParameters
      ? newtonStep.map(() => 0)
      : properStep(search, point.parameters, slope, draws);
    const effectStep = broad.effectStep(rest.subarray(first));
    const squared = dot(effectStep, rest.subarray(first)) + broad.ofParameters.quadraticForm(parameterStep);
    broad.responses.forEach((response, at) => addMultiple(effectStep, response, -parameterStep[at]));
    addMultiple(effectStep, fineStep, 1);
    return {
      uncertainty,
      parameterStep,
      effectStep,
      gradient,
      distance: Math.sqrt(Math.max(0, squared)),
      noise: ((imputed ? 2 : 1) * (broad.basis.length + first)) / draws,
      roughness: dot(fineStep, effectSlope) / this.isObserved.filter(Boolean).length,
    };
  }

  /**
   * The guide's responses, term by term and as shrunk anew, span what an attribute of the actors needs. How a
   * dependent statistic goes with an actor's ties depends smoothly on the actor's own level.
   */
  private directions({ responses }: LaplaceFit): Float64Array[] {
    const { layout } = this.sampler;
    const { means, variances } = this.point;
    const shrinkage = pullOf(layout, variances, this.spreads());
    const smooth = [
      means.map(() => 1),
      means,
      means.map((mean, at) => mean * shrinkage[at]),
      means.map((mean) => mean ** 2),
    ];
    const byTerm = [...responses, ...smooth].flatMap((vector) =>
      variances.map((_, term) => vector.map((entry, at) => (layout.termOf(at) === term ? entry : 0))),
    );
    return [
      ...byTerm,
      ...responses.map((response) => response.map((entry, at) => entry * shrinkage[at])),
    ].map((vector) => vector.map((entry, at) => (this.isObserved[at] ? entry : 0)));
  }
}

export function stepped(
  { parameters, means, variances }: EffectPoint,
  step: EffectStep,
  share: number,
): EffectPoint {
  return {
    parameters: moved(parameters, step.parameterStep, share),
    means: means.map((mean, at) => mean + share * step.effectStep[at]),
    variances,
  };
}

/** Per parameter: its standard error, and the variance of a step's noise as a share of that one's square. */
export interface Uncertainty {
  readonly errors: readonly number[];
  readonly noises: readonly number[];
}

/** Whether some parameter lies further from where it was than this distance and twice the noise of two steps. */
export function hasMoved(
  { errors, noises }: Uncertainty,
  from: EffectPoint,
  to: EffectPoint,
  distance: number,
): boolean {
  return errors.some(
    (error, at) =>
      Math.abs(to.parameters[at] - from.parameters[at]) > (distance + 2 * Math.sqrt(2 * noises[at])) * error,
  );
}
