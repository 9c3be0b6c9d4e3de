import { EffectLayout } from "../../model/effect-layout.ts";
import { Factorisation } from "../../numerics/factorise.ts";
import { conjugateGradients } from "../../numerics/krylov.ts";
import { crossProducts } from "../../numerics/moments.ts";
import { Symmetric } from "../../numerics/symmetric.ts";
import { addMultiple, dot } from "../../numerics/vectors.ts";
import { SINGULAR_BELOW } from "../sampled/likelihood-surface.ts";
import { ActorBlocks } from "./actor-blocks.ts";
import { pullOf } from "./effect-estimates.ts";

/** Of a direction's squared length: with less left beside the earlier ones, it adds only rounding error. */
const NOTHING_NEW = 1e-10;

/** The share of the draws' covariance that is added. No direction then overshoots by more than half. */
const GROUP_STIFFNESS = 0.7;
/** Of the squared residual. The slope itself is noisier than this. */
const ROUGH_SOLUTION = 1e-3;

/** Differences of draws, whose products average a covariance; see `EffectDraws.differences`. */
export interface Differences {
  readonly whole: readonly Float64Array[];
  readonly imputed: readonly Float64Array[];
  /** How many independent ones those of whole networks are worth. */
  readonly worth: number;
}

/** Per actor, the covariance of its effects' statistics, which begin at `first` in each vector. */
export function ownCovariances(
  layout: EffectLayout,
  differences: readonly Float64Array[],
  first: number,
): ActorBlocks {
  const { actorCount, terms } = layout;
  const own = new ActorBlocks(layout);
  for (let row = 0; row < terms.length; row++) {
    for (let column = 0; column <= row; column++) {
      const sums = new Float64Array(actorCount);
      for (const vector of differences) {
        for (let actor = 0; actor < actorCount; actor++)
          sums[actor] +=
            vector[first + row * actorCount + actor] * vector[first + column * actorCount + actor];
      }
      own.blocks.forEach((block, actor) => block.set(row, column, sums[actor] / (differences.length || 1)));
    }
  }
  return own;
}

/** The covariance of whole vectors with those of the effects, which begin at `first`, times a step of the effects. */
function covarianceTimes(
  differences: readonly Float64Array[],
  step: Float64Array,
  first: number,
): Float64Array {
  const product = new Float64Array(first + step.length);
  for (const vector of differences)
    addMultiple(product, vector, dot(step, vector.subarray(first)) / differences.length);
  return product;
}

/**
 * The information in the parameters and in a few broad directions of the effects. No sample of a fixed size could
 * measure it in all the effects, and none is needed: actors pull on each other and on the parameters almost
 * wholly along these directions, and an error in them has only a second-order effect on the standard errors.
 */
export class BroadInformation {
  /** Orthonormal under the actors' own blocks. */
  readonly basis: readonly Float64Array[];
  /** Per parameter, how far the effects fall back when it rises by one. */
  readonly responses: readonly Float64Array[];
  /** In the parameters, with the effects free to follow. */
  readonly ofParameters: Symmetric;
  readonly isObservedInformation: boolean;
  private readonly first: number;
  private readonly own: ActorBlocks;
  private readonly variances: readonly number[];
  private readonly differences: Differences;
  private readonly amongEffects: Factorisation;

  /** `own` is each actor's information with the prior's, and `first` the number of parameters. */
  constructor(
    directions: readonly Float64Array[],
    own: ActorBlocks,
    variances: readonly number[],
    differences: Differences,
    first: number,
  ) {
    const basis = (this.basis = orthonormal(directions, own));
    const size = basis.length;
    const covarianceOf = (vectors: readonly Float64Array[]): Symmetric => {
      const along = basis.map((direction) => vectors.map((vector) => dot(direction, vector.subarray(first))));
      const ofColumns = Array.from({ length: first }, (_, at) => vectors.map((vector) => vector[at]));
      return crossProducts([...along, ...ofColumns], vectors.length || 1);
    };
    const pulls = basis.map((direction) => pullOf(own.layout, variances, direction));
    const prior = Symmetric.of(size + first, (row, column) =>
      row < size ? dot(basis[row], pulls[column]) : 0,
    );
    const whole = covarianceOf(differences.whole).plus(prior);
    const observed = whole.plus(covarianceOf(differences.imputed), -1);
    this.isObservedInformation =
      differences.imputed.length === 0 || new Factorisation(observed, SINGULAR_BELOW).isDefinite;
    const joint = this.isObservedInformation ? observed : whole;

    const positions = basis.map((_, at) => at);
    this.first = first;
    this.own = own;
    this.variances = variances;
    this.differences = differences;
    this.amongEffects = new Factorisation(joint.among(positions), NOTHING_NEW);
    const shared = Array.from({ length: first }, (_, at) =>
      positions.map((position) => joint.get(size + at, position)),
    );
    const slopes = shared.map((column) => this.amongEffects.solveAmongIndependent(column));
    this.responses = slopes.map((weights) => this.combine(weights, own.layout.size));
    // The directions were fitted to these same draws, and explain some of them by chance.
    const fitted = positions.reduce(
      (total, at) =>
        total +
        1 -
        this.amongEffects.solveAmongIndependent(positions.map((other) => prior.get(at, other)))[at],
      0,
    );
    const allowance = differences.worth / Math.max(1, differences.worth - fitted);
    this.ofParameters = Symmetric.of(
      first,
      (row, column) => allowance * (joint.get(size + row, size + column) - dot(shared[row], slopes[column])),
    );
  }

