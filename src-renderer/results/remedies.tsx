import { type ReactElement, useEffect, useState } from "react";
import type { Remedy } from "../../src-engine/errors.ts";
import type { FailedFit } from "../../src-engine/estimate/fit-result.ts";
import { navigate, openDialog, openModel } from "../app/navigation.ts";
import { Button, Row, Stack, reportError } from "../controls/index.ts";
import { type Item, isActiveJob, service, useJob } from "../service/index.ts";
import { JobActivity } from "./job-activity.tsx";

/** The ways out of a failed fit. Each fits the mended model, and goes on to its results. */
export function Remedies({ item, fit }: { item: Item<"fit">; fit: FailedFit }): ReactElement {
  const networkId = item.networkId!;
  const model = item.model!;
  const [jobId, setJobId] = useState<string | null>(null);
  const job = useJob(jobId);
  const fitId = job?.itemId ?? null;
  useEffect(() => {
    if (fitId !== null) navigate({ view: "results", fitId });
  }, [fitId]);

  const apply = ({ formula = model.formula, reference = model.reference, preparation }: Remedy): void => {
    if (preparation) return openDialog({ dialog: "prepare", networkId });
    service.jobs
      .start({
        kind: "fit",
        name: `${item.name}, revised`,
        model: { ...model, networkId, formula, reference },
        settings: fit.settings,
      })
      .then(({ id }) => setJobId(id), reportError);
  };

  const isBusy = job !== undefined && isActiveJob(job);
  return (
    <Stack>
      <Row>
        {fit.problem.remedies?.map((remedy, index) => (
          <Button
            key={index}
            variant={index === 0 ? "primary" : "default"}
            isDisabled={isBusy}
            onPress={() => apply(remedy)}
          >
            {remedy.label}
          </Button>
        ))}
        <Button onPress={() => openModel(networkId, model)}>Edit the model</Button>
      </Row>
      {job && (isBusy || job.failure) && <JobActivity job={job} />}
    </Stack>
  );
}
