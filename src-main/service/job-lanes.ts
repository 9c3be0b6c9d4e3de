import type { JobStatus } from "./contract/jobs.ts";

/** So many jobs run at once, and share the cores. The last lane is for passing: no slow job stays in it. */
export const LANES = 3;

export interface LaneTimes {
  /** A job runs alone for so long, so that quick ones end in their order. */
  readonly headStart: number;
  /** A job in the last lane that takes longer goes back to wait. It has its seed, so it loses only this time. */
  readonly passing: number;
}

export const LANE_MILLISECONDS: LaneTimes = { headStart: 2000, passing: 15_000 };

/** The job to start now, if any. They come oldest first. */
export function nextToStart(jobs: readonly JobStatus[]): JobStatus | undefined {
  const running = jobs.filter(({ state }) => state === "running");
  if (running.length >= LANES || !running.every(({ isSlow }) => isSlow)) return undefined;
  return jobs.find(({ state, isSlow }) => state === "queued" && !(isSlow && running.length === LANES - 1));
}
