import { TallynetError } from "../../src-engine/errors.ts";
import { buildModel } from "../../src-engine/model/build-model.ts";
import { covariateNames } from "../../src-engine/model/covariate-names.ts";
import type { Model } from "../../src-engine/model/model.ts";
import type { Network } from "../../src-engine/network/network.ts";
import { pointingInto } from "./failure.ts";
import { isFile } from "./files.ts";
import type { ModelFlags } from "./options.ts";
import { type ChosenNetwork, type Source, openSource } from "./source.ts";

export interface LoadedModel {
  readonly model: Model;
  readonly chosen: ChosenNetwork;
  /** On the data and the model. */
  readonly notes: readonly string[];
}

async function readCovariate(source: Source, place: string, notes: string[]): Promise<Network> {
  const isOwnFile = isFile(place);
  const read = await (isOwnFile ? (await openSource(place, {})).chosen() : source.other(place));
  if (!isOwnFile && read.name !== place)
    notes.push(`The covariate "${place}" is the network "${read.name}".`);
  notes.push(
    ...read.notes.filter((note) => !notes.includes(note)).map((note) => `Covariate ${place}: ${note}`),
  );
  return read.network;
}

/** A name may itself hold "=", so those that are in use are tried first. */
function splitCovariate(text: string, names: readonly string[]): [name: string, place: string] {
  const lengths = names.filter((name) => text.startsWith(`${name}=`)).map((name) => name.length);
  const split = lengths.length > 0 ? Math.max(...lengths) : text.lastIndexOf("=");
  if (split < 1 || split === text.length - 1) {
    throw new TallynetError("usage", `--covariate takes NAME=FILE, not "${text}".`);
  }
  return [text.slice(0, split), text.slice(split + 1)];
}

/**
 * The networks that formulas and constraints name. A name is one that `--covariate` gives, or the
 * path of a file, or another network of the source.
 */
async function readCovariates(
  source: Source,
  names: readonly string[],
  flags: ModelFlags,
  notes: string[],
): Promise<Record<string, Network>> {
  const places = new Map((flags.covariate ?? []).map((text) => splitCovariate(text, names)));
  const entries: [string, Network][] = [];
  for (const name of new Set(names)) {
    const place = places.get(name) ?? name;
    const network = await readCovariate(source, place, notes).catch((error: unknown) => {
      if (isFile(place) || !(error instanceof TallynetError) || error.code !== "usage") throw error;
      const advice = places.has(name) ? "" : ` Name a matrix file with --covariate ${name}=FILE.`;
      const message = `The covariate "${place}" is not a file. ${error.message}${advice}`;
      throw new TallynetError(places.has(name) ? "file" : "formula", message);
    });
    entries.push([name, network]);
  }
  return Object.fromEntries(entries);
}

function networksIn(formula: string): string[] {
  return pointingInto(formula, () => covariateNames({ formula }));
}

/** `statistics` is only looked through for covariates here: `withStatistics` reads them. */
export async function loadModel(file: string, flags: ModelFlags, statistics?: string): Promise<LoadedModel> {
  const { model: formula, reference, fix: constraints, offsetCoef: offsetCoefficients } = flags;
  if (formula === undefined) {
    throw new TallynetError("usage", "The model is missing. Give its terms, as in --model 'nonzero + sum'.");
  }
  const source = await openSource(file, flags);
  const chosen = await source.chosen();
  const notes = [...chosen.notes];
  const names = pointingInto(formula, () => covariateNames({ formula, constraints }));
  const used = statistics === undefined ? names : [...names, ...networksIn(statistics)];
  for (const [name] of (flags.covariate ?? []).map((text) => splitCovariate(text, used))) {
    if (!used.includes(name))
      notes.push(`Nothing uses the covariate "${name}". Its term is edgecov("${name}").`);
  }
  const covariateNetworks = await readCovariates(source, names, flags, notes);
  const spec = {
    network: chosen.network,
    formula,
    reference,
    covariateNetworks,
    constraints,
    offsetCoefficients,
  };
  const model = pointingInto(formula, () => buildModel(spec));
  return { model, chosen, notes: [...notes, ...model.notes] };
}

/** Checks a formula of further statistics, and gives the model the covariate networks that it names. */
export async function withStatistics(
  loaded: LoadedModel,
  statistics: string,
  file: string,
  flags: ModelFlags,
): Promise<LoadedModel> {
  const known = loaded.model.spec.covariateNetworks ?? {};
  const names = networksIn(statistics).filter((name) => !Object.hasOwn(known, name));
  const notes = [...loaded.notes];
  const added = await readCovariates(await openSource(file, flags), names, flags, notes);
  const spec = { ...loaded.model.spec, covariateNetworks: { ...known, ...added } };
  pointingInto(statistics, () => buildModel({ ...spec, formula: statistics, offsetCoefficients: undefined }));
  return { ...loaded, model: { ...loaded.model, spec }, notes };
}
