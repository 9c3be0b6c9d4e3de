/** An estimate with its 95% interval. */
export interface Bounded {
  readonly estimate: number;
  readonly lower: number;
  readonly upper: number;
}

/** One mean over the dyads, under two settings. */
export interface Change {
  readonly from: Bounded;
  readonly to: Bounded;
  readonly difference: Bounded;
}

/** What one coefficient does to a dyad, on average, with the rest of the network as observed. */
export interface Effect {
  /** The coefficient's name, label and position. */
  readonly name: string;
  readonly label: string;
  readonly column: number;
  /** The mean expected values. */
  readonly from: number;
  readonly to: number;
  /** `to / from`, and its 95% interval. They are NaN where values can be negative, or a mean is 0. */
  readonly ratio: number;
  readonly lower: number;
  readonly upper: number;
  /** By how much a numeric covariate is raised: one standard deviation. Null for one that goes from 0 to 1. */
  readonly step: number | null;
  /** How many dyads the means are over. */
  readonly dyads: number;
  /** `from` and `to` again, with their intervals. */
  readonly expected: Change;
  /** Null where every dyad has a tie. */
  readonly tieProbability: Change | null;
  readonly sentence: string;
}

export type EffectFigures = Omit<Effect, "sentence">;

/** What the shape terms make of a dyad together, on average. */
export interface Baseline {
  readonly expected: number;
  readonly tieProbability: number | null;
  /** The root of the mean variance within a dyad. */
  readonly standardDeviation: number;
}

/** A sentence on one coefficient, or on the shape terms together. */
export interface Reading {
  readonly label: string;
  readonly columns: readonly number[];
  readonly text: string;
  readonly isShape: boolean;
}

export type ValueKind = "binary" | "count" | "amount";

export interface Effects {
  readonly values: ValueKind;
  /** Of covariates: from 0 to 1, or from as observed to one standard deviation higher. */
  readonly effects: readonly Effect[];
  /** Of terms such as reciprocity and closure: from without the term to with it, on the dyads that it bears on. */
  readonly dependence: readonly Effect[];
  /** Null where the expected values cannot be summed. */
  readonly baseline: Baseline | null;
  /** Every coefficient is in one of these. */
  readonly readings: readonly Reading[];
  /** What is held fixed, first. */
  readonly notes: readonly string[];
}

/** What the mean of a dyad is called. */
export const MEAN_WORDS: Readonly<Record<ValueKind, string>> = {
  binary: "probability of a tie",
  count: "expected count",
  amount: "expected value",
};
