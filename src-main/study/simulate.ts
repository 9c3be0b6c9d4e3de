import { isFromLocalFit, isLocal, markLocal } from "../../src-engine/assess/cautions.ts";
import { simulate } from "../../src-engine/assess/simulate.ts";
import { fittedModel } from "../../src-engine/estimate/effects/fitted-model.ts";
import type { Fit } from "../../src-engine/estimate/fit-result.ts";
import { hasRandomEffects } from "../../src-engine/model/given-effects.ts";
import type { Model } from "../../src-engine/model/model.ts";
import { type Network, NO_DYADS } from "../../src-engine/network/network.ts";
import { coefficientText } from "../../src-engine/report/statuses.ts";
import type { RunContext } from "../../src-engine/sample/run-context.ts";
import type { Simulation, SimulationSettings } from "../../src-engine/sample/simulation.ts";
import { nextWave } from "../../src-engine/assess/next-wave.ts";

function effectsNote({ newActors }: SimulationSettings): string {
  if (!newActors) return "Every network has the actor effects that were estimated.";
  return `Every network has new actors, whose effects have the standard deviation${newActors.length > 1 ? "s" : ""} ${newActors.map(coefficientText).join(", ")}.`;
}

/** `fit` is where the coefficients and actor effects come from, if from any. A local one is drawn near the data, unless the settings say otherwise. */
export async function simulateModel(
  { model, fit }: { readonly model: Model; readonly fit: Fit | null },
  settings: SimulationSettings,
  context: RunContext,
): Promise<Simulation> {
  const acceptLocal = (settings.acceptLocal ?? (fit !== null && isLocal(fit))) || undefined;
  const simulation = await simulate(
    fit ? fittedModel(model, fit) : model,
    { ...settings, acceptLocal },
    context,
  );
  return hasRandomEffects(model)
    ? { ...simulation, notes: [...simulation.notes, effectsNote(settings)] }
    : simulation;
}

/**
 * Draws the wave after the last. `settings` has the coefficients of the model of the waves, and random effects are
 * drawn afresh. The simulation is of the model that comes with it, which is to be stored as its own.
 */
export async function simulateNextWave(
  { model: waves, fit }: { readonly model: Model; readonly fit: Fit | null },
  settings: SimulationSettings,
  context: RunContext,
): Promise<{ model: Model; simulation: Simulation }> {
  const { model, coefficients, notes } = nextWave(waves, settings.coefficients);
  const deviations = fit?.actorEffects?.map(({ standardDeviation }) => standardDeviation);
  const newActors = settings.newActors ?? (deviations?.length ? deviations : undefined);
  const acceptLocal = settings.acceptLocal ?? (fit !== null && isLocal(fit));
  const simulation = await simulateModel(
    { model, fit: null },
    { ...settings, coefficients, newActors, acceptLocal },
    context,
  );
  return { model, simulation: { ...simulation, notes: [...notes, ...simulation.notes] } };
}

/** One of the networks that a simulation kept, on the actors of `data`. Its name is all that an export keeps of the mark. */
export function simulatedNetwork(data: Network, simulation: Simulation, draw: number, name: string): Network {
  const ties = simulation.networks[draw];
  return { ...data, name: markLocal(name, isFromLocalFit(simulation)), ties, missing: NO_DYADS };
}
