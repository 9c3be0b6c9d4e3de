import { Factorisation } from "../../numerics/factorise.ts";
import type { Evaluation } from "../../numerics/newton.ts";
import { Symmetric } from "../../numerics/symmetric.ts";
import { dot, moved } from "../../numerics/vectors.ts";
import { ParameterMap } from "../parameter-map.ts";
import { LikelihoodSample } from "./likelihood-sample.ts";
import { Reweighter } from "./reweighter.ts";
import { Search } from "./search.ts";

/** Of a statistic's variance: with less left by the others, the draws show it to follow from them. */
export const SINGULAR_BELOW = 1e-9;
/** From within a standard error of an interior top, Newton's method takes three or four, and along a curve a dozen or more. */
const MOST_NEWTON_STEPS = 40;
/** In standard errors. Newton's method squares it, so the step after one this short is nothing. */
const NEGLIGIBLE_STEP = 2e-3;

/** The slope and curvature of the log-likelihood, in the parameters. */
export interface Slope {
  /** Without a curve or a penalty, the observed less the expected statistics. */
  readonly gradient: Float64Array;
  readonly information: Symmetric;
  readonly factors: Factorisation;
  readonly newtonStep: Float64Array;
  /** The length of the Newton step in standard errors: the Mahalanobis distance of the data from the draws. */
  readonly distance: number;
  /** False where the missing dyads seem to hold all there is to know, and the curvature of whole networks stands in. */
  readonly isObservedInformation: boolean;
  /** Per parameter: how many independent draws its estimate is worth. */
  effectiveDraws(): number[];
}

export function inStandardErrors(step: ArrayLike<number>, information: Symmetric): number {
  return Math.sqrt(information.quadraticForm(step));
}

/** The log-likelihood near some parameters, as their draws show it. With missing dyads, that of Handcock and Gile (2010). */
export class LikelihoodSurface {
  private readonly map: ParameterMap;
  private readonly parameters: readonly number[];
  private readonly coefficients: readonly number[];
  private readonly observed: Float64Array;
  private readonly whole: Reweighter;
  private readonly imputed: Reweighter | null;

  constructor({ map, observed }: Search, parameters: readonly number[], sample: LikelihoodSample) {
    this.map = map;
    this.parameters = parameters;
    this.coefficients = sample.coefficients;
    this.observed = Float64Array.from(map.moving, (column) => observed[column]);
    this.whole = new Reweighter(sample.whole, map.moving);
    this.imputed = sample.imputed && new Reweighter(sample.imputed, map.moving);
  }

  /** At the sample's own parameters, or `step` away from them. */
  slope(step: ArrayLike<number> | null = null): Slope {
    const { map, imputed } = this;
    const parameters = step ? moved(this.parameters, step) : this.parameters;
    const there = map.coefficientsAt(parameters);
    const shift = step && map.moving.map((column) => there[column] - this.coefficients[column]);
    const whole = this.whole.moments(shift);
    const given = imputed?.moments(shift);
    const gap = (given?.mean ?? this.observed).map((target, position) => target - whole.mean[position]);
    const inParameters = (information: Symmetric): Evaluation =>
      map.pullBack(parameters, { value: 0, gradient: gap, information });
    const { gradient, information: ofWhole } = inParameters(whole.covariance);
    // A statistic that never moved is taken for a rare count, whose variance is about its size.
    const floors = gradient.map((size, at) => (ofWhole.get(at, at) > 0 ? 0 : Math.abs(size) || 1));
    let information = given ? inParameters(whole.covariance.plus(given.covariance, -1)).information : ofWhole;
    let factors = new Factorisation(information, SINGULAR_BELOW, floors);
    const isObservedInformation = !given || factors.isDefinite;
    if (!isObservedInformation) {
      information = ofWhole;
      factors = new Factorisation(information, SINGULAR_BELOW, floors);
    }
    const newtonStep = factors.solve(gradient);
    const effectiveDraws = (): number[] =>
      factors
        .inverse()
        .to2DArray()
        .map((row, at) => {
          const direction = map.pushForward(parameters, row);
          const variance =
            this.whole.errorVariance(direction, whole.weights) +
            (given ? imputed!.errorVariance(direction, given.weights) : 0);
          return variance > 0 ? row[at] / variance : this.whole.drawCount;
        });
    const distance = Math.sqrt(Math.max(0, dot(gradient, newtonStep)));
    return { gradient, information, factors, newtonStep, distance, isObservedInformation, effectiveDraws };
  }

  /** The fewest independent draws that any parameter's standard error rests on. */
  drawsForErrors(covariance: Symmetric): number {
    const directions = covariance.to2DArray().map((row) => this.map.pushForward(this.parameters, row));
    return Math.min(...directions.map((direction) => this.whole.drawsForVariance(direction)));
  }

  /**
   * Climbs to the top of the reweighted likelihood. There is none if the data lie on the edge of the draws;
   * `step` then shows the way in which the parameters run off.
   */
  maximise(start: Slope): { step: Float64Array; slope: Slope; isInterior: boolean } {
    let step = start.newtonStep;
    for (let taken = 1; ; taken++) {
      const slope = this.slope(step);
      if (!slope.factors.isDefinite || taken === MOST_NEWTON_STEPS) return { step, slope, isInterior: false };
      step = step.map((part, at) => part + slope.newtonStep[at]);
      // Measured by the unweighted draws, steps towards an edge never shrink.
      if (inStandardErrors(slope.newtonStep, start.information) < NEGLIGIBLE_STEP)
        return { step, slope, isInterior: true };
    }
  }
}
