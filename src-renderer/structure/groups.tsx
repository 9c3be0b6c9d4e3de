import { type ReactElement, useState } from "react";
import { actorLabel } from "../../src-engine/network/network.ts";
import {
  type MixingFigure,
  COMMUNITY_NOTE,
  MIXING_FIGURES,
  communityTable,
  mixingTable,
} from "../../src-engine/report/structure-tables.ts";
import type { Cell, NumberCell, Table } from "../../src-engine/report/table.ts";
import { openDialog } from "../app/navigation.ts";
import {
  Button,
  DataTable,
  Panel,
  Row,
  Segmented,
  Select,
  formatCount,
  formatFixed,
  formatPercent,
} from "../controls/index.ts";
import { TableActions } from "../tables/index.ts";
import { ColourButton, type StructureProps, byMeasures } from "./colour-button.tsx";

const FIGURE_OPTIONS = Object.entries(MIXING_FIGURES).map(([value, { label }]) => ({
  value: value as MixingFigure,
  label,
}));

/** Beyond this share of the accent, text on it would be hard to read. */
const DEEPEST_SHADE = 0.4;

function ShadedTable({ table }: { table: Table }): ReactElement {
  const [rows] = table.sections;
  const largest = Math.max(...rows.flat().map((cell) => (isNumber(cell) ? Math.abs(cell.value) : 0))) || 1;
  const shade = (value: number): string =>
    `color-mix(in srgb, var(--accent) ${100 * DEEPEST_SHADE * Math.sqrt(Math.abs(value) / largest)}%, transparent)`;
  return (
    <div className="structure-mixing" tabIndex={0}>
      <table aria-label={table.title}>
        <thead>
          <tr>
            {table.columns.map((heading, column) => (
              <th key={column} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([label, ...cells], row) => (
            <tr key={row}>
              <th scope="row">{label as string}</th>
              {cells.map((cell, column) => (
                <td key={column} style={isNumber(cell) ? { background: shade(cell.value) } : undefined}>
                  {isNumber(cell) ? formatFixed(cell.value, cell.decimals) : "–"}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

const isNumber = (cell: Cell): cell is NumberCell => typeof cell === "object" && cell.kind === "number";

export function MixingPanel(props: StructureProps): ReactElement {
  const { networkId, structure } = props;
  const [attribute, setAttribute] = useState<string>();
  const [figure, setFigure] = useState<MixingFigure>("ties");
  const mixing = structure.mixing.find((each) => each.attribute === attribute) ?? structure.mixing.at(0);
  if (!mixing) {
    return (
      <Panel title="Mixing">
        <p className="muted">
          A mixing table needs an attribute that puts the actors in a few groups.{" "}
          <Button variant="link" onPress={() => openDialog({ dialog: "attributes", networkId })}>
            Add attributes
          </Button>
        </p>
      </Panel>
    );
  }
  const table = mixingTable(props, mixing, figure);
  return (
    <Panel
      title="Mixing"
      actions={
        <>
          <ColourButton
            networkId={networkId}
            by={[{ key: `attribute:${mixing.attribute}`, label: mixing.attribute }]}
          />
          <TableActions table={table} />
        </>
      }
    >
      <Row gap={4}>
        <Select
          inline
          label="Attribute"
          width={180}
          value={mixing.attribute}
          options={structure.mixing.map((each) => ({ value: each.attribute, label: each.attribute }))}
          onChange={setAttribute}
        />
        <Segmented hideLabel label="Cells" options={FIGURE_OPTIONS} value={figure} onChange={setFigure} />
      </Row>
      <ShadedTable table={table} />
      <p className="small muted">{table.notes.join(" ")}</p>
    </Panel>
  );
}

export function CommunitiesPanel(props: StructureProps): ReactElement | null {
  const { networkId, network, structure } = props;
  if (!structure.communities) return null;
  return (
    <Panel
      flush
      title="Communities"
      description={COMMUNITY_NOTE}
      actions={
        <>
          <ColourButton networkId={networkId} by={byMeasures("community")} />
          <TableActions table={() => communityTable(props)} />
        </>
      }
    >
      <DataTable
        label="Communities"
        maxHeight={310}
        rows={structure.communities.groups}
        columns={[
          { header: "Community", width: 110, cell: (_, group) => group + 1 },
          {
            header: "Strongest actors",
            cell: ({ strongest }) => strongest.map((actor) => actorLabel(network, actor)).join(", "),
          },
          { header: "Actors", numeric: true, cell: ({ actors }) => formatCount(actors) },
          {
            header: "Strength that stays within",
            numeric: true,
            width: 220,
            cell: ({ shareWithin }) => formatPercent(shareWithin),
          },
        ]}
      />
    </Panel>
  );
}
