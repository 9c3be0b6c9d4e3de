import { TallynetError } from "../../errors.ts";
import { forEachClassPart } from "../dyads/dyad-classes.ts";
import { emptyTilt } from "../dyads/tilt.ts";
import { allowedCounts, shapeEnds } from "../extremes/count-range.ts";
import { dependentPosition } from "../extremes/dependent-extremes.ts";
import { extremesOf } from "../extremes/extremes.ts";
import type { Model } from "../model.ts";
import { dependentAt, growthOf, isBounded } from "../term-kinds.ts";

function isNotEstimable(model: Model, column: number): boolean {
  const dependent = dependentAt(model, column);
  const { held } = extremesOf(model);
  if (model.columns[column].offset !== null) return false;
  return dependent ? dependentPosition(model, dependent, held) === "constant" : held[column] === 0;
}

/** Whether the statistic has an end on the side to which an infinite coefficient pushes it. */
function hasLimit(model: Model, coefficients: readonly number[], column: number): boolean {
  const { term } = model.terms[model.columns[column].termIndex];
  const coefficient = coefficients[column];
  // No single amount has any probability, so neither has the end of their range.
  if (model.grid?.spec.kind === "even" && !isBounded(growthOf(model, column))) return false;
  if (term.kind === "dependent") {
    const { minimum, course } = dependentAt(model, column)!;
    return coefficient < 0 && minimum === 0 && course !== "uneven";
  }
  if (term.kind === "shape")
    return Number.isFinite(shapeEnds(model).get(column)![coefficient > 0 ? "most" : "least"]);
  if (term.form === "nonzero" || allowedCounts(model, coefficients).most < Infinity) return true;
  const tilt = emptyTilt(model);
  let isEndless = false;
  forEachClassPart(model, ({ rows }) => {
    for (let row = 0; row < rows.length && !isEndless; row++) {
      isEndless =
        rows.tilt(row, coefficients, tilt).range?.least === Infinity &&
        rows.columns.slice(rows.starts[row], rows.starts[row + 1]).includes(column);
    }
  });
  return !isEndless;
}

/**
 * Checks coefficients that come from outside, such as the estimates of a fit, and gives those to compute with.
 * ±Infinity holds a statistic at an extreme. NaN is allowed for a column that is not estimable, and becomes 0.
 */
export function usableCoefficients(model: Model, coefficients: readonly number[]): number[] {
  const names = model.columns.map(({ name }) => name);
  if (coefficients.length !== names.length) {
    throw new TallynetError(
      "usage",
      `The model has ${names.length} coefficients (${names.join(", ")}), but ${coefficients.length} were given.`,
    );
  }
  const usable = coefficients.map((value, column) =>
    Number.isNaN(value) && isNotEstimable(model, column) ? 0 : value,
  );
  usable.forEach((value, column) => {
    if (Number.isFinite(value) || (Math.abs(value) === Infinity && hasLimit(model, usable, column))) return;
    throw new TallynetError("usage", `The coefficient of ${names[column]} must be a finite number.`);
  });
  if (allowedCounts(model, usable).least === undefined)
    throw new TallynetError("usage", "Together, the infinite coefficients rule out every count.");
  return usable;
}
