import type { NetworkFrame } from "../network/network.ts";
import type { ArgumentsOf, ArgumentSpecs } from "./arguments/argument-spec.ts";
import type { Call } from "./formula/syntax.ts";
import type { BoundTerm } from "./model.ts";
import type { Estimate, Term, TermWarning } from "./term.ts";
import type { TermContext } from "./term-context.ts";

/** The questions that terms answer, in the order they are listed. */
export const TERM_GROUPS = {
  shape: "Shape of the counts",
  attributes: "Attributes and covariates",
  reciprocity: "Reciprocity",
  actors: "Actor differences",
  closure: "Closure",
  binary: "Patterns of ties, whatever their values",
  interactions: "Interactions",
  networks: "Several networks, and change over time",
} as const;

export type TermGroup = keyof typeof TERM_GROUPS;

/** "undirected" means one-mode here. */
export type NetworkKind = "directed" | "undirected" | "two-mode";

export const ALL_NETWORKS: readonly NetworkKind[] = ["directed", "undirected", "two-mode"];

export function networkKind({ directed, firstModeSize }: NetworkFrame): NetworkKind {
  if (firstModeSize !== null) return "two-mode";
  return directed ? "directed" : "undirected";
}

/** A use of a term that the palette offers under a name of its own. */
export interface TermPreset {
  readonly label: string;
  /** As written between the brackets. */
  readonly arguments: string;
  /** Default: the descriptor's. */
  readonly meaning?: string;
}

interface Described<Specs extends ArgumentSpecs> {
  readonly name: string;
  /** Other names with the same arguments and defaults. */
  readonly aliases?: readonly string[];
  /** An old spelling: accepted and documented, but not offered in the palette. */
  readonly legacy?: boolean;
  /** Few models need it, so the palette shows it on request. */
  readonly specialised?: boolean;
  /** It reads only where the ties are, and stands within `B` unless every value is 0 or 1. */
  readonly isBinary?: boolean;
  readonly label: string;
  readonly group: TermGroup;
  /** The statistic in general, for KaTeX. */
  readonly latex: string;
  /** One sentence: what a positive or a negative coefficient says. */
  readonly meaning: string;
  /** A short paragraph; `backticks` mark code. */
  readonly help: string;
  readonly appliesTo: readonly NetworkKind[];
  /** In statnet's order, which is that of positional arguments. */
  readonly parameters: Specs;
  /** For a term whose positional arguments may come in another order: the parameters' names for this call. */
  orderOf?(call: Call): readonly string[];
  /** Default: one, under the term's label and with its default arguments. */
  readonly presets?: readonly TermPreset[];
  /**
   * Argument lists, as written between the brackets, that the property tests try. Their networks have
   * the attributes "age" (numeric) and "group" (levels a, b, c), and the covariate network "past".
   */
  readonly examples: readonly string[];
}

interface PlainDescriptor<Specs extends ArgumentSpecs> extends Described<Specs> {
  /** For arguments that stand for several terms: the values, as formula text, that a parameter takes in each. */
  split?(args: ArgumentsOf<Specs>): Readonly<Record<string, readonly string[]>> | null;
  build(args: ArgumentsOf<Specs>, context: TermContext): Term;
  /** One sentence that is true of this estimate in any model. */
  interpret(args: ArgumentsOf<Specs>, estimate: Estimate, context: TermContext): string;
  /** The statistic with these arguments, where that differs from `latex`. */
  latexFor?(args: ArgumentsOf<Specs>, context: TermContext): string;
  /** For a use that often ends without an answer. */
  warn?(args: ArgumentsOf<Specs>, context: TermContext): TermWarning | null;
}

/** A term that is made of the terms in its arguments, and may stand for several of any kind. */
interface OperatorDescriptor<Specs extends ArgumentSpecs> extends Described<Specs> {
  expand(args: ArgumentsOf<Specs>, context: TermContext): BoundTerm[];
}

export type TermDescriptor = PlainDescriptor<ArgumentSpecs> | OperatorDescriptor<ArgumentSpecs>;

/** Types the arguments of `build` from the parameters. */
export function defineTerm<Specs extends ArgumentSpecs>(descriptor: PlainDescriptor<Specs>): TermDescriptor {
  return descriptor;
}

export function defineOperator<Specs extends ArgumentSpecs>(
  descriptor: OperatorDescriptor<Specs>,
): TermDescriptor {
  return descriptor;
}
