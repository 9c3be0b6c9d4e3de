import { TallynetError } from "../../errors.ts";
import { allLabels } from "../../network/actors.ts";
import type { Network } from "../../network/network.ts";
import { quoted } from "../../network/wording.ts";
import { distinctNames } from "../draft.ts";
import { repeatedLabels } from "../labels.ts";
import { checkLimit } from "../limits.ts";
import { guardFormula } from "../text/formula-guard.ts";
import { forEachListedDyad, markedText } from "./text.ts";

function csvText(text: string): string {
  return `"${guardFormula(text).replaceAll('"', '""')}"`;
}

/** The labels as cells, for a table in which nothing else tells the actors apart. */
function distinctLabelCells(network: Network): string[] {
  const labels = allLabels(network);
  const split = network.firstModeSize ?? 0;
  const [repeated] = [labels.slice(0, split), labels.slice(split)].flatMap(repeatedLabels);
  if (repeated !== undefined) {
    throw new TallynetError(
      "data",
      `Several actors are labelled ${quoted(repeated)}, and an edge list would merge them. Export as Pajek, DL or GraphML.`,
    );
  }
  return labels.map(csvText);
}

/** With Gephi's column names. An actor without ties has a row with one end empty. */
export function writeEdgeList(network: Network): string {
  const { firstModeSize, directed } = network;
  const labels = distinctLabelCells(network);
  const type = directed ? "Directed" : "Undirected";
  const lines = [`${firstModeSize === null ? "Source,Target" : "Mode1,Mode2"},Weight,Type`];
  const listed = new Uint8Array(labels.length);
  forEachListedDyad(network, (tail, head, value) => {
    listed[tail] = listed[head] = 1;
    lines.push(`${labels[tail]},${labels[head]},${value ?? "NA"},${type}`);
  });
  labels.forEach((label, actor) => {
    if (!listed[actor])
      lines.push(actor < (firstModeSize ?? Infinity) ? `${label},,0,${type}` : `,${label},0,${type}`);
  });
  return markedText(lines);
}

export function writeMatrix(network: Network): string {
  const { actorCount, firstModeSize, directed } = network;
  const labels = allLabels(network).map(csvText);
  const rowCount = firstModeSize ?? actorCount;
  const firstColumn = firstModeSize ?? 0;
  const width = actorCount - firstColumn;
  checkLimit("cells", (rowCount + 1) * (width + 1), "A matrix of this network");
  const cells = new Float64Array(rowCount * width);
  forEachListedDyad(network, (tail, head, value) => {
    cells[tail * width + head - firstColumn] = value ?? NaN;
    if (!directed && firstModeSize === null) cells[head * width + tail] = value ?? NaN;
  });
  const rowText = (row: number): string =>
    cells
      .subarray(row * width, (row + 1) * width)
      .join(",")
      .replaceAll("NaN", "NA");
  const rows = labels.slice(0, rowCount).map((label, row) => `${label},${rowText(row)}`);
  return markedText([`"",${labels.slice(firstColumn).join(",")}`, ...rows]);
}

export function writeActorTable(network: Network): string {
  const { attributes } = network;
  const names = distinctNames([...attributes.map(({ name }) => name), "id"]);
  const cell = (value: string | number | null): string =>
    typeof value === "string" ? csvText(value) : String(value ?? "NA");
  const rows = allLabels(network).map((label, actor) => [
    label,
    ...attributes.map(({ values }) => values[actor]),
  ]);
  return markedText([[names.pop()!, ...names], ...rows].map((row) => row.map(cell).join(",")));
}
