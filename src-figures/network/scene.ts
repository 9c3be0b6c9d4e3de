import { type Network, type TieList, actorLabel } from "../../src-engine/network/network.ts";
import { formatCount, formatValue } from "../format.ts";
import type { Palette } from "../palette.ts";
import { encodeActors, tieMark, tieScale } from "./encodings.ts";
import type { Positions } from "../layout/layouts.ts";
import type { Look } from "./look.ts";
import type { ActorMark, LegendSection, TieMark } from "./marks.ts";
import { strongestTies } from "./strongest.ts";

export interface SceneActor extends ActorMark {
  readonly actor: number;
  readonly label: string;
  readonly x: number;
  readonly y: number;
}

export interface SceneTie extends TieMark {
  readonly tail: number;
  readonly head: number;
  readonly value: number;
}

/** All that is drawn of a network, as plain data: the window and the exported figure both show this. */
export interface Scene {
  readonly actors: readonly SceneActor[];
  /** The weakest first, so that strong ties lie on top. */
  readonly ties: readonly SceneTie[];
  readonly directed: boolean;
  readonly arrows: boolean;
  readonly labels: boolean;
  readonly legend: readonly LegendSection[];
  /** Says what was left out, if anything was. */
  readonly note: string | null;
  readonly palette: Palette;
}

export interface SceneParts {
  readonly network: Network;
  readonly positions: Positions;
  readonly look: Look;
  readonly palette: Palette;
  /** Drawn in place of the network's own, on the network's scales. */
  readonly ties?: TieList;
  /** The values that set the scale of the ties, in place of the network's. */
  readonly scaledBy?: Float64Array;
}

const MOST_ARROWS = 1000;

export function buildScene({
  network,
  positions,
  look,
  palette,
  ties = network.ties,
  scaledBy,
}: SceneParts): Scene {
  const { actors } = positions;
  const { chosen, eligible } = strongestTies(ties, actors, look.threshold);
  const encoding = encodeActors(network, look, actors.length, palette);
  const scale = tieScale(network, scaledBy);
  const marks = new Map<number, TieMark>();
  const markOf = (value: number): TieMark =>
    marks.get(value) ?? marks.set(value, tieMark(scale, value, palette)).get(value)!;
  const tieLegend = scale.samples.map((value) => ({ label: formatValue(value), mark: markOf(value) }));
  const arrows = network.directed && chosen.length <= MOST_ARROWS;

  const notes: string[] = [];
  if (look.threshold !== null) notes.push(`Ties below ${formatValue(look.threshold)} are hidden.`);
  if (actors.length < network.actorCount) {
    notes.push(
      `Only the ${formatCount(actors.length)} strongest of ${formatCount(network.actorCount)} actors are drawn, with the ${formatCount(chosen.length)} strongest ties among them, of ${formatCount(eligible)} in all.`,
    );
  } else if (chosen.length < eligible) {
    notes.push(
      `Only the ${formatCount(chosen.length)} strongest of ${formatCount(eligible)} ties are drawn.`,
    );
  }
  if (network.directed && !arrows)
    notes.push(`Arrows appear with ${formatCount(MOST_ARROWS)} ties or fewer.`);

  return {
    actors: actors.map((actor, place) => ({
      actor,
      label: actorLabel(network, actor),
      x: positions.x[place],
      y: positions.y[place],
      ...encoding.markOf(actor),
    })),
    ties: chosen
      .map((tie) => ({
        tail: ties.tails[tie],
        head: ties.heads[tie],
        value: ties.values[tie],
        ...markOf(ties.values[tie]),
      }))
      .sort((first, second) => first.width - second.width),
    directed: network.directed,
    arrows,
    labels: look.labels,
    legend: [
      ...encoding.legend,
      ...(tieLegend.length > 0 ? [{ title: "Tie value", toScale: true, entries: tieLegend }] : []),
    ],
    note: notes.join(" ") || null,
    palette,
  };
}
