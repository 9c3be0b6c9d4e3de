import type { DyadList, Network } from "../network/network.ts";
import type { PairForm } from "./core/calls.ts";
import type { Trackable } from "./core/tie-store.ts";
import type { Score } from "./scales.ts";

/**
 * How a statistic grows with a large count `y`: as `scale · y^power · (log y)^logPower`.
 * A bounded statistic has both powers 0. It decides whether a model is a distribution.
 */
export interface Growth {
  readonly power: number;
  readonly logPower: number;
  readonly scale: number;
}

/** One statistic of a term. */
export interface Column {
  /** statnet's coefficient name. */
  readonly name: string;
  /** For tables, in words. */
  readonly label: string;
}

interface TermBase {
  readonly columns: readonly Column[];
  /** For the levels of a category, the one that they are measured from. */
  readonly baseline?: string;
  /** The definition, one value per column: plainly right, and costing the ties, not the dyads. */
  statistic(network: Network): number[];
}

/** `Σ f(y)`: the same function of every dyad's count. It has one column. */
export interface ShapeTerm extends TermBase {
  readonly kind: "shape";
  /** `f`. It takes fractional counts too, and is smooth between the breakpoints. */
  value(count: number): number;
  /** The counts `k` at which `f` jumps between `k − 1` and `k`. */
  readonly breakpoints: readonly number[];
  /** Set if `f` has no value above this count, so that the reference must end there. */
  readonly definedUpTo?: number;
  readonly growth: Growth;
  /** Set if `f` is this score to this power. */
  readonly moment?: { readonly score: Score; readonly power: number };
}

/** Receives the entries of a dyad's covariate vector. Columns count from the term's first. */
export interface CovariateSink {
  add(column: number, value: number): void;
}

/** `Σ s(y)·x` or `Σ [y > 0]·x`, for covariates `x` of the dyad. */
export interface CovariateTerm extends TermBase {
  readonly kind: "covariate";
  readonly form: "sum" | "nonzero";
  /** It is `s`, and means nothing in the form "nonzero". */
  readonly score: Score;
  /** Reports a dyad's covariates; those that are zero may be left out. Undirected dyads come as tail < head. */
  covariates(tail: number, head: number, sink: CovariateSink): void;
  /**
   * What the covariates depend on, so that dyads can be grouped without visiting each: actors with
   * the same key are interchangeable; or the covariates are zero outside of the listed dyads.
   */
  readonly dependsOn: { readonly actorKeys: ArrayLike<number> } | { readonly dyads: DyadList };
}

/** The statistic of a term that ties together only the two directions of a pair. */
export interface PairFunction {
  readonly form: PairForm;
  /** For the form "threshold": the whole count, from 1 up, that both directions must reach. */
  readonly least?: number;
  value(forth: number, back: number): number;
  /** Set if each pair's value is multiplied by a covariate, which is the same both ways. */
  readonly weight?: {
    at(tail: number, head: number): number;
    /** In absolute value. */
    readonly largest: number;
  };
}

/**
 * A layout of heavy ties. "hubs" have them with everyone, "senders" to everyone and "receivers" from everyone.
 * Within a group, a "pair" or a "clique" has them all, a "ranking" those that point down a list, and two "sides"
 * those that cross between its halves. A "block" is the clique of a two-mode network.
 */
export type ModePattern =
  "hubs" | "senders" | "receivers" | "pair" | "clique" | "block" | "ranking" | "sides";

/** A statistic that links dyads to each other. */
export interface DependentColumn extends Column {
  /** With all counts growing together; `scale` is the statistic per dyad when every score is 1. */
  readonly growth: Growth;
  /** The smallest value on any network, where that is known. */
  readonly minimum: number | null;
  /** With a minimum of 0, a statistic never falls as a count rises, unless it never rises, or can do either. */
  readonly course?: "falling" | "uneven";
  /** Set if the statistic is a sum over the pairs of a directed network, on the model's scale. */
  readonly pair: PairFunction | null;
  /** Where a distant mode may lie under a coefficient of either sign: the patterns that it rewards. */
  readonly modes: Readonly<Record<"positive" | "negative", readonly ModePattern[]>>;
}

/** Long before this, every geometric weight equals its count to the last digit. */
export const LARGEST_DECAY = 100;

/** Of a geometrically weighted term. */
export interface Decay {
  readonly value: number;
  /** The term is then curved, and has a second column: see `decays.ts`. */
  readonly isEstimated: boolean;
  /** The same for terms that differ in their decay alone. */
  readonly family: string;
  /** The term with a small, fixed decay, as formula text. */
  readonly stableText: string;
  at(value: number): DependentTerm;
}

export interface DependentTerm extends TermBase, Trackable {
  readonly kind: "dependent";
  /** Set if its one statistic is `weight · Σ_actors Σ_{j<k} √(y_j y_k)`, over the ties that have the actor at this end. */
  readonly ofRows?: { readonly end: "tails" | "heads"; readonly weight: number };
  readonly columns: readonly DependentColumn[];
  /** What the weights of its pairs depend on, if they have any. */
  readonly dependsOn?: CovariateTerm["dependsOn"];
  /** Its definition and its tracker take any count above 0 as 1. */
  readonly readsOnlyTies?: boolean;
  readonly decay?: Decay;
  /** For a term that reads scores: `statistic`, on a network whose values are the scores. */
  ofScores?(network: Network): number[];
  /** On a pool, the statistics are sums of the members' own. */
  readonly pooled?: {
    /** Per member. Binding fills them in. */
    readonly terms?: readonly (DependentTerm | ShapeTerm)[];
    /** Per member, what multiplies its statistics in each run of columns. Default: one run, at 1. */
    readonly weights?: readonly (readonly number[])[];
  };
}

/**
 * An effect for each actor, normal with mean 0, that adds to the coefficient of `s(y)` or of `[y > 0]` on the
 * actor's dyads. It has no columns: the effects are no coefficients, and only their spread is a parameter.
 */
export interface RandomTerm extends TermBase, Pick<CovariateTerm, "form" | "score"> {
  readonly kind: "random";
  /** As a column's: `sender.sum`, and in words. */
  readonly name: string;
  readonly label: string;
  /** Whether a dyad takes the effect of its tail, and that of its head. */
  readonly atTail: boolean;
  readonly atHead: boolean;
  /** Those who have an effect. */
  readonly actors: readonly number[];
}

export type Term = ShapeTerm | CovariateTerm | DependentTerm | RandomTerm;

/** Two values whose odds a sentence can compare, and by how much their scores differ. */
export interface ValueComparison {
  /** Follows "the odds of". */
  readonly words: string;
  readonly rise: number;
}

/** What a covariate was found to do to the expected values. */
export interface EffectInWords {
  /** Follows the condition: "the expected count rises from 1 to 2". */
  readonly words: string;
  /** By how much the covariate was raised. Null if it went from 0 to 1. */
  readonly step: number | null;
}

/** A finite estimate, to be put into words. */
export interface Estimate {
  readonly value: number;
  /** Counted from the term's first. */
  readonly column: number;
  /** The model is a Poisson regression, so that coefficients multiply the expected count itself. */
  readonly isPoissonRegression: boolean;
  readonly comparison: ValueComparison;
  /** Without it, a sentence speaks of odds. */
  readonly effect?: EffectInWords;
}

export interface TermWarning {
  readonly message: string;
  /** A safer term to put in its place, as formula text. */
  readonly replacement?: string;
}
