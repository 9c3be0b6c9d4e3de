import { valuesAt } from "../assess/effects/variables.ts";
import type { Fit, RandomEffects } from "../estimate/fit-result.ts";
import type { Model, PlacedTerm } from "../model/model.ts";
import type { CovariateTerm, RandomTerm } from "../model/term.ts";

const AT_TAIL = /^(nodeo|b1)(cov|factor)$/;
const AT_HEAD = /^(nodei|b2)(cov|factor)$/;
const AT_BOTH = /^node(cov|factor)$/;

/** The random effects, if any differ from 0, that take up what a term of an actor's attribute would explain. */
export function effectsBehind({ name }: PlacedTerm, model: Model, fit: Fit): RandomEffects | undefined {
  const [atTail, atHead] = [AT_TAIL, AT_HEAD].map((names) => names.test(name) || AT_BOTH.test(name));
  if (!atTail && !atHead) return undefined;
  return fit.actorEffects?.find(({ termIndex, standardDeviation }) => {
    const random = model.terms[termIndex].term as RandomTerm;
    return standardDeviation > 0 && (random.atTail || !atTail) && (random.atHead || !atHead);
  });
}

/** For each column of such a term, each actor's value, up to a factor. */
export function actorColumns({ term }: PlacedTerm, { effects }: RandomEffects): number[][] {
  // The term reads each end by itself, so an actor paired with itself shows its own value.
  const rows = effects.map(({ position }) => valuesAt(term as CovariateTerm, position, position));
  return term.columns.map((_, column) => rows.map((row) => row[column]));
}
