import { TallynetError } from "../../src-engine/errors.ts";
import type { PoolKind } from "../../src-engine/model/pool/pooled-spec.ts";
import { listed } from "../../src-engine/network/wording.ts";
import type { ItemSummary } from "../project/items.ts";
import type { Project } from "../project/project.ts";

/** The networks of a set that have not been deleted, in its order. */
export function membersOf(project: Project, setId: number): ItemSummary[] {
  const networks = new Map(
    project.outline().flatMap((item) => (item.kind === "network" ? [[item.id, item]] : [])),
  );
  const { name, content } = project.get(setId, "set");
  const members = content.memberIds.flatMap((id) => networks.get(id) ?? []);
  if (members.length === 0) throw new TallynetError("usage", `The set "${name}" has no networks left.`);
  return members;
}

/** What a set's networks are called as one, and where that came from. */
export function describePool(
  setName: string,
  members: readonly string[],
  kind: PoolKind,
): { name: string; origin: string } {
  const order = listed(members, 20);
  return kind === "pool"
    ? { name: `${setName}, pooled`, origin: `Pooled from ${order}.` }
    : {
        name: `${setName}, over time`,
        origin: `The waves are, in order, ${order}. The first is taken as given.`,
      };
}
