import type { Network } from "../network/network.ts";
import type { Call } from "./formula/syntax.ts";
import type { BoundTerm, Reference } from "./model.ts";
import type { Score, Scores } from "./scales.ts";
import type { Grid } from "./support/grid.ts";

/** What a term may know of its model, while its arguments are read and it is built. */
export interface TermContext {
  readonly network: Network;
  /** As the user gave it: its ends are values, also on a grid. */
  readonly reference: Reference;
  /** The term's own, or else the model's. */
  readonly score: Score;
  readonly scores: Scores;
  /** Set where the counts stand for amounts. */
  readonly grid: Grid | null;
  readonly covariateNetworks: Readonly<Record<string, Network>>;
  /** Whether a constraint holds the dyad at its observed value. */
  isFixed(tail: number, head: number): boolean;
  /** Adds to the model's notes. */
  note(text: string): void;
  /** Throws a formula error that points at the named argument, or else at the term. */
  refuse(message: string, parameter?: string): never;
  /** Binds a term that this one wraps, as it would be bound in the formula itself, or in one with another `setting`. */
  bindInner(
    call: Call,
    setting?: Partial<Pick<TermContext, "reference" | "score" | "scores" | "grid">>,
  ): BoundTerm[];
}
