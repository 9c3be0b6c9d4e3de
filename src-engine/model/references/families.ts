import { logChoose, logFactorial } from "../../numerics/log-factorial.ts";
import type { ArgumentSpecs } from "../arguments/argument-spec.ts";
import { NOT_NEGATIVE, numberArgument, POSITIVE_WHOLE, WHOLE } from "../arguments/scalars.ts";
import type { Reference } from "../model.ts";

export interface ReferenceFamily {
  readonly name: Reference["family"];
  /** `h` for one dyad. */
  readonly latex: string;
  readonly meaning: string;
  readonly parameters: ArgumentSpecs<unknown>;
  /** The arguments come in the order of `parameters`. */
  build(...args: number[]): Pick<Reference, "minimum" | "maximum" | "logWeight" | "isContinuous" | "unit">;
}

const flat = (): number => 0;

export const REFERENCE_FAMILIES: readonly ReferenceFamily[] = [
  {
    name: "Poisson",
    latex: "1 / y!",
    meaning: "Counts of events, with no upper limit.",
    parameters: {},
    build: () => ({ minimum: 0, maximum: Infinity, logWeight: (count) => -logFactorial(count) }),
  },
  {
    name: "Geometric",
    latex: "1",
    meaning: "Counts with no upper limit and a longer tail than Poisson.",
    parameters: {},
    build: () => ({ minimum: 0, maximum: Infinity, logWeight: flat }),
  },
  {
    name: "Binomial",
    latex: String.raw`\binom{\text{trials}}{y}`,
    meaning: "Successes out of a number of occasions: the same for all dyads, or given by another network.",
    parameters: { trials: numberArgument({ label: "Number of trials", accepts: POSITIVE_WHOLE }) },
    build: (trials) => ({ minimum: 0, maximum: trials, logWeight: (count) => logChoose(trials, count) }),
  },
  {
    name: "DiscUnif",
    latex: "1",
    meaning: "Whole numbers on a bounded scale, such as ratings.",
    parameters: {
      a: numberArgument({ label: "Smallest value", accepts: WHOLE }),
      b: numberArgument({ label: "Largest value", accepts: POSITIVE_WHOLE }),
    },
    build: (minimum, maximum) => ({ minimum, maximum, logWeight: flat }),
  },
  {
    name: "Bernoulli",
    latex: "1",
    meaning: "Ties that are present or absent.",
    parameters: {},
    build: () => ({ minimum: 0, maximum: 1, logWeight: flat }),
  },
  {
    name: "Semicontinuous",
    latex: "1",
    meaning: "Amounts such as money or time: exactly 0, or any number above it.",
    parameters: {
      unit: numberArgument({
        label: "Unit of the log scale, or 0 for the smallest value",
        default: 0,
        accepts: NOT_NEGATIVE,
      }),
    },
    build: (unit) => ({
      minimum: 0,
      maximum: Infinity,
      logWeight: flat,
      isContinuous: true,
      ...(unit > 0 && { unit }),
    }),
  },
  {
    name: "Unif",
    latex: "1",
    meaning: "Any number between two limits, such as a share or an overlap.",
    parameters: {
      a: numberArgument({ label: "Smallest value" }),
      b: numberArgument({ label: "Largest value" }),
    },
    build: (minimum, maximum) => ({ minimum, maximum, logWeight: flat, isContinuous: true }),
  },
  {
    name: "StdNormal",
    latex: "e^{-y^2/2}",
    meaning:
      "Any number, positive or negative. With sum and sum(pow=2), it is normal with any mean and variance.",
    parameters: {},
    build: () => ({
      minimum: -Infinity,
      maximum: Infinity,
      logWeight: (value) => -(value * value) / 2,
      isContinuous: true,
    }),
  },
];

/** Whether the reference is 1 without end, so that the terms alone must make the weights fall. */
export function isFlat({ family }: Pick<Reference, "family">): boolean {
  return family === "Geometric" || family === "Semicontinuous";
}

/** Whether every value is 0 or 1, so that binary terms need no `B`. */
export function isBinaryReference({ minimum, maximum, isContinuous }: Reference): boolean {
  return minimum === 0 && maximum === 1 && !isContinuous;
}
