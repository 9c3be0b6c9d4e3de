import { formatSeconds } from "../controls/index.ts";
import type { JobStatus } from "../service/index.ts";

/** What an active job is doing, in a line. */
export function jobStage({ state, progress, isSlow }: JobStatus): string {
  if (state === "queued") return isSlow ? "Waiting for another slow job to end" : "Waiting its turn";
  if (!progress) return "Starting";
  const { stage, secondsLeft, warning } = progress;
  if (warning) return `${stage}: not getting closer`;
  return secondsLeft === null || secondsLeft < 2
    ? stage
    : `${stage}, about ${formatSeconds(secondsLeft)} left`;
}

/** Cancelling keeps estimates that are ready. */
export const cancelLabel = ({ hasEstimates, kind }: JobStatus): string =>
  !hasEstimates ? "Cancel" : kind === "recommend" ? "Stop and keep this step" : "Skip the log-likelihood";
