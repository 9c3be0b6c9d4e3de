import { type ReactElement, useState } from "react";
import type { Remedy } from "../../../src-engine/errors.ts";
import { Button, Notice, Panel, ProgressBar, reportError } from "../../controls/index.ts";
import { EarlyEstimates } from "../../results/early-estimates.tsx";
import { cancelLabel, jobStage } from "../../results/job-stage.ts";
import { type JobStatus, isActiveJob, service, useWorkspace } from "../../service/index.ts";
import { LiveTable, type Step } from "./live-table.tsx";
import { ProblemNotice } from "../problem-notice.tsx";
import { fitJobs } from "./use-start-fit.ts";

function FitProgress({ job }: { job: JobStatus }): ReactElement {
  const { id, title, progress, hasEstimates } = job;
  const [steps, setSteps] = useState<readonly Step[]>([]);
  // The checks that follow a fit with actor effects draw samples, but take no step and have no estimates.
  const step = progress?.step?.iteration ? progress.step : undefined;
  const last = steps.at(-1);
  // A step's sample can grow, so a new stage may bring new traces under the same number.
  if (
    step &&
    (step.iteration !== last?.iteration || step.traces[0]?.[0]?.at(-1) !== last.traces[0]?.[0]?.at(-1))
  ) {
    setSteps([...steps.filter(({ iteration }) => iteration < step.iteration), step]);
  }

  return (
    <Panel
      title={`Fitting ${title}`}
      description={jobStage(job)}
      actions={
        <Button onPress={() => service.jobs.cancel({ id }).catch(reportError)}>{cancelLabel(job)}</Button>
      }
    >
      <ProgressBar label={`Fitting ${title}`} fraction={progress?.fraction ?? null} />
      {progress?.warning && <Notice tone="warning">{progress.warning}</Notice>}
      {hasEstimates ? <EarlyEstimates job={job} /> : steps.length > 0 && <LiveTable steps={steps} />}
    </Panel>
  );
}

export interface FitActivityProps {
  readonly networkId: number;
  readonly onRemedy: (remedy: Remedy) => void;
}

/** The network's fits that are under way, and the last one if it ended with nothing to store. */
export function FitActivity({ networkId, onRemedy }: FitActivityProps): ReactElement {
  const jobs = fitJobs(
    useWorkspace((state) => state.jobs),
    networkId,
  );
  const last = jobs.at(-1);
  const dismiss = (): void => void service.jobs.dismiss({ id: last!.id }).catch(reportError);
  return (
    <>
      {jobs.filter(isActiveJob).map((job) => (
        <FitProgress key={job.id} job={job} />
      ))}
      {last?.failure && (
        <ProblemNotice
          tone="danger"
          title={`“${last.title}” was not fitted`}
          problem={last.failure}
          onRemedy={(remedy) => {
            onRemedy(remedy);
            dismiss();
          }}
        >
          <Button onPress={dismiss}>Dismiss</Button>
        </ProblemNotice>
      )}
    </>
  );
}
