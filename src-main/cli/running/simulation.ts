import { guardFormula } from "../../../src-engine/formats/text/formula-guard.ts";
import { dirname, join } from "node:path";
import { isFromLocalFit } from "../../../src-engine/assess/cautions.ts";
import { TallynetError } from "../../../src-engine/errors.ts";
import { fittedModel } from "../../../src-engine/estimate/effects/fitted-model.ts";
import type { Model } from "../../../src-engine/model/model.ts";
import { simulationTable } from "../../../src-engine/report/simulation-table.ts";
import type { SamplerChoice, Simulation } from "../../../src-engine/sample/simulation.ts";
import { coefficientsOf } from "../../study/coefficients.ts";
import { simulateModel, simulateNextWave, simulatedNetwork } from "../../study/simulate.ts";
import { writeMarkedCsv } from "../output/save-draws.ts";
import type { SimulateFlags } from "../options/simulate-flags.ts";
import { checkWritable, makeFolder, writeFile } from "../files.ts";
import { fitItem, loadSubject, requireFitted, storeIfAsked } from "./fitting.ts";
import { printNotes, printResult } from "../output/output.ts";
import type { Session } from "./session.ts";
import { tablesText } from "../tables/tables.ts";
import { splitNetwork } from "../../../src-engine/network/stack.ts";

/** Enough to look at in the app, without swelling the project. */
const NETWORKS_IN_PROJECT = 10;

/** One per statistic, or one per statistic that is not an offset. */
function allCoefficients({ columns }: Model, given: readonly number[]): readonly number[] {
  if (given.length === columns.length) return given;
  const free = columns.filter(({ offset }) => offset === null);
  if (given.length !== free.length) {
    const names = free.map(({ name }) => name).join(", ");
    throw new TallynetError(
      "usage",
      `--coef has ${given.length} values, and the model needs ${free.length}: ${names}.`,
    );
  }
  return columns.map((column) => column.offset ?? given[free.indexOf(column)]);
}

function checkActorFlags(model: Model, { newActors, actorSd }: SimulateFlags, hasEstimates: boolean): void {
  const random = model.terms.filter(({ term }) => term.kind === "random").map(({ text }) => text);
  if (random.length === 0) {
    if (!newActors && !actorSd) return;
    throw new TallynetError(
      "usage",
      `${actorSd ? "--actor-sd" : "--new-actors"} needs a model with random effects, such as sender(random=TRUE).`,
    );
  }
  if (actorSd ? actorSd.length === random.length : hasEstimates) return;
  throw new TallynetError(
    "usage",
    `${actorSd ? "" : "Without a fit there are no actor effects to use. "}Give --actor-sd one standard deviation for each of: ${random.join(", ")}.`,
  );
}

function samplerOf({ sampler, zeroProbability, kernel, favourTies }: SimulateFlags): SamplerChoice {
  if (sampler === "paper") return { kind: "paper", zeroProbability, kernel, favourTies };
  if (zeroProbability === undefined && kernel === undefined && !favourTies) return { kind: "auto" };
  throw new TallynetError("usage", "--zero-probability, --kernel and --favour-ties need --sampler paper.");
}

async function saveNetworks(
  folder: string,
  model: Model,
  simulation: Simulation,
  flags: SimulateFlags,
): Promise<string[]> {
  const { exportNetwork } = await import("../../../src-engine/formats/export.ts");
  const notes = new Set<string>();
  const { networks } = simulation;
  const numbered = (at: number, { length }: readonly unknown[]): string =>
    String(at + 1).padStart(String(length).length, "0");
  const paths = networks.flatMap((_, draw) => {
    const name = `draw-${numbered(draw, networks)}`;
    const whole = simulatedNetwork(model.network, simulation, draw, name);
    // The networks of a pool go into a folder, which reads as a set again.
    return splitNetwork(whole).map((member, part, members) => {
      const exported = exportNetwork({ ...member, name: whole.name }, flags.outFormat);
      for (const note of exported.notes) notes.add(note);
      const path = `${join(folder, name, ...(members.length > 1 ? [numbered(part, members)] : []))}.${exported.extension}`;
      makeFolder(dirname(path));
      writeFile(path, exported.text);
      return path;
    });
  });
  printNotes([...notes, `Saved the networks (${paths.length}) in ${folder}.`]);
  return paths;
}

