import { poolNetworks } from "../../../src-engine/network/stack.ts";
import { stackWaves } from "../../../src-engine/network/waves.ts";
import { describePool, membersOf } from "../../study/sets.ts";
import { ensureNetwork } from "../../study/store.ts";
import type { setsCalls } from "../contract/sets.ts";
import { type Handlers, inWorkerThen } from "./handler.ts";

export const setsHandlers: Handlers<typeof setsCalls> = {
  save: ({ id, name, memberIds }, { project }) =>
    project.transaction(() => {
      if (id === undefined) return project.add({ kind: "set", name, content: { memberIds } });
      project.rename(id, name);
      return project.revise(id, "set", { memberIds });
    }),
  pool: inWorkerThen(
    ({ setId, kind }, { project }) => ({
      kind,
      setName: project.get(setId, "set").name,
      members: membersOf(project, setId).map(({ id, name }) => ({ name, network: project.network(id) })),
    }),
    ({ kind, setName, members }) => {
      const { name, origin } = describePool(
        setName,
        members.map((member) => member.name),
        kind,
      );
      return {
        name,
        network: (kind === "pool" ? poolNetworks : stackWaves)(members, name),
        notes: [],
        history: [origin],
      };
    },
    (pool, { setId }, { project }) => ensureNetwork(project, pool, setId),
  ),
};
