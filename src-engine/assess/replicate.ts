import { TallynetError } from "../errors.ts";
import { fittedModel } from "../estimate/effects/fitted-model.ts";
import type { Fit } from "../estimate/fit-result.ts";
import type { Model } from "../model/model.ts";
import { type Network, type TieList, isMissing } from "../network/network.ts";
import { Random } from "../numerics/random.ts";
import { drawNetworks } from "../sample/draw-networks.ts";
import type { RunContext } from "../sample/run-context.ts";
import type { Simulation, SimulationSettings } from "../sample/simulation.ts";
import { isLocal, withLocalNote } from "./cautions.ts";
import { simulateAsGiven } from "./off-grid.ts";
import { simulate } from "./simulate.ts";

/** About 64 MB of simulated ties are held at a time. */
const TIES_PER_BATCH = 4_000_000;
const SMALLEST_BATCH = 20;
const FEWEST_DRAWS = 19;
const MOST_DRAWS = 1_000_000;

export const MISSING_DYADS_NOTE =
  "The dyads that are missing from the data were also left out of every simulated network.";

export function checkDraws(draws: number): void {
  if (Number.isInteger(draws) && draws >= FEWEST_DRAWS && draws <= MOST_DRAWS) return;
  throw new TallynetError(
    "usage",
    `The number of draws must be a whole number from ${FEWEST_DRAWS} to ${MOST_DRAWS.toLocaleString("en")}; ` +
      `${draws} was given.`,
  );
}

export function estimatesOf(fit: Fit): number[] {
  return fit.coefficients.map(({ estimate }) => estimate);
}

/** A fit whose distant modes have been weighed, or that is known to be local, needs no second search. */
export async function simulateFit(
  given: Model,
  fit: Fit,
  settings: Omit<SimulationSettings, "coefficients">,
  context: RunContext,
): Promise<Simulation> {
  const model = fittedModel(given, fit);
  const whole = { ...settings, coefficients: estimatesOf(fit) };
  if (fit.modeCheck === undefined) return simulate(model, whole, context);
  const simulation = await simulateAsGiven(model, whole, (counted, own) =>
    drawNetworks(counted, own, context, { isFromData: fit.modeCheck !== "not-needed" }),
  );
  return isLocal(fit) ? withLocalNote(simulation) : simulation;
}

/** A simulation's rows take turns among its chains, an order in which their autocorrelation does not show. */
export function chainByChain<Row>(rows: readonly Row[], { draws: { chains } }: Simulation): Row[] {
  return chains.flatMap((_, chain) => rows.filter((__, draw) => draw % chains.length === chain));
}

/** Simulated ties as they would have been recorded: without the dyads that the data lack. */
export function asObserved(data: Network, ties: TieList): Network {
  if (data.missing.tails.length === 0) return { ...data, ties };
  const seen = (_: number, tie: number): boolean => !isMissing(data, ties.tails[tie], ties.heads[tie]);
  return {
    ...data,
    ties: {
      tails: ties.tails.filter(seen),
      heads: ties.heads.filter(seen),
      values: ties.values.filter(seen),
    },
  };
}

/** Measures networks drawn from a fit, each with the data's own missing dyads, in bounded memory. */
export async function measureReplicates<Measure>(
  model: Model,
  fit: Fit,
  { draws, seed }: { readonly draws: number; readonly seed: number },
  measure: (network: Network, draw: number) => Measure,
  context: RunContext,
): Promise<{ measures: Measure[]; notes: string[] }> {
  const largestBatch = Math.max(SMALLEST_BATCH, TIES_PER_BATCH / (model.network.ties.values.length + 1));
  const batches = Math.ceil(draws / largestBatch);
  const seeds = new Random(seed);
  const measures: Measure[] = [];
  const notes = new Set(model.network.missing.tails.length > 0 ? [MISSING_DYADS_NOTE] : []);
  for (let batch = 0; batch < batches; batch++) {
    const size = Math.ceil((draws - measures.length) / (batches - batch));
    const report = (stage: string, share: number): void =>
      context.onProgress?.({ stage, fraction: (batch + share) / batches, secondsLeft: null });
    const simulation = await simulateFit(
      model,
      fit,
      { draws: size, keepNetworks: size, seed: seeds.below(2 ** 31 - 1) },
      { ...context, onProgress: ({ fraction }) => report("Simulating networks", 0.7 * (fraction ?? 0)) },
    );
    chainByChain(simulation.networks, simulation).forEach((ties, draw) => {
      context.signal?.throwIfAborted();
      if (draw % 25 === 0) report("Measuring networks", 0.7 + (0.3 * draw) / size);
      measures.push(measure(asObserved(model.network, ties), measures.length));
    });
    for (const note of simulation.notes) notes.add(note);
  }
  return { measures, notes: [...notes] };
}
