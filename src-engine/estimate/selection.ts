import type { Scale } from "../model/scales.ts";

/** In the order of the search. */
export const STAGES = ["shape", "actors", "attributes", "reciprocity", "closure"] as const;
export type Stage = (typeof STAGES)[number];

export interface ModelChoiceText {
  readonly formula: string;
  readonly reference: string;
  readonly scale: Scale;
}

/** Its model is the one that stands after it, which has always converged. */
export interface SelectionStep extends ModelChoiceText {
  readonly title: string;
  readonly reason: string;
  /** "failed": what it tried had no answer, or took too much work. */
  readonly outcome: "changed" | "unchanged" | "failed";
}

export interface ComparedShape extends ModelChoiceText {
  readonly label: string;
  readonly bic: number;
  /** The mean number of ties in each bin of the histogram. */
  readonly expected: readonly number[];
}

/** The ties' values, and the best few shapes without any other term, the best first. */
export interface ShapeComparison {
  readonly labels: readonly string[];
  readonly observed: readonly number[];
  readonly shapes: readonly ComparedShape[];
}

/** How a model was found by a search of the data. */
export interface Selection {
  /** The model's terms that the user named beforehand. */
  readonly pinned: readonly string[];
  /** All its other terms. The reference and the scale were chosen too. */
  readonly chosen: readonly string[];
  readonly steps: readonly SelectionStep[];
  readonly histogram: ShapeComparison;
  /** False if the search was stopped before its end. */
  readonly isComplete: boolean;
  /** The user changed the model after the search. */
  readonly isEdited?: boolean;
  /** The search's own, which a new fit of the model would not raise. */
  readonly warnings?: readonly string[];
}

const listed = (terms: readonly string[]): string => new Intl.ListFormat("en-GB").format(terms);

const OPTIMISTIC =
  "Standard errors, intervals and p-values make no allowance for that search, and so are optimistic.";

export const isSelectionNote = (note: string): boolean => note.includes(OPTIMISTIC);

/** What the reader of any result must be told. */
export function selectionInWords({ pinned, chosen }: Selection): string {
  const terms =
    chosen.length > 0
      ? `, the scale and the term${chosen.length > 1 ? "s" : ""} ${listed(chosen)}`
      : " and the scale";
  return [
    `The reference${terms} were chosen from the data.`,
    OPTIMISTIC,
    ...(pinned.length > 0 ? [`Specified in advance: ${listed(pinned)}.`] : []),
  ].join(" ");
}
