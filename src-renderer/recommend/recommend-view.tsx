import { Compass } from "lucide-react";
import { type ReactElement, useState } from "react";
import { type ViewProps, openModel } from "../app/navigation.ts";
import { Button, Page, Panel, TextField } from "../controls/index.ts";
import { JobActivity, useOpenJobs } from "../results/job-activity.tsx";
import { type JobStatus, isActiveJob, service, useQuery } from "../service/index.ts";
import { SelectionSteps } from "./selection-steps.tsx";
import { startRecommending } from "./start-recommending.ts";
import type { Selection } from "../../src-engine/estimate/selection.ts";

function Search({ job, networkId }: { job: JobStatus; networkId: number }): ReactElement {
  const { id, hasEstimates, progress } = job;
  // The stage changes with each step.
  const { data: fit } = useQuery(
    (options) => service.jobs.estimates({ id }, options),
    [id, hasEstimates, progress?.stage],
  );
  const [selection, setSelection] = useState<Selection>();
  if (fit?.selection && fit.selection.steps.length !== selection?.steps.length) setSelection(fit.selection);
  return (
    <Panel title="The search">
      <JobActivity job={job} />
      {selection && (
        <SelectionSteps
          selection={selection}
          onOpen={({ formula, reference, scale }) => openModel(networkId, { formula, reference, scale })}
        />
      )}
    </Panel>
  );
}

export function RecommendView({ networkId }: ViewProps<"recommend">): ReactElement {
  const [pinned, setPinned] = useState("");
  const jobs = useOpenJobs(networkId, "recommend");
  const isBusy = jobs.some(isActiveJob);
  return (
    <Page>
      <Panel
        title="Find a model that suits the data"
        description="Tallynet compares shapes for the tie values, and then adds actor effects, attributes, reciprocity and closure where the data call for them. You can stop at any step and keep its model."
      >
        <TextField
          mono
          label="Pinned terms (optional)"
          description="The terms of your hypothesis, as in a formula. They stay whatever the data say. The others are chosen from the data, so their p-values are optimistic."
          value={pinned}
          onChange={setPinned}
          isDisabled={isBusy}
        />
        <div className="row">
          <Button
            variant="primary"
            icon={Compass}
            isDisabled={isBusy}
            onPress={() => startRecommending(networkId, pinned)}
          >
            Recommend a model
          </Button>
        </div>
      </Panel>
      {jobs.map((job) => (
        <Search key={job.id} job={job} networkId={networkId} />
      ))}
    </Page>
  );
}
