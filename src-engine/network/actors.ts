import { type Attribute, type Network, actorLabel } from "./network.ts";

export type Actors = Pick<Network, "actorCount" | "labels" | "attributes" | "layout">;

/** The attribute's values at the given positions; missing where a position is -1. */
export function pickValues(attribute: Attribute, positions: readonly number[]): Attribute {
  return { ...attribute, values: positions.map((at) => attribute.values[at] ?? null) } as Attribute;
}

/** The chosen actors in the order given. Unlabelled actors take their old numbers as labels. */
export function pickActors(actors: Actors, chosen: readonly number[]): Actors {
  const { layout } = actors;
  const unmoved = chosen.every((actor, position) => actor === position);
  return {
    actorCount: chosen.length,
    labels: unmoved && !actors.labels ? null : chosen.map((actor) => actorLabel(actors, actor)),
    attributes: actors.attributes.map((attribute) => pickValues(attribute, chosen)),
    layout: layout && {
      x: chosen.map((actor) => layout.x[actor]),
      y: chosen.map((actor) => layout.y[actor]),
    },
  };
}

/** Each actor's position among the chosen, or -1. */
export function newNumbers(actorCount: number, chosen: readonly number[]): Int32Array {
  const numbers = new Int32Array(actorCount).fill(-1);
  chosen.forEach((actor, position) => (numbers[actor] = position));
  return numbers;
}

export function actorsWhere(actorCount: number, test: (actor: number) => boolean): number[] {
  const chosen: number[] = [];
  for (let actor = 0; actor < actorCount; actor++) if (test(actor)) chosen.push(actor);
  return chosen;
}

export function allLabels(actors: Pick<Actors, "actorCount" | "labels">): readonly string[] {
  return actors.labels ?? Array.from({ length: actors.actorCount }, (_, actor) => String(actor + 1));
}
