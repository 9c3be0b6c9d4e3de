import { z } from "zod";
import { bytes } from "../../project/schemas.ts";
import { call } from "./call.ts";

export interface ProjectInfo {
  readonly path: string;
  readonly name: string;
  readonly readOnly: boolean;
}

export interface RecentProject {
  readonly path: string;
  readonly name: string;
  /** ISO 8601. */
  readonly openedAt: string;
}

const path = z.string().min(1);

export const projectCalls = {
  /** An existing file is never replaced. */
  create: call(z.object({ path })).returns<ProjectInfo>(),
  open: call(z.object({ path })).returns<ProjectInfo>(),
  /** The open project, or else a new one of this name in the user's projects folder. */
  ensure: call(z.object({ name: z.string() })).returns<ProjectInfo>(),
  /** For a browser, which gives a dropped file's bytes but not its place. */
  openUpload: call(z.object({ name: z.string(), bytes })).returns<ProjectInfo>(),
  /** Work goes on in the copy. */
  saveCopy: call(z.object({ path })).returns<ProjectInfo>(),
  close: call(z.void()).returns<void>(),
  /** The latest first, leaving out files that are gone. */
  recent: call(z.void()).returns<RecentProject[]>(),
  about: call(z.void()).returns<{ version: string; threads: number }>(),
};
