import { straightened } from "../../model/decays.ts";
import { givenEffects } from "../../model/given-effects.ts";
import type { Model } from "../../model/model.ts";
import type { Fit } from "../fit-result.ts";

/** The model given a fit's estimated actor effects and decays: the one to simulate, and to take dyads' distributions from. */
export function fittedModel(
  given: Model,
  { actorEffects, coefficients = [] }: Pick<Fit, "actorEffects"> & Partial<Pick<Fit, "coefficients">>,
): Model {
  const { model } = straightened(
    given,
    coefficients.map(({ estimate }) => estimate),
  );
  if (!actorEffects?.length) return model;
  const { actorCount } = model.network;
  const values = new Float64Array(actorEffects.length * actorCount);
  actorEffects.forEach(({ effects }, term) => {
    for (const { position, estimate } of effects) values[term * actorCount + position] = estimate;
  });
  return givenEffects(model, values);
}
