import { TallynetError } from "../errors.ts";
import { type Network, actorLabel } from "../network/network.ts";
import {
  type Distribution,
  type MeasureName,
  type Mixing,
  type MixingCell,
  type Structure,
  MEASURES,
  measuresFor,
} from "../network/structure/structure.ts";
import { type Cell, type Row, type Table, decimalsToShow, numberCell } from "./table.ts";

export interface NamedStructure {
  readonly name: string;
  readonly network: Network;
  readonly structure: Structure;
}

export interface StructureFigure {
  readonly label: string;
  readonly value: number;
  readonly decimals: number;
}

export interface FigureGroup {
  readonly title: string;
  /** The measure of each actor that shows the group in a drawing. */
  readonly measure: MeasureName;
  readonly figures: readonly StructureFigure[];
}

/** The figures that the network has, under their headings. */
export function structureFigures(structure: Structure): FigureGroup[] {
  const { components, strongComponents, paths, clustering, communities } = structure;
  const figure = (label: string, value: number | null | undefined, decimals = 0): StructureFigure[] =>
    typeof value === "number" ? [{ label, value, decimals }] : [];
  const group = (title: string, measure: MeasureName, ...figures: StructureFigure[][]): FigureGroup => ({
    title,
    measure,
    figures: figures.flat(),
  });
  return [
    group(
      "Components",
      "component",
      figure("Components", components.count),
      figure("Actors in the largest", components.largest),
      figure("Strong components", strongComponents?.count),
      figure("Actors in the largest strong", strongComponents?.largest),
    ),
    group(
      "Distances",
      "closeness",
      figure("Mean distance", paths?.mean, 2),
      figure("Diameter", paths?.diameter),
      figure("Share of pairs in reach", paths?.reachable, 3),
    ),
    group(
      "Clustering",
      "clustering",
      figure("Triangles", clustering?.triangles),
      figure("Transitivity", clustering?.transitivity, 3),
      figure("Directed transitivity", clustering?.directedTransitivity, 3),
      figure("Mean clustering of actors", clustering?.meanOfActors, 3),
    ),
    group(
      "Communities",
      "community",
      figure("Communities", communities?.groups.length),
      figure("Modularity", communities?.modularity, 3),
    ),
  ].filter(({ figures }) => figures.length > 0);
}

export const structureNote = ({ directed }: Network): string =>
  `Distances are in ties, over the pairs that a path joins.${directed ? " Other figures ignore direction, unless they are called strong or directed." : ""}`;

export function structureTable({ name, network, structure }: NamedStructure): Table {
  return {
    title: `Structure of ${name}`,
    columns: ["", name],
    sections: structureFigures(structure).map(({ figures }) =>
      figures.map(({ label, value, decimals }) => [label, numberCell(value, decimals)]),
    ),
    notes: [structureNote(network), ...structure.notes],
  };
}

/** Small scores, as in a large network, get the decimals that their mean needs for two digits. */
export function measureDecimals(name: MeasureName, values: readonly (number | null)[]): number {
  const { decimals } = MEASURES[name];
  if (decimals === 0 || decimals === null) return 0;
  if (decimals === "own" && values.every(Number.isInteger)) return 0;
  const mean = values.reduce((sum: number, value) => sum + Math.abs(value ?? 0), 0) / values.length;
  return decimalsToShow(mean / 10, decimals === "own" ? 2 : decimals);
}

export const measureNote = (name: MeasureName): string =>
  `${MEASURES[name].label}: ${MEASURES[name].meaning}.`;

export function actorMeasuresTable({ name, network, structure: { actors, notes } }: NamedStructure): Table {
  const names = measuresFor(network).filter((measure) => actors[measure]);
  const columns = names.map((measure) => {
    const decimals = measureDecimals(measure, actors[measure]!);
    return actors[measure]!.map((value) => (value === null ? "" : numberCell(value, decimals)));
  });
  return {
    title: `Actors of ${name}`,
    columns: ["Actor", ...names.map((measure) => MEASURES[measure].label)],
    sections: [
      Array.from({ length: network.actorCount }, (_, actor) => [
        actorLabel(network, actor),
        ...columns.map((cells) => cells[actor]),
      ]),
    ],
    notes: [...names.map(measureNote), ...notes],
  };
}

