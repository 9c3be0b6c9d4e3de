import { type ReactElement, type ReactNode, useMemo, useState } from "react";
import type { Diagnosis, StatisticDiagnosis } from "../../src-engine/assess/assessment.ts";
import type { FitDiagnosis } from "../../src-engine/assess/diagnose.ts";
import { isLocal, markedName, withWarnings } from "../../src-engine/assess/cautions.ts";
import { diagnosisTable } from "../../src-engine/report/assessment-tables.ts";
import type { Draws } from "../../src-engine/sample/draws.ts";
import { type ViewProps, navigate } from "../app/navigation.ts";
import { ChartFrame } from "../charts/index.ts";
import {
  type TableColumn,
  Badge,
  Button,
  Columns,
  DataTable,
  Notice,
  Page,
  Panel,
  Row,
  formatCount,
  formatFixed,
  formatNumber,
  plural,
} from "../controls/index.ts";
import { Cautions } from "../results/cautions.tsx";
import { Loaded, Notes, PagePicker } from "../results/parts.tsx";
import { Remedies } from "../results/remedies.tsx";
import { type Item, service, useItem, useModelOf, useQuery } from "../service/index.ts";
import { DrawsButton, TableActions } from "../tables/index.ts";
import { chainCharts } from "../../src-figures/recipes/chain-charts.ts";
import { verdictLook } from "./verdicts.ts";
import "./diagnostics.css";

const PAGE_SIZE = 8;

function Points({ title, points }: { title: string; points: readonly string[] }): ReactNode {
  if (points.length === 0) return null;
  return (
    <div>
      <h3>{title}</h3>
      <ul className="diagnostics-points">
        {points.map((point) => (
          <li key={point}>{point}</li>
        ))}
      </ul>
    </div>
  );
}

function VerdictPanel({ item, diagnosis }: { item: Item<"fit">; diagnosis: FitDiagnosis }): ReactElement {
  const { verdict, summary, reasons, advice } = diagnosis;
  const { tone, label } = verdictLook(diagnosis, item.local);
  return (
    <Panel title="Verdict">
      <Notice tone={tone} title={label}>
        {summary}
      </Notice>
      <Columns min={340} className="results-wide-gap">
        <Points title="Why" points={reasons} />
        <Points title={verdict === "sound" ? "What next" : "What to try"} points={advice} />
      </Columns>
      {!item.content.converged && <Remedies item={item} fit={item.content} />}
      {verdict === "sound" && (
        <Row>
          <Button onPress={() => navigate({ view: "goodness", fitId: item.id })}>
            Go to goodness of fit
          </Button>
        </Row>
      )}
    </Panel>
  );
}

function scoreColumn(
  header: string,
  concern: StatisticDiagnosis["concerns"][number],
  text: (statistic: StatisticDiagnosis) => string,
): TableColumn<StatisticDiagnosis> {
  const cell = (statistic: StatisticDiagnosis): ReactNode =>
    statistic.concerns.includes(concern) ? (
      <Badge tone="warning">Check: {text(statistic)}</Badge>
    ) : (
      text(statistic)
    );
  return { header, cell, numeric: true };
}

const SCORE_COLUMNS: readonly TableColumn<StatisticDiagnosis>[] = [
  { header: "Statistic", cell: ({ label }) => label },
  { header: "Observed", numeric: true, cell: ({ observed }) => formatNumber(observed, 4) },
  { header: "Mean", numeric: true, cell: ({ mean }) => formatNumber(mean, 4) },
  scoreColumn("Deviation", "deviation", ({ deviation }) => formatFixed(deviation)),
  scoreColumn("R-hat", "rhat", ({ rhat }) => formatFixed(rhat, 3)),
  scoreColumn("Effective size", "effectiveSize", ({ effectiveSize }) => formatCount(effectiveSize)),
  {
    header: "Geweke score by chain",
    numeric: true,
    cell: ({ geweke, concerns }) => (
      <>
        {concerns.includes("geweke") && <Badge tone="warning">Check</Badge>}
        {geweke.map((score, chain) => (
          <span key={chain} className="diagnostics-score">
            {" "}
            {formatFixed(score, 1)}
          </span>
        ))}
      </>
    ),
  },
];

const SCORE_NOTES = [
  "Deviation is the mean minus the observed value, in standard deviations. The sample is drawn just before the last step, so it need not be 0.",
  "R-hat is near 1 when the chains agree. A Geweke score compares a chain's start with its end; about one in twenty exceeds 2 by chance.",
];

const MISSING_NOTE = "As some dyads are missing, each observed value is its mean given the other dyads.";

function ChainRow({
  draws,
  column,
  statistic,
}: {
  draws: Draws;
  column: number;
  statistic: StatisticDiagnosis;
}): ReactElement {
  const charts = useMemo(() => chainCharts(draws, column, statistic), [draws, column, statistic]);
  return (
    <div className="diagnostics-row results-divided">
      {charts.map((chart) => (
        <ChartFrame key={chart.title} chart={chart} />
      ))}
    </div>
  );
}

function Chains({
  item,
  draws,
  diagnosis,
}: {
  item: Item<"fit">;
  draws: Draws;
  diagnosis: Diagnosis;
}): ReactElement {
  const { id, content } = item;
  const name = markedName(item.name, content);
  const hasMissing = Boolean(useModelOf(id).data?.network.missing.tails.length) && content.method !== "mple";
  const { statistics } = diagnosis;
  const [first, setFirst] = useState(0);
  const length = draws.chains[0].length / draws.names.length;
  return (
    <>
      <Panel
        title="Scores"
        description={
          `${plural(draws.chains.length, "chain")} of ${plural(length, "draw")}, ` +
          `started from these networks: ${draws.starts.join(", ")}.`
        }
        actions={<TableActions table={() => withWarnings(diagnosisTable(diagnosis, name), content)} />}
      >
        <DataTable label="Convergence scores" columns={SCORE_COLUMNS} rows={statistics} />
        <Notes notes={hasMissing ? [MISSING_NOTE, ...SCORE_NOTES] : SCORE_NOTES} />
      </Panel>
      <Panel
        title="Chains"
        description="Healthy chains overlap, show no trend, and straddle the observed value."
        actions={
          <>
            <PagePicker total={statistics.length} size={PAGE_SIZE} first={first} onChange={setFirst} />
            <DrawsButton draws={draws} name={name} isLocal={isLocal(content)} />
          </>
        }
      >
        {statistics.slice(first, first + PAGE_SIZE).map((statistic, offset) => (
          <ChainRow key={statistic.name} draws={draws} column={first + offset} statistic={statistic} />
        ))}
      </Panel>
    </>
  );
}

export function DiagnosticsView({ fitId }: ViewProps<"diagnostics">): ReactElement {
  const fit = useItem(fitId, "fit");
  const diagnosed = useQuery((options) => service.assess.diagnose({ fitId }, options), [fitId]);
  const data = fit.data && diagnosed.data && { item: fit.data, diagnosis: diagnosed.data };
  return (
    <Loaded query={{ data, error: fit.error ?? diagnosed.error }}>
      {({ item, diagnosis }) => (
        <Page>
          <Cautions fitId={fitId} fit={item.content} except="local" />
          <VerdictPanel item={item} diagnosis={diagnosis} />
          {item.content.draws && diagnosis.statistics.length > 0 && (
            <Chains item={item} draws={item.content.draws} diagnosis={diagnosis} />
          )}
        </Page>
      )}
    </Loaded>
  );
}
