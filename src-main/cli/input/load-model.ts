import { TallynetError } from "../../../src-engine/errors.ts";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { type CovariateUse, covariateUses } from "../../../src-engine/model/binding/covariate-names.ts";
import { responseName } from "../../../src-engine/model/formula/parse.ts";
import type { Model, ModelSpec } from "../../../src-engine/model/model.ts";
import type { ModelText } from "../../project/schemas.ts";
import type { StoredFit } from "../../study/stored-fit.ts";
import { readCovariates, splitCovariate } from "./covariates.ts";
import { pointingInto } from "../output/failure.ts";
import { type ModelFlags, modelTextOf } from "../options/options.ts";
import { openSource } from "./open-source.ts";
import type { ChosenNetwork, ChosenSet } from "./source.ts";

export interface LoadedModel {
  readonly model: Model;
  readonly chosen: ChosenNetwork;
  /** On the data and the model. */
  readonly notes: readonly string[];
}

/** What a command works on: a model that the flags describe, or that of a stored fit. */
export interface Subject extends LoadedModel {
  readonly stored?: StoredFit & { readonly path: string };
  /** If the model is one of several networks together. Its results are then stored under this set. */
  readonly set?: ChosenSet;
}

export function usesIn(formula: string): CovariateUse[] {
  return pointingInto(formula, () => covariateUses({ formula }));
}

export function requireModelText(flags: ModelFlags): ModelText {
  const { formula, ...text } = modelTextOf(flags);
  if (formula === undefined) {
    throw new TallynetError("usage", "The model is missing. Give its terms, as in --model 'nonzero + sum'.");
  }
  return { ...text, formula };
}

export function unusedCovariateNotes(flags: ModelFlags, uses: readonly CovariateUse[]): string[] {
  const used = uses.map(({ name }) => name);
  return (flags.covariate ?? [])
    .map((text) => splitCovariate(text, used)[0])
    .filter((name) => !used.includes(name))
    .map((name) => `Nothing uses the covariate "${name}". Its term is edgecov("${name}").`);
}

/** `statistics` is only looked through for covariates here: `withStatistics` reads them. */
export async function loadSpec(
  file: string,
  flags: ModelFlags,
  statistics?: string,
): Promise<Omit<LoadedModel, "model"> & { readonly spec: ModelSpec }> {
  const { formula, ...text } = requireModelText(flags);
  if (flags.networks !== undefined) {
    throw new TallynetError(
      "usage",
      "--networks names several networks. Say how to fit them, with --each, --pool or --waves, or choose one with --network.",
    );
  }
  const source = await openSource(file, flags);
  const chosen = await source.chosen();
  const notes = [...chosen.notes];
  const uses = pointingInto(formula, () => covariateUses({ ...text, formula }));
  notes.push(
    ...unusedCovariateNotes(flags, [...uses, ...(statistics === undefined ? [] : usesIn(statistics))]),
  );
  const covariateNetworks = await readCovariates(uses, {
    file,
    flags,
    source,
    modelled: chosen.network,
    name: chosen.name,
    response: responseName(formula),
    notes,
  });
  return { spec: { ...text, formula, network: chosen.network, covariateNetworks }, chosen, notes };
}

export async function loadModel(file: string, flags: ModelFlags, statistics?: string): Promise<LoadedModel> {
  const { spec, chosen, notes } = await loadSpec(file, flags, statistics);
  const model = pointingInto(spec.formula, () => buildModel(spec));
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
  const uses = usesIn(statistics).filter(({ name }) => !Object.hasOwn(known, name));
  const notes = [...loaded.notes];
  const added = await readCovariates(uses, {
    file,
    flags,
    source: await openSource(file, flags),
    modelled: loaded.model.network,
    name: loaded.chosen.name,
    response: responseName(loaded.model.spec.formula),
    notes,
  });
  const spec = { ...loaded.model.spec, covariateNetworks: { ...known, ...added } };
  pointingInto(statistics, () => buildModel({ ...spec, formula: statistics, offsetCoefficients: undefined }));
  return { ...loaded, model: { ...loaded.model, spec }, notes };
}
