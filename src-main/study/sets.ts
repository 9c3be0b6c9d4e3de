import { TallynetError } from "../../src-engine/errors.ts";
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
