import { TallynetError } from "../../errors.ts";
import { checkCounts } from "../../model/check-counts.ts";
import type { Model } from "../../model/model.ts";
import { listWords } from "../../model/formula/suggest.ts";
import { columnInWords } from "../../model/remedies.ts";
import { fitExact, type Held, withoutDependence } from "../exact/fit-exact.ts";
import { observedPart } from "../exact/observed.ts";
import { refusal } from "../exact/refusals.ts";
import { checkIdentified } from "./collinearity.ts";
import { findPositions, type Position } from "./extremes.ts";

export interface Screening {
  /** Offsets, and -Infinity for the statistics at their smallest possible value. */
  readonly held: (number | null)[];
  readonly notes: string[];
}

function atExtreme(model: Model, column: number, position: Position): TallynetError {
  const { termIndex } = model.columns[column];
  const { name, term } = model.terms[termIndex];
  const [size, sign] = position === "largest" ? ["large", "+"] : ["small", "−"];
  const reason = name === "nonzero" ? " Every dyad has a tie." : "";
  const advice =
    term.columns.length > 1
      ? "Leave that level out with levels= or nodes=, or remove the term."
      : "Remove it.";
  return refusal(
    "boundary",
    model,
    [column],
    `${columnInWords(model, column)} is as ${size} as it can be, so its estimate does not exist: it would be ${sign}∞.${reason} ${advice}`,
  );
}

function note(model: Model, columns: readonly number[], one: string, several: string): string[] {
  const names = listWords(columns.map((column) => model.columns[column].name));
  return columns.length === 0 ? [] : [`${names} ${columns.length > 1 ? several : one}`];
}

/** If the independent terms alone have no estimate for want of overlap, no further term gives them one. */
function checkSeparation(model: Model, held: Held): void {
  try {
    fitExact(model, withoutDependence(model, held));
  } catch (error) {
    if (!(error instanceof TallynetError) || error.code === "boundary") throw error;
  }
}

/**
 * Runs before any fit. It throws `data`, `collinear` or `boundary` where the data and the model show that
 * there is no estimate, and finds the coefficients that are not to be estimated.
 */
export function screenModel(model: Model): Screening {
  checkCounts(model);
  if (observedPart(model).dyads === 0) {
    throw new TallynetError(
      "data",
      "The network has no dyad that is observed and free, so there is nothing to fit.",
    );
  }
  const positions = findPositions(model);
  const columnsAt = (wanted: Position): number[] =>
    positions.flatMap((position, column) =>
      position === wanted && model.columns[column].offset === null ? [column] : [],
    );

  // One empty cell of a mixing table should not cost the user the whole term.
  const varies = (termIndex: number): boolean =>
    model.columns.some((other, column) => other.termIndex === termIndex && positions[column] !== "empty");
  const empty = columnsAt("empty").filter((column) => varies(model.columns[column].termIndex));
  const atZero = columnsAt("zero");
  const held = model.columns.map(({ offset }) => offset);
  for (const column of [...atZero, ...empty]) held[column] = -Infinity;

  checkIdentified(model, held);
  const [extreme] = [...columnsAt("largest"), ...columnsAt("smallest")];
  if (extreme !== undefined) throw atExtreme(model, extreme, positions[extreme]);
  checkSeparation(model, held);

  const rest = "The other coefficients are estimated among the networks on which";
  const notes = [
    ...note(
      model,
      atZero,
      `is at its smallest possible value, so its coefficient is −∞. ${rest} it stays there.`,
      `are at their smallest possible values, so their coefficients are −∞. ${rest} they stay there.`,
    ),
    ...note(
      model,
      empty,
      "applies to no observed dyad. Its coefficient is given as −∞, and says nothing about the network.",
      "apply to no observed dyad. Their coefficients are given as −∞, and say nothing about the network.",
    ),
  ];
  return { held, notes };
}
