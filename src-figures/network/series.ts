import { type Tie, createNetwork, toTieList } from "../../src-engine/network/create.ts";
import { type Attribute, type Network, type TieList, actorLabel } from "../../src-engine/network/network.ts";
import { joined } from "../../src-engine/numerics/vectors.ts";
import type { Positions } from "../layout/layouts.ts";
import { type Palette, mixColours } from "../palette.ts";
import { resolveLook } from "./look.ts";
import { type Scene, buildScene } from "./scene.ts";

/** Several networks on one list of actors, so that they can be drawn in one layout and on one scale. */
export interface Series {
  /** Everyone who ever appears, with the attributes that never change. Each tie has its largest value. */
  readonly union: Network;
  readonly steps: readonly { readonly ties: TieList; readonly present: ReadonlySet<number> }[];
}

/** The two modes may share a label. */
function keysOf(network: Network): string[] {
  const { actorCount, firstModeSize } = network;
  return Array.from(
    { length: actorCount },
    (_, actor) => (actor < (firstModeSize ?? actorCount) ? "1" : "2") + actorLabel(network, actor),
  );
}

/** Whether one layout suits them: they are of one kind, and most hold actors of the one before. Classrooms do not. */
export function shareActors(networks: readonly Network[]): boolean {
  const kinds = new Set(
    networks.map(({ directed, firstModeSize }) => `${directed} ${firstModeSize === null}`),
  );
  const keys = networks.map((network) => new Set(keysOf(network)));
  if (kinds.size > 1 || keys.some(({ size }, at) => size < networks[at].actorCount)) return false;
  const staying = keys.slice(1).flatMap((own, before) => [...own].map((key) => keys[before].has(key)));
  return staying.filter(Boolean).length >= staying.length / 3;
}

function lastingAttributes(
  networks: readonly Network[],
  places: readonly number[][],
  actorCount: number,
): Attribute[] {
  return networks.at(-1)!.attributes.flatMap(({ name, kind, values: last }) => {
    // One that is the same for all of a network's actors describes the network.
    if (new Set<unknown>(last).size < 2) return [];
    const values: (string | number | null)[] = Array.from({ length: actorCount }, () => null);
    const lasts = networks.every(({ attributes }, step) => {
      const own = attributes.find((each) => each.name === name) ?? { kind, values: [] };
      return (
        own.kind === kind &&
        own.values.every((value, actor) => (values[places[step][actor]] ??= value) === value)
      );
    });
    return lasts ? ({ name, kind, values } as Attribute) : [];
  });
}

export function seriesOf(networks: readonly Network[]): Series {
  const [first] = networks;
  if (networks.length === 1)
    return { union: first, steps: [{ ties: first.ties, present: new Set(keysOf(first).keys()) }] };
  const own = networks.map(keysOf);
  const keys = [...new Set(own.flat())].sort((one, other) => Number(one[0]) - Number(other[0]));
  const placeOf = new Map(keys.map((key, place) => [key, place]));
  const places = own.map((list) => list.map((key) => placeOf.get(key)!));
  const frame = {
    actorCount: keys.length,
    directed: first.directed,
    firstModeSize: first.firstModeSize === null ? null : keys.filter((key) => key[0] === "1").length,
  };
  const steps = networks.map(({ ties: { tails, heads, values } }, step) => ({
    ties: toTieList(
      frame,
      Array.from(values, (value, tie): Tie => [places[step][tails[tie]], places[step][heads[tie]], value]),
    ),
    present: new Set(places[step]),
  }));
  const largest = new Map<number, Tie>();
  for (const { tails, heads, values } of steps.map(({ ties }) => ties)) {
    values.forEach((value, tie) => {
      const dyad = tails[tie] * keys.length + heads[tie];
      if (Math.abs(value) > Math.abs(largest.get(dyad)?.[2] ?? 0))
        largest.set(dyad, [tails[tie], heads[tie], value]);
    });
  }
  const labels = keys.map((key) => key.slice(1));
  const union = createNetwork({
    ...frame,
    labels,
    attributes: lastingAttributes(networks, places, keys.length),
    ties: largest.values(),
  });
  return { union, steps };
}

const ABSENT_SIZE = 7;

/** Absent actors keep their places as faint dots, so that the frame stays still and a departure shows. */
export function stepScene(
  { union, steps }: Series,
  step: number,
  positions: Positions,
  threshold: number | null,
  palette: Palette,
): Scene {
  const { ties, present } = steps[step];
  const look = { ...resolveLook(union, null), size: null, threshold };
  // The scale must reach down to the weakest tie of any step, which the union may have lost.
  const scaledBy = joined(steps.map((each) => each.ties.values));
  const scene = buildScene({ network: union, positions, look, palette, ties, scaledBy });
  if (steps.every((each) => each.present.size === union.actorCount)) return scene;
  const mark = {
    shape: "circle",
    size: ABSENT_SIZE,
    colour: mixColours(palette.surface, palette.textMuted, 0.3),
  } as const;
  return {
    ...scene,
    actors: scene.actors.map((actor) =>
      present.has(actor.actor) ? actor : { ...actor, ...mark, label: "" },
    ),
    legend: [...scene.legend, { title: "Actors", entries: [{ label: "Not in this network", mark }] }],
  };
}
