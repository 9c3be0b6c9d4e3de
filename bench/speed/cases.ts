import { readReference, sharedPath } from "../../test/support/shared.ts";

/** A case of fits.json. */
export interface Case {
  readonly id: string;
  readonly file: string;
  readonly network?: string;
  readonly attributes?: string;
  readonly model: string;
  readonly reference?: string;
  readonly method?: string;
  readonly kind: "exact" | "sampled" | "recovery";
  readonly estimates: readonly number[];
  readonly standardErrors?: readonly number[];
  readonly paper?: boolean;
  readonly statnetSeconds?: number;
  readonly statnetFinished?: boolean;
}

export interface Answer {
  readonly name: string;
  readonly estimate: number | null;
  readonly standardError: number | null;
}

export const dataPath = (path: string): string => sharedPath(`data/${path}`);

/** With one more: the largest exact case, made to sample. */
export function referenceCases(): Case[] {
  const cases: Case[] = readReference("fits").cases;
  const irvine = cases.find(({ id }) => id === "irvine-mutual")!;
  return [...cases, { ...irvine, id: "irvine-mutual-mcmle", method: "mcmle", kind: "sampled" }];
}

export function fitArguments({ file, network, attributes, model, reference, method }: Case): string[] {
  const options = { network, attributes: attributes && dataPath(attributes), model, reference, method };
  const given = Object.entries(options).flatMap(([name, value]) => (value ? [`--${name}`, value] : []));
  return ["fit", dataPath(file), ...given];
}

/** How an answer departs from the case's, at the tolerances of fits.json. */
export function faultsOf(expected: Case, terms: readonly Answer[], kind = expected.kind): string[] {
  const tolerance = readReference("fits").tolerances[kind];
  if (terms.length !== expected.estimates.length) {
    return [`${terms.length} coefficients, not ${expected.estimates.length}`];
  }
  return terms.flatMap(({ name, estimate, standardError }, column) => {
    const [right, rightError] = [expected.estimates[column], expected.standardErrors?.[column]];
    const error = standardError ?? NaN;
    const isClose = Math.abs((estimate ?? NaN) - right) <= tolerance.estimate * (rightError ?? error);
    const isErrorClose =
      rightError === undefined || Math.abs(error / rightError - 1) <= tolerance.standardError;
    return [
      ...(isClose ? [] : [`${name} is ${estimate}, not ${right}`]),
      ...(isErrorClose ? [] : [`the standard error of ${name} is ${standardError}, not ${rightError}`]),
    ];
  });
}
