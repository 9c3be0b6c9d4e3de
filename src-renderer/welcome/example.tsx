import { Play } from "lucide-react";
import { type ReactElement, useState } from "react";
import { ADVICE_FORMULA } from "../../examples/advice-model.ts";
import ties from "../../examples/advice.csv" with { type: "text" };
import staff from "../../examples/staff.csv" with { type: "text" };
import { jobStage } from "../results/job-stage.ts";
import { currentPlace } from "../app/navigation.ts";
import { findItem, showItem } from "../app/places.ts";
import { Badge, Button, ProgressBar, Stack, reportError } from "../controls/index.ts";
import { jobEnd, service, useJob } from "../service/index.ts";

const NAME = "Advice (simulated)";
const NOTE = "Simulated by Tallynet, not observed: how often each of 30 staff asked each other for advice.";

async function fitExample(onQueued: (jobId: string) => void): Promise<void> {
  const files = Object.entries({ "advice.csv": ties, "staff.csv": staff }).map(([name, text]) => ({
    name,
    bytes: new TextEncoder().encode(text),
  }));
  await service.project.ensure({ name: "Example" });
  const [network] = await service.data.import({ files, networks: [{ position: 1, name: NAME }] });
  await service.items.annotate({ id: network.id, note: NOTE });
  const job = await service.jobs.start({
    kind: "fit",
    name: "Full model",
    model: { networkId: network.id, formula: ADVICE_FORMULA },
    settings: { seed: 1 },
  });
  onQueued(job.id);
  const { itemId } = await jobEnd(job);
  const next = findItem(itemId ?? network.id);
  // The user may have gone on to look at the network meanwhile.
  if (next && currentPlace().view === "welcome") showItem(next);
}

export function ExampleCard(): ReactElement {
  const [isBusy, setBusy] = useState(false);
  const [jobId, setJobId] = useState<string | null>(null);
  const job = useJob(jobId);
  const start = (): void => {
    setBusy(true);
    fitExample(setJobId)
      .catch(reportError)
      .finally(() => setBusy(false));
  };
  return (
    <section className="welcome-card" aria-label="Example">
      <div className="row">
        <h2>Try a model</h2>
        <Badge>Simulated data</Badge>
      </div>
      <p className="muted">
        Thirty staff in three teams ask each other for advice. Do they keep to their team, turn to the
        experienced, return requests and close triangles?
      </p>
      <div className="row">
        {isBusy ? (
          <Stack gap={1} className="spacer">
            <span role="status" className="small">
              {job ? jobStage(job) : "Opening the example"}
            </span>
            <ProgressBar label="Fitting the example" fraction={job?.progress?.fraction ?? null} />
          </Stack>
        ) : (
          <Button icon={Play} onPress={start}>
            Fit the example
          </Button>
        )}
      </div>
    </section>
  );
}
