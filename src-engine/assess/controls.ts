import type { Fit } from "../estimate/fit-result.ts";
import type { Model } from "../model/model.ts";
import type { Control, Series } from "./adjust.ts";

/** A regression on more than this many statistics takes minutes. */
export const MOST_ADJUSTED_EFFECTS = 1000;

/** Each random effect's term, and where `EffectLayout.statistics` has what it multiplies. */
export function effectPlaces({ terms, network }: Model): { termIndex: number; at: number }[] {
  return terms
    .flatMap(({ term }, termIndex) => (term.kind === "random" ? [{ termIndex, actors: term.actors }] : []))
    .flatMap(({ termIndex, actors }, order) =>
      actors.map((actor) => ({ termIndex, at: order * network.actorCount + actor })),
    );
}

/** `series` begins with the model's statistics. Only an estimated coefficient draws the simulations towards the data. */
export function ownControls({ coefficients }: Fit, series: readonly Series[]): Control[] {
  return coefficients.flatMap(({ status, termIndex }, column) =>
    status === "estimated" ? [{ ...series[column], termIndex }] : [],
  );
}
