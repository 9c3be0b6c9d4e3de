import { type ReactElement, useMemo, useRef } from "react";
import { isLocal, markedName } from "../../src-engine/assess/cautions.ts";
import { selectionInWords } from "../../src-engine/estimate/selection.ts";
import { type ViewProps, navigate } from "../app/navigation.ts";
import { ChartFrame } from "../charts/index.ts";
import { Button, Columns, Notice, Page } from "../controls/index.ts";
import { SelectionPanel } from "../recommend/selection-panel.tsx";
import { service, useQuery } from "../service/index.ts";
import { PoolingPanel } from "../sets/pooling-panel.tsx";
import { ActorEffects } from "./actor-effects.tsx";
import { Cautions } from "./cautions.tsx";
import { Coefficients } from "./coefficients.tsx";
import { DyadExplorer } from "./dyad-explorer.tsx";
import { correlationsChart, estimatesChart } from "../../src-figures/recipes/fit-charts.ts";
import { EffectsPanel } from "./effects-panel.tsx";
import { TestPanel, useTestControls } from "./test-panel.tsx";
import { type FitProps, WithFit } from "./with-fit.tsx";

function Results({ fitId, name, fit }: FitProps): ReactElement {
  const explanation = useQuery((options) => service.assess.explain({ fitId }, options), [fitId]);
  const diagnosis = useQuery((options) => service.assess.diagnose({ fitId }, options), [fitId]).data;
  const charts = useMemo(() => [estimatesChart([{ name, fit }]), correlationsChart(fit)], [name, fit]);
  const tests = useTestControls(fitId);
  const testPanel = useRef<HTMLDivElement>(null);
  const terms = explanation.data?.terms;
  const testTerm = (termIndex: number): void => {
    tests.start(terms![termIndex]);
    testPanel.current?.scrollIntoView({ block: "start" });
  };
  return (
    <Page>
      <Cautions fitId={fitId} fit={fit} />
      {diagnosis?.verdict === "doubtful" && !isLocal(fit) && (
        <Notice
          tone="warning"
          actions={
            <Button onPress={() => navigate({ view: "diagnostics", fitId })}>See the diagnosis</Button>
          }
        >
          {diagnosis.summary}
        </Notice>
      )}
      {fit.selection && <Notice title="Chosen from the data">{selectionInWords(fit.selection)}</Notice>}
      <Coefficients {...{ fitId, name, fit }} onTest={terms && testTerm} />
      {fit.pooling && fit.pooling.networks.length > 1 && <PoolingPanel {...{ fitId, name, fit, terms }} />}
      {fit.selection && <SelectionPanel fitId={fitId} selection={fit.selection} />}
      <EffectsPanel {...{ fitId, name, fit }} />
      <ActorEffects {...{ fitId, name, fit }} />
      <Columns min={380}>
        {charts.map(
          (chart) =>
            chart && (
              <div key={chart.title} className="results-card">
                <ChartFrame chart={chart} />
              </div>
            ),
        )}
      </Columns>
      <div ref={testPanel} className="results-anchor">
        <TestPanel
          fitId={fitId}
          name={markedName(name, fit)}
          controls={tests}
          furtherTerms={explanation.data?.furtherTerms ?? []}
        />
      </div>
      <DyadExplorer fitId={fitId} fit={fit} />
    </Page>
  );
}

export function ResultsView({ fitId }: ViewProps<"results">): ReactElement {
  return <WithFit fitId={fitId} view={Results} />;
}
