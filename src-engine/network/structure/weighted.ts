import { DirectedGraph, UndirectedGraph } from "graphology";
import louvain from "graphology-communities-louvain";
import eigenvectorCentrality from "graphology-metrics/centrality/eigenvector.js";
import pagerank from "graphology-metrics/centrality/pagerank.js";
import { Random } from "../../numerics/random.ts";
import { actorTotals } from "../descriptives-actors.ts";
import type { Network } from "../network.ts";
import { withoutDirection } from "./adjacency.ts";
import { numberBySize } from "./components.ts";
import type { ActorMeasures, Communities } from "./structure.ts";

// The measures that weigh ties by their values, which graphology computes.

/** On the mean change of an actor's score in a step. It leaves the digits that are shown exact. */
const TOLERANCE = 1e-13;
/** Ties visited, over all steps, before the eigenvector is given up: a few seconds' work. */
const MOST_ITERATION_WORK = 5e8;
/** Louvain's result hangs on the order of the actors, so the best of several runs is kept. */
const MOST_RUNS = 20;
const MOST_TIES_OVER_RUNS = 100_000;
const NAMED_ACTORS = 3;

const positionsOf = ({ actorCount }: Network): number[] =>
  Array.from({ length: actorCount }, (_, actor) => actor);

/**
 * The eigenvector's iteration adds the identity to the matrix, and so crawls where the leading eigenvalue is far
 * from 1. The weights are therefore divided by the root mean square strength, a lower bound of that eigenvalue.
 */
function graphOf(network: Network, order = positionsOf(network)): DirectedGraph {
  const { tails, heads, values } = network.ties;
  const strengths = actorTotals(network, network.ties).all;
  const unit = Math.sqrt(strengths.reduce((sum, strength) => sum + strength ** 2, 0) / strengths.length);
  const graph = network.directed ? new DirectedGraph() : new UndirectedGraph();
  for (const actor of order) graph.addNode(actor);
  values.forEach((value, tie) => graph.addEdge(tails[tie], heads[tie], { weight: value / unit }));
  return graph;
}

/** Null if the iteration does not settle, as where two groups are all but equally dominant. */
function eigenvectorOf(network: Network, graph: UndirectedGraph): number[] | null {
  const maxIterations = Math.min(1e5, Math.ceil(MOST_ITERATION_WORK / (2 * graph.size + 10 * graph.order)));
  try {
    const scores = eigenvectorCentrality(graph, {
      getEdgeWeight: "weight",
      tolerance: TOLERANCE,
      maxIterations,
    });
    const largest = Object.values(scores).reduce((most, score) => Math.max(most, score));
    // What is left outside the dominant component is the iteration's remainder.
    return positionsOf(network).map((actor) => Number((scores[actor] / largest).toFixed(8)));
  } catch (error) {
    if (error instanceof Error && error.message.includes("failed to converge")) return null;
    throw error;
  }
}

function communitiesOf(network: Network): { communities: Communities; community: (number | null)[] } {
  const runs = Math.max(1, Math.min(MOST_RUNS, Math.floor(MOST_TIES_OVER_RUNS / network.ties.values.length)));
  const random = new Random(1);
  // graphology's own randomness only picks the actor to begin with.
  const shuffled = (): number[] => {
    const keys = positionsOf(network).map(() => random.uniform());
    return positionsOf(network).sort((one, other) => keys[one] - keys[other]);
  };
  const [best] = Array.from({ length: runs }, () =>
    louvain.detailed(graphOf(network, shuffled()), { getEdgeWeight: "weight", randomWalk: false }),
  ).sort((one, other) => other.modularity - one.modularity);

  const strengths = actorTotals(network, network.ties).all;
  const tied = positionsOf(network).filter((actor) => strengths[actor] > 0);
  const { groups, sizes } = numberBySize(tied.map((actor) => best.communities[actor]));
  const community = positionsOf(network).map((): number | null => null);
  tied.forEach((actor, place) => (community[actor] = groups[place]));

  const tallies = sizes.map((actors) => ({ actors, strength: 0, within: 0, strongest: [] as number[] }));
  for (const actor of tied.sort((one, other) => strengths[other] - strengths[one])) {
    const tally = tallies[community[actor]! - 1];
    tally.strength += strengths[actor];
    if (tally.strongest.length < NAMED_ACTORS) tally.strongest.push(actor);
  }
  const { tails, heads, values } = network.ties;
  values.forEach((value, tie) => {
    if (community[tails[tie]] === community[heads[tie]])
      tallies[community[tails[tie]]! - 1].within += 2 * value;
  });
  const described = tallies.map(({ actors, strength, within, strongest }) => ({
    actors,
    shareWithin: within / strength,
    strongest,
  }));
  return { community, communities: { modularity: best.modularity, groups: described } };
}

/** For a network that has ties, all above 0. Communities ignore direction: the two values of a pair add up. */
export function weightedMeasures(network: Network): { communities: Communities; actors: ActorMeasures } {
  const graph = graphOf(network);
  const ranks = pagerank(graph, { getEdgeWeight: "weight", tolerance: TOLERANCE, maxIterations: 1000 });
  const eigenvector = network.directed ? null : eigenvectorOf(network, graph);
  const { communities, community } = communitiesOf(withoutDirection(network));
  const pageRank = positionsOf(network).map((actor) => ranks[actor]);
  return { communities, actors: { ...(eigenvector && { eigenvector }), pageRank, community } };
}
