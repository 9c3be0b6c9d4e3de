import { z } from "zod";
import { covariateNames } from "../../src-engine/model/binding/covariate-names.ts";
import { responseName } from "../../src-engine/model/formula/parse.ts";
import type { ModelSpec } from "../../src-engine/model/model.ts";
import { damaged } from "./faults.ts";
import { type ModelChoice, type ModelText, itemId, modelTextSchema, networkSchema } from "./schemas.ts";
import type { Store } from "./store.ts";
import { PREVIOUS } from "../../src-engine/network/waves.ts";

const inputRow = z.object({ role: z.enum(["network", "covariate"]), name: z.string(), document_id: itemId });

export function modelText(model: ModelText): ModelText {
  const fields = modelTextSchema.keyof().options.map((field) => [field, model[field]]);
  return { ...Object.fromEntries(fields), reference: model.reference ?? "Poisson" };
}

export function recordNetworks(store: Store, id: number, spec: ModelSpec): void {
  const insert = "INSERT INTO inputs VALUES (?, ?, ?, ?)";
  store.run(insert, id, "network", "", store.putDocument(spec.network));
  for (const [name, network] of Object.entries(spec.covariateNetworks ?? {})) {
    store.run(insert, id, "covariate", name, store.putDocument(network));
  }
}

export function recordedNetworks(store: Store, id: number): Pick<ModelSpec, "network" | "covariateNetworks"> {
  const inputs = store
    .rows(inputRow, "SELECT * FROM inputs WHERE item_id = ?", id)
    .map((row) => ({ ...row, network: store.getDocument(row.document_id, networkSchema) }));
  const network = inputs.find(({ role }) => role === "network")?.network;
  if (!network) throw damaged(store.path, `item ${id} has lost its network`);
  const covariates = inputs.filter(({ role }) => role === "covariate");
  return { network, covariateNetworks: Object.fromEntries(covariates.map((row) => [row.name, row.network])) };
}

interface NamedItem {
  readonly id: number;
  readonly name: string;
}

export const ownCovariateName = (network: string, covariate: string): string => `${network}, ${covariate}`;

export function wantedNames(model: ModelText): { wanted: string[]; response: string | null } {
  try {
    return { wanted: covariateNames(model), response: responseName(model.formula) };
  } catch {
    // Building the model reports the fault, with its place.
    return { wanted: [], response: null };
  }
}

/** Those of a project's networks that a model refers to. The `y` of `y ~`, if none has that name, is the modelled one. */
export function namedNetworks(
  model: ModelChoice,
  stored: readonly NamedItem[],
  found: readonly string[] = [],
): readonly NamedItem[] {
  const { wanted: all, response } = wantedNames(model);
  const wanted = all.filter((name) => !found.includes(name));
  const isFree = response !== null && !stored.some(({ name }) => name === response);
  const networks = isFree ? [...stored, { id: model.networkId, name: response }] : stored;
  const named = networks.filter(({ name }) => wanted.includes(name));
  // Otherwise the model will be refused, and its message can then suggest the nearest name.
  // Waves carry the wave before with them.
  const isFound = (name: string): boolean => name === PREVIOUS || named.some((each) => each.name === name);
  return wanted.every(isFound) ? named : networks;
}
