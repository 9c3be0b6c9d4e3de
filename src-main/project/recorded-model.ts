import { z } from "zod";
import type { ModelSpec } from "../../src-engine/model/model.ts";
import { damaged } from "./faults.ts";
import { type ModelText, itemId, networkSchema } from "./schemas.ts";
import type { Store } from "./store.ts";

const inputRow = z.object({ role: z.enum(["network", "covariate"]), name: z.string(), document_id: itemId });

export function modelText({ formula, reference, constraints, offsetCoefficients }: ModelText): ModelText {
  return { formula, reference: reference ?? "Poisson", constraints, offsetCoefficients };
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

/** Whether a model may refer to the network of this name. */
export function mentionsNetwork({ formula, constraints = [] }: ModelText, name: string): boolean {
  const unescaped = formula.replace(/\\(.)/g, "$1");
  const pattern = name.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
  return (
    new RegExp(`[(=,"'\`]\\s*${pattern}\\s*[),"'\`]`).test(unescaped) ||
    constraints.some((constraint) => constraint.kind === "matrix" && constraint.network === name)
  );
}
