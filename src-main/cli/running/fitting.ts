import { answerOf } from "../../../src-engine/assess/answer.ts";
import { isSampled, needsRefit, warningsOf } from "../../../src-engine/assess/cautions.ts";
import { TallynetError } from "../../../src-engine/errors.ts";
import type { FitOutcome, FitSettings } from "../../../src-engine/estimate/fit-result.ts";
import type { Model } from "../../../src-engine/model/model.ts";
import { shellWord } from "../../../src-engine/report/replication/shell-word.ts";
import type { NewItem } from "../../project/items.ts";
import { fitModel, needsChains } from "../../study/fit.ts";
import { type Fitted, fittedOf } from "../../study/stored-fit.ts";
import type { ImportFlags } from "../options/import-options.ts";
import type { FitFlags, StoreFlags } from "../options/options.ts";
import { type Subject, withStatistics } from "../input/load-model.ts";
import { loadAnyModel } from "../input/load-pool.ts";
import { printNotes, restResultOn } from "../output/output.ts";
import type { Session } from "./session.ts";

export { withSession } from "./session.ts";

/** Under `--each`, a command runs once for each network, with flags that stand for a model that has been read already. */
export const preloaded = new WeakMap<FitFlags, () => Subject>();

export async function loadStoredFit(
  path: string,
  name: string,
  flags: ImportFlags = {},
): Promise<Subject & Required<Pick<Subject, "stored">>> {
  const { openFit } = await import("../input/projects.ts");
  const { stored, networkName } = await openFit(path, name, flags);
  const { model } = fittedOf(stored);
  const chosen = { name: networkName, network: model.network, notes: [], history: [`Copied from ${path}.`] };
  return { model, chosen, notes: [], stored: { ...stored, path } };
}

export function checkName({ name, project }: StoreFlags): void {
  if (name !== undefined && (project === undefined || name.trim() === "")) {
    throw new TallynetError("usage", "--name takes a name to store the result under, and needs --project.");
  }
}

export function settingsOf(
  { method, precision, errors, acceptLocal }: FitFlags,
  seed: number,
  logLikelihood: boolean,
): FitSettings {
  return { method, precision, logLikelihood, seed, errors, acceptLocal };
}

/**
 * Does all that can refuse the input, before any long work. `statistics` is a formula of further
 * statistics that will be computed on the same data.
 */
export async function loadSubject(file: string, flags: FitFlags, statistics?: string): Promise<Subject> {
  checkName(flags);
  let subject: Subject =
    preloaded.get(flags)?.() ??
    (flags.fit === undefined
      ? await loadAnyModel(file, flags, statistics)
      : await loadStoredFit(file, flags.fit, flags));
  if (statistics !== undefined)
    subject = { ...subject, ...(await withStatistics(subject, statistics, file, flags)) };
  if (flags.project !== undefined) await (await import("./store.ts")).checkProject(flags.project);
  printNotes(subject.notes);
  return subject;
}

export function refitCommand(path: string, name: string): string {
  return ["tallynet", "fit", path, "--refit", name].map(shellWord).join(" ");
}

/** Tells a fit's notes, and makes its warnings part of the command's result. */
export function announceFit(outcome: FitOutcome, stored?: Subject["stored"]): FitOutcome {
  if (outcome.converged) {
    const offer =
      stored && needsRefit(outcome)
        ? [`To check it, and store the new fit beside it: ${refitCommand(stored.path, stored.item.name)}`]
        : [];
    restResultOn({ modeCheck: outcome.modeCheck ?? null, warnings: [...warningsOf(outcome), ...offer] });
  }
  if (!stored) printNotes(outcome.notes);
  return outcome;
}

export async function runFit(model: Model, settings: FitSettings, session: Session): Promise<FitOutcome> {
  if (needsChains(model, settings.method)) session.startWorkers();
  return announceFit(await session.run((context) => fitModel(model, settings, context)));
}

export const hasDrawn = (outcome: FitOutcome): boolean =>
  outcome.converged ? isSampled(outcome) : outcome.draws !== null;

export function tellSeed(seed: number): void {
  printNotes([`The seed is ${seed}. To repeat this run, add --seed ${seed}.`]);
}

/** The flags under which a new fit has drawn random numbers. */
export const sampledUnder = new WeakSet<FitFlags>();

/** The stored fit, or else a new one. */
export async function fitSubject(
  { model, stored }: Subject,
  flags: FitFlags,
  session: Session,
  logLikelihood = false,
): Promise<FitOutcome> {
  if (stored) return announceFit(stored.outcome, stored);
  const outcome = await runFit(model, settingsOf(flags, session.seed, logLikelihood), session);
  if (hasDrawn(outcome)) sampledUnder.add(flags);
  return outcome;
}

/** As `fitSubject`, for a command that needs the estimates. */
export async function requireFitted(
  subject: Subject,
  flags: FitFlags,
  session: Session,
  logLikelihood = false,
): Promise<Fitted> {
  return { model: subject.model, fit: answerOf(await fitSubject(subject, flags, session, logLikelihood)) };
}

/** With `--project`, stores a fit or what was computed from it, or both. Returns what to add to the JSON. */
export async function storeIfAsked(
  subject: Subject,
  { project }: FitFlags,
  results: readonly NewItem[],
): Promise<{ storedAs?: string }> {
  if (project === undefined) return {};
  const { storeInProject } = await import("./store.ts");
  return { storedAs: await storeInProject(project, subject, results) };
}

export function fitItem(
  { stored }: Subject,
  outcome: FitOutcome,
  name = stored?.item.name ?? "Fit",
): NewItem {
  return { kind: "fit", name, content: outcome };
}
