import { type ReactElement, useMemo, useState } from "react";
import type { Fit } from "../../src-engine/estimate/fit-result.ts";
import { isNextWave } from "../../src-engine/assess/next-wave.ts";
import type { Network } from "../../src-engine/network/network.ts";
import { simulationTable } from "../../src-engine/report/simulation-table.ts";
import { coefficientText } from "../../src-engine/report/statuses.ts";
import type { SamplerChoice, Simulation } from "../../src-engine/sample/simulation.ts";
import type { ViewProps } from "../app/navigation.ts";
import { ChartFrame, histogramChart } from "../charts/index.ts";
import { Notice, Page, Panel, formatNumber, plural } from "../controls/index.ts";
import { Loaded, PagePicker } from "../results/parts.tsx";
import { type Item, useItem, useModelOf } from "../service/index.ts";
import { DrawsButton, TableActions, TableView } from "../tables/index.ts";
import { SimulatedNetworks } from "./simulated-networks.tsx";
import "./simulate.css";

const PAGE_SIZE = 12;

function describeSampler(sampler: SamplerChoice | undefined): string {
  if (sampler?.kind !== "paper") return "";
  const { kernel = "poisson", zeroProbability = 0.2, favourTies } = sampler;
  const kernelName = kernel === "poisson" ? "Poisson" : kernel;
  const favouring = favourTies ? ", favouring ties" : "";
  return ` By the sampler of Krivitsky (2012): ${kernelName} kernel, proposing 0 with chance ${zeroProbability}${favouring}.`;
}

function describeCoefficients({ settings }: Simulation, fit: Fit, network: Network): string {
  // Terms that vary across the waves are folded into one there, so the coefficients do not line up with the fit's.
  if (isNextWave(network) && settings.coefficients.length !== fit.coefficients.length)
    return "At the coefficients of the next wave.";
  const changes = fit.coefficients.flatMap(({ label, estimate }, column) => {
    const used = settings.coefficients[column];
    return used === estimate || (Number.isNaN(estimate) && !used)
      ? []
      : `${label} at ${formatNumber(used, 4)} instead of ${Number.isFinite(estimate) ? formatNumber(estimate, 4) : coefficientText(estimate)}`;
  });
  return changes.length === 0 ? "At the fitted coefficients." : `Changed by hand: ${changes.join("; ")}.`;
}

function describeActors({ settings }: Simulation, { actorEffects }: Fit): string {
  if (!actorEffects?.length) return "";
  return settings.newActors
    ? " With new actor effects for each network."
    : " With the estimated actor effects.";
}

function Distributions({
  simulation,
  comparable,
}: {
  simulation: Simulation;
  comparable: boolean;
}): ReactElement {
  const { labels, observed, statistics } = simulation;
  const [first, setFirst] = useState(0);
  const charts = useMemo(
    () =>
      labels.slice(first, first + PAGE_SIZE).map((title, offset) =>
        histogramChart({
          title,
          xLabel: null,
          height: 150,
          values: statistics.map((row) => row[first + offset]),
          observed: comparable ? observed[first + offset] : undefined,
        }),
      ),
    [labels, observed, statistics, first, comparable],
  );
  return (
    <Panel
      title="Distributions"
      actions={<PagePicker total={labels.length} size={PAGE_SIZE} first={first} onChange={setFirst} />}
    >
      <div className="chart-grid simulate-grid">
        {charts.map((chart, index) => (
          <ChartFrame key={index} chart={chart} />
        ))}
      </div>
    </Panel>
  );
}

export function SimulationResult({ item }: { item: Item<"simulation"> }): ReactElement {
  const { name, content: simulation } = item;
  const fit = useItem(item.parentId, "fit").data?.content;
  const table = useMemo(() => simulationTable(simulation, name), [simulation, name]);
  return (
    <Loaded query={useModelOf(item.id)}>
      {({ network }) => (
        <>
          <p className="simulate-source">
            {fit?.converged &&
              describeCoefficients(simulation, fit, network) + describeActors(simulation, fit)}
            {describeSampler(simulation.settings.sampler)}
          </p>
          {isNextWave(network) && (
            <Notice>
              There are no data for the next wave. What is marked as observed below is a wave in which nothing
              changed.
            </Notice>
          )}
          {network.missing.tails.length > 0 && (
            <Notice>
              The observed values leave out {plural(network.missing.tails.length, "missing dyad")}, which the
              simulated networks fill in. Goodness of fit compares the two on the same dyads.
            </Notice>
          )}
          {simulation.networks.length > 0 && <SimulatedNetworks item={item} network={network} />}
          <Distributions simulation={simulation} comparable={network.missing.tails.length === 0} />
          <Panel
            title="Statistics"
            actions={
              <>
                <TableActions table={table} />
                <DrawsButton draws={simulation.draws} name={name} isLocal={item.local} />
              </>
            }
          >
            <TableView table={table} />
          </Panel>
        </>
      )}
    </Loaded>
  );
}

export function SimulationView({ simulationId }: ViewProps<"simulation">): ReactElement {
  return (
    <Page>
      <Loaded query={useItem(simulationId, "simulation")}>
        {(item) => <SimulationResult item={item} />}
      </Loaded>
    </Page>
  );
}
