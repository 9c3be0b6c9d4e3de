import { type ReactElement, useMemo } from "react";
import { type Distribution, measuresFor } from "../../src-engine/network/structure/structure.ts";
import {
  distributionTable,
  structureFigures,
  structureNote,
  structureTable,
} from "../../src-engine/report/structure-tables.ts";
import { actorDistributionChart } from "../../src-figures/recipes/actor-charts.ts";
import type { ViewProps } from "../app/navigation.ts";
import { ChartFrame } from "../charts/index.ts";
import {
  BusyState,
  Columns,
  Facts,
  FailedState,
  Notice,
  Page,
  Panel,
  formatFixed,
} from "../controls/index.ts";
import { useItem } from "../service/index.ts";
import { TableActions } from "../tables/index.ts";
import { Centralities } from "./centralities.tsx";
import { ColourButton, type StructureProps, byMeasures } from "./colour-button.tsx";
import { CommunitiesPanel, MixingPanel } from "./groups.tsx";
import { TriadCensus } from "./triad-census.tsx";
import { useStructure } from "./use-structure.ts";
import "../describe/describe.css";
import "./structure.css";

function Cohesion(props: StructureProps): ReactElement {
  const { networkId, network, structure } = props;
  const groups = structureFigures(structure);
  const measures = groups.flatMap(({ measure }) =>
    measure === "component" && network.directed ? ([measure, "strongComponent"] as const) : measure,
  );
  return (
    <Panel
      title="Cohesion"
      actions={
        <>
          <ColourButton networkId={networkId} by={byMeasures(...measures)} />
          <TableActions table={() => structureTable(props)} />
        </>
      }
    >
      <div className="describe-summary">
        {groups.map(({ title, figures }) => (
          <div key={title}>
            <h3>{title}</h3>
            <Facts
              layout="list"
              items={figures.map(({ label, value, decimals }) => ({
                label,
                value: formatFixed(value, decimals),
              }))}
            />
          </div>
        ))}
      </div>
      <p className="small muted">{structureNote(network)}</p>
    </Panel>
  );
}

function DistributionChart({ distribution }: { distribution: Distribution }): ReactElement {
  return <ChartFrame chart={useMemo(() => actorDistributionChart(distribution), [distribution])} />;
}

function DistributionPanel({ of, ...props }: StructureProps & { of: Distribution["of"] }): ReactElement {
  const { networkId, network, structure } = props;
  const measures = measuresFor(network).filter((name) => name.toLowerCase().endsWith(of));
  return (
    <Panel
      title={of === "degree" ? "Degrees" : "Strengths"}
      actions={
        <>
          <ColourButton networkId={networkId} by={byMeasures(...measures)} />
          <TableActions table={() => distributionTable(props, of)} />
        </>
      }
    >
      {structure.distributions
        .filter((each) => each.of === of)
        .map((distribution) => (
          <DistributionChart key={distribution.label} distribution={distribution} />
        ))}
    </Panel>
  );
}

export function StructureView({ networkId }: ViewProps<"structure">): ReactElement {
  const { data: item } = useItem(networkId, "network");
  const { data: structure, error } = useStructure(networkId);
  if (!structure || !item)
    return error ? <FailedState error={error} /> : <BusyState title="Measuring the network…" />;
  const props = { networkId, name: item.name, network: item.content.network, structure };
  return (
    <Page>
      {structure.notes.length > 0 && <Notice>{structure.notes.join(" ")}</Notice>}
      <Cohesion {...props} />
      <Columns>
        <DistributionPanel {...props} of="degree" />
        <DistributionPanel {...props} of="strength" />
      </Columns>
      <Centralities {...props} />
      <TriadCensus {...props} />
      <MixingPanel {...props} />
      <CommunitiesPanel {...props} />
    </Page>
  );
}
