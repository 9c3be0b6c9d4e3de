import { Command } from "commander";
import { networkKind } from "../../src-engine/model/descriptor.ts";
import type { Model } from "../../src-engine/model/model.ts";
import { STANDARD_TERMS } from "../../src-engine/model/standard-model.ts";
import { loadModel } from "../../src-main/cli/input/load-model.ts";
import { addModelOptions } from "../../src-main/cli/options/options.ts";
import { readReference, sharedPath } from "../../test/support/shared.ts";
import { runTallynet } from "./measure.ts";

/** A file, and how it is read. */
export interface Source {
  readonly id: string;
  readonly file: string;
  readonly network?: string;
  readonly attributes?: string;
  readonly options?: readonly string[];
}

/** A case of fits.json or more-fits.json. One of the kind "timing" has no known answer. */
export interface Case extends Source {
  readonly model: string;
  readonly reference?: string;
  readonly method?: string;
  readonly covariates?: Readonly<Record<string, string>>;
  readonly kind: "exact" | "sampled" | "recovery" | "timing";
  readonly estimates?: readonly number[];
  readonly standardErrors?: readonly number[];
  readonly logLikelihood?: number;
  readonly tolerance?: Readonly<Record<string, number>>;
  readonly paper?: boolean;
  readonly statnetSeconds?: number;
  readonly statnetFinished?: boolean;
  /** It is timed with its log-likelihood. */
  readonly withLikelihood?: boolean;
  /** It is one of those that users wait for. */
  readonly isHard?: boolean;
}

export interface Answer {
  readonly name: string;
  readonly estimate: number | null;
  readonly standardError: number | null;
}

export const dataPath = (path: string): string => sharedPath(`data/${path}`);

/** Those of fits.json, its largest exact case made to sample, and the slow ones of more-fits.json. */
export function referenceCases(): Case[] {
  const cases: Case[] = readReference("fits").cases;
  const irvine = cases.find(({ id }) => id === "irvine-mutual")!;
  const { hard, binaryTerms }: Record<string, Case[]> = readReference("more-fits");
  return [
    ...cases,
    { ...irvine, id: "irvine-mutual-mcmle", method: "mcmle", kind: "sampled" },
    ...[...hard, ...binaryTerms].map((each) => ({
      ...each,
      isHard: true,
      withLikelihood: hard.includes(each) && each.logLikelihood !== undefined,
    })),
  ];
}

const flagsOf = (values: Readonly<Record<string, string | undefined>>): string[] =>
  Object.entries(values).flatMap(([name, value]) => (value ? [`--${name}`, value] : []));

export function sourceArguments({ file, network, attributes, options = [] }: Source): string[] {
  return [
    dataPath(file),
    ...options,
    ...flagsOf({ network, attributes: attributes && dataPath(attributes) }),
  ];
}

/** The file and the model, without the settings of the fit. */
export function modelArguments(subject: Case): string[] {
  const { model, reference, covariates = {} } = subject;
  const named = Object.entries(covariates).flatMap(([name, file]) => [
    "--covariate",
    `${name}=${dataPath(file)}`,
  ]);
  return [...sourceArguments(subject), ...flagsOf({ model, reference }), ...named];
}

/** As the command line would. */
export async function loadCase(subject: Case): Promise<Model> {
  const command = addModelOptions(new Command().argument("<file>")).parse(modelArguments(subject), {
    from: "user",
  });
  return (await loadModel(command.args[0], command.opts())).model;
}

export function fitArguments(subject: Case): string[] {
  const { method, withLikelihood } = subject;
  return [
    "fit",
    ...modelArguments(subject),
    ...flagsOf({ method }),
    ...(withLikelihood ? [] : ["--no-loglik"]),
  ];
}

/** What `info` tells of a network. */
interface Summary {
  readonly n: number;
  readonly nonzero: number;
  readonly directed: boolean;
  readonly bipartite: number | null;
}

/** The standard model for a network of real-networks.json. */
export function standardCase(source: Source): Case & { readonly actors: number; readonly ties: number } {
  const { networks } = runTallynet(["info", ...sourceArguments(source)]).output as { networks: Summary[] };
  const [{ n: actors, nonzero: ties, directed, bipartite }] = networks;
  const kind = networkKind({ actorCount: actors, directed, firstModeSize: bipartite });
  return {
    ...source,
    actors,
    ties,
    kind: "timing",
    model: ["nonzero + sum + sum(pow=2)", ...STANDARD_TERMS[kind]].join(" + "),
    reference: "Geometric",
    options: [...(source.options ?? []), "--scale", "log"],
  };
}

function toleranceOf(subject: Case, kind: Case["kind"]): Readonly<Record<string, number>> {
  return subject.tolerance ?? readReference("fits").tolerances[kind];
}

export function likelihoodFaults(expected: Case, logLikelihood: number | null): string[] {
  if (!expected.withLikelihood) return [];
  const gap = Math.abs((logLikelihood ?? NaN) - expected.logLikelihood!);
  return gap <= toleranceOf(expected, expected.kind).logLikelihood
    ? []
    : [`the log-likelihood is ${logLikelihood}, not ${expected.logLikelihood}`];
}

/** How an answer departs from the case's, at its tolerances. */
export function faultsOf(expected: Case, terms: readonly Answer[], kind = expected.kind): string[] {
  const { estimates } = expected;
  const tolerance = toleranceOf(expected, kind);
  if (!estimates) return [];
  if (terms.length !== estimates.length) {
    return [`${terms.length} coefficients, not ${estimates.length}`];
  }
  return terms.flatMap(({ name, estimate, standardError }, column) => {
    const [right, rightError] = [estimates[column], expected.standardErrors?.[column]];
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
