import { allLabels } from "../../network/actors.ts";
import type { Layout, Network } from "../../network/network.ts";
import { MISSING_DYAD_COMMENT } from "../pajek/syntax.ts";
import { crlfText, escapeWord } from "./text.ts";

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
  const { name, actorCount, firstModeSize, directed, ties, missing } = network;
  const layout = network.layout && inUnitSquare(network.layout);
  // statnet's read.paj stops at a comment among the ties, so these come first.
  const lines = Array.from(
    missing.tails,
    (tail, dyad) => `${MISSING_DYAD_COMMENT} ${tail + 1} ${missing.heads[dyad] + 1}`,
  );
  if (name !== null) lines.push(`*Network ${escapeWord(name).replace(/^'/, "&#39;")}`);
  lines.push(`*Vertices ${actorCount}${firstModeSize === null ? "" : ` ${firstModeSize}`}`);
  allLabels(network).forEach((label, actor) => {
    lines.push(
      `${actor + 1} "${escapeWord(label)}"${layout ? ` ${layout.x[actor]} ${layout.y[actor]}` : ""}`,
    );
  });
  lines.push(directed ? "*Arcs" : "*Edges");
  ties.values.forEach((value, tie) => lines.push(`${ties.tails[tie] + 1} ${ties.heads[tie] + 1} ${value}`));
  return crlfText(lines);
}
