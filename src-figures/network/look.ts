import { z } from "zod";
import { actorTotals } from "../../src-engine/network/descriptives-actors.ts";
import type { Attribute, Network } from "../../src-engine/network/network.ts";
import { hasReadableLayout } from "../layout/file-layout.ts";

// A project may come from a stranger or from a later version, so each stored field falls back by itself.
const variableKey = z.string().nullable().optional().catch(undefined);
const storedLook = z.object({
  display: z.enum(["graph", "matrix", "actors"]).catch("graph"),
  layout: z.enum(["force", "file", "circle", "groups", "core", "modes"]).optional().catch(undefined),
  colour: variableKey,
  shape: variableKey,
  size: variableKey,
  order: variableKey,
  /** The fit whose actor effects are among the variables. */
  effectsOf: z.int().nullable().catch(null),
  labels: z.boolean().optional().catch(undefined),
  threshold: z.number().nullable().catch(null),
});

/** How a network is shown. `colour`, `shape`, `size` and `order` are keys of `Variable`s. */
export type Look = Readonly<Required<z.infer<typeof storedLook>>>;
export type LayoutKind = Look["layout"];

/** Something known of each actor: an attribute, a figure of the network, or a fit's effect. */
export type Variable = Attribute & {
  readonly key: string;
  /** Set for an effect, which lies either side of 0. */
  readonly effect?: { readonly decimals: number };
  /** Set for a measure, whose values are rounded to these. */
  readonly decimals?: number;
  /** What a null stands for, if not for a missing value. */
  readonly absent?: string;
  /** It can be chosen, but its values have yet to be computed. */
  readonly isPending?: boolean;
};

const MOST_LABELLED_ACTORS = 120;
const MOST_DEFAULT_GROUPS = 8;

function computeVariables(network: Network): Variable[] {
  const { ties, directed, firstModeSize, actorCount } = network;
  const variables: Variable[] = network.attributes.map((attribute) => ({
    ...attribute,
    key: `attribute:${attribute.name}`,
  }));
  if (firstModeSize !== null) {
    const values = Array.from({ length: actorCount }, (_, actor) =>
      actor < firstModeSize ? "First" : "Second",
    );
    variables.unshift({ key: "mode", name: "Mode", kind: "categorical", values });
  }
  const add = (name: string, values: Float64Array): void => {
    variables.push({ key: name.toLowerCase(), name, kind: "numeric", values: Array.from(values) });
  };
  for (const [name, totals] of [
    ["Strength", actorTotals(network, ties)],
    ["Degree", actorTotals(network, ties, () => 1)],
  ] as const) {
    add(name, totals.all);
    if (directed) add(`Out-${name.toLowerCase()}`, totals.out);
    if (directed) add(`In-${name.toLowerCase()}`, totals.in);
  }
  return variables;
}

const knownVariables = new WeakMap<Network, readonly Variable[]>();

export function choosableVariables(network: Network): readonly Variable[] {
  if (!knownVariables.has(network)) knownVariables.set(network, computeVariables(network));
  return knownVariables.get(network)!;
}

export function variablesOf(network: Network): readonly Variable[] {
  return choosableVariables(network).filter(({ isPending }) => !isPending);
}

/** The same network, with further variables. */
export function withVariables(
  network: Network,
  more: readonly Variable[],
  place: "first" | "last" = "first",
): Network {
  const own = choosableVariables(network);
  const copy = { ...network };
  knownVariables.set(copy, place === "first" ? [...more, ...own] : [...own, ...more]);
  return copy;
}

export function findVariable(network: Network, key: string | null): Variable | null {
  return variablesOf(network).find((variable) => variable.key === key) ?? null;
}

export function strengthsOf(network: Network): readonly number[] {
  return findVariable(network, "strength")!.values as readonly number[];
}

/** The modes, or else the attribute whose groups hold most of the ties beyond what their sizes explain. */
function defaultGrouping(network: Network): Variable | null {
  if (network.firstModeSize !== null) return findVariable(network, "mode");
  const { tails, heads } = network.ties;
  const attributes = variablesOf(network).filter(({ key }) => key.startsWith("attribute:"));
  const scored = attributes.flatMap((variable) => {
    const { kind, values } = variable;
    const sizes = new Map<unknown, number>();
    for (const value of kind === "categorical" ? values : []) sizes.set(value, (sizes.get(value) ?? 0) + 1);
    if (sizes.size < 2 || sizes.size > MOST_DEFAULT_GROUPS) return [];
    const within =
      tails.filter((tail, tie) => values[tail] === values[heads[tie]]).length / (tails.length || 1);
    return [
      {
        variable,
        excess: [...sizes.values()].reduce((rest, size) => rest - (size / values.length) ** 2, within),
      },
    ];
  });
  return scored.sort((first, second) => second.excess - first.excess)[0]?.variable ?? null;
}

export function storedChoices(stored: unknown): z.infer<typeof storedLook> {
  return storedLook.safeParse(stored).data ?? storedLook.parse({});
}

/** The stored choices, with a default for each that is absent or names an attribute that is gone. */
export function resolveLook(network: Network, stored: unknown): Look {
  const look = storedChoices(stored);
  const grouping = defaultGrouping(network);
  const chosen = (key: string | null | undefined, fallback: string | null): string | null =>
    key === null ||
    (key !== undefined && choosableVariables(network).some((variable) => variable.key === key))
      ? key
      : fallback;
  return {
    ...look,
    layout: look.layout ?? (hasReadableLayout(network) ? "file" : "force"),
    // Shape repeats colour, so that groups survive greyscale print.
    colour: chosen(look.colour, grouping?.key ?? null),
    shape: chosen(look.shape, grouping?.key ?? null),
    size: chosen(look.size, "strength"),
    order: chosen(look.order, grouping && grouping.key !== "mode" ? grouping.key : "strength"),
    labels: look.labels ?? network.actorCount <= MOST_LABELLED_ACTORS,
  };
}

const collator = new Intl.Collator("en", { numeric: true });

export function levelsOf(variable: Variable): (string | number)[] {
  const levels = [...new Set<string | number | null>(variable.values)].filter((level) => level !== null);
  return variable.kind === "numeric"
    ? levels.sort((first, second) => Number(second) - Number(first))
    : levels.sort((first, second) => collator.compare(String(first), String(second)));
}

/** By the variable (numbers descending, missing values last), then by strength. Without one, as in the file. */
export function orderActors(
  network: Network,
  actors: readonly number[],
  variable: Variable | null,
): number[] {
  if (!variable) return [...actors];
  const ranks = new Map<string | number | null, number>(
    levelsOf(variable).map((level, rank) => [level, rank]),
  );
  const rankOf = (actor: number): number => ranks.get(variable.values[actor]) ?? ranks.size;
  const strengths = strengthsOf(network);
  return [...actors].sort(
    (first, second) => rankOf(first) - rankOf(second) || strengths[second] - strengths[first],
  );
}