  /** A vector's part in each parameter, less what its part in the effects accounts for. */
  reduce(vector: Float64Array): Float64Array {
    const ofEffects = vector.subarray(this.first);
    return Float64Array.from(this.responses, (response, at) => vector[at] - dot(response, ofEffects));
  }

  /** Newton's step in the broad directions, with the parameters held. */
  effectStep(effectSlope: Float64Array): Float64Array {
    const weights = this.amongEffects.solveAmongIndependent(
      this.basis.map((direction) => dot(direction, effectSlope)),
    );
    return this.combine(weights, effectSlope.length);
  }

  /** As `effectStep`, were this the information. */
  stepUnder(information: ActorBlocks, effectSlope: Float64Array): Float64Array {
    const { basis } = this;
    const images = basis.map((direction) => information.times(direction));
    const among = Symmetric.of(basis.length, (row, column) => dot(basis[row], images[column]));
    const slopes = basis.map((direction) => dot(direction, effectSlope));
    return this.combine(
      new Factorisation(among, NOTHING_NEW).solveAmongIndependent(slopes),
      effectSlope.length,
    );
  }

  /**
   * A step in all other directions. Actors in a close group move together, and would overshoot if each took its own
   * whole step, so the draws' covariance is added to the actors' own: too rough to stand alone, it shows such groups.
   */
  fineStep(effectSlope: Float64Array): Float64Array {
    const { own, differences, first } = this;
    const rest = effectSlope.slice();
    for (const direction of this.basis) addMultiple(rest, own.times(direction), -dot(direction, effectSlope));
    const stiffened = (step: Float64Array): Float64Array => {
      const product = own.times(step);
      addMultiple(product, covarianceTimes(differences.whole, step, first).subarray(first), GROUP_STIFFNESS);
      return product;
    };
    const spread = own.inverse();
    return conjugateGradients(stiffened, (vector) => spread.times(vector), rest, ROUGH_SOLUTION);
  }

  /** By how much this step of the effects lowers the slope in the parameters and the effects. Only its broad part is well measured. */
  answerTo(step: Float64Array): Float64Array {
    const { differences, first } = this;
    const answer = covarianceTimes(differences.whole, step, first);
    if (this.isObservedInformation)
      addMultiple(answer, covarianceTimes(differences.imputed, step, first), -1);
    addMultiple(answer.subarray(first), pullOf(this.own.layout, this.variances, step), 1);
    return answer;
  }

  private combine(weights: Float64Array, size: number): Float64Array {
    const combined = new Float64Array(size);
    this.basis.forEach((direction, at) => addMultiple(combined, direction, weights[at]));
    return combined;
  }
}

function orthonormal(directions: readonly Float64Array[], metric: ActorBlocks): Float64Array[] {
  const units: { vector: Float64Array; image: Float64Array }[] = [];
  for (const direction of directions) {
    const rest = direction.slice();
    for (const { vector, image } of [...units, ...units]) addMultiple(rest, vector, -dot(rest, image));
    const image = metric.times(rest);
    const length = Math.sqrt(dot(rest, image));
    if (length ** 2 > NOTHING_NEW * dot(direction, metric.times(direction)))
      units.push({
        vector: rest.map((entry) => entry / length),
        image: image.map((entry) => entry / length),
      });
  }
  return units.map(({ vector }) => vector);
}
