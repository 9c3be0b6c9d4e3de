import type { Fit } from "../estimate/fit-result.ts";
import { type Model, modelStatistics } from "../model/model.ts";
import { SCALE_WORDS } from "../model/scales.ts";
import type { Network } from "../network/network.ts";
import { defaultThreshold, type GoodnessPanel, type GoodnessSettings } from "./assessment.ts";
import { binTallies } from "./bins.ts";
import { envelopeOf, jointProbability, rankProbabilities } from "./rank.ts";
import {
  type ActorRange,
  type Neighbours,
  type Tally,
  RECIPROCITY_LABELS,
  actorTotals,
  countTally,
  distanceTally,
  peersIn,
  reciprocityStatistics,
  sampleActors,
  sharedPartnersOfPairs,
  sharedPartnersOfTies,
  tallyOf,
} from "./structure.ts";

/** Paths are followed from as many actors as cost about this many steps per network, and from at least 30. */
const PATH_STEPS = 1_000_000;
const FEWEST_SOURCES = 30;

type Effects = Pick<Fit, "actorEffects">;

/** What one panel measures on the data and on each simulated network. */
export interface PanelPlan extends Pick<
  GoodnessPanel,
  "id" | "title" | "labelTitle" | "valueTitle" | "byConstruction"
> {
  /** The tally's values need not be whole numbers. */
  readonly isContinuous?: boolean;
  /** Set if the tally holds separate statistics, keyed by their position in this list. */
  readonly statistics?: readonly string[];
  measure(network: Network, neighbours: Neighbours): Tally;
}

function statisticsPlan(
  id: GoodnessPanel["id"],
  title: string,
  statistics: readonly string[],
  values: (network: Network) => number[],
): PanelPlan {
  const measure = (network: Network): Tally => new Map(values(network).entries());
  return { id, title, labelTitle: "Statistic", valueTitle: "Value", statistics, measure };
}

function modesOf(
  { actorCount }: Network,
  firstModeSize: number,
): (ActorRange & { name: "first" | "second" })[] {
  return [
    { name: "first", from: 0, to: firstModeSize },
    { name: "second", from: firstModeSize, to: actorCount },
  ];
}

/** Effects whose spread is estimated at 0 follow nothing in the data. */
function whyByConstruction(
  { terms, reference }: Model,
  { actorEffects = [] }: Effects,
  measure: "strength" | "degree",
  end: "out" | "in" | "both",
): string | undefined {
  for (const { termIndex, standardDeviation } of actorEffects) {
    const { term, text } = terms[termIndex];
    if (term.kind !== "random" || standardDeviation === 0) continue;
    if ((end === "out" && !term.atTail) || (end === "in" && !term.atHead)) continue;
    const isBinary = reference.maximum === 1 && !reference.isContinuous;
    if (!isBinary && (term.form === "sum") !== (measure === "strength")) continue;
    const { scale } = term.score;
    const onScale = measure === "strength" && scale !== "count" ? ` on the ${SCALE_WORDS[scale]} scale` : "";
    return `The effects of ${text} were fitted to each actor's ${measure}${onScale}, so a match here is largely by construction.`;
  }
  return undefined;
}

function actorPlans(model: Model, fit: Effects, measure: "strength" | "degree"): PanelPlan[] {
  const data = model.network;
  const labelTitle = measure === "strength" ? "Strength" : "Degree";
  const plan = (
    id: GoodnessPanel["id"],
    title: string,
    end: "out" | "in" | "both",
    actors?: ActorRange,
  ): PanelPlan => ({
    id,
    title,
    labelTitle,
    valueTitle: "Actors",
    isContinuous: measure === "strength" && model.reference.isContinuous,
    byConstruction: whyByConstruction(model, fit, measure, end),
    measure: (network) => tallyOf(actorTotals(network, measure, end).subarray(actors?.from, actors?.to)),
  });
  if (data.firstModeSize !== null) {
    // A two-mode tie has its tail in the first mode.
    return modesOf(data, data.firstModeSize).map((mode) =>
      plan(
        `${mode.name}-mode-${measure}`,
        `${labelTitle}, ${mode.name} mode`,
        mode.name === "first" ? "out" : "in",
        mode,
      ),
    );
  }
  if (!data.directed) return [plan(measure, labelTitle, "both")];
  return [plan(`out-${measure}`, `Out-${measure}`, "out"), plan(`in-${measure}`, `In-${measure}`, "in")];
}

