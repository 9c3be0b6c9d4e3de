import { type ReactElement, useMemo } from "react";
import { type Network, actorLabel } from "../../src-engine/network/network.ts";
import { measuresFor } from "../../src-engine/network/structure/structure.ts";
import { measureNote } from "../../src-engine/report/structure-tables.ts";
import { type Cell, type Table, numberCell } from "../../src-engine/report/table.ts";
import { type TableColumn, DataTable, formatFixed, formatNumber } from "../controls/index.ts";
import type { Selection } from "./graph/graph-sync.ts";
import { measureKey } from "../../src-figures/network/measure-variables.ts";
import { type Variable, variablesOf } from "../../src-figures/network/look.ts";

export function variableText(
  { key, values, effect, decimals = effect?.decimals }: Variable,
  actor: number,
): string {
  const value = values[actor];
  if (typeof value !== "number") return value ?? "–";
  if (decimals !== undefined) return formatFixed(value, decimals);
  // An attribute may be a year or a code, which is shown as it was given.
  return key.startsWith("attribute:") || !Number.isInteger(value)
    ? String(Number(value.toPrecision(12)))
    : formatNumber(value);
}

const MOST_DECIMALS = 8;

function cellsOf(variable: Variable): readonly Cell[] {
  if (variable.kind === "categorical") return variable.values.map((value) => value ?? "");
  const isExact = (decimals: number): boolean =>
    variable.values.every(
      (value) =>
        value === null || Math.abs(value - Number(value.toFixed(decimals))) <= 1e-12 * Math.abs(value),
    );
  let decimals = 0;
  while (decimals < MOST_DECIMALS && !isExact(decimals)) decimals++;
  return variable.values.map((value) => (value === null ? "" : numberCell(value, decimals)));
}

export function exportedActors(name: string, network: Network): Table {
  const variables = variablesOf(network);
  const columns = variables.map(cellsOf);
  return {
    title: `Actors of ${name}`,
    columns: ["Actor", ...variables.map((variable) => variable.name)],
    sections: [
      Array.from({ length: network.actorCount }, (_, actor) => [
        actorLabel(network, actor),
        ...columns.map((cells) => cells[actor]),
      ]),
    ],
    notes: [
      ...measuresFor(network)
        .filter((measure) => variables.some(({ key }) => key === measureKey(measure)))
        .map(measureNote),
      ...(variables.some(({ effect }) => effect)
        ? ["Effects are a fit's estimates of its random actor effects, whose mean is 0."]
        : []),
    ],
  };
}

interface ActorTableProps {
  readonly network: Network;
  /** Default: all of them. */
  readonly actors: readonly number[] | null;
  readonly selection: Selection | null;
  readonly onSelect: (selection: Selection) => void;
}

export function ActorTable({ network, actors, selection, onSelect }: ActorTableProps): ReactElement {
  const rows = useMemo(
    () => actors ?? Array.from({ length: network.actorCount }, (_, actor) => actor),
    [network, actors],
  );
  const columns = useMemo(
    (): TableColumn<number>[] => [
      {
        header: "Actor",
        cell: (actor) => actorLabel(network, actor),
        sortBy: (actor) => network.labels?.[actor] ?? actor,
      },
      ...variablesOf(network).map((variable): TableColumn<number> => ({
        header: variable.name,
        numeric: variable.kind === "numeric",
        cell: (actor) => variableText(variable, actor),
        sortBy: (actor) => variable.values[actor],
      })),
    ],
    [network],
  );
  return (
    <DataTable
      label="Actors"
      maxHeight="fill"
      columns={columns}
      rows={rows}
      empty="No actor matches the search."
      isSelected={(actor) => selection !== null && "actor" in selection && selection.actor === actor}
      onRowPress={(actor) => onSelect({ actor })}
    />
  );
}
