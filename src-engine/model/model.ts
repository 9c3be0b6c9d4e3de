import type { Span } from "../errors.ts";
import type { DyadList, Network, TieList } from "../network/network.ts";
import type { Scale, Scores } from "./scales.ts";
import type { Grid, GridSpec } from "./support/grid.ts";
import type { Column, CovariateTerm, Estimate, Term, TermWarning } from "./term.ts";

/** Dyads that are held at their observed value: structural zeros, where that value is 0. */
export type Constraint =
  /** The dyads with a tie in the named covariate network, or with `invert` those without. */
  | { readonly kind: "matrix"; readonly network: string; readonly invert?: boolean }
  /** The dyads between, or within, the groups of an attribute. `attribute=level` means that group alone. */
  | { readonly kind: "blocks"; readonly attribute: string; readonly fixed: "between" | "within" };

/** All that a user says about a model, as plain data that can be stored or sent to a worker. */
export interface ModelSpec {
  readonly network: Network;
  readonly formula: string;
  /** As the user writes it: `Poisson` (the default), `Binomial(8)` and so on. */
  readonly reference?: string;
  /** What the terms read of a count, unless they have a `scale=` of their own. Default "count". */
  readonly scale?: Scale;
  /** The networks that `edgecov` and constraints name, matched to `network` by label. */
  readonly covariateNetworks?: Readonly<Record<string, Network>>;
  readonly constraints?: readonly Constraint[];
  /** For the `offset` terms that give no coefficient of their own, in the formula's order. */
  readonly offsetCoefficients?: readonly number[];
  /**
   * The random effects' values: one for every actor under the first random term, then under the second. With
   * them the model is the conditional one, which can be simulated. A fit ignores them.
   */
  readonly actorEffects?: Float64Array;
  /** Internal. The decays of curved terms, by `termText`, where they are not those that the formula starts from. */
  readonly decays?: Readonly<Record<string, number>>;
  /** Internal. The network's values are then the numbers of this grid's cells. */
  readonly grid?: GridSpec;
}

export interface Reference {
  readonly family:
    "Poisson" | "Geometric" | "Binomial" | "DiscUnif" | "Bernoulli" | "Semicontinuous" | "Unif" | "StdNormal";
  /** The canonical spelling, with its arguments. */
  readonly text: string;
  readonly minimum: number;
  /** Infinity for an unbounded support. */
  readonly maximum: number;
  /** The values are amounts, and the likelihood is a density. */
  readonly isContinuous?: boolean;
  /** Of the log scale, where the user gave one. */
  readonly unit?: number;
  /** For a Binomial reference whose trials differ by dyad: the covariate network that holds them. */
  readonly trialsFrom?: string;
  /** On an argument that was given, and has no effect. */
  readonly note?: string;
  /** `log h(count)`. It takes fractional counts too. */
  logWeight(count: number): number;
}

/** A term where it stands in a formula. `atleast(c(2, 3))` gives two, with one span and a text each. */
export interface PlacedTerm {
  readonly term: Term;
  /** The descriptor's name. */
  readonly name: string;
  /** As the user wrote it. */
  readonly text: string;
  readonly span: Span;
  readonly firstColumn: number;
  /** The arguments that were given, by parameter name, in plain syntax that R reads too. */
  readonly arguments: Readonly<Record<string, string>>;
  /** For an interaction, the terms that it multiplies. */
  readonly factors?: readonly BoundTerm[];
  /** For `B`, the one term that it holds. */
  readonly inner?: BoundTerm;
  /** For `N`, the term that varies across networks. */
  readonly varied?: BoundTerm;
  /** For `N`, the properties that multiply it, as covariates of the dyads. */
  readonly properties?: CovariateTerm;
  /** It comes with another, as `a` does with `a*b`, and is left out if the formula has it anyway. */
  readonly isImplied?: boolean;
  latex(): string;
  warning(): TermWarning | null;
  interpret(estimate: Omit<Estimate, "comparison">): string;
}

/** A term with its arguments checked against a network. */
export type BoundTerm = Omit<PlacedTerm, "text" | "span" | "firstColumn">;

export interface ModelColumn extends Column {
  readonly termIndex: number;
  /** The fixed coefficient of an `offset` term. */
  readonly offset: number | null;
}

export interface FixedDyads {
  /** An undirected pair may be given either way round. */
  has(tail: number, head: number): boolean;
  /** Outside of `exceptions`, whether a dyad is fixed depends only on its actors' keys. */
  readonly actorKeys: ArrayLike<number>;
  readonly exceptions: DyadList;
  readonly count: number;
}

/** A spec that has been parsed and checked against its network. */
export interface Model {
  readonly spec: ModelSpec;
  readonly network: Network;
  readonly reference: Reference;
  readonly scale: Scale;
  /** The log scale is `log(1 + y / unit)`. It is 1 but under the Semicontinuous reference. */
  readonly unit: number;
  readonly scores: Scores;
  /** Set where the counts stand for amounts; see `onGrid`. */
  readonly grid: Grid | null;
  /** Each dyad's number of trials, where they differ. `reference` then leaves out the binomial coefficient. */
  readonly trials: TieList | null;
  readonly terms: readonly PlacedTerm[];
  readonly columns: readonly ModelColumn[];
  /** Null without constraints. Statistics count fixed dyads like any other; the likelihood does not. */
  readonly fixed: FixedDyads | null;
  readonly notes: readonly string[];
  /** It is one network's share of a pool's model, and cannot be built again from its spec. */
  readonly isMember?: boolean;
}

/** The model's statistics by their definitions, on its own network unless another is given. */
export function modelStatistics(model: Model, network: Network = model.network): number[] {
  return model.terms.flatMap(({ term }) => term.statistic(network));
}
