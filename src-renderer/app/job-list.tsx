import { X } from "lucide-react";
import type { ReactElement } from "react";
import { Button, IconButton, ProgressBar, formatSeconds, reportError } from "../controls/index.ts";
import { type JobStatus, isActiveJob, service, useWorkspace } from "../service/index.ts";

export function jobStage({ state, progress }: JobStatus): string {
  if (state === "queued") return "Waiting its turn";
  if (!progress) return "Starting";
  const { stage, secondsLeft } = progress;
  return secondsLeft === null || secondsLeft < 2
    ? stage
    : `${stage}, about ${formatSeconds(secondsLeft)} left`;
}

function JobRow({ job }: { job: JobStatus }): ReactElement {
  const { id, title, state, progress, failure } = job;
  const send = (call: "cancel" | "retry" | "dismiss") => (): void =>
    void service.jobs[call]({ id }).catch(reportError);
  const isActive = isActiveJob(job);
  return (
    <li className="job">
      <strong className="truncate">{title}</strong>
      <IconButton
        icon={X}
        label={`${isActive ? "Cancel" : "Dismiss"} ${title}`}
        onPress={send(isActive ? "cancel" : "dismiss")}
      />
      {state === "running" && <ProgressBar label={title} fraction={progress?.fraction ?? null} />}
      {isActive ? (
        <p className="muted">{jobStage(job)}</p>
      ) : (
        <>
          <p role="alert" className="job-failure" title={failure?.message}>
            {state === "interrupted" ? "Interrupted" : "Failed"}. {failure?.message}
          </p>
          <Button variant="link" onPress={send("retry")}>
            Try again
          </Button>
        </>
      )}
    </li>
  );
}

export function JobList(): ReactElement | null {
  const jobs = useWorkspace((state) => state.jobs).filter(
    ({ state }) => state !== "done" && state !== "cancelled",
  );
  if (jobs.length === 0) return null;
  return (
    <ul className="job-list" aria-label="Jobs">
      {jobs.map((job) => (
        <JobRow key={job.id} job={job} />
      ))}
    </ul>
  );
}
