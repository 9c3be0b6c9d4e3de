import { type ReactElement, memo, useState } from "react";
import type { Progress } from "../../src-engine/sample/run-context.ts";
import { type Point, ChartFrame, lineChart, traceChart } from "../charts/index.ts";
import {
  Button,
  Panel,
  ProgressBar,
  Select,
  formatNumber,
  formatSeconds,
  reportError,
} from "../controls/index.ts";
import { type JobStatus, service } from "../service/index.ts";

type Step = NonNullable<Progress["step"]>;

/** More charts than this, redrawn at every step, would take a core from the fit. */
const PAGE_SIZE = 6;
const CHART_HEIGHT = 96;

const LiveCoefficient = memo(function LiveCoefficient({
  steps,
  column,
}: {
  steps: readonly Step[];
  column: number;
}): ReactElement {
  const { names, estimates, observed, traces } = steps.at(-1)!;

  const points = steps
    .map((step): Point => [step.iteration, step.estimates[column]])
    .filter(([, value]) => Number.isFinite(value));
  const series = [{ label: "Estimate", points }];
  const [path, trace] = [
    lineChart({
      title: names[column],
      xLabel: "Step",
      yLabel: null,
      series,
      dots: points.length < 20,
      height: CHART_HEIGHT,
    }),
    traceChart({
      title: "Simulated",
      chains: traces[column] ?? [],
      observed: observed[column],
      legend: false,
      height: CHART_HEIGHT,
    }),
  ];

  return (
    <div className="model-live">
      <ChartFrame
        chart={path}
        aside={<strong className="numeric">{formatNumber(estimates[column])}</strong>}
      />
      {traces[column]?.length > 0 && <ChartFrame chart={trace} />}
    </div>
  );
});

function LiveCharts({ steps }: { steps: readonly Step[] }): ReactElement {
  const [first, setFirst] = useState(0);
  const { names } = steps.at(-1)!;
  const pages = Array.from({ length: Math.ceil(names.length / PAGE_SIZE) }, (_, page) => ({
    value: page * PAGE_SIZE,
    label: `${page * PAGE_SIZE + 1} to ${Math.min(names.length, (page + 1) * PAGE_SIZE)} of ${names.length}`,
  }));
  return (
    <>
      <p className="small muted">
        Each estimate by step, and below it the chains’ draws of its statistic. The fit is done when the draws
        centre on the observed line.
      </p>
      {pages.length > 1 && (
        <Select inline label="Coefficients" width={140} value={first} options={pages} onChange={setFirst} />
      )}
      <div className="model-live-grid">
        {names.slice(first, first + PAGE_SIZE).map((_, at) => (
          <LiveCoefficient key={first + at} steps={steps} column={first + at} />
        ))}
      </div>
    </>
  );
}

/** A fit that is queued or running. Give it the job's id as its key. */
export function FitProgress({ job: { id, title, state, progress } }: { job: JobStatus }): ReactElement {
  const [steps, setSteps] = useState<readonly Step[]>([]);
  const step = progress?.step;
  if (step && step.iteration !== steps.at(-1)?.iteration) setSteps([...steps, step]);

  const stage = state === "queued" ? "Waiting its turn" : (progress?.stage ?? "Starting");
  const left = progress?.secondsLeft ? `, about ${formatSeconds(progress.secondsLeft)} left` : "";
  return (
    <Panel
      title={`Fitting ${title}`}
      description={stage + left}
      actions={<Button onPress={() => service.jobs.cancel({ id }).catch(reportError)}>Cancel</Button>}
    >
      <ProgressBar label={`Fitting ${title}`} fraction={progress?.fraction ?? null} />
      {steps.length > 0 && <LiveCharts steps={steps} />}
    </Panel>
  );
}
