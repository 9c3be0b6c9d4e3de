import type { ReactElement } from "react";
import { Button, Notice, ProgressBar, reportError } from "../controls/index.ts";
import { type JobStatus, isActiveJob, service, useWorkspace } from "../service/index.ts";
import { EarlyEstimates } from "./early-estimates.tsx";
import { cancelLabel, jobStage } from "./job-stage.ts";

/** A fit's jobs of one kind that are under way, and the last one if it failed. */
export function useOpenJobs(parentId: number, kind: JobStatus["kind"]): readonly JobStatus[] {
  const own = useWorkspace(({ jobs }) => jobs).filter(
    (job) => job.parentId === parentId && job.kind === kind,
  );
  return own.filter((job) => isActiveJob(job) || (job.failure && job === own.at(-1)));
}

export function JobActivity({ job }: { job: JobStatus }): ReactElement {
  const { id, title, progress, failure } = job;
  if (failure) {
    const dismiss = <Button onPress={() => service.jobs.dismiss({ id }).catch(reportError)}>Dismiss</Button>;
    const local =
      job.kind === "simulation" && failure.code && failure.remedies?.find(({ acceptLocal }) => acceptLocal);
    return (
      <Notice tone="danger" title={`${title}: no result`} actions={dismiss}>
        {failure.message}
        {local && ` Or tick “${local.label}”.`}
      </Notice>
    );
  }
  return (
    <>
      <div className="results-job">
        <p className="truncate">
          <strong>{title}</strong> <span className="muted">{jobStage(job)}</span>
        </p>
        <Button onPress={() => service.jobs.cancel({ id }).catch(reportError)}>{cancelLabel(job)}</Button>
        <ProgressBar label={title} fraction={progress?.fraction ?? null} />
      </div>
      {progress?.warning && <Notice tone="warning">{progress.warning}</Notice>}
      {job.hasEstimates && job.kind !== "recommend" && <EarlyEstimates job={job} />}
    </>
  );
}

export function JobList({ jobs }: { jobs: readonly JobStatus[] }): ReactElement[] {
  return jobs.map((job) => <JobActivity key={job.id} job={job} />);
}
