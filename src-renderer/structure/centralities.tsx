import { type ReactElement, useMemo } from "react";
import { actorLabel } from "../../src-engine/network/network.ts";
import { MEASURES, measuresFor } from "../../src-engine/network/structure/structure.ts";
import {
  actorMeasuresTable,
  measureDecimals,
  measureNote,
} from "../../src-engine/report/structure-tables.ts";
import { type TableColumn, DataTable, Disclosure, Panel, formatFixed } from "../controls/index.ts";
import { TableActions } from "../tables/index.ts";
import { ColourButton, type StructureProps, byMeasures } from "./colour-button.tsx";

export function Centralities(props: StructureProps): ReactElement {
  const { networkId, network, structure } = props;
  const { actors } = structure;
  // With direction, what is sent and what is received say more than their sum.
  const shown = measuresFor(network).filter(
    (name) =>
      actors[name] &&
      MEASURES[name].decimals !== null &&
      name !== "triangles" &&
      !(network.directed && (name === "degree" || name === "strength")),
  );
  const rows = useMemo(
    () =>
      [...actors.strength!.keys()].sort((one, other) => actors.strength![other]! - actors.strength![one]!),
    [actors],
  );
  const columns: TableColumn<number>[] = [
    {
      header: "Actor",
      cell: (actor) => actorLabel(network, actor),
      sortBy: (actor) => network.labels?.[actor] ?? actor,
    },
    ...shown.map((name): TableColumn<number> => {
      const values = actors[name]!;
      const decimals = measureDecimals(name, values);
      return {
        header: MEASURES[name].label,
        numeric: true,
        cell: (actor) => formatFixed(values[actor], decimals),
        sortBy: (actor) => values[actor],
      };
    }),
  ];
  return (
    <Panel
      flush
      title="Centralities"
      description="The strongest actors come first. Press a heading to sort by it."
      actions={
        <>
          <ColourButton networkId={networkId} by={byMeasures(...shown)} />
          <TableActions table={() => actorMeasuresTable(props)} />
        </>
      }
    >
      <DataTable label="Centralities" columns={columns} rows={rows} maxHeight={310} />
      <Disclosure title="What these measure" className="structure-key">
        <ul className="small muted">
          {shown.map((name) => (
            <li key={name}>{measureNote(name)}</li>
          ))}
        </ul>
      </Disclosure>
    </Panel>
  );
}
