import { Table2 } from "lucide-react";
import { type ReactElement, useMemo } from "react";
import type { RandomEffects } from "../../src-engine/estimate/fit-result.ts";
import { actorEffectsTable } from "../../src-engine/report/actor-effect-tables.ts";
import { effectKey } from "../../src-figures/network/effect-variables.ts";
import type { Look } from "../../src-figures/network/look.ts";
import { actorEffectsChart } from "../../src-figures/recipes/fit-charts.ts";
import { navigate } from "../app/navigation.ts";
import { findItem } from "../app/places.ts";
import { ChartFrame } from "../charts/index.ts";
import { type TableColumn, Button, DataTable, Panel } from "../controls/index.ts";
import { TableActions } from "../tables/index.ts";
import { DEVIATION_COLUMNS, effectFigure } from "./estimate-columns.tsx";
import { Notes } from "./parts.tsx";
import type { FitProps } from "./with-fit.tsx";

const MOST_NAMED = 3;

function EffectsChart({ term }: { term: RandomEffects }): ReactElement | null {
  const chart = useMemo(() => actorEffectsChart(term), [term]);
  if (!chart) return null;
  // The lowest go unnamed: they are often many, all without a tie.
  const highest = [...term.effects]
    .sort((one, other) => other.estimate - one.estimate)
    .slice(0, MOST_NAMED)
    .map(({ actor, estimate }) => `${actor} at ${effectFigure(term, estimate)}`);
  return (
    <ChartFrame chart={chart}>
      <Notes notes={[`Highest: ${highest.join("; ")}.`]} />
    </ChartFrame>
  );
}

/** How much the actors differ, and which of them stand out. */
export function ActorEffects({ fitId, name, fit }: FitProps): ReactElement | null {
  const { actorEffects: terms = [] } = fit;
  if (terms.length === 0) return null;
  const show = (look: Partial<Look>): void =>
    navigate({
      view: "network",
      networkId: findItem(fitId)!.networkId!,
      look: { ...look, effectsOf: fitId },
    });
  const columns: TableColumn<RandomEffects>[] = [
    ...DEVIATION_COLUMNS,
    {
      header: "In the network",
      numeric: true,
      cell: (term) =>
        term.standardDeviation > 0 && (
          <Button
            variant="link"
            aria-label={`Colour the network by ${term.label}`}
            onPress={() => show({ display: "graph", colour: effectKey(term) })}
          >
            Colour
          </Button>
        ),
    },
  ];
  const notes = terms
    .filter(({ standardDeviation }) => standardDeviation === 0)
    .map(
      ({ label }) =>
        `${label}: a standard deviation of 0 is a result. The actors differ no more than chance allows.`,
    );
  return (
    <Panel
      title="Actor effects"
      description="Each actor's effect adds to a coefficient on its own dyads. Their mean is 0, and their standard deviation says how much the actors differ."
      actions={
        <>
          <Button variant="quiet" icon={Table2} onPress={() => show({ display: "actors" })}>
            Show in the actor table
          </Button>
          <TableActions table={() => actorEffectsTable({ name, fit })} />
        </>
      }
    >
      <DataTable label="Standard deviations of the actor effects" columns={columns} rows={terms} />
      <Notes notes={notes} />
      {terms.map((term) => (
        <EffectsChart key={term.termIndex} term={term} />
      ))}
    </Panel>
  );
}
