import { type ReactElement, useMemo, useState } from "react";
import { isWarningNote } from "../../src-engine/assess/cautions.ts";
import type { MemberFit } from "../../src-engine/estimate/member-fit.ts";
import { noAnswerNotes, termsAcross, warningsAcross } from "../../src-engine/report/each-summary.ts";
import { eachTable, metaTable } from "../../src-engine/report/each-tables.ts";
import type { Table } from "../../src-engine/report/table.ts";
import { canBeDrawn, forestPlot, plotOverTime } from "../../src-figures/recipes/each-charts.ts";
import type { ViewProps } from "../app/navigation.ts";
import { ChartFrame } from "../charts/index.ts";
import { Columns, Notice, Page, Panel, Segmented } from "../controls/index.ts";
import { Loaded, PagePicker } from "../results/parts.tsx";
import { type Item, useItem } from "../service/index.ts";
import { TableActions, TableView } from "../tables/index.ts";
import { MemberFits } from "./member-fits.tsx";

const PLOTS_PER_PAGE = 8;
const PLOTS = { forest: forestPlot, time: plotOverTime };
const PLOT_OPTIONS = [
  { value: "forest", label: "Forest plots" },
  { value: "time", label: "Over time" },
] as const;

function Plots({ members }: { members: readonly MemberFit[] }): ReactElement | null {
  const [kind, setKind] = useState<keyof typeof PLOTS>("forest");
  const [first, setFirst] = useState(0);
  const terms = useMemo(() => termsAcross(members).filter(canBeDrawn), [members]);
  const charts = useMemo(
    () => terms.slice(first, first + PLOTS_PER_PAGE).map((term) => PLOTS[kind](term, members)),
    [terms, first, kind, members],
  );
  if (terms.length === 0) return null;
  const actions = (
    <>
      <PagePicker total={terms.length} size={PLOTS_PER_PAGE} first={first} onChange={setFirst} />
      <Segmented label="Plot" hideLabel options={PLOT_OPTIONS} value={kind} onChange={setKind} />
    </>
  );
  return (
    <Panel title="Each coefficient across the networks" actions={actions}>
      <Columns min={430} className="results-wide-gap">
        {charts.map((chart, at) => (
          <ChartFrame key={at} chart={chart} />
        ))}
      </Columns>
    </Panel>
  );
}

/** What is `told` at the top of the page is not said again under the table, but goes with it when it is exported. */
function TablePanel({
  title,
  table,
  told,
}: {
  title: string;
  table: Table;
  told: readonly string[];
}): ReactElement {
  const shown = useMemo(
    () => ({ ...table, notes: table.notes.filter((note) => !told.includes(note)) }),
    [table, told],
  );
  return (
    <Panel title={title} actions={<TableActions table={table} />}>
      <TableView table={shown} />
    </Panel>
  );
}

function Each({
  item: {
    name,
    failed,
    content: { members },
  },
}: {
  item: Item<"each">;
}): ReactElement {
  const told = useMemo(
    () => [...noAnswerNotes(members), ...(failed ? [] : warningsAcross(members))],
    [members, failed],
  );
  const meta = useMemo(() => metaTable(name, members), [name, members]);
  const table = useMemo(() => (failed ? null : eachTable(name, members)), [name, members, failed]);
  const [warnings, refusals] = [told.filter(isWarningNote), told.filter((note) => !isWarningNote(note))];
  return (
    <Page>
      {warnings.length > 0 && (
        <Notice tone="warning">
          {warnings.map((note) => (
            <p key={note}>{note.replace(/^Warning: /, "")}</p>
          ))}
        </Notice>
      )}
      {failed && <Notice tone="danger">This model has no answer on any network.</Notice>}
      <Plots members={members} />
      {meta && <TablePanel title="Meta-analysis" table={meta} told={told} />}
      {table && <TablePanel title="Coefficients by network" table={table} told={told} />}
      {refusals.length > 0 && (
        <Panel title="Why there is no answer">
          {refusals.map((note) => (
            <p key={note}>{note.replace("No answer. ", "")}</p>
          ))}
        </Panel>
      )}
      <MemberFits members={members} />
    </Page>
  );
}

export function EachView({ eachId }: ViewProps<"each">): ReactElement {
  return <Loaded query={useItem(eachId, "each")}>{(item) => <Each item={item} />}</Loaded>;
}
