import { TallynetError } from "../errors.ts";
import type { Fit } from "../estimate/fit-result.ts";
import type { Model } from "../model/model.ts";
import { type Network, actorLabel } from "../network/network.ts";
import type { RunContext } from "../sample/run-context.ts";
import type { GoodnessOfFit, GoodnessResidual, GoodnessSettings } from "./assessment.ts";
import { largestResiduals } from "./conditional.ts";
import { planPanels, sourceLimit, summarisePanel } from "./goodness-panels.ts";
import { checkDraws, estimatesOf, measureReplicates } from "./replicate.ts";
import { type Tally, neighboursAt } from "./structure.ts";

const LISTED_RESIDUALS = 20;

function worstDyads(model: Model, fit: Fit): GoodnessResidual[] {
  return largestResiduals(model, estimatesOf(fit), LISTED_RESIDUALS).map(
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

/** The data against networks simulated from a fit, on the model's statistics and on others that it was not given. */
export async function goodnessOfFit(
  model: Model,
  fit: Fit,
  settings: GoodnessSettings,
  context: RunContext = {},
): Promise<GoodnessOfFit> {
  checkDraws(settings.draws);
  if (!Number.isInteger(settings.threshold) || settings.threshold < 1) {
    throw new TallynetError(
      "usage",
      `The threshold must be a whole number of at least 1; ${settings.threshold} was given.`,
    );
  }
  const plans = planPanels(model, settings);
  const measure = (network: Network): Tally[] => {
    const neighbours = neighboursAt(network, settings.threshold);
    return plans.map((plan) => plan.measure(network, neighbours));
  };
  const ofData = measure(model.network);
  const { measures, notes } = await measureReplicates(model, fit, settings, measure, context);
  return {
    settings,
    panels: plans.map((plan, panel) =>
      summarisePanel(
        plan,
        ofData[panel],
        measures.map((tallies) => tallies[panel]),
      ),
    ),
    residuals: worstDyads(model, fit),
    notes: [...notes, ...samplingNotes(model.network), ...residualNotes(model)],
  };
}