export function sourceLimit({ actorCount, ties }: Network): number {
  return Math.max(FEWEST_SOURCES, Math.floor(PATH_STEPS / (actorCount + 2 * ties.values.length)));
}

function pathPlans({ network: data, reference }: Model, { threshold, seed }: GoodnessSettings): PanelPlan[] {
  const atThreshold =
    threshold === defaultThreshold(reference.isContinuous)
      ? ""
      : `, ${reference.isContinuous ? "amounts" : "counts"} of ${threshold} or more`;
  const plan = (
    heading: Omit<PanelPlan, "measure">,
    actors: ActorRange,
    tally: (neighbours: Neighbours, sources: readonly number[]) => Tally,
  ): PanelPlan => {
    const sources = sampleActors(actors, sourceLimit(data), seed);
    // From every actor of an undirected network, each pair is met twice.
    const visits = !data.directed && sources.length === actors.to - actors.from ? 2 : 1;
    return {
      ...heading,
      title: heading.title + atThreshold,
      measure: (_, neighbours) =>
        new Map(Array.from(tally(neighbours, sources), ([value, times]) => [value, times / visits])),
    };
  };
  const everyone = { from: 0, to: data.actorCount };
  const labelTitle = "Shared partners";
  const sharedPartners =
    data.firstModeSize === null
      ? [
          plan(
            { id: "shared-partners", title: labelTitle, labelTitle, valueTitle: "Ties" },
            everyone,
            sharedPartnersOfTies,
          ),
        ]
      : modesOf(data, data.firstModeSize).map((mode) =>
          plan(
            {
              id: `${mode.name}-mode-shared-partners`,
              title: `${labelTitle}, ${mode.name} mode`,
              labelTitle,
              valueTitle: "Pairs",
            },
            mode,
            (neighbours, sources) => sharedPartnersOfPairs(neighbours, sources, peersIn(data).mode),
          ),
        );
  const distances = plan(
    { id: "distances", title: "Distances", labelTitle: "Shortest path", valueTitle: "Pairs" },
    everyone,
    (neighbours, sources) => distanceTally(neighbours, sources, peersIn(data).network),
  );
  return [...sharedPartners, distances];
}

/** The panels that suit the model's network. */
export function planPanels(model: Model, settings: GoodnessSettings, fit: Effects = {}): PanelPlan[] {
  const data = model.network;
  const { isContinuous } = model.reference;
  const value = isContinuous ? "Amount" : "Count";
  const labels = model.columns.map(({ label }) => label);
  return [
    statisticsPlan("model", "Model statistics", labels, (network) => modelStatistics(model, network)),
    {
      id: "counts",
      title: `${value}s`,
      labelTitle: value,
      valueTitle: "Dyads",
      isContinuous,
      measure: countTally,
    },
    ...actorPlans(model, fit, "strength"),
    ...actorPlans(model, fit, "degree"),
    ...(data.directed
      ? [
          statisticsPlan(
            "reciprocity",
            "Reciprocity",
            RECIPROCITY_LABELS.map((label) => label.replace("Count", value)),
            reciprocityStatistics,
          ),
        ]
      : []),
    ...pathPlans(model, settings),
  ];
}

export function summarisePanel(plan: PanelPlan, ofData: Tally, ofDraws: readonly Tally[]): GoodnessPanel {
  const { id, title, labelTitle, valueTitle, statistics, byConstruction } = plan;
  const tallies = [ofData, ...ofDraws];
  const { labels, rows } = statistics
    ? { labels: statistics, rows: tallies.map((tally) => [...tally.values()]) }
    : binTallies(tallies, plan.isContinuous);
  const [observed, ...draws] = rows;
  const points = labels.map((label, point) => {
    const simulated = draws.map((row) => row[point]);
    const p = rankProbabilities(observed[point], simulated).pTwoSided;
    return { label, observed: observed[point], ...envelopeOf(simulated), p };
  });
  const kind = statistics ? "statistics" : "distribution";
  return {
    id,
    title,
    kind,
    labelTitle,
    valueTitle,
    points,
    p: jointProbability(observed, draws, statistics ? 0 : 0.25),
    ...(byConstruction && { byConstruction }),
  };
}
