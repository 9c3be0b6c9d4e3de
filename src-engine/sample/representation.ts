import { type Representation, chooseRepresentation } from "../model/core/tie-store.ts";
import { hasRandomEffects } from "../model/given-effects.ts";
import type { Model } from "../model/model.ts";
import { perModel } from "../model/per-model.ts";
import { findTerm } from "../model/terms/registry.ts";

/** Random effects keep the data's hubs, whose long lists a term of closure walks again and again. */
const walkedPerTie = perModel((model): number => {
  const { actorCount, directed, ties } = model.network;
  const walks = model.terms.some(({ name }) => ["closure", "binary"].includes(findTerm(name)!.group));
  if (!hasRandomEffects(model) || !walks) return 0;
  const degrees = new Float64Array(actorCount);
  for (const ends of [ties.tails, ties.heads]) for (const actor of ends) degrees[actor]++;
  const squares = degrees.reduce((total, degree) => total + degree ** 2, 0);
  return squares / (directed ? 2 : 1) / (ties.values.length || 1);
});

export function representationFor(model: Model, expectedTies: number): Representation {
  return chooseRepresentation(model.network, expectedTies, walkedPerTie(model));
}
