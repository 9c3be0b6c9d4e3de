import { Columns3 } from "lucide-react";
import { type ReactElement, type ReactNode, useMemo, useState } from "react";
import type { Comparison } from "../../src-engine/assess/assessment.ts";
import { markLocal, warningNotes } from "../../src-engine/assess/cautions.ts";
import { withoutFlags } from "../../src-engine/formats/result.ts";
import { comparisonTable } from "../../src-engine/report/assessment-tables.ts";
import { coefficientTable } from "../../src-engine/report/coefficient-table.ts";
import { markedDevianceTable } from "../../src-engine/report/marked-comparison.ts";
import type { NamedFit } from "../../src-engine/report/named-fit.ts";
import type { Table } from "../../src-engine/report/table.ts";
import { type ViewProps, navigate } from "../app/navigation.ts";
import { ChartFrame } from "../charts/index.ts";
import { Button, Checkbox, EmptyState, Notice, Page, Panel, Toolbar, plural } from "../controls/index.ts";
import { type ItemSummary, getItem, service, useQuery } from "../service/index.ts";
import { TableActions, TableView } from "../tables/index.ts";
import { useChildren } from "./children.ts";
import { OverlaidChecks, Standings, useChecks } from "./compared-checks.tsx";
import { estimatesChart } from "../../src-figures/recipes/fit-charts.ts";
import { Loaded } from "./parts.tsx";

/** As many of the newest fits as have room are compared until the user chooses. */
const FIRST_SHOWN = 6;

/** The notes in `told` are on the page already, and go only into an export. */
function TablePanel({
  title,
  table,
  told = [],
}: {
  title: string;
  table: Table;
  told?: readonly string[];
}): ReactElement {
  return (
    <Panel title={title} actions={<TableActions table={() => table} />}>
      <TableView table={{ ...table, notes: table.notes.filter((note) => !told.includes(note)) }} />
    </Panel>
  );
}

function Criteria({ comparison }: { comparison: Comparison }): ReactElement {
  return (
    <>
      <TablePanel title="AIC and BIC" table={comparisonTable(comparison)} />
      {comparison.tests.length > 0 && (
        <TablePanel title="Analysis of deviance" table={markedDevianceTable(comparison)} />
      )}
    </>
  );
}

function SideBySide({ fits, children }: { fits: readonly NamedFit[]; children: ReactNode }): ReactElement {
  const table = useMemo(
    () => coefficientTable(fits, { placement: fits.length > 4 ? "below" : "beside" }),
    [fits],
  );
  const chart = useMemo(() => estimatesChart(fits), [fits]);
  const warnings = warningNotes(fits);
  return (
    <>
      {warnings.map((note) => (
        <Notice key={note} tone="warning">
          {withoutFlags(note)}
        </Notice>
      ))}
      <TablePanel title="Fits side by side" table={table} told={warnings} />
      {children}
      {chart && (
        <div className="results-card">
          <ChartFrame chart={chart} />
        </div>
      )}
    </>
  );
}

function Compared({ chosen }: { chosen: readonly ItemSummary[] }): ReactElement {
  const inputs = chosen.map(({ id, name }) => [id, name]);
  const fits = useQuery(async (options): Promise<NamedFit[]> => {
    const items = await Promise.all(chosen.map(({ id }) => getItem(id, "fit", options)));
    return items.flatMap(({ name, content }) => (content.converged ? { name, fit: content } : []));
  }, inputs);
  const comparison = useQuery(
    (options) => service.assess.compare({ fitIds: chosen.map(({ id }) => id) }, options),
    inputs,
  );
  const checks = useChecks(chosen);
  return (
    <Loaded query={fits}>
      {(loaded) => (
        <>
          <Standings fits={chosen} checks={checks} />
          <SideBySide fits={loaded}>
            {comparison.error ? (
              <Notice tone="warning">{comparison.error.message}</Notice>
            ) : (
              <Loaded query={comparison}>{(data) => <Criteria comparison={data} />}</Loaded>
            )}
          </SideBySide>
          {checks && <OverlaidChecks checks={checks} />}
        </>
      )}
    </Loaded>
  );
}

export function ComparisonView({ networkId }: ViewProps<"comparison">): ReactElement {
  const all = useChildren(networkId, "fit");
  const fits = all.filter(({ failed }) => !failed);
  const [choices, setChoices] = useState<ReadonlyMap<number, boolean>>(new Map());
  const chosen = fits.filter(({ id }, index) => choices.get(id) ?? index >= fits.length - FIRST_SHOWN);
  if (fits.length === 0) {
    const fitOne = (
      <Button variant="primary" onPress={() => navigate({ view: "model", networkId })}>
        Build a model
      </Button>
    );
    return (
      <EmptyState icon={Columns3} title="No fits to compare yet" actions={fitOne}>
        Fits of this network appear here side by side, with AIC, BIC and tests of deviance.
      </EmptyState>
    );
  }
  return (
    <>
      <Toolbar label="Fits to compare">
        {fits.map((fit) => (
          <Checkbox
            key={fit.id}
            label={markLocal(fit.name, fit.local)}
            value={chosen.includes(fit)}
            onChange={(value) => setChoices(new Map(choices).set(fit.id, value))}
          />
        ))}
        {all.length > fits.length && (
          <span className="muted small">
            Left out: {plural(all.length - fits.length, "fit")} without estimates
          </span>
        )}
      </Toolbar>
      <Page>
        {chosen.length > 0 ? <Compared chosen={chosen} /> : <EmptyState title="Tick the fits to compare" />}
      </Page>
    </>
  );
}
