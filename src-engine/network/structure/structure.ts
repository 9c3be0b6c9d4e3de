import type { NetworkFrame } from "../network.ts";

export interface MeasureInfo {
  readonly label: string;
  readonly meaning: string;
  /** Of the numbers in a table. Null for the number of a group. Values as read keep their own. */
  readonly decimals: number | null | "own";
  readonly appliesTo?: (frame: NetworkFrame) => boolean;
}

const isDirected = ({ directed }: NetworkFrame): boolean => directed;
const hasOneMode = ({ firstModeSize }: NetworkFrame): boolean => firstModeSize === null;

const MEASURE_INFO = {
  degree: { label: "Degree", meaning: "the number of ties", decimals: 0 },
  outDegree: { label: "Out-degree", meaning: "the number of ties sent", decimals: 0, appliesTo: isDirected },
  inDegree: {
    label: "In-degree",
    meaning: "the number of ties received",
    decimals: 0,
    appliesTo: isDirected,
  },
  strength: { label: "Strength", meaning: "the sum of the ties’ values", decimals: "own" },
  outStrength: {
    label: "Out-strength",
    meaning: "the sum of the values sent",
    decimals: "own",
    appliesTo: isDirected,
  },
  inStrength: {
    label: "In-strength",
    meaning: "the sum of the values received",
    decimals: "own",
    appliesTo: isDirected,
  },
  betweenness: {
    label: "Betweenness",
    meaning: "the number of pairs whose shortest paths pass through the actor, with equal paths sharing",
    decimals: 1,
  },
  closeness: {
    label: "Closeness",
    meaning: "the mean of 1 / distance to the others, which is 0 for those out of reach",
    decimals: 3,
  },
  eigenvector: {
    label: "Eigenvector",
    meaning: "the leading eigenvector of the values, with a largest entry of 1",
    decimals: 3,
    appliesTo: (frame) => !frame.directed,
  },
  pageRank: {
    label: "PageRank",
    meaning: "the share of its time that a walk along the ties, by their values, spends there (damping 0.85)",
    decimals: 4,
  },
  clustering: {
    label: "Clustering",
    meaning: "the share of the pairs of an actor’s partners that are tied",
    decimals: 3,
    appliesTo: hasOneMode,
  },
  triangles: {
    label: "Triangles",
    meaning: "the number of those tied pairs",
    decimals: 0,
    appliesTo: hasOneMode,
  },
  component: { label: "Component", meaning: "numbered from the largest", decimals: null },
  strongComponent: {
    label: "Strong component",
    meaning: "one whose actors all reach each other along the ties’ direction",
    decimals: null,
    appliesTo: isDirected,
  },
  community: {
    label: "Community",
    meaning: "by the Louvain method, numbered from the largest",
    decimals: null,
  },
} satisfies Record<string, MeasureInfo>;

export type MeasureName = keyof typeof MEASURE_INFO;

/** What is measured of each actor. */
export const MEASURES: Readonly<Record<MeasureName, MeasureInfo>> = MEASURE_INFO;

export function measuresFor(frame: NetworkFrame): MeasureName[] {
  return (Object.keys(MEASURES) as MeasureName[]).filter((name) => MEASURES[name].appliesTo?.(frame) ?? true);
}

/** One value for each actor, or null where it has none. A measure that was not computed is absent. */
export type ActorMeasures = { readonly [Name in MeasureName]?: readonly (number | null)[] };

export interface Components {
  /** An isolate is one. */
  readonly count: number;
  /** The number of actors in the largest. */
  readonly largest: number;
}

/** Counted in ties, over the pairs that a path joins. */
export interface PathLengths {
  readonly mean: number;
  readonly diameter: number;
  /** The share of the pairs that a path joins. */
  readonly reachable: number;
}

/** The first three ignore direction. */
export interface Clustering {
  readonly triangles: number;
  /** The share of two-paths that are closed. */
  readonly transitivity: number | null;
  /** Over the actors with two partners or more. */
  readonly meanOfActors: number | null;
  /** The share of the paths `i → j → k` that have `i → k`. Null without direction. */
  readonly directedTransitivity: number | null;
}

export interface TriadCount {
  /** The numbers of mutual, asymmetric and empty pairs, and a letter for their pattern. */
  readonly type: string;
  readonly count: number;
  /** If the network's mutual, asymmetric and empty pairs were placed at random. */
  readonly expected: number;
}

export interface Community {
  readonly actors: number;
  /** The share of its actors' strength that stays within it. */
  readonly shareWithin: number;
  /** The positions of its strongest few actors. */
  readonly strongest: readonly number[];
}

export interface Communities {
  readonly modularity: number;
  /** The largest first. Isolates are in none. */
  readonly groups: readonly Community[];
}

/** How many actors have each value. */
export interface Distribution {
  readonly of: "degree" | "strength";
  readonly label: string;
  /** Rising. */
  readonly values: readonly number[];
  readonly actors: readonly number[];
}

export interface MixingCell {
  /** Those that were observed. */
  readonly dyads: number;
  readonly ties: number;
  readonly total: number;
}

/** The ties between the groups of an attribute. */
export interface Mixing {
  readonly attribute: string;
  /** The groups of the senders, or of the first mode. */
  readonly rows: readonly string[];
  readonly columns: readonly string[];
  /** By row, then column. Symmetric for an undirected network of one mode. */
  readonly cells: readonly (readonly MixingCell[])[];
  /** Newman's, of the ties among actors whose group is known: 1 if all are within groups, 0 if they ignore them. */
  readonly assortativity: number | null;
}

/** The figures of a network's pattern of ties. Those that do not apply, or were left out, are null. */
export interface Structure {
  readonly components: Components;
  readonly strongComponents: Components | null;
  readonly paths: PathLengths | null;
  readonly clustering: Clustering | null;
  readonly triads: readonly TriadCount[] | null;
  readonly communities: Communities | null;
  readonly distributions: readonly Distribution[];
  readonly mixing: readonly Mixing[];
  readonly actors: ActorMeasures;
  readonly notes: readonly string[];
}
