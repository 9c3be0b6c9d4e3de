import { useMemo } from "react";
import type { Network } from "../../src-engine/network/network.ts";
import { type ItemSummary, type Query, getItem, useQuery, useWorkspace } from "../service/index.ts";

/** The ids of each set's networks, by the set's id. */
export type SetMembers = ReadonlyMap<number, readonly number[]>;

const NO_SETS: SetMembers = new Map();

export function useSetMembers(): SetMembers {
  const sets = useWorkspace((state) => state.outline).filter(({ kind }) => kind === "set");
  const query = useQuery(
    async (options) => {
      const items = await Promise.all(sets.map(({ id }) => getItem(id, "set", options)));
      return new Map(items.map(({ id, content }) => [id, content.memberIds]));
    },
    sets.map(({ id, revision }) => [id, revision]),
  );
  return query.latest ?? NO_SETS;
}

/** Those that have not been deleted, in the set's order. Undefined while it is being read. */
export function useMembers(setId: number): readonly ItemSummary[] | undefined {
  const outline = useWorkspace((state) => state.outline);
  const ids = useSetMembers().get(setId);
  return useMemo(
    () => ids?.flatMap((id) => outline.find((item) => item.id === id && item.kind === "network") ?? []),
    [ids, outline],
  );
}

/** Each under the name that it has in the project. */
export function useNetworks(members: readonly ItemSummary[]): Query<Network[]> {
  return useQuery(
    (options) =>
      Promise.all(
        members.map(async ({ id, name }) => ({
          ...(await getItem(id, "network", options)).content.network,
          name,
        })),
      ),
    members.map(({ id, name, revision }) => [id, name, revision]),
  );
}
