import { checkCounts } from "../model/binding/check-counts.ts";
import { offGrid, onGrid } from "../model/binding/on-grid.ts";
import { straightened } from "../model/decays.ts";
import { type Model, modelStatistics } from "../model/model.ts";
import { buildMonitor } from "../sample/chain-task.ts";
import type { Simulation, SimulationSettings } from "../sample/simulation.ts";

type Draw = (model: Model, settings: SimulationSettings) => Promise<Simulation>;

/** Has `draw` simulate in the form that chains work on: with each decay in the model, and amounts on their grid. */
export async function simulateAsGiven(
  given: Model,
  settings: SimulationSettings,
  draw: Draw,
): Promise<Simulation> {
  const { model, coefficients } = straightened(given, settings.coefficients);
  const simulation = await simulateOnGrid(model, settings, (counted) =>
    draw(counted, { ...settings, coefficients }),
  );
  return { ...simulation, settings };
}

async function simulateOnGrid(
  model: Model,
  { onlyMissing, monitor }: SimulationSettings,
  draw: (model: Model) => Promise<Simulation>,
): Promise<Simulation> {
  if (!model.reference.isContinuous) return draw(model);
  if (onlyMissing || model.fixed !== null) checkCounts(model);
  checkCounts(onGrid(model));
  const simulation = await draw(onGrid(model));
  const observed = [model, ...(monitor?.trim() ? [buildMonitor(model, monitor)] : [])].flatMap((each) =>
    modelStatistics(each),
  );
  return {
    ...simulation,
    observed,
    networks: simulation.networks.map((ties) => offGrid(model, ties)),
    draws: { ...simulation.draws, observed },
  };
}
