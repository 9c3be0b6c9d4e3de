import type { CoefficientStatus } from "../estimate/fit-result.ts";
import { formatNumber } from "./layout.ts";

/** What stands in the place of a standard error. */
export const STATUS_MARKS: Readonly<Record<CoefficientStatus, string>> = {
  estimated: "",
  offset: "(fixed)",
  "at-minimum": "",
  "at-maximum": "",
  "not-estimable": "(not estimable)",
  undetermined: "(undetermined)",
};

const STATUS_NOTES: Readonly<Partial<Record<CoefficientStatus, string>>> = {
  offset: "A fixed coefficient is an offset: set in advance, not estimated.",
  "at-minimum": "−∞: the statistic is at its smallest possible value.",
  "at-maximum": "+∞: the statistic is at its largest possible value.",
  "not-estimable": "Not estimable: no observed dyad bears on the coefficient, and it counts as no parameter.",
  undetermined: "Undetermined: the decay has no estimate, and was held at the value shown.",
};

/** The key to those of the statuses that need one. */
export function statusNotes(statuses: readonly (CoefficientStatus | undefined)[]): string[] {
  return Object.entries(STATUS_NOTES).flatMap(([status, note]) =>
    statuses.includes(status as CoefficientStatus) ? note : [],
  );
}

/** A coefficient in running text. */
export function coefficientText(value: number): string {
  if (Number.isNaN(value)) return "not estimable";
  return Number.isFinite(value) ? String(Number(value.toPrecision(6))) : formatNumber(value, 0);
}
