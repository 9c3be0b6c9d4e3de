import type { Network } from "../../src-engine/network/network.ts";
import { extent } from "../charts/axes.ts";
import { formatValue } from "../format.ts";
import { type Palette, mixColours } from "../palette.ts";
import { type Look, type Variable, findVariable, levelsOf } from "./look.ts";
import { type ActorMark, type LegendSection, type Shape, type TieMark, SHAPES } from "./marks.ts";
import { MOST_DRAWN_TIES } from "./strongest.ts";

/** Gives each actor one aspect of its mark, and says how to read it. */
interface Encoding<Value> {
  readonly title: string;
  readonly of: (actor: number) => Value;
  readonly keys: readonly { readonly label: string; readonly value: Value }[];
}

function withMissing<Value>(variable: Variable, missing: Value, encoding: Encoding<Value>): Encoding<Value> {
  if (!variable.values.includes(null)) return encoding;
  return {
    ...encoding,
    of: (actor) => (variable.values[actor] === null ? missing : encoding.of(actor)),
    keys: [...encoding.keys, { label: variable.absent ?? "Missing", value: missing }],
  };
}

/** With more levels than choices, the rarest share the last choice. */
function byLevel<Value>(variable: Variable, choices: readonly Value[]): Encoding<Value> {
  const levels = levelsOf(variable);
  const sizes = new Map<unknown, number>();
  for (const value of variable.values) sizes.set(value, (sizes.get(value) ?? 0) + 1);
  const bySize = [...levels].sort((first, second) => sizes.get(second)! - sizes.get(first)!);
  const named = levels.length <= choices.length ? levels : bySize.slice(0, choices.length - 1);
  const keys = named.map((level, index) => ({ label: String(level), value: choices[index] }));
  if (named.length < levels.length)
    keys.push({ label: `${levels.length - named.length} others`, value: choices.at(-1)! });
  return { title: variable.name, keys, of: (actor) => choices.at(named.indexOf(variable.values[actor]!))! };
}

function byAmount<Value>(variable: Variable, scale: (share: number) => Value): Encoding<Value> {
  const descending = levelsOf(variable).map(Number);
  const [most, least] = [descending[0], descending.at(-1)!];
  const valueFor = (amount: number): Value => scale(most > least ? (amount - least) / (most - least) : 0.5);
  const middle = descending[descending.length >> 1];
  const amounts = descending.length > 0 ? [...new Set([least, middle, most])] : [];
  return {
    title: variable.name,
    of: (actor) => valueFor(Number(variable.values[actor])),
    keys: amounts.map((amount) => ({ label: formatValue(amount), value: valueFor(amount) })),
  };
}

/** Blue below 0 and orange above, equally strong at equal distances. */
function bySign(variable: Variable, palette: Palette): Encoding<string> {
  const [least, most] = extent(levelsOf(variable).map(Number));
  const reach = Math.max(-least, most) || 1;
  const neutral = mixColours(palette.surface, palette.textMuted, 0.15);
  const valueFor = (amount: number): string =>
    mixColours(neutral, amount < 0 ? palette.accent : palette.chartObserved, Math.abs(amount) / reach);
  return {
    title: variable.name,
    of: (actor) => valueFor(Number(variable.values[actor])),
    keys: [...new Set([least, 0, most])].map((amount) => ({
      label: formatValue(amount),
      value: valueFor(amount),
    })),
  };
}

function colours(variable: Variable, palette: Palette): Encoding<string> {
  if (variable.effect) return withMissing(variable, palette.surface, bySign(variable, palette));
  const [faint, full] = [
    mixColours(palette.surface, palette.accent, 0.15),
    mixColours(palette.accent, palette.text, 0.45),
  ];
  const encoding =
    variable.kind === "numeric"
      ? byAmount(variable, (share) => mixColours(faint, full, share))
      : byLevel(variable, palette.series);
  return withMissing(variable, palette.surface, encoding);
}

function shapes(variable: Variable): Encoding<Shape> {
  const choices = (Object.keys(SHAPES) as Shape[]).filter((shape) => shape !== "star");
  return withMissing(variable, "star", byLevel(variable, choices));
}

export interface ActorEncoding {
  readonly markOf: (actor: number) => ActorMark;
  readonly legend: readonly LegendSection[];
}

