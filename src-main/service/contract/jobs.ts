import { z } from "zod";
import type { Fit } from "../../../src-engine/estimate/fit-result.ts";
import type { Progress } from "../../../src-engine/sample/run-context.ts";
import { type JobKindName, jobRequestSchema } from "../jobs/index.ts";
import { call } from "./call.ts";
import type { Failure } from "./failure.ts";

/** "done" means that a result was stored, though that may be a failed fit. */
export type JobState = "queued" | "running" | "done" | "failed" | "cancelled" | "interrupted";

export interface JobStatus {
  readonly id: string;
  readonly kind: JobKindName;
  /** The name that its result will have. */
  readonly title: string;
  /** The item that its result will belong to. */
  readonly parentId: number | null;
  readonly state: JobState;
  readonly progress: Progress | null;
  /** It has run for a while, so that later jobs pass it. If queued, it waits for another slow job to end. */
  readonly isSlow: boolean;
  /** Its estimates are ready, and are stored even if it is cancelled or interrupted. */
  readonly hasEstimates: boolean;
  /** The result, once done. */
  readonly itemId: number | null;
  /** Set if failed or interrupted. */
  readonly failure: Failure | null;
}

const job = z.object({ id: z.string() });

export const jobsCalls = {
  /** Queues a job, on the data as they are now. */
  start: call(jobRequestSchema).returns<JobStatus>(),
  /** Those of a fit that is still measuring its log-likelihood, or of a search's last step; otherwise null. */
  estimates: call(job).returns<Fit | null>(),
  cancel: call(job).returns<void>(),
  /** Queues a job that ended without a result. A result that could not be written is not computed again. */
  retry: call(job).returns<void>(),
  /** Takes a job that has ended off the list. */
  dismiss: call(job).returns<void>(),
};