/** The rows are numbered as the saved networks are. */
async function saveStatistics(path: string, simulation: Simulation): Promise<void> {
  const { names, statistics } = simulation;
  const local = isFromLocalFit(simulation);
  const { joinMarkedCsv } = await import("../../../src-engine/report/writers/csv.ts");
  const rows = statistics.map((row, draw) => [draw + 1, ...row].map(String));
  writeMarkedCsv(path, joinMarkedCsv([["draw", ...names.map(guardFormula)], ...rows], local), local);
}

export async function runSimulation(file: string, flags: SimulateFlags, session: Session): Promise<void> {
  const { coef, draws, monitor, out, onlyMissing } = flags;
  if (coef === undefined && flags.fit === undefined) {
    throw new TallynetError(
      "usage",
      "The coefficients are missing. Give --coef=A,B,…, or --coef=fitted to estimate them first.",
    );
  }
  const sampler = samplerOf(flags);
  session.startWorkers();
  const subject = await loadSubject(file, flags, monitor);
  const { model } = subject;
  if (flags.observedWaves && !model.network.previous)
    throw new TallynetError("usage", "--observed-waves is for a model of waves. Add --waves.");
  const given = typeof coef === "object" ? allCoefficients(model, coef) : null;
  const storedFit = subject.stored?.outcome.converged ? subject.stored.outcome : null;
  checkActorFlags(model, flags, !given || storedFit !== null);
  if (flags.drawsOut !== undefined) checkWritable(flags.drawsOut);
  if (out !== undefined) makeFolder(out);

  const fitted = given ? null : await requireFitted(subject, flags, session);
  const fit = fitted?.fit ?? null;
  const coefficients = given ?? coefficientsOf(fitted!);
  // Given coefficients leave a stored fit's actor effects in place.
  const { actorEffects = [] } = fit ?? storedFit ?? {};
  const newActors =
    flags.actorSd ??
    (flags.newActors ? actorEffects.map(({ standardDeviation }) => standardDeviation) : undefined);
  const wanted = out !== undefined ? draws : flags.project !== undefined ? NETWORKS_IN_PROJECT : 0;
  const keepNetworks = Math.min(draws, flags.keep ?? wanted);
  // With a new fit, the flag was for the fit, which need not have turned out local.
  const acceptLocal = fit && !subject.stored ? undefined : flags.acceptLocal;
  const settings = {
    coefficients,
    draws,
    seed: session.seed,
    monitor,
    keepNetworks,
    sampler,
    onlyMissing,
    newActors,
    acceptLocal,
  };
  const isAhead = model.network.previous !== undefined && !flags.observedWaves && !onlyMissing;
  const { model: drawn, simulation } = await session.run(async (context) =>
    isAhead
      ? simulateNextWave(
          { model, fit: fit ?? (storedFit && { ...storedFit, modeCheck: undefined }) },
          settings,
          context,
        )
      : {
          model,
          simulation: await simulateModel(
            { model: fittedModel(model, { actorEffects }), fit },
            settings,
            context,
          ),
        },
  );
  printNotes(simulation.notes);

  const name = flags.name ?? "Simulation";
  const stored = await storeIfAsked(subject, flags, [
    ...(fit ? [fitItem(subject, fit)] : []),
    { kind: "simulation", name, content: simulation, model: drawn.spec },
  ]);
  if (flags.drawsOut !== undefined) await saveStatistics(flags.drawsOut, simulation);
  const files = out === undefined ? undefined : await saveNetworks(out, drawn, simulation, flags);
  const { names, statistics, observed, effectiveDraws } = simulation;
  const notes = [...new Set([...subject.notes, ...simulation.notes])];
  printResult(
    flags,
    {
      names,
      statistics,
      seed: session.seed,
      observed,
      coefficients: simulation.settings.coefficients,
      newActors: simulation.settings.newActors,
      effectiveDraws,
      notes,
      files,
      ...stored,
    },
    () => tablesText([simulationTable(simulation, "the simulated networks")], notes),
  );
}
