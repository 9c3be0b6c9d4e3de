import { TallynetError } from "../errors.ts";
import { fittedModel } from "../estimate/effects/fitted-model.ts";
import type { Fit } from "../estimate/fit-result.ts";
import type { Model } from "../model/model.ts";
import { type Network, actorLabel } from "../network/network.ts";
import type { RunContext } from "../sample/run-context.ts";
import type { GoodnessOfFit, GoodnessResidual, GoodnessSettings } from "./assessment.ts";
import { largestResiduals } from "./conditional.ts";
import { planPanels, sourceLimit, summarisePanel } from "./goodness-panels.ts";
import { hasActorEffects } from "./likelihood-kinds.ts";
import { POOLED_NETWORKS, type Portrait, likenessOf, portraitist } from "./likeness.ts";
import { checkDraws, estimatesOf, measureReplicates } from "./replicate.ts";
import { type Tally, neighboursAt } from "./structure.ts";

const LISTED_RESIDUALS = 20;
const GIVEN_EFFECTS =
  "The networks were drawn given the estimated actor effects. Those are shrunk towards 0, so the model’s own statistics are matched only nearly.";

function worstDyads(model: Model, fit: Fit): GoodnessResidual[] {
  return largestResiduals(fittedModel(model, fit), estimatesOf(fit), LISTED_RESIDUALS).map(
    ({ tail, head, observed, expected, residual }) => ({
      tail,
      head,
      tailLabel: actorLabel(model.network, tail),
      headLabel: actorLabel(model.network, head),
      observed,
      expected,
      residual,
    }),
  );
}

function residualNotes({ network, terms }: Model): string[] {
  const isAffected = network.missing.tails.length > 0 && terms.some(({ term }) => term.kind === "dependent");
  return isAffected ? ["Expected counts and residuals read the missing dyads around a pair as 0."] : [];
}

function samplingNotes(data: Network): string[] {
  const sources = sourceLimit(data);
  if (sources >= data.actorCount) return [];
  return [
    `Shared partners and distances are counted from at most ${sources} actors picked at random, the same ones in every network.`,
  ];
}

function checkThreshold({ reference: { isContinuous } }: Model, threshold: number): void {
  if (isContinuous ? threshold < Infinity : Number.isInteger(threshold) && threshold >= 1) return;
  const wanted = isContinuous ? "a number" : "a whole number of at least 1";
  throw new TallynetError("usage", `The threshold must be ${wanted}; ${threshold} was given.`);
}

export interface GoodnessContext extends RunContext {
  /** Sees each simulated network, without the dyads that the data lack. */
  readonly onNetwork?: (network: Network) => void;
}

/** The data against networks simulated from a fit, on the model's statistics and on others that it was not given. */
export async function goodnessOfFit(
  model: Model,
  fit: Fit,
  settings: GoodnessSettings,
  context: GoodnessContext = {},
): Promise<GoodnessOfFit> {
  checkDraws(settings.draws);
  checkThreshold(model, settings.threshold);
  const plans = planPanels(fittedModel(model, { coefficients: fit.coefficients }), settings, fit);
  const measure = (network: Network): Tally[] => {
    const neighbours = neighboursAt(network, settings.threshold);
    return plans.map((plan) => plan.measure(network, neighbours));
  };
  const ofData = measure(model.network);
  const portray = portraitist(model.network, settings.seed);
  const draws = Math.max(settings.draws, POOLED_NETWORKS);
  const spacing = Math.floor(draws / POOLED_NETWORKS);
  const portraits: Portrait[] = [];
  const measureDraw = (network: Network, draw: number): Tally[] => {
    if (draw % spacing === 0 && portraits.length < POOLED_NETWORKS) portraits.push(portray(network));
    context.onNetwork?.(network);
    return measure(network);
  };
  const { measures, notes } = await measureReplicates(
    model,
    fit,
    { ...settings, draws },
    measureDraw,
    context,
  );
  return {
    settings,
    panels: plans.map((plan, panel) =>
      summarisePanel(
        plan,
        ofData[panel],
        measures.slice(0, settings.draws).map((tallies) => tallies[panel]),
      ),
    ),
    ...likenessOf(portray(model.network), portraits, model.network.actorCount),
    residuals: worstDyads(model, fit),
    notes: [
      ...(hasActorEffects(fit) ? [GIVEN_EFFECTS] : []),
      ...notes,
      ...samplingNotes(model.network),
      ...residualNotes(model),
    ],
  };
}
