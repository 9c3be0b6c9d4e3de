import { X } from "lucide-react";
import type { ReactElement } from "react";
import { Button, IconButton, ProgressBar, reportError } from "../controls/index.ts";
import { cancelLabel, jobStage } from "../results/job-stage.ts";
import { type JobStatus, isActiveJob, service, useWorkspace } from "../service/index.ts";
import { navigate } from "./navigation.ts";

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
        label={`${isActive ? cancelLabel(job) : "Dismiss"}${job.hasEstimates ? " of" : ""} ${title}`}
        onPress={send(isActive ? "cancel" : "dismiss")}
      />
      {state === "running" && <ProgressBar label={title} fraction={progress?.fraction ?? null} />}
      {isActive ? (
        <>
          <p className={progress?.warning ? "job-warning" : "muted"} title={progress?.warning}>
            {jobStage(job)}
          </p>
          {job.hasEstimates && job.kind === "fit" && (
            <Button variant="link" onPress={() => navigate({ view: "model", networkId: job.parentId! })}>
              Show the estimates
            </Button>
          )}
        </>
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
