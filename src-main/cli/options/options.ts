import { type Command, InvalidArgumentError, Option } from "commander";
import { DEFAULT_FIT_SETTINGS, type FitSettings } from "../../../src-engine/estimate/fit-result.ts";
import type { Constraint } from "../../../src-engine/model/model.ts";
import { SCALE_NAMES, type Scale } from "../../../src-engine/model/scales.ts";
import type { ModelText } from "../../project/schemas.ts";
import type { OutputFlags } from "../output/output.ts";
import { type ImportFlags, addImportOptions } from "./import-options.ts";
import { coefficientList, numberWhere, repeated, wholeNumber } from "./values.ts";

export interface ModelFlags extends ImportFlags, OutputFlags {
  readonly model?: string;
  readonly reference?: string;
  readonly scale?: Scale;
  /** Each as NAME=FILE. */
  readonly covariate?: readonly string[];
  readonly offsetCoef?: readonly number[];
  readonly fix?: readonly Constraint[];
  readonly pool?: boolean;
  readonly waves?: boolean;
  /** The name of a stored fit, which then stands in for all the others. */
  readonly fit?: string;
}

const MODEL_TEXT_FLAGS = {
  formula: "model",
  reference: "reference",
  scale: "scale",
  constraints: "fix",
  offsetCoefficients: "offsetCoef",
} as const satisfies Record<keyof ModelText, keyof ModelFlags>;

export function modelTextOf(flags: ModelFlags): Partial<ModelText> {
  return Object.fromEntries(Object.entries(MODEL_TEXT_FLAGS).map(([field, flag]) => [field, flags[flag]]));
}

export interface RunFlags {
  readonly seed?: number;
  readonly threads?: number;
  readonly quiet?: boolean;
}

export interface StoreFlags {
  readonly project?: string;
  readonly name?: string;
}

export interface FitFlags extends ModelFlags, RunFlags, StoreFlags {
  readonly method: FitSettings["method"];
  readonly precision: number;
  readonly errors?: FitSettings["errors"];
  readonly acceptLocal?: boolean;
  readonly each?: boolean;
}

export const FILE_HELP = "a network file, or a project";

function constraint(text: string): Constraint {
  const [, kind, name] = /^(between|within|in|outside):(.+)$/s.exec(text) ?? [];
  if (kind === "between" || kind === "within") return { kind: "blocks", attribute: name, fixed: kind };
  if (kind) return { kind: "matrix", network: name, invert: kind === "outside" };
  throw new InvalidArgumentError(
    "Expected between:ATTRIBUTE, within:ATTRIBUTE, in:NETWORK or outside:NETWORK.",
  );
}

export const covariateOption = (): Option =>
  new Option("--covariate <name=file>", "a network for edgecov or --fix; may be repeated").argParser(
    repeated(String),
  );

export const fixOption = (): Option =>
  new Option(
    "--fix <dyads>",
    "hold dyads at their observed counts: between:ATTRIBUTE, within:ATTRIBUTE (add =LEVEL for one group), in:NETWORK or outside:NETWORK; may be repeated",
  ).argParser(repeated(constraint));

/** The model, and the data that it is about. */
export function addModelOptions(command: Command): Command {
  command
    .optionsGroup("Model:")
    .option("--model <formula>", "the terms, in statnet's syntax; `tallynet terms` lists them")
    .option(
      "--reference <r>",
      "for counts: Poisson (the default), Geometric, Binomial(m), Binomial(NETWORK), DiscUnif(a,b) or Bernoulli; for amounts: Semicontinuous, Unif(a,b) or StdNormal",
    )
    .addOption(
      new Option("--scale <name>", "what the terms read of a count (default: count)").choices(SCALE_NAMES),
    )
    .addOption(covariateOption())
    .option("--offset-coef <a,b,…>", "for the offset terms that have no coef= of their own", coefficientList)
    .addOption(fixOption())
    .addOption(
      new Option("--pool", "one set of coefficients for all the networks").conflicts([
        "waves",
        "each",
        "network",
      ]),
    )
    .addOption(
      new Option(
        "--waves",
        "as --pool, each network given the one before it, which formulas call previous",
      ).conflicts(["each", "network"]),
    );
  return addImportOptions(command.optionsGroup("Data:"));
}

export function addEstimationOptions(command: Command): Command {
  return command
    .optionsGroup("Estimation:")
    .addOption(
      new Option("--method <method>", "auto is exact where it can be, and mcmle elsewhere")
        .choices(["auto", "mcmle", "sa", "mple"])
        .default(DEFAULT_FIT_SETTINGS.method),
    )
    .option(
      "--precision <r>",
      "stop when every Monte Carlo error is at most this share of its standard error",
      numberWhere((value) => value > 0, "a number above 0, such as 0.03"),
      DEFAULT_FIT_SETTINGS.precision,
    )
    .addOption(
      new Option(
        "--errors <kind>",
        "robust allows for actors that differ in an exact fit, and for networks that differ in a pool (default: model)",
      ).choices(["model", "robust"]),
    )
    .option(
      "--accept-local",
      "report an estimate that holds only near the data, marked so, with no likelihood",
    );
}

/** The options that a stored fit settles. */
export const STORED_WITH_A_FIT = [
  ...Object.values(MODEL_TEXT_FLAGS),
  "covariate",
  "method",
  "precision",
  "network",
  "networks",
  "pool",
  "waves",
];

/**
 * For a command that starts from a fit: one that it makes, or a stored one. With `drawsLocally`,
 * `--accept-local` also governs the command's own draws, and so may go with a stored fit.
 */
export function addFitSourceOptions(command: Command, { drawsLocally = false } = {}): Command {
  const stored = new Option("--fit <name>", "in place of --model, a fit that is stored in the project FILE");
  stored.conflicts([...STORED_WITH_A_FIT, "errors", ...(drawsLocally ? [] : ["acceptLocal"])]);
  return addEstimationOptions(addModelOptions(command.optionsGroup("Model:").addOption(stored)));
}

export function addStoreOptions(command: Command, what: string): Command {
  return command
    .optionsGroup("Storing:")
    .option("--project <project>", `store the ${what} in this project, which is made if need be`)
    .option("--name <name>", "the name to store it under");
}

const MOST_THREADS = 1024;

/** Every command takes these, so that a script can pass them to all. Only those that draw show them. */
export function addCommonOptions(command: Command): Command {
  const draws = command.options.some(({ long }) => ["--precision", "--slurm", "--pin"].includes(long ?? ""));
  const running = [
    new Option("--seed <n>", "same seed, same result (default: drawn, and reported)").argParser(
      wholeNumber(0),
    ),
    new Option("--threads <n>", "(default: the machine's cores)").argParser(wholeNumber(1, MOST_THREADS)),
    new Option("--quiet", "show no progress"),
  ];
  command.optionsGroup("General:");
  for (const option of running) command.addOption(option.hideHelp(!draws));
  return command
    .option("--json", "write one JSON object to standard output")
    .helpOption("-h, --help", "show this help");
}
