import { VERSION } from "../../version.ts";
import type { projectCalls } from "../contract/project.ts";
import type { Handlers } from "./handler.ts";

export const projectHandlers: Handlers<typeof projectCalls> = {
  create: ({ path }, workspace) => workspace.create(path),
  open: ({ path }, workspace) => workspace.open(path),
  async ensure({ name }, workspace) {
    await workspace.ensureProject(name);
    return workspace.info!;
  },
  openUpload: (file, workspace) => workspace.openUpload(file),
  saveCopy: ({ path }, workspace) => workspace.saveCopy(path),
  close: (_, workspace) => workspace.close(),
  recent: (_, { settings }) => settings.recent(),
  about: (_, { options }) => ({ version: VERSION, threads: options.threads }),
};
