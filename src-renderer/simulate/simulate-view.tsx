import { Dices } from "lucide-react";
import type { ReactElement } from "react";
import type { ViewProps } from "../app/navigation.ts";
import { EmptyState, Page, Row, Spacer, Split } from "../controls/index.ts";
import { Cautions } from "../results/cautions.tsx";
import { useChosenChild } from "../results/children.ts";
import { JobList, useOpenJobs } from "../results/job-activity.tsx";
import { Loaded, StoredPicker } from "../results/parts.tsx";
import { type FitProps, WithFit } from "../results/with-fit.tsx";
import { useItem } from "../service/index.ts";
import { SimulateForm } from "./simulate-form.tsx";
import { SimulationResult } from "./simulation-result.tsx";

function Simulate(props: FitProps): ReactElement {
  const choice = useChosenChild(props.fitId, "simulation");
  const stored = useItem(choice.chosenId, "simulation");
  const jobs = [...useOpenJobs(props.fitId, "simulation"), ...useOpenJobs(props.fitId, "next-wave")];
  return (
    <Split label="Simulation settings" aside={<SimulateForm {...props} />}>
      <Page>
        <Cautions fitId={props.fitId} fit={props.fit} />
        <JobList jobs={jobs} />
        {choice.chosenId === null ? (
          <EmptyState icon={Dices} title="Nothing simulated yet">
            Draw networks from this fit, or change a coefficient first to see what it does.
          </EmptyState>
        ) : (
          <Loaded query={stored}>
            {(item) => (
              <>
                <Row>
                  <h2>{item.name}</h2>
                  <Spacer />
                  <StoredPicker noun="simulation" choice={choice} />
                </Row>
                <SimulationResult key={item.id} item={item} />
              </>
            )}
          </Loaded>
        )}
      </Page>
    </Split>
  );
}

export function SimulateView({ fitId }: ViewProps<"simulate">): ReactElement {
  return <WithFit fitId={fitId} view={Simulate} />;
}
