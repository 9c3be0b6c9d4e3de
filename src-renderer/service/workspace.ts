import { create } from "zustand";
import type { WorkspaceState } from "../../src-main/service/contract/events.ts";
import type { JobStatus } from "../../src-main/service/contract/jobs.ts";
import type { JobRequest } from "../../src-main/service/jobs/index.ts";
import { onServiceEvent, service } from "./connection.ts";

export interface LiveWorkspace extends WorkspaceState {
  /** While "reconnecting", the rest is as it last was, and calls wait. */
  readonly connection: "connecting" | "connected" | "reconnecting";
}

/** The open project, its outline and its jobs, kept up to date by the service. */
export const useWorkspace = create<LiveWorkspace>(() => ({
  connection: "connecting",
  project: null,
  outline: [],
  jobs: [],
}));

onServiceEvent("workspace", (changes) => useWorkspace.setState({ ...changes, connection: "connected" }));
onServiceEvent("disconnected", () => useWorkspace.setState({ connection: "reconnecting" }));

export function isActiveJob({ state }: JobStatus): boolean {
  return state === "queued" || state === "running";
}

export function useJob(id: string | null): JobStatus | undefined {
  return useWorkspace(({ jobs }) => jobs.find((job) => job.id === id));
}

/** Resolves however the job ends: look at its `state`. */
export function jobEnd(job: JobStatus): Promise<JobStatus> {
  return new Promise((resolve) => {
    const look = ({ jobs }: LiveWorkspace): void => {
      // It leaves the list when its project is closed.
      const now = jobs.find(({ id }) => id === job.id) ?? { ...job, state: "cancelled" };
      if (isActiveJob(now)) return;
      stop();
      resolve(now);
    };
    const stop = useWorkspace.subscribe(look);
    look(useWorkspace.getState());
  });
}

export async function runJob(request: JobRequest): Promise<JobStatus> {
  return jobEnd(await service.jobs.start(request));
}
