import type { setsCalls } from "../contract/sets.ts";
import type { Handlers } from "./handler.ts";

export const setsHandlers: Handlers<typeof setsCalls> = {
  save: ({ id, name, memberIds }, { project }) =>
    project.transaction(() => {
      if (id === undefined) return project.add({ kind: "set", name, content: { memberIds } });
      project.rename(id, name);
      return project.revise(id, "set", { memberIds });
    }),
};
