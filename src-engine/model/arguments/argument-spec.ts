import type { TermContext } from "../term-context.ts";
import type { Expression } from "../formula/syntax.ts";

/** Whose attribute values a term reads. */
export type ActorSet = "all" | "first" | "second";

/** What a form shows, and an editor completes, for a parameter. */
export type Field =
  /** With `repeats`, a list of numbers stands for one term per number. */
  | { readonly kind: "number"; readonly repeats?: boolean }
  | { readonly kind: "flag" }
  | { readonly kind: "choice"; readonly options: readonly string[] }
  /** With `twoSided`, it may be `rows ~ columns`. */
  | {
      readonly kind: "attribute";
      readonly numeric: boolean;
      readonly actors: ActorSet;
      readonly twoSided?: boolean;
    }
  /** Some of the levels of the term's attribute. */
  | { readonly kind: "levels"; readonly actors: ActorSet }
  /** Some positions in a list that the term defines. */
  | { readonly kind: "positions" }
  | { readonly kind: "network" }
  /** A formula of inner terms. A "factor" is one side of an interaction. */
  | { readonly kind: "terms"; readonly role?: "factor" }
  /** Which values count as ties. */
  | { readonly kind: "tie-rule" }
  /** One of the tie attributes of the term's network. */
  | { readonly kind: "tie-attribute" };

export interface ArgumentSpec<Value, Context = TermContext> {
  /** A few words, for a form. */
  readonly label: string;
  readonly field: Field;
  /** As formula text; null if the argument is required. */
  readonly default: string | null;
  /** Accepted, but left out of forms. */
  readonly hidden?: boolean;
  /**
   * `subject` names the argument in messages: "pow of sum". Unless `isGiven`, the expression is the default.
   * `given` has all of the term's arguments.
   */
  read(
    expression: Expression,
    subject: string,
    context: Context,
    isGiven: boolean,
    given?: ReadonlyMap<string, Expression>,
  ): Value;
}

export type ArgumentSpecs<Context = TermContext> = Readonly<Record<string, ArgumentSpec<unknown, Context>>>;

export type ArgumentsOf<Specs extends ArgumentSpecs> = {
  readonly [Name in keyof Specs]: Specs[Name] extends ArgumentSpec<infer Value> ? Value : never;
};
