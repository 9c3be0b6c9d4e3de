import { type ReactElement, useMemo, useState } from "react";
import { markedName, withWarnings } from "../../src-engine/assess/cautions.ts";
import type { Effects, Reading } from "../../src-engine/assess/effects/effect-result.ts";
import type { Fit } from "../../src-engine/estimate/fit-result.ts";
import { effectsTable } from "../../src-engine/report/effects-table.ts";
import { effectCharts } from "../../src-figures/recipes/effect-charts.ts";
import { ChartFrame } from "../charts/index.ts";
import { Badge, Columns, Panel } from "../controls/index.ts";
import { service, useQuery } from "../service/index.ts";
import { TableActions, TableView } from "../tables/index.ts";
import { Loaded, PagePicker } from "./parts.tsx";
import type { FitProps } from "./with-fit.tsx";

const PAGE_SIZE = 10;

/** Whether the 95% interval of the effect, or else of the coefficient, leaves its direction open. */
function isOpen({ columns: [column] }: Reading, { effects, dependence }: Effects, fit: Fit): boolean {
  const effect = [...effects, ...dependence].find((each) => each.column === column);
  const { name, p } = fit.coefficients[column];
  // A decay has no direction.
  if (!effect) return (p ?? 0) >= 0.05 && !name.endsWith(".decay");
  const { lower, upper } = effect.expected.difference;
  return Number.isNaN(effect.ratio) ? lower <= 0 && upper >= 0 : effect.lower <= 1 && effect.upper >= 1;
}

function Sentences({ effects, fit, first }: { effects: Effects; fit: Fit; first: number }): ReactElement {
  return (
    <dl className="results-sentences">
      {effects.readings.slice(first, first + PAGE_SIZE).map((reading) => (
        <div key={reading.columns[0]}>
          <dt>{reading.label}</dt>
          <dd>
            {reading.text}{" "}
            {!reading.isShape && isOpen(reading, effects, fit) && <Badge>Could go either way</Badge>}
          </dd>
        </div>
      ))}
    </dl>
  );
}

export function EffectsPanel({ fitId, name, fit }: FitProps): ReactElement {
  const query = useQuery((options) => service.assess.effects({ fitId }, options), [fitId]);
  const { data } = query;
  const [first, setFirst] = useState(0);
  const charts = useMemo(() => (data ? effectCharts(data) : []), [data]);
  const table = useMemo(() => data && effectsTable(data, markedName(name, fit)), [data, name, fit]);
  return (
    <Panel
      title="Effects"
      description={data?.notes.join(" ")}
      actions={
        <>
          <PagePicker total={data?.readings.length ?? 0} size={PAGE_SIZE} first={first} onChange={setFirst} />
          {table && <TableActions table={() => withWarnings(table, fit)} />}
        </>
      }
    >
      <Loaded query={query}>
        {(effects) => (
          <>
            <Sentences effects={effects} fit={fit} first={first} />
            {table && (
              <>
                <Columns min={420} className="results-wide-gap results-divided">
                  {charts.map((chart) => (
                    <ChartFrame key={chart.title} chart={chart} />
                  ))}
                </Columns>
                <TableView
                  table={{ ...table, notes: table.notes.filter((note) => !effects.notes.includes(note)) }}
                />
              </>
            )}
          </>
        )}
      </Loaded>
    </Panel>
  );
}
