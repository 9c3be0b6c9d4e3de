import type { ItemSummary } from "../../project/items.ts";
import type { NamedBytes } from "./files.ts";
import type { JobStatus } from "./jobs.ts";
import type { ProjectInfo } from "./project.ts";

export interface ServiceNotice {
  readonly tone: "info" | "warning" | "danger";
  readonly message: string;
}

export interface WorkspaceState {
  readonly project: ProjectInfo | null;
  /** Oldest first, so a parent comes before its children. */
  readonly outline: readonly ItemSummary[];
  /** Oldest first, with those that ended lately. */
  readonly jobs: readonly JobStatus[];
}

/** What the service tells the window unasked. */
export interface ServiceEvents {
  /** The parts that changed; all of them on connecting. It arrives before the reply of the call that caused it. */
  workspace: Partial<WorkspaceState>;
  /** Something that the user must be told. */
  notice: ServiceNotice;
  /** Network files named on the command line, or opened from the system's file manager. */
  files: readonly NamedBytes[];
}