export function distributionTable({ name, structure }: NamedStructure, of: Distribution["of"]): Table {
  const own = structure.distributions.filter((distribution) => distribution.of === of);
  const tallies = own.map(({ values, actors }) => new Map(values.map((value, at) => [value, actors[at]])));
  const values = [...new Set(own.flatMap((distribution) => distribution.values))].sort(
    (one, other) => one - other,
  );
  return {
    title: `Actors of ${name} by ${of}`,
    columns: [MEASURES[of].label, ...own.map(({ label }) => (own.length > 1 ? label : "Actors"))],
    sections: [
      values.map((value) => [String(value), ...tallies.map((tally) => numberCell(tally.get(value) ?? 0))]),
    ],
    notes: ["Each cell is a number of actors."],
  };
}

const UNDIRECTED_TRIADS = ["No tie", "One tie", "Two ties", "Triangle"];

export const triadLabel = ({ directed }: Network, type: string): string =>
  directed ? type : UNDIRECTED_TRIADS[Number(type[0])];

export const triadNote = ({ directed }: Network): string =>
  directed
    ? "A type’s digits count its mutual, one-way and empty pairs. Expected: if the network’s mutual and one-way pairs were placed at random."
    : "Expected: if the network’s ties were placed at random.";

function absent(what: string, { notes }: Structure, otherwise: string): TallynetError {
  const reason = notes.find((note) => note.startsWith(what)) ?? otherwise;
  return new TallynetError("usage", reason);
}

export function triadTable({ name, network, structure }: NamedStructure): Table {
  if (!structure.triads)
    throw absent("Triads", structure, "A triad census needs three actors, all of one mode.");
  return {
    title: `Triad census of ${name}`,
    columns: ["Type", "Triads", "Expected"],
    sections: [
      structure.triads.map(({ type, count, expected }) => [
        triadLabel(network, type),
        numberCell(count),
        numberCell(expected, 1),
      ]),
    ],
    notes: [triadNote(network)],
  };
}

export const COMMUNITY_NOTE =
  "Found by the Louvain method, on the values. It divides a random network too, so finding communities proves nothing by itself. Isolates are in none.";

export function communityTable({ name, network, structure }: NamedStructure): Table {
  if (!structure.communities)
    throw absent("Communities", structure, "A network without ties has no communities.");
  return {
    title: `Communities of ${name}`,
    columns: ["Community", "Actors", "Share of strength within", "Strongest actors"],
    sections: [
      structure.communities.groups.map(({ actors, shareWithin, strongest }, group) => [
        String(group + 1),
        numberCell(actors),
        numberCell(shareWithin, 2),
        strongest.map((actor) => actorLabel(network, actor)).join(", "),
      ]),
    ],
    notes: [COMMUNITY_NOTE],
  };
}

/** What the cells of a mixing table can hold. */
export const MIXING_FIGURES = {
  ties: { label: "Ties", of: ({ ties }: MixingCell) => ties },
  density: { label: "Density", of: ({ ties, dyads }: MixingCell) => ties / dyads },
  total: { label: "Total", of: ({ total }: MixingCell) => total },
  mean: { label: "Mean", of: ({ total, dyads }: MixingCell) => total / dyads },
};

export type MixingFigure = keyof typeof MIXING_FIGURES;

const MIXING_WORDS: Readonly<Record<MixingFigure, string>> = {
  ties: "the number of ties",
  density: "the share of the dyads that are tied",
  total: "the sum of the values",
  mean: "the mean value of a dyad, zeros included",
};

export function mixingTable(
  { name, network }: Pick<NamedStructure, "name" | "network">,
  { attribute, rows, columns, cells, assortativity }: Mixing,
  figure: MixingFigure = "ties",
): Table {
  const values = cells.map((row) =>
    row.map((cell) => (cell.dyads > 0 ? MIXING_FIGURES[figure].of(cell) : null)),
  );
  const known = values.flat().filter((value) => value !== null);
  const mean = known.reduce((sum, value) => sum + Math.abs(value), 0) / known.length;
  const decimals = known.every(Number.isInteger) ? 0 : decimalsToShow(mean / 10, 2);
  const cellOf = (value: number | null): Cell => (value === null ? "" : numberCell(value, decimals));
  const sides = network.directed
    ? " Rows send, and columns receive."
    : network.firstModeSize === null
      ? ""
      : " Rows are of the first mode, and columns of the second.";
  return {
    title: `Mixing by ${attribute} in ${name}`,
    columns: [attribute, ...columns],
    sections: [rows.map((label, row): Row => [label, ...values[row].map(cellOf)])],
    notes: [
      `Each cell is ${MIXING_WORDS[figure]}.${sides}`,
      ...(assortativity === null
        ? []
        : [
            `The assortativity is ${assortativity.toFixed(3).replace("-", "−")}: 1 if all ties are within groups, 0 if they ignore them.`,
          ]),
    ],
  };
}