export function encodeActors(network: Network, look: Look, drawn: number, palette: Palette): ActorEncoding {
  const usual = Math.max(4, Math.min(20, 130 / Math.sqrt(drawn)));
  const [colourBy, shapeBy, sizeBy] = [look.colour, look.shape, look.size].map((key) =>
    findVariable(network, key),
  );
  const colour = colourBy && colours(colourBy, palette);
  const shape = shapeBy && shapes(shapeBy);
  const sizeFor = (share: number): number => usual * (0.55 + (drawn > 300 ? 2.2 : 1.05) * Math.sqrt(share));
  const size =
    sizeBy?.kind === "numeric" ? withMissing(sizeBy, usual * 0.35, byAmount(sizeBy, sizeFor)) : null;

  const plain: ActorMark = {
    shape: "circle",
    size: 12,
    colour: mixColours(palette.surface, palette.textMuted, 0.4),
  };
  const merged =
    colour &&
    shape &&
    colourBy === shapeBy &&
    colourBy.kind === "categorical" &&
    colour.keys.every((key, index) => key.label === shape.keys[index]?.label);
  const section = <Value>(
    encoding: Encoding<Value> | null,
    mark: (value: Value, index: number) => Partial<ActorMark>,
  ): LegendSection[] =>
    encoding
      ? [
          {
            title: encoding.title,
            entries: encoding.keys.map(({ label, value }, index) => ({
              label,
              mark: { ...plain, ...mark(value, index) },
            })),
          },
        ]
      : [];
  return {
    markOf: (actor) => ({
      colour: colour?.of(actor) ?? palette.chartSimulated,
      shape: shape?.of(actor) ?? "circle",
      size: size?.of(actor) ?? usual,
    }),
    legend: [
      ...section(colour, (value, index) => ({
        colour: value,
        shape: merged ? shape.keys[index].value : "circle",
      })),
      ...section(merged ? null : shape, (value) => ({ shape: value })),
      ...section(size, (value) => ({ size: value })).map((sizes) => ({ ...sizes, toScale: true })),
    ],
  };
}

export interface TieScale {
  /** From 0 for the weakest tie to 1 for the strongest. */
  readonly share: (value: number) => number;
  /** A few values for a legend. */
  readonly samples: readonly number[];
  /** From 0 to 1: how many ties share the picture, and how many of them are strong. */
  readonly crowding: number;
  readonly heaviness: number;
  /** From 1 up: the power of its share by which a tie is drawn. */
  readonly contrast: number;
}

const MOST_SAMPLES = 6;

/** Set by the observed ties, so that simulated ones are drawn on the same scale. */
export function tieScale({ ties }: Network, values = ties.values): TieScale {
  const sizes = values.map(Math.abs).sort();
  const [least, most] = [sizes[0] ?? 1, sizes.at(-1) ?? 1];
  // Counts have long tails: on a linear scale, all but a few ties would look alike.
  const stretch = most > 100 * least ? Math.log : Math.sqrt;
  const share = (value: number): number =>
    most > least
      ? Math.max(
          0,
          Math.min(1, (stretch(Math.abs(value)) - stretch(least)) / (stretch(most) - stretch(least))),
        )
      : 0.3;
  const distinct = sizes.filter((size, place) => size !== sizes[place - 1]);
  const samples =
    distinct.length <= MOST_SAMPLES
      ? distinct
      : [0, 1 / 3, 2 / 3, 1].map((step) => distinct.find((size) => share(size) >= step) ?? most);
  const lowest = values.reduce((low, value) => Math.min(low, value), 0);
  const drawn = (values === ties.values ? sizes : ties.values.map(Math.abs).sort()).slice(-MOST_DRAWN_TIES);
  const crowding = Math.min(1, drawn.length / 1000);
  return {
    share,
    crowding,
    // On the log scale most ties are of middling weight, and a crowd of them would hide the strong.
    contrast: stretch === Math.log ? 1 + Math.min(1, 2 * crowding) : 1,
    heaviness: Math.min(1, drawn.reduce((sum, size) => sum + share(size), 0) / 1000),
    samples: [...(lowest < 0 ? [lowest] : []), ...new Set(samples)],
  };
}

/** The more ties share the picture, the finer and fainter each is. */
export function tieMark(scale: TieScale, value: number, palette: Palette): TieMark {
  const share = scale.share(value) ** scale.contrast;
  const { crowding, heaviness } = scale;
  const faintest = 0.32 - 0.16 * crowding;
  return {
    width: 1 - 0.35 * crowding + share ** 1.3 * (4 - crowding - 2.2 * heaviness),
    colour: mixColours(palette.surface, palette.text, faintest + (0.9 - 0.35 * heaviness - faintest) * share),
    dashed: value < 0,
  };
}
