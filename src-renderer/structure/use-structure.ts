import type { Structure } from "../../src-engine/network/structure/structure.ts";
import {
  type CallOptions,
  type Query,
  service,
  useQuery,
  useRevision,
  useWorkspace,
} from "../service/index.ts";

/** The Structure tab and the drawing ask for the same one in turn. */
let last: { readonly key: string; readonly structure: Structure } | undefined;

export function useStructure(id: number, isWanted = true): Query<Structure> {
  const key = JSON.stringify([useWorkspace(({ project }) => project?.path), id, useRevision(id)]);
  return useQuery(isWanted ? (options) => structureOf(id, key, options) : null, [key]);
}

async function structureOf(id: number, key: string, options: CallOptions): Promise<Structure> {
  if (last?.key !== key) last = { key, structure: await service.describe.structure({ id }, options) };
  return last.structure;
}
