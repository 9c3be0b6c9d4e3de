import type { ReactElement } from "react";
import { type Arc, TRIAD_TYPES } from "../../src-engine/network/structure/triad-types.ts";
import { triadLabel, triadNote, triadTable } from "../../src-engine/report/structure-tables.ts";
import { Panel, formatCount, formatFixed } from "../controls/index.ts";
import { TableActions } from "../tables/index.ts";
import { ColourButton, type StructureProps, byMeasures } from "./colour-button.tsx";

const SIDE = 36;
const CORNERS = [
  [4, 35],
  [22, 4],
  [40, 35],
];

function TieLine({ arc: [from, to], directed }: { arc: Arc; directed: boolean }): ReactElement {
  const [[x, y], [endX, endY]] = [CORNERS[from], CORNERS[to]];
  const angle = (Math.atan2(endY - y, endX - x) * 180) / Math.PI;
  return (
    <g transform={`translate(${x} ${y}) rotate(${angle})`}>
      <path d={directed ? `M6 0H${SIDE - 8}` : `M0 0H${SIDE}`} stroke="currentColor" strokeWidth={1.3} />
      {directed && <path d={`M${SIDE - 4} 0l-7 3v-6z`} />}
    </g>
  );
}

function TriadPicture({ type, directed }: { type: string; directed: boolean }): ReactElement {
  const { arcs } = TRIAD_TYPES.find((each) => each.type === type)!;
  return (
    <svg aria-hidden width={44} height={39} fill="currentColor">
      {arcs.map((arc) => (
        <TieLine key={arc.join()} arc={arc} directed={directed} />
      ))}
      {CORNERS.map(([x, y]) => (
        <circle key={x} cx={x} cy={y} r={3.2} fill="var(--accent)" />
      ))}
    </svg>
  );
}

export function TriadCensus(props: StructureProps): ReactElement | null {
  const { networkId, network, structure } = props;
  if (!structure.triads) return null;
  return (
    <Panel
      title="Triad census"
      description={triadNote(network)}
      actions={
        <>
          <ColourButton networkId={networkId} by={byMeasures("triangles")} />
          <TableActions table={() => triadTable(props)} />
        </>
      }
    >
      <ul className="structure-triads">
        {structure.triads.map(({ type, count, expected }) => (
          <li key={type}>
            <TriadPicture type={type} directed={network.directed} />
            <span className="muted small">{triadLabel(network, type)}</span>
            <strong className="numeric">{formatCount(count)}</strong>
            <span className="muted small numeric">
              {formatFixed(expected, expected < 100 ? 1 : 0)} expected
            </span>
          </li>
        ))}
      </ul>
    </Panel>
  );
}
