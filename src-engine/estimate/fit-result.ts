import type { Problem } from "../errors.ts";
import type { Scale } from "../model/scales.ts";
import type { Draws } from "../sample/draws.ts";
import type { Selection } from "./selection.ts";

export type FitMethod = "exact" | "mcmle" | "sa" | "mple";

/** "robust" allows any correlation between dyads that share an actor; in a pool of five networks or more, within a network. */
export type ErrorKind = "model" | "robust";

/**
 * At "at-minimum" and "at-maximum" the statistic is as small or as large as it can be, and the estimate is
 * -Infinity or Infinity. A "not-estimable" column touches no observed dyad: it is no parameter, and its
 * estimate is NaN. An "undetermined" decay has no maximum that the data show, and its estimate is where it was held.
 */
export type CoefficientStatus =
  "estimated" | "offset" | "at-minimum" | "at-maximum" | "not-estimable" | "undetermined";

/**
 * What the search for distant modes found. "not-needed": the dyads or pairs are independent, so no mode can
 * hide. "local": one outweighs the data's, and the estimate holds only among networks like the data.
 */
export type ModeCheck = "not-needed" | "passed" | "local";

export const LOCAL_FIT =
  "This is a local fit. The model puts most of its weight on networks quite unlike the data, so the estimates hold only among networks like the data, and there is no likelihood.";

export interface FitSettings {
  /** "auto" is exact where it can be, and "mcmle" elsewhere. */
  readonly method: "auto" | "mcmle" | "sa" | "mple";
  /** The largest Monte Carlo error allowed, as a share of the standard error. */
  readonly precision: number;
  readonly logLikelihood: boolean;
  readonly seed: number;
  /** Which errors fill `standardError`, `z` and `p`. Default "model". Only an exact fit, or a pool, has robust ones. */
  readonly errors?: ErrorKind;
  /** Report an estimate that holds only near the data, where a distant mode outweighs them. */
  readonly acceptLocal?: boolean;
}

export const DEFAULT_FIT_SETTINGS: Omit<FitSettings, "seed"> = {
  method: "auto",
  precision: 0.03,
  logLikelihood: true,
};

export interface Coefficient {
  readonly name: string;
  readonly label: string;
  /** The position of its term in the formula. */
  readonly termIndex: number;
  /** For a level of a category, the one that it is measured from. Absent from older fits. */
  readonly baseline?: string;
  readonly status: CoefficientStatus;
  readonly estimate: number;
  /** These four are null unless the status is "estimated". The standard error includes the Monte Carlo error. */
  readonly standardError: number | null;
  readonly monteCarloError: number | null;
  readonly z: number | null;
  readonly p: number | null;
  readonly observed: number;
  /** `standardError` is one of these two. They are null where there is none, and absent from fits of format 1. */
  readonly modelStandardError?: number | null;
  readonly robustStandardError?: number | null;
}

export interface Likelihood {
  /** Absolute: it includes `log h(y)`. */
  readonly value: number;
  /** The Monte Carlo standard error; 0 when exact. */
  readonly error: number;
  readonly aic: number;
  readonly bic: number;
  /** Set for amounts. A density depends on their unit, and cannot be compared with a probability of counts. */
  readonly isDensity?: boolean;
  /**
   * Set with random effects, which the likelihood then integrates out: by Laplace's method, or by that for the
   * independent terms and a variational bound for what the dependent ones add. Each standard deviation is a parameter.
   */
  readonly approximation?: "laplace" | "variational";
}

export interface ActorEffect {
  /** Its label, and its position in the network from 0. */
  readonly actor: string;
  readonly position: number;
  /** The mode given the data, and the standard deviation about it, with the coefficients taken as known. */
  readonly estimate: number;
  readonly standardError: number;
}

/** What a fit says of one random term. */
export interface RandomEffects {
  /** As written in the formula, where it is the term at `termIndex`. */
  readonly term: string;
  readonly termIndex: number;
  /** Such as `sender.sum`, and in words. */
  readonly name: string;
  readonly label: string;
  /** 0 is a result: the actors differ no more than chance allows. */
  readonly standardDeviation: number;
  /** Its 95% likelihood interval. */
  readonly interval: readonly [lower: number, upper: number];
  readonly effects: readonly ActorEffect[];
}

export interface ChiSquareTest {
  readonly chiSquare: number;
  readonly df: number;
  readonly p: number;
}

/** What a fit to several networks says of them. The tests are score tests, and null where there is none. */
export interface Pooling {
  readonly kind: "pool" | "waves";
  /** Those that were modelled, so not the first wave. */
  readonly networks: readonly {
    readonly name: string;
    readonly actors: number;
    readonly dyads: number;
    /** Against this network having coefficients of its own. */
    readonly misfit: ChiSquareTest | null;
  }[];
  /** Against every network having coefficients of its own. */
  readonly test: ChiSquareTest | null;
  /** The same, for one coefficient at a time. */
  readonly terms: readonly (ChiSquareTest & { readonly name: string })[];
  /** The units that the robust errors take as independent. */
  readonly robustAcross: "networks" | "actors";
}

interface FitBase {
  readonly formula: string;
  /** The canonical spelling. */
  readonly reference: string;
  /** Absent from fits of format 1, which are on the scale of the counts. */
  readonly scale?: Scale;
  readonly settings: FitSettings;
  readonly method: FitMethod;
  readonly actors: number;
  /** Those that are neither missing nor fixed. */
  readonly dyads: number;
  /** The last sample: null for a fit that needed none, or that was refused before any. */
  readonly draws: Draws | null;
  /** The coefficients at each step of a sampled fit. */
  readonly path: readonly (readonly number[])[];
  readonly notes: readonly string[];
}

export interface Fit extends FitBase {
  readonly converged: true;
  readonly coefficients: readonly Coefficient[];
  /** Of the estimates, in the order of `coefficients`; 0 for those not estimated. It agrees with `standardError`. */
  readonly covariance: readonly (readonly number[])[];
  readonly likelihood: Likelihood | null;
  /** One per random term, in the formula's order. They are not among the `coefficients`. */
  readonly actorEffects?: readonly RandomEffects[];
  /** Set for a pool, and for waves. */
  readonly pooling?: Pooling;
  /** Set if the model was found by `recommend`. */
  readonly selection?: Selection;
  /** Absent from fits of format 1, which were made without the search. */
  readonly modeCheck?: ModeCheck;
  /** Reasons to distrust the numbers although the computation converged. Each is among the `notes` too. */
  readonly warnings?: readonly string[];
}

/** It has no coefficients, so that it cannot be shown as a result. */
export interface FailedFit extends FitBase {
  readonly converged: false;
  readonly problem: Problem;
}

export type FitOutcome = Fit | FailedFit;
