// A curved term has two columns: its statistic at some decay, and that statistic's derivative in the decay. To
// users, the second coefficient is the decay. To chains and sums it is 0, in a model that has that decay.

import { TallynetError } from "../errors.ts";
import { termText } from "./formula/term-text.ts";
import type { BoundTerm, Model, ModelSpec, PlacedTerm } from "./model.ts";
import { type DependentTerm, LARGEST_DECAY } from "./term.ts";

export interface CurvedTerm {
  readonly placed: PlacedTerm;
  /** That of the derivative. The term's own statistic comes just before. */
  readonly column: number;
  readonly decay: number;
  readonly stableText: string;
}

export function curvedTerms({ terms }: Model): CurvedTerm[] {
  return terms.flatMap((placed) => {
    const { term, firstColumn } = placed;
    return term.kind === "dependent" && term.decay?.isEstimated
      ? [{ placed, column: firstColumn + 1, decay: term.decay.value, stableText: term.decay.stableText }]
      : [];
  });
}

function movedTo<Bound extends BoundTerm>(bound: Bound, decay: number): Bound {
  const { term, inner } = bound;
  return { ...bound, term: (term as DependentTerm).decay!.at(decay), inner: inner && movedTo(inner, decay) };
}

export function atDecay<Bound extends BoundTerm>(bound: Bound, decays: ModelSpec["decays"]): Bound {
  const { term } = bound;
  if (term.kind !== "dependent" || !term.decay?.isEstimated) return bound;
  const value = decays?.[termText(bound)];
  return value === undefined ? bound : movedTo(bound, value);
}

/** `values` has one for each of `curvedTerms`. */
export function withDecays(model: Model, values: readonly number[]): Model {
  const curved = curvedTerms(model);
  if (curved.every(({ decay }, at) => decay === values[at])) return model;
  const decays = Object.fromEntries(curved.map(({ placed }, at) => [termText(placed), values[at]]));
  return {
    ...model,
    spec: { ...model.spec, decays },
    terms: model.terms.map((placed) => atDecay(placed, decays)),
  };
}

/** From coefficients as users give them and fits report them, to the model and coefficients to compute with. */
export function straightened(
  model: Model,
  given: readonly number[],
): { model: Model; coefficients: readonly number[] } {
  const curved = curvedTerms(model);
  // A list of the wrong length is refused where it is used.
  if (curved.length === 0 || given.length !== model.columns.length) return { model, coefficients: given };
  const coefficients = [...given];
  const decays = curved.map(({ column }) => {
    coefficients[column] = 0;
    if (given[column] >= 0 && given[column] <= LARGEST_DECAY) return given[column];
    throw new TallynetError("usage", `${model.columns[column].name} must be from 0 to ${LARGEST_DECAY}.`);
  });
  return { model: withDecays(model, decays), coefficients };
}
