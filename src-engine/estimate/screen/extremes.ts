import { dyadClasses } from "../../model/dyad-classes.ts";
import type { Model } from "../../model/model.ts";
import { termsOfKind } from "../../model/term-kinds.ts";
import { probeCounts } from "../exact/design.ts";
import { observedPart } from "../exact/observed.ts";

/**
 * Where an observed statistic lies in its range. At "zero" no dyad adds to it and none could lower it,
 * which a coefficient of -Infinity describes. "smallest" is any other minimum. An "empty" statistic is
 * 0 on every network, and a "constant" one is otherwise beyond change.
 */
export type Position = "inside" | "zero" | "smallest" | "largest" | "empty" | "constant";

function positionIn(observed: number, lowest: number, highest: number, isZeroEach: boolean): Position {
  if (lowest === highest) return isZeroEach ? "empty" : "constant";
  const isAt = (end: number): boolean =>
    Number.isFinite(end) && Math.abs(observed - end) <= 1e-12 * Math.abs(end);
  if (isAt(lowest)) return isZeroEach ? "zero" : "smallest";
  return isAt(highest) ? "largest" : "inside";
}

/** Each column's position, over the dyads that are neither missing nor fixed. */
export function findPositions(model: Model): Position[] {
  const { minimum, maximum } = model.reference;
  const { statistics, dyads } = observedPart(model);
  const { rows, observed } = dyadClasses(model);
  const lowest = model.columns.map(() => 0);
  const highest = model.columns.map(() => 0);
  const isZeroEach = model.columns.map(() => minimum === 0);

  observed.forEach((size, row) => {
    for (let entry = rows.starts[row]; entry < rows.starts[row + 1]; entry++) {
      const [column, value] = [rows.columns[entry], rows.values[entry]];
      if (value < 0) isZeroEach[column] = false;
      if (value === 0 || size === 0) continue;
      const atLeast = value * (rows.isJump[column] ? Math.sign(minimum) : minimum);
      const atMost = value * (rows.isJump[column] ? 1 : maximum);
      lowest[column] += size * Math.min(atLeast, atMost);
      highest[column] += size * Math.max(atLeast, atMost);
    }
  });
  for (const { term, column } of termsOfKind(model, "shape")) {
    const values = probeCounts(model).map((count) => term.value(count));
    lowest[column] = dyads * Math.min(...values);
    highest[column] = maximum === Infinity && term.growth.power > 0 ? Infinity : dyads * Math.max(...values);
    isZeroEach[column] = lowest[column] === 0;
  }
  const positions = statistics.map((statistic, column) =>
    positionIn(statistic, lowest[column], highest[column], isZeroEach[column]),
  );

  for (const { term, column } of termsOfKind(model, "dependent")) {
    const isAtZero = term.minimum === 0 && Math.abs(term.statistic(model.network)[0]) < 1e-9;
    const isSymmetric = term.pair?.form === "nabsdiff" && statistics[column] === 0;
    positions[column] = isAtZero ? "zero" : isSymmetric ? "largest" : "inside";
  }
  return positions;
}
