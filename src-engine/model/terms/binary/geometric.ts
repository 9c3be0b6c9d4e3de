import type { ArgumentsOf, ArgumentSpec } from "../../arguments/argument-spec.ts";
import { POSITIVE, flagArgument, numberArgument } from "../../arguments/scalars.ts";
import { printNumber } from "../../formula/print.ts";
import { valuesOf } from "../../formula/values.ts";
import type { TermContext } from "../../term-context.ts";
import { type DependentColumn, type DependentTerm, LARGEST_DECAY } from "../../term.ts";
import { inWords } from "../../wording/numbers.ts";
import { type Census, censusTerm } from "./census.ts";

/** The search for a decay begins where a second partner counts about 40% of the first. */
const FIRST_DECAY = 0.5;

const decayNumber = numberArgument({
  label: "Decay",
  accepts: {
    description: `a number from 0 to ${LARGEST_DECAY}`,
    test: (value) => value >= 0 && value <= LARGEST_DECAY,
  },
});

const decayArgument: ArgumentSpec<number | null> = {
  ...decayNumber,
  default: "NULL",
  read: (expression, ...rest) =>
    valuesOf(expression).length === 0 ? null : decayNumber.read(expression, ...rest),
};

export const GEOMETRIC_PARAMETERS = {
  decay: decayArgument,
  fixed: flagArgument({ label: "Fix the decay, rather than estimate it", default: false }),
  // statnet counts only so far. Here every count is weighed.
  cutoff: { ...numberArgument({ label: "Cutoff", default: 30, accepts: POSITIVE }), hidden: true },
};

export type GeometricArguments = ArgumentsOf<typeof GEOMETRIC_PARAMETERS>;

/** Small enough to be stable in most networks. */
export const STABLE_ARGUMENTS = "0.25, fixed=TRUE";
export const GEOMETRIC_EXAMPLES = ["0.7, fixed=TRUE", "0, fixed=TRUE", "fixed=FALSE"];
export const GEOMETRIC_HELP =
  "Each further one counts `1 − exp(−decay)` times as much as the last. With `fixed=FALSE` the decay is estimated.";

/** What each further one counts, as a share of the one before. */
const ratioOf = (decay: number): number => -Math.expm1(-decay);

/** `1 + r + … + r^(count − 1)`, which is Hunter's (2007) `e^α (1 − (1 − e^−α)^count)`. */
function weightOf(decay: number, count: number): number {
  return count <= 1 ? count : -Math.exp(decay) * Math.expm1(count * Math.log1p(-Math.exp(-decay)));
}

/** The derivative of the weight in the decay. */
function slopeOf(decay: number, count: number): number {
  return count <= 1 ? 0 : weightOf(decay, count) - count * ratioOf(decay) ** (count - 1);
}

interface GeometricNaming extends Pick<DependentColumn, "name" | "label" | "modes" | "course"> {
  /** What statnet's name begins with when the decay is fixed. */
  readonly fixedName: string;
  readonly stableText: string;
}

export function geometricTerm(
  census: Census,
  { fixedName, stableText, name, label, modes, course }: GeometricNaming,
  { decay, fixed }: GeometricArguments,
  context: TermContext,
): DependentTerm {
  if (fixed && decay === null)
    context.refuse(`With fixed=TRUE, give the decay too, as in ${stableText}.`, "fixed");
  const at = (value: number): DependentTerm => {
    const own = { name, label, modes, course, weight: (count: number): number => weightOf(value, count) };
    const columns = fixed
      ? [{ ...own, name: `${fixedName}.fixed.${printNumber(value)}`, label: `${label}, decay ${value}` }]
      : [
          own,
          {
            name: `${name}.decay`,
            label: `${label}: decay`,
            minimum: null,
            // Its coefficient is close to 0 wherever a fit ends.
            modes: { positive: [], negative: [] },
            weight: (count: number): number => slopeOf(value, count),
          },
        ];
    return {
      ...censusTerm(census, columns),
      decay: { value, isEstimated: !fixed, family: name, stableText, at },
    };
  };
  return at(decay ?? FIRST_DECAY);
}

/** `range` follows the sum sign, and `count` is what is weighed. */
export function geometricLatex(range: string, count: string, given?: GeometricArguments): string {
  const decay = given?.fixed ? given.decay : String.raw`\alpha`;
  return String.raw`e^{${decay}} \sum${range} \bigl(1 - (1 - e^{-${decay}})^{${count}}\bigr)`;
}

/** `thing` is what is counted: "shared partner". */
export function interpretDecay(decay: number, thing: string): string {
  return decay <= 0
    ? `Only the first ${thing} counts.`
    : `Each further ${thing} counts ${inWords(100 * ratioOf(decay))}% as much as the one before it.`;
}
