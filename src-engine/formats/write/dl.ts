import type { Network } from "../../network/network.ts";
import { escapeWord, forEachListedDyad, windowsText } from "./text.ts";

function labelSection(title: string, labels: readonly string[] | undefined): string[] {
  return labels ? [`${title}:`, ...labels.map((label) => `"${escapeWord(label)}"`)] : [];
}

export function writeDl(network: Network): string {
  const { name, actorCount, firstModeSize, labels, directed } = network;
  const header =
    firstModeSize === null
      ? [`DL N=${actorCount}`, "FORMAT=EDGELIST1", ...labelSection("LABELS", labels ?? undefined)]
      : [
          `DL NR=${firstModeSize} NC=${actorCount - firstModeSize}`,
          "FORMAT=EDGELIST2",
          ...labelSection("ROW LABELS", labels?.slice(0, firstModeSize)),
          ...labelSection("COLUMN LABELS", labels?.slice(firstModeSize)),
        ];
  const lines = [...header, ...labelSection("MATRIX LABELS", name === null ? undefined : [name]), "DATA:"];
  forEachListedDyad(network, (tail, head, value) => {
    lines.push(`${tail + 1} ${head + 1 - (firstModeSize ?? 0)} ${value ?? "NA"}`);
    // DL describes a matrix, so an undirected tie fills two cells.
    if (!directed && firstModeSize === null) lines.push(`${head + 1} ${tail + 1} ${value ?? "NA"}`);
  });
  return windowsText(lines);
}
