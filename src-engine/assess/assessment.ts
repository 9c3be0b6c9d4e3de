import type { Scale } from "../model/scales.ts";
import type { Envelope, RankProbabilities } from "./rank.ts";

export interface TestSettings {
  /** A term, or several joined by `+`. It need not be one that can be fitted. */
  readonly statistic: string;
  readonly draws: number;
  readonly seed: number;
}

export const DEFAULT_TEST_DRAWS = 10_000;

/** An observed value among simulated ones. */
export interface Ranking extends RankProbabilities {
  readonly observed: number;
  readonly simulated: readonly number[];
  readonly envelope: Envelope;
  /** The Monte Carlo standard error of either one-sided p-value. That of the two-sided one is twice this. */
  readonly pError: number;
  readonly effectiveDraws: number;
}

/** Its own p-values are those of Krivitsky (2012), which have little power. */
export interface TestedStatistic extends Ranking {
  readonly name: string;
  readonly label: string;
  /**
   * The test to report: among draws adjusted to the observed values of the model's own statistics. Null where
   * there is none, and a note says why. Absent from tests of format 1.
   */
  readonly adjusted?: Ranking | null;
}

export interface MonteCarloTest {
  readonly settings: TestSettings;
  /** The model that was simulated. */
  readonly nullFormula: string;
  readonly nullCoefficients: readonly number[];
  /** Whether the statistic was part of the fit, which was therefore repeated without it. */
  readonly refitted: boolean;
  /** One per column of the tested term. */
  readonly statistics: readonly TestedStatistic[];
  readonly notes: readonly string[];
}

export interface GoodnessSettings {
  readonly draws: number;
  readonly seed: number;
  /** Shared partners and distances use the ties whose value is at least this. -Infinity takes every tie, of amounts too. */
  readonly threshold: number;
}

export const DEFAULT_GOODNESS_SETTINGS: Omit<GoodnessSettings, "seed"> = { draws: 500, threshold: 1 };

export const EVERY_TIE = -Infinity;

/** It takes every tie. A count's is at least 1, whereas an amount can be any number. */
export const defaultThreshold = (isAmount = false): number =>
  isAmount ? EVERY_TIE : DEFAULT_GOODNESS_SETTINGS.threshold;

export interface GoodnessPoint extends Envelope {
  /** A statistic, or a value or range of values such as `5–9`. */
  readonly label: string;
  readonly observed: number;
  /** Two-sided. */
  readonly p: number;
}

type Side = "" | "in-" | "out-" | "first-mode-" | "second-mode-";

export type GoodnessPanelId =
  | "model"
  | "counts"
  | `${Side}strength`
  | `${Side}degree`
  | "reciprocity"
  | `${Side}shared-partners`
  | "distances";

export interface GoodnessPanel {
  readonly id: GoodnessPanelId;
  readonly title: string;
  /** The points of a distribution share one scale; statistics each have their own. */
  readonly kind: "distribution" | "statistics";
  /** What the points' labels are, such as "Degree", and what their values are, such as "Actors". */
  readonly labelTitle: string;
  readonly valueTitle: string;
  readonly points: readonly GoodnessPoint[];
  /** For the panel as a whole. */
  readonly p: number;
  /** Set if actor effects were fitted to what the panel shows, so that a match is no evidence. It says why. */
  readonly byConstruction?: string;
}

/** Kolmogorov–Smirnov distances, from 0 to 1, between the data and 20 pooled networks from a fit. */
export interface Distances {
  /** Those that are not 0. */
  readonly counts: number;
  readonly strengths: number;
  readonly degrees: number;
  readonly sharedPartners: number;
}

export interface Likeness {
  readonly distances: Distances;
  /** 0.15, or `1/√actors` where that is more. */
  readonly distanceLimit: number;
  /** The distances of the counts, the strengths and the degrees are all within the limit. */
  readonly alike: boolean;
}

export interface GoodnessResidual {
  readonly tail: number;
  readonly head: number;
  readonly tailLabel: string;
  readonly headLabel: string;
  readonly observed: number;
  /** Given the rest of the network. */
  readonly expected: number;
  /** Pearson's: observed minus expected, in standard deviations. */
  readonly residual: number;
}

/** The fields of `Likeness` are absent from results of format 1. */
export interface GoodnessOfFit extends Partial<Likeness> {
  readonly settings: GoodnessSettings;
  readonly panels: readonly GoodnessPanel[];
  /** The dyads that the model explains worst, the worst first. */
  readonly residuals: readonly GoodnessResidual[];
  readonly notes: readonly string[];
}

export type Verdict = "sound" | "doubtful" | "failed";

/** The scores are null for a statistic that never moved. */
export interface StatisticDiagnosis {
  readonly name: string;
  readonly label: string;
  readonly observed: number;
  readonly mean: number;
  readonly standardDeviation: number;
  /** The mean minus the observed value, in standard deviations. */
  readonly deviation: number | null;
  readonly rhat: number | null;
  readonly effectiveSize: number | null;
  /** One per chain. */
  readonly geweke: readonly (number | null)[];
  /** From lag 0, averaged over the chains. */
  readonly autocorrelation: readonly number[];
  /** The scores that count against the fit. */
  readonly concerns: readonly ("deviation" | "rhat" | "effectiveSize" | "geweke")[];
}

export interface Diagnosis {
  readonly verdict: Verdict;
  /** The verdict as one sentence. */
  readonly summary: string;
  readonly reasons: readonly string[];
  /** What to try. */
  readonly advice: readonly string[];
  /** Empty for a fit without draws. */
  readonly statistics: readonly StatisticDiagnosis[];
}

export interface ComparedFit {
  readonly name: string;
  readonly formula: string;
  readonly reference: string;
  readonly scale: Scale;
  /** The coefficients that were not fixed in advance, and the standard deviations of random effects. */
  readonly parameters: number;
  /** Null where the fit cannot be compared; a note says why. */
  readonly criteria: {
    readonly logLikelihood: number;
    /** −2 times the log-likelihood. */
    readonly deviance: number;
    /** The Monte Carlo standard error of the deviance, and so of AIC and BIC. */
    readonly devianceError: number;
    readonly aic: number;
    readonly bic: number;
    /** Above the smallest among the fits. */
    readonly aicDifference: number;
    readonly bicDifference: number;
  } | null;
}

/** The likelihood-ratio test of one fit against a larger one that contains it. */
export interface DevianceTest {
  /** Positions in `Comparison.fits`. */
  readonly smaller: number;
  readonly larger: number;
  /** The fall in deviance. Monte Carlo error can make it slightly negative. */
  readonly deviance: number;
  readonly devianceError: number;
  readonly degreesOfFreedom: number;
  /** How many of those are standard deviations, which the smaller fit holds at their boundary of 0. */
  readonly boundaryParameters: number;
  readonly p: number;
  /** The p-values two Monte Carlo errors either side of the fall in deviance, the smaller first. */
  readonly pRange: readonly [number, number];
}

export interface Comparison {
  readonly fits: readonly ComparedFit[];
  /** One for every nested pair. */
  readonly tests: readonly DevianceTest[];
  readonly notes: readonly string[];
}
