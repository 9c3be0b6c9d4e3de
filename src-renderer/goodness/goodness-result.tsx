import { type ReactElement, useMemo, useState } from "react";
import type { AdvisedGoodness } from "../../src-engine/advise/advice.ts";
import type { GoodnessOfFit, GoodnessPanel, GoodnessResidual } from "../../src-engine/assess/assessment.ts";
import { FROM_LOCAL_FIT, withLocalNote } from "../../src-engine/assess/cautions.ts";
import { type Misfit, MISFIT_LABELS, misfitOf, readPanel } from "../../src-engine/assess/misfit.ts";
import { goodnessPanelTable, residualTable } from "../../src-engine/report/assessment-tables.ts";
import type { Table } from "../../src-engine/report/table.ts";
import { ChartFrame, envelopeChart } from "../charts/index.ts";
import {
  type TableColumn,
  Badge,
  DataTable,
  Notice,
  Panel,
  Select,
  formatCount,
  formatFixed,
  formatNumber,
  formatP,
  formatValue,
} from "../controls/index.ts";
import { DyadView } from "../results/dyad-explorer.tsx";
import { Loaded, Notes } from "../results/parts.tsx";
import { LookBadge, misfitLook } from "../results/standing.tsx";
import { useModelOf } from "../service/index.ts";
import { TableActions, TableView } from "../tables/index.ts";
import { Likeness } from "./likeness.tsx";
import { NextStepsPanel } from "./next-steps.tsx";

const LONGEST_FIRST_TABLE = 40;
const LIST = new Intl.ListFormat("en-GB");

interface GoodnessProps {
  readonly fitId: number;
  readonly name: string;
  readonly goodness: AdvisedGoodness;
}

const marked = (table: Table, { notes }: GoodnessOfFit): Table =>
  notes.includes(FROM_LOCAL_FIT) ? withLocalNote(table) : table;

function Summary({ goodness }: GoodnessProps): ReactElement {
  const { panels, settings, notes, distanceLimit } = goodness;
  const misfit = misfitOf(goodness);
  const titlesWith = (wanted: Misfit): string[] =>
    panels
      .filter((panel) => readPanel(panel, distanceLimit).misfit === wanted)
      .map(({ title }) => `“${title}”`);
  const findings = (["gross", "clear", "slight"] as const)
    .filter((each) => titlesWith(each).length > 0)
    .map((each) => `${MISFIT_LABELS[each]} in ${LIST.format(titlesWith(each))}.`);
  const [worst = "The data look like the model's networks in every panel.", ...others] = findings;
  return (
    <Notice tone={misfitLook(misfit).tone} title={worst}>
      {others.join(" ")} {goodness.alike === false && "The model and the data are not alike. "}
      {misfit === "slight" &&
        "A slight misfit is beyond chance, but small. Among so many panels, one is common. "}
      From {formatCount(settings.draws)} simulated networks, seed {settings.seed}.
      <Notes notes={notes} />
    </Notice>
  );
}

function PanelChart({ panel, limit }: { panel: GoodnessPanel; limit?: number }): ReactElement {
  const chart = useMemo(() => envelopeChart(panel), [panel]);
  const { misfit, text } = readPanel(panel, limit);
  return (
    <div className="results-card">
      <ChartFrame
        chart={chart}
        aside={
          <>
            {panel.byConstruction && <Badge>By construction</Badge>}{" "}
            {misfit !== "none" && <LookBadge look={misfitLook(misfit)} />}{" "}
            <Badge>{`p ${panel.p < 0.001 ? "" : "= "}${formatP(panel.p)}`}</Badge>
          </>
        }
      >
        <p className={misfit === "none" ? "goodness-reading muted" : "goodness-reading"}>{text}</p>
        {panel.byConstruction && <Notes notes={[panel.byConstruction]} />}
      </ChartFrame>
    </div>
  );
}

const RESIDUAL_COLUMNS: readonly TableColumn<GoodnessResidual>[] = [
  { header: "Actor", cell: ({ tailLabel }) => tailLabel },
  { header: "Partner", cell: ({ headLabel }) => headLabel },
  { header: "Observed", numeric: true, cell: ({ observed }) => formatValue(observed) },
  { header: "Expected", numeric: true, cell: ({ expected }) => formatNumber(expected) },
  { header: "Pearson residual", numeric: true, cell: ({ residual }) => formatFixed(residual) },
];

function Residuals({ fitId, name, goodness }: GoodnessProps): ReactElement {
  const [chosen, setChosen] = useState(goodness.residuals.at(0));
  const model = useModelOf(fitId);
  return (
    <Panel
      title="Largest residuals"
      description="The dyads furthest from what the model expects of them, given the rest of the network. Pick one to see why."
      actions={<TableActions table={() => marked(residualTable(goodness, name), goodness)} />}
    >
      <DataTable
        label="Largest residuals"
        columns={RESIDUAL_COLUMNS}
        rows={goodness.residuals}
        maxHeight={240}
        onRowPress={setChosen}
        isSelected={(row) => row === chosen}
      />
      {chosen && (
        <Loaded query={model}>
          {(spec) => <DyadView fitId={fitId} model={spec} tail={chosen.tail} head={chosen.head} />}
        </Loaded>
      )}
    </Panel>
  );
}

function Figures({ name, goodness }: GoodnessProps): ReactElement {
  const { panels } = goodness;
  const [index, setIndex] = useState(() =>
    panels.findIndex(({ points }) => points.length <= LONGEST_FIRST_TABLE),
  );
  const table = useMemo(
    () => marked(goodnessPanelTable(goodness.panels[index], name), goodness),
    [goodness, index, name],
  );
  const options = panels.map(({ title }, value) => ({ value, label: title }));
  return (
    <Panel
      title="Values and p-values"
      actions={
        <>
          <Select label="Panel" inline width={240} value={index} onChange={setIndex} options={options} />
          <TableActions table={() => table} />
        </>
      }
    >
      <TableView table={table} />
    </Panel>
  );
}

export function GoodnessResult(props: GoodnessProps): ReactElement {
  const { next, distanceLimit } = props.goodness;
  return (
    <>
      <Summary {...props} />
      {next && <NextStepsPanel fitId={props.fitId} name={props.name} next={next} />}
      <div className="chart-grid goodness-grid">
        {props.goodness.panels.map((panel) => (
          <PanelChart key={panel.id} panel={panel} limit={distanceLimit} />
        ))}
      </div>
      <Likeness goodness={props.goodness} />
      <Figures {...props} />
      <Residuals {...props} />
    </>
  );
}
