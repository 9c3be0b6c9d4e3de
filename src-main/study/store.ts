import { isDeepStrictEqual } from "node:util";
import type { ModelSpec } from "../../src-engine/model/model.ts";
import type { Network } from "../../src-engine/network/network.ts";
import type { ItemContent, ItemKind, ItemSummary, NewItem } from "../project/items.ts";
import type { Project } from "../project/project.ts";
import { ownCovariate } from "../../src-engine/network/tie-attributes.ts";
import { responseName } from "../../src-engine/model/formula/parse.ts";
import { ownCovariateName } from "../project/recorded-model.ts";
import { networkKind } from "../project/kinds/network.ts";
import type { StoredFit } from "./stored-fit.ts";

type NamedNetwork = ItemContent<"network"> & { readonly name: string };

export interface NamedSet {
  readonly name: string;
  readonly members: readonly NamedNetwork[];
}

/** What results were computed from. */
export interface Origin {
  readonly spec: ModelSpec;
  /** The modelled network, as it is to be stored if the project lacks it. */
  readonly chosen: NamedNetwork;
  /** Where several networks are modelled together, `chosen` is their stack, and is stored under their set. */
  readonly set?: NamedSet;
  /** The fit that they started from, if this project has it. */
  readonly own?: StoredFit;
}

export function itemsOf(project: Project, kind: ItemKind): ItemSummary[] {
  return project.outline().filter((item) => item.kind === kind);
}

function findNetwork(project: Project, network: Network): ItemSummary | undefined {
  const size = networkKind.detail({ network, notes: [], history: [] });
  return itemsOf(project, "network").find(({ id, detail }) => {
    if (detail !== size) return false;
    const stored = project.network(id);
    // A network stored in format 1 was read without its tie attributes.
    const { tieAttributes: _, ...bare } = network;
    return isDeepStrictEqual(stored, "tieAttributes" in stored ? network : bare);
  });
}

export function ensureNetwork(
  project: Project,
  { name, network, notes, history }: NamedNetwork,
  parentId?: number,
): number {
  return (
    findNetwork(project, network) ??
    project.add({ kind: "network", name, parentId, content: { network, notes, history } })
  ).id;
}

/** Adds what the project lacks of a set and its networks. */
export function storeSet(
  project: Project,
  { name, members }: NamedSet,
): { setId: number; memberIds: number[] } {
  const known = members.map(({ network }) => findNetwork(project, network)?.id);
  const isSame = ({ id }: ItemSummary): boolean =>
    isDeepStrictEqual(project.get(id, "set").content.memberIds, known);
  const same = itemsOf(project, "set").find(isSame);
  if (same) return { setId: same.id, memberIds: known as number[] };
  // The set comes first, so that its new networks can be listed under it.
  const setId = project.add({ kind: "set", name, content: { memberIds: [] } }).id;
  const memberIds = members.map((member, at) => known[at] ?? ensureNetwork(project, member, setId));
  project.revise(setId, "set", { memberIds });
  return { setId, memberIds };
}

/** Adds a covariate that the project lacks. A column of the modelled network is stored with that already. */
function ensureCovariate(project: Project, spec: ModelSpec, name: string, storedAs = name): void {
  const network = spec.covariateNetworks![name];
  if (isDeepStrictEqual(network, ownCovariate(spec.network, name))) return;
  if (itemsOf(project, "network").some((item) => item.name === storedAs)) return;
  project.add({
    kind: "network",
    name: storedAs,
    content: { network, notes: [], history: ["Read as a covariate."] },
  });
}

/** Adds the covariates of a set's networks. One that differs between them is stored for each, under its own name. */
export function storeMemberCovariates(
  project: Project,
  members: readonly { networkId: number; spec: ModelSpec }[],
): void {
  const names = new Map(project.outline().map(({ id, name }) => [id, name]));
  for (const [name, first] of Object.entries(members[0].spec.covariateNetworks ?? {})) {
    if (members.every(({ spec }) => isDeepStrictEqual(spec.covariateNetworks?.[name], first)))
      ensureCovariate(project, members[0].spec, name);
    else
      for (const { networkId, spec } of members) {
        if (spec.covariateNetworks?.[name] && name !== responseName(spec.formula))
          ensureCovariate(project, spec, name, ownCovariateName(names.get(networkId)!, name));
      }
  }
}

/** The networks of the model that the project lacks are added to it. Returns the modelled one's id. */
function addNetworks(project: Project, { spec, chosen, set }: Origin): number {
  const id = ensureNetwork(project, chosen, set && storeSet(project, set).setId);
  for (const name of Object.keys(spec.covariateNetworks ?? {})) ensureCovariate(project, spec, name);
  return id;
}

/**
 * Stores results in one transaction, each under the one before it, and the first under its network.
 * Returns the name of the one at `named`. A fit that the project has already is not stored again.
 */
export function storeResults(
  project: Project,
  origin: Origin,
  results: readonly NewItem[],
  named = -1,
): string {
  const { own, spec } = origin;
  return project.transaction(() => {
    const fresh = results.filter(({ content }) => content !== own?.outcome);
    // A stored fit that was run again gets a sibling.
    const ownParent = own && (fresh[0].kind === "fit" ? own.item.parentId : own.item.id);
    const firstParent = ownParent ?? addNetworks(project, origin);
    const added: ItemSummary[] = [];
    for (const result of fresh)
      added.push(
        project.add({ ...result, parentId: added.at(-1)?.id ?? firstParent, model: result.model ?? spec }),
      );
    return added.at(named)!.name;
  });
}
