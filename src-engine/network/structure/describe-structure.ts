import { actorTotals } from "../descriptives-actors.ts";
import type { Network } from "../network.ts";
import { counted } from "../wording.ts";
import { adjacencyOf } from "./adjacency.ts";
import { type Partition, componentsOf } from "./components.ts";
import { isGrouping, mixingOf } from "./mixing.ts";
import { pathMeasures } from "./paths.ts";
import {
  type ActorMeasures,
  type Components,
  type Distribution,
  type Structure,
  MEASURES,
} from "./structure.ts";
import { triadMeasures } from "./triads.ts";
import { TallynetError } from "../../errors.ts";

export interface StructureOptions {
  /** Computes even what takes minutes on a network of this size. */
  readonly unlimited?: boolean;
}

/** Each is some ten seconds' work: steps along a tie, and ties in graphology's graph. */
const MOST_STEPS = 1e9;
const MOST_WEIGHTED_TIES = 500_000;

function withPositiveTies(network: Network): Network {
  const { tails, heads, values } = network.ties;
  const isKept = (_: number, tie: number): boolean => values[tie] > 0;
  return {
    ...network,
    ties: { tails: tails.filter(isKept), heads: heads.filter(isKept), values: values.filter(isKept) },
  };
}

function totalsOf(network: Network): ActorMeasures {
  const [degrees, strengths] = [
    actorTotals(network, network.ties, () => 1),
    actorTotals(network, network.ties),
  ];
  // Sums of fractions differ in their last digits by the order of adding, and would count as different values.
  const list = (totals: Float64Array): number[] =>
    Array.from(totals, (total) => Number(total.toPrecision(14)));
  return {
    degree: list(degrees.all),
    strength: list(strengths.all),
    ...(network.directed && {
      outDegree: list(degrees.out),
      inDegree: list(degrees.in),
      outStrength: list(strengths.out),
      inStrength: list(strengths.in),
    }),
  };
}

function distributionsOf({ directed, firstModeSize }: Network, totals: ActorMeasures): Distribution[] {
  return (["degree", "strength"] as const).flatMap((of) => {
    const tally = (label: string, all: readonly (number | null)[]): Distribution => {
      const actors = new Map<number, number>();
      for (const value of Float64Array.from(all, Number).sort())
        actors.set(value, (actors.get(value) ?? 0) + 1);
      return { of, label, values: [...actors.keys()], actors: [...actors.values()] };
    };
    const { label } = MEASURES[of];
    if (firstModeSize !== null) {
      return [
        tally(`${label}, first mode`, totals[of]!.slice(0, firstModeSize)),
        tally(`${label}, second mode`, totals[of]!.slice(firstModeSize)),
      ];
    }
    const ways =
      of === "degree" ? (["outDegree", "inDegree"] as const) : (["outStrength", "inStrength"] as const);
    return (directed ? ways : [of]).map((name) => tally(MEASURES[name].label, totals[name]!));
  });
}

const summaryOf = ({ sizes }: Partition): Components => ({ count: sizes.length, largest: sizes[0] ?? 0 });

/** Components, paths, clustering, triads, centralities, communities and mixing. The same network gives the same result. */
export async function describeStructure(
  whole: Network,
  { unlimited = false }: StructureOptions = {},
): Promise<Structure> {
  if (whole.parts)
    throw new TallynetError("usage", "A pool has no paths or triads as a whole. Choose one of its networks.");
  const network = withPositiveTies(whole);
  const { actorCount, directed, firstModeSize, ties } = network;
  const tieCount = ties.values.length;
  const notes: string[] = [];
  const negative = whole.ties.values.length - tieCount;
  if (negative > 0)
    notes.push(`Only degrees, strengths and mixing include the ${counted(negative, "negative tie")}.`);
  const missing = network.missing.tails.length;
  if (missing > 0)
    notes.push(
      `Mixing leaves out the ${counted(missing, "missing dyad")}. Elsewhere a missing dyad counts as no tie.`,
    );
  const affords = (what: string, isSmall: boolean): boolean => {
    if (!isSmall && !unlimited) notes.push(`${what} are left out, as the network is large (--unlimited).`);
    return isSmall || unlimited;
  };

  const totals = totalsOf(whole);
  const around = adjacencyOf(actorCount, ties, "both");
  const forward = directed ? adjacencyOf(actorCount, ties, "out") : around;
  const weak = componentsOf(around, around);
  const strong = directed ? componentsOf(forward, adjacencyOf(actorCount, ties, "in")) : null;

  const pathSteps = (weak.sizes[0] ?? 0) * forward.partners.length;
  const paths = affords("Distances, betweenness and closeness", pathSteps <= MOST_STEPS)
    ? pathMeasures(forward, directed)
    : null;
  const triadSteps = totals.degree!.reduce((steps: number, degree) => steps + degree! ** 2, 0);
  const hasTriads = firstModeSize === null && actorCount >= 3;
  const triads =
    hasTriads && affords("Triads and clustering", triadSteps <= MOST_STEPS) ? triadMeasures(network) : null;
  const weighted =
    tieCount > 0 && affords("Communities, PageRank and the eigenvector", tieCount <= MOST_WEIGHTED_TIES)
      ? (await import("./weighted.ts")).weightedMeasures(network)
      : null;
  if (weighted && !directed && !weighted.actors.eigenvector)
    notes.push("The eigenvector is left out, as no one part of the network dominates enough to settle it.");

  return {
    components: summaryOf(weak),
    strongComponents: strong && summaryOf(strong),
    paths: paths?.lengths ?? null,
    clustering: triads?.clustering ?? null,
    triads: triads?.census ?? null,
    communities: weighted?.communities ?? null,
    distributions: distributionsOf(whole, totals),
    mixing: whole.attributes.filter(isGrouping).map((attribute) => mixingOf(whole, attribute)),
    actors: {
      ...totals,
      ...(paths && { betweenness: paths.betweenness, closeness: paths.closeness }),
      ...triads?.ofActors,
      ...weighted?.actors,
      component: weak.groups,
      ...(strong && { strongComponent: strong.groups }),
    },
    notes,
  };
}
