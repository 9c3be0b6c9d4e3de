import { allLabels } from "../../network/actors.ts";
import type { Layout, Network } from "../../network/network.ts";
import { MISSING_DYAD_COMMENT } from "../pajek/syntax.ts";
import { escapeWord, forEachListedDyad, windowsText } from "./text.ts";

/** Pajek draws within the unit square. A layout that lies in it is left as it is. */
function inUnitSquare({ x, y }: Layout): Layout {
  if ([x, y].every((axis) => axis.every((value) => value >= 0 && value <= 1))) return { x, y };
  const [left, top] = [x, y].map((axis) => axis.reduce((least, value) => Math.min(least, value)));
  const [right, bottom] = [x, y].map((axis) => axis.reduce((most, value) => Math.max(most, value)));
  const size = Math.max(right - left, bottom - top) || 1;
  const fit = (offset: number): number => Number((0.05 + (0.9 * offset) / size).toFixed(6));
  return { x: x.map((value) => fit(value - left)), y: y.map((value) => fit(value - top)) };
}

export function writePajek(network: Network): string {
  const { name, actorCount, firstModeSize, directed } = network;
  const layout = network.layout && inUnitSquare(network.layout);
  const lines = name === null ? [] : [`*Network ${escapeWord(name).replace(/^'/, "&#39;")}`];
  lines.push(`*Vertices ${actorCount}${firstModeSize === null ? "" : ` ${firstModeSize}`}`);
  allLabels(network).forEach((label, actor) => {
    lines.push(
      `${actor + 1} "${escapeWord(label)}"${layout ? ` ${layout.x[actor]} ${layout.y[actor]}` : ""}`,
    );
  });
  lines.push(directed ? "*Arcs" : "*Edges");
  forEachListedDyad(network, (tail, head, value) => {
    const dyad = `${tail + 1} ${head + 1}`;
    lines.push(value === null ? `${MISSING_DYAD_COMMENT} ${dyad}` : `${dyad} ${value}`);
  });
  return windowsText(lines);
}
