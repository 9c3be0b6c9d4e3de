import type { ArgumentSpec } from "../../arguments/argument-spec.ts";
import { formulaError } from "../../formula/syntax.ts";
import { valuesOf } from "../../formula/values.ts";

/** A tracker keeps a weight of each for every possible count. */
const MOST_COUNTS = 200;

/** Whole numbers that each have a statistic, as in `degree(1:3)`. */
export function countsArgument(
  label: string,
  least: number,
  most = Infinity,
): ArgumentSpec<readonly number[]> {
  const range = most < Infinity ? `from ${least} to ${most}` : `from ${least} up`;
  return {
    label,
    field: { kind: "number" },
    default: null,
    read(expression, subject): number[] {
      const values = valuesOf(expression);
      const counts = values.filter(
        (value): value is number =>
          typeof value === "number" && Number.isSafeInteger(value) && value >= least && value <= most,
      );
      if (counts.length === 0 || counts.length < values.length)
        throw formulaError(`${subject} must be one or more whole numbers ${range}.`, expression.span);
      if (new Set(counts).size < counts.length)
        throw formulaError(`${subject} has a number twice.`, expression.span);
      if (counts.length > MOST_COUNTS)
        throw formulaError(`${subject} takes at most ${MOST_COUNTS} numbers.`, expression.span);
      return counts;
    },
  };
}
