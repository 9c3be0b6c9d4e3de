import type { ProjectInfo } from "./contract/project.ts";
import type { LaneTimes } from "./job-lanes.ts";

// What a host and its service process say to each other. The window's calls go their own way.

export interface ServiceOptions {
  readonly settingsFolder: string;
  /** Where a project goes when the user has chosen no place. */
  readonly projectsFolder: string;
  /** Default: `LANE_MILLISECONDS`. */
  readonly laneTimes?: LaneTimes;
  readonly threads: number;
  readonly workThreadFile: string;
  readonly chainWorkerFile: string;
}

export interface Opening {
  /** Projects or network files. */
  readonly paths?: readonly string[];
  /** Without paths, open the project that was open when the app last stopped. */
  readonly lastProject?: boolean;
  /** The process before this one died, with this project open. */
  readonly afterCrash?: { readonly project: string | null };
}

export type HostMessage =
  | { readonly type: "start"; readonly options: ServiceOptions; readonly opening: Opening }
  | { readonly type: "open"; readonly paths: readonly string[] }
  /** A window has come. In Electron its port comes with this; on the web its messages are relayed. */
  | { readonly type: "connect" | "disconnect"; readonly connection: number }
  | { readonly type: "relay"; readonly connection: number; readonly bytes: Uint8Array }
  | { readonly type: "stop" };

export interface ServiceStatus {
  readonly project: ProjectInfo | null;
  readonly activeJobs: number;
}

export type ProcessMessage =
  | { readonly type: "status"; readonly status: ServiceStatus }
  | { readonly type: "relay"; readonly connection: number; readonly bytes: Uint8Array };
