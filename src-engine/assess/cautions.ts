import { type Fit, type FitOutcome, LOCAL_FIT } from "../estimate/fit-result.ts";
import { isSelectionNote } from "../estimate/selection.ts";

/** A reason to distrust a fit's numbers although its computation converged. */
export interface Caution {
  readonly kind: "local" | "unsearched" | "warning";
  readonly text: string;
}

const UNSEARCHED_FIT =
  "This fit was made before Tallynet searched for distant modes. One that no chain visited would make its estimates and its likelihood wrong.";

export const FROM_LOCAL_FIT =
  "This comes from a local fit, which holds only among networks like the data. The model as a whole may favour quite different networks.";

export const isLocal = (outcome: FitOutcome): boolean => outcome.converged && outcome.modeCheck === "local";

export const isSampled = ({ method, draws, coefficients }: Fit): boolean =>
  method === "mcmle" ||
  method === "sa" ||
  draws !== null ||
  coefficients.some(({ monteCarloError }) => monteCarloError);

export const markLocal = (text: string, local: boolean): string => (local ? `${text} (local)` : text);

/** For headings and titles, which survive in formats that have no notes. */
export const markedName = (name: string, outcome: FitOutcome): string => markLocal(name, isLocal(outcome));

export function cautionsOf(outcome: FitOutcome): Caution[] {
  if (!outcome.converged) return [];
  const cautions = (outcome.warnings ?? []).map((text): Caution => ({ kind: "warning", text }));
  if (isLocal(outcome)) cautions.unshift({ kind: "local", text: LOCAL_FIT });
  if (!outcome.modeCheck && isSampled(outcome))
    cautions.unshift({ kind: "unsearched", text: UNSEARCHED_FIT });
  return cautions;
}

export const warningsOf = (outcome: FitOutcome): string[] => cautionsOf(outcome).map(({ text }) => text);

/** Whether the fit is from before today's checks, and running it again would settle a doubt. */
export const needsRefit = (outcome: FitOutcome): boolean =>
  outcome.converged && !outcome.modeCheck && cautionsOf(outcome).length > 0;

/** The notes that are not shown as warnings already. */
export function plainNotes(outcome: FitOutcome): string[] {
  const warnings = warningsOf(outcome);
  return outcome.notes.filter((note) => !warnings.includes(note));
}

/** For the notes of a table: each warning once, with the fits that it is about. */
export function warningNotes(fits: readonly { readonly name: string; readonly fit: FitOutcome }[]): string[] {
  const names = new Map<string, string[]>();
  for (const { name, fit } of fits)
    for (const text of warningsOf(fit)) names.set(text, [...(names.get(text) ?? []), name]);
  return [...names].map(
    ([text, those]) => `Warning${fits.length > 1 ? ` on ${those.join(", ")}` : ""}: ${text}`,
  );
}

export const isWarningNote = (note: string): boolean => /^Warning( on |:)/.test(note);

export const isFromLocalFit = ({ notes }: { readonly notes: readonly string[] }): boolean =>
  notes.includes(FROM_LOCAL_FIT);

/** The notes of a table that must be told some other way where a format drops them. */
export const tableWarnings = ({ notes }: { readonly notes: readonly string[] }): string[] =>
  notes.filter((note) => isWarningNote(note) || note === FROM_LOCAL_FIT || isSelectionNote(note));

/** A test, a goodness of fit or a simulation, marked as coming from a local fit. */
export function withLocalNote<Result extends { readonly notes: readonly string[] }>(result: Result): Result {
  return { ...result, notes: [...new Set([FROM_LOCAL_FIT, ...result.notes])] };
}

/** A table about one fit, with that fit's warnings at the head of its notes. */
export function withWarnings<Noted extends { readonly notes: readonly string[] }>(
  table: Noted,
  fit: FitOutcome,
): Noted {
  const warnings = cautionsOf(fit).map(({ kind, text }) =>
    kind === "local" ? FROM_LOCAL_FIT : `Warning: ${text}`,
  );
  return { ...table, notes: [...new Set([...warnings, ...table.notes])] };
}
