import { ChartCandlestick } from "lucide-react";
import { type ReactElement, useState } from "react";
import {
  DEFAULT_GOODNESS_SETTINGS,
  defaultThreshold,
  EVERY_TIE,
  type GoodnessSettings,
} from "../../src-engine/assess/assessment.ts";
import { markedName } from "../../src-engine/assess/cautions.ts";
import { parseReference } from "../../src-engine/model/references/parse-reference.ts";
import { goodnessTable } from "../../src-engine/report/assessment-tables.ts";
import type { ViewProps } from "../app/navigation.ts";
import { Button, EmptyState, NumberField, Page, Spacer, Toolbar } from "../controls/index.ts";
import { Cautions } from "../results/cautions.tsx";
import { optionalSeed, startJob, useChosenChild } from "../results/children.ts";
import { JobList, useOpenJobs } from "../results/job-activity.tsx";
import { CountField, Loaded, SeedField, StoredPicker } from "../results/parts.tsx";
import { type FitProps, WithFit } from "../results/with-fit.tsx";
import { isActiveJob, useItem } from "../service/index.ts";
import { TableActions } from "../tables/index.ts";
import { GoodnessResult } from "./goodness-result.tsx";
import "./goodness.css";

function Goodness({ fitId, name: plainName, fit }: FitProps): ReactElement {
  const name = markedName(plainName, fit);
  const choice = useChosenChild(fitId, "goodness");
  const stored = useItem(choice.chosenId, "goodness");
  const goodness = stored.data?.content;
  const jobs = useOpenJobs(fitId, "goodness");
  const [edits, setEdits] = useState<Partial<GoodnessSettings>>({});
  const { isContinuous } = parseReference(fit.reference);
  const defaults = { ...DEFAULT_GOODNESS_SETTINGS, threshold: defaultThreshold(isContinuous) };
  const { draws, threshold } = { ...defaults, ...goodness?.settings, ...edits };
  const { seed = NaN } = edits;
  const edit = (setting: keyof GoodnessSettings) => (value: number) =>
    setEdits({ ...edits, [setting]: value });
  return (
    <>
      <Toolbar label="Goodness of fit settings" className="goodness-toolbar">
        <CountField
          label="Networks"
          width={80}
          min={50}
          max={10_000}
          value={draws}
          onChange={edit("draws")}
        />
        {isContinuous ? (
          <NumberField
            label="Threshold"
            width={80}
            placeholder="All ties"
            value={threshold === EVERY_TIE ? NaN : threshold}
            onChange={(value) => edit("threshold")(Number.isNaN(value) ? EVERY_TIE : value)}
          />
        ) : (
          <CountField label="Threshold" width={80} min={1} value={threshold} onChange={edit("threshold")} />
        )}
        <SeedField width={110} value={seed} onChange={edit("seed")} />
        <Button
          variant="primary"
          isDisabled={jobs.some(isActiveJob)}
          onPress={() =>
            startJob({
              kind: "goodness",
              fitId,
              draws,
              threshold: threshold === EVERY_TIE ? undefined : threshold,
              seed: optionalSeed(seed),
            })
          }
        >
          Check goodness of fit
        </Button>
        <Spacer />
        <StoredPicker noun="check" choice={choice} />
        {goodness && <TableActions table={() => goodnessTable(goodness, name)} />}
      </Toolbar>
      <Page>
        <Cautions fitId={fitId} fit={fit} />
        <JobList jobs={jobs} />
        {choice.chosenId === null ? (
          <EmptyState icon={ChartCandlestick} title="Does the model produce networks like this one?">
            The check sets the data beside simulated networks: their counts, strengths, degrees, shared
            partners and distances. The last two use the ties whose count reaches the threshold.
          </EmptyState>
        ) : (
          <Loaded query={stored}>
            {({ id, content }) => <GoodnessResult key={id} fitId={fitId} name={name} goodness={content} />}
          </Loaded>
        )}
      </Page>
    </>
  );
}

export function GoodnessView({ fitId }: ViewProps<"goodness">): ReactElement {
  return <WithFit fitId={fitId} view={Goodness} />;
}
