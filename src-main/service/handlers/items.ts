import type { itemsCalls } from "../contract/items.ts";
import type { Handlers } from "./handler.ts";

export const itemsHandlers: Handlers<typeof itemsCalls> = {
  get: ({ id }, { project }) => project.get(id),
  model: ({ id }, { project }) => project.modelOf(id),
  async addNetwork({ name, ...content }, workspace) {
    return (await workspace.ensureProject(name)).add({ kind: "network", name, content });
  },
  rename: ({ id, name }, { project }) => project.rename(id, name),
  annotate: ({ id, note }, { project }) => project.annotate(id, note),
  delete({ id }, { project, jobs }) {
    project.delete(id);
    jobs.cancelOrphans();
  },
  restore: ({ id }, { project }) => project.restore(id),
  getViewState: ({ id, key }, { project }) => project.viewState.get(id, key),
  setViewState({ id, key, value }, { project }) {
    // Looking around a read-only project is no error.
    if (!project.readOnly) project.viewState.set(id, key, value);
  },
};
