import { parseHTML } from "linkedom";
import type { ActorMeasures } from "../../src-engine/network/structure/structure.ts";
import type { Block, ReportFigure } from "../../src-engine/report/document.ts";
import { oneLine } from "../../src-engine/report/layout.ts";
import { escapeMarkup } from "../../src-engine/report/writers/markup.ts";
import type { Chart } from "../../src-figures/charts/chart.ts";
import { drawChartForExport } from "../../src-figures/charts/draw-chart.ts";
import { markedAsLocal } from "../../src-figures/local-mark.ts";
import { forceProblem } from "../../src-figures/layout/force-problem.ts";
import { forceLayout } from "../../src-figures/layout/force-layout.ts";
import { fitPositions } from "../../src-figures/layout/layouts.ts";
import { withEffectsOf } from "../../src-figures/network/effect-variables.ts";
import { resolveLook, storedChoices } from "../../src-figures/network/look.ts";
import { withMeasures } from "../../src-figures/network/measure-variables.ts";
import { networkFigure } from "../../src-figures/network/network-figure.ts";
import { buildScene } from "../../src-figures/network/scene.ts";
import { checkedPositions } from "../../src-figures/layout/stored-positions.ts";
import { drawnActors } from "../../src-figures/network/strongest.ts";
import { PALETTES } from "../../src-figures/palette.ts";
import type { ReportedNetwork } from "./contents.ts";

// The window's own drawing code runs here on a stand-in document, so a report's figures are the app's.

const PAGE_WIDTH = 780;
const GAP = 20;

function toXml(node: Node): string {
  if (node.nodeType !== node.ELEMENT_NODE) return escapeMarkup(oneLine(node.textContent ?? ""));
  const { localName, attributes, childNodes } = node as Element;
  const written = [...attributes].map(({ name, value }) => ` ${name}="${escapeMarkup(oneLine(value))}"`);
  return `<${localName}${written.join("")}>${[...childNodes].map(toXml).join("")}</${localName}>`;
}

function drawSvg(draw: (document: Document) => SVGSVGElement): string {
  const { document } = parseHTML("<html></html>");
  Object.assign(globalThis, { document });
  try {
    const svg = draw(document);
    svg.setAttribute("xmlns", "http://www.w3.org/2000/svg");
    return toXml(svg);
  } finally {
    Reflect.deleteProperty(globalThis, "document");
  }
}

export function chartsBlock(
  charts: readonly (Chart | null)[],
  perRow: 1 | 2 | 3 = 2,
  isLocal = false,
): Block {
  const width = Math.floor((PAGE_WIDTH + GAP) / perRow - GAP);
  const draw = (chart: Chart): ReportFigure => ({
    title: chart.title,
    description: chart.description,
    svg: drawSvg((document) =>
      drawChartForExport({ ...chart, plot: (...given) => ({ ...chart.plot(...given), document }) }, width),
    ),
  });
  return {
    kind: "figures",
    figures: charts.flatMap((chart) => (chart ? draw(isLocal ? markedAsLocal(chart) : chart) : [])),
  };
}

/** As the window last showed it, or laid out afresh if it never has. */
export function networkBlock(
  { item, look, positions, fits }: ReportedNetwork,
  measures: ActorMeasures = {},
): Block {
  const coloured = fits.find((fit) => fit.item.id === storedChoices(look).effectsOf);
  const network = withMeasures(withEffectsOf(item.content.network, coloured?.item.content), measures);
  const actors = drawnActors(network);
  if (actors.length === 0) return { kind: "figures", figures: [] };
  const scene = buildScene({
    network,
    look: resolveLook(network, look),
    positions:
      checkedPositions(positions, network) ??
      fitPositions(actors, forceLayout(forceProblem(network, actors))),
    palette: PALETTES.light,
  });
  const description = `A drawing of ${scene.actors.length} actors and ${scene.ties.length} ties.`;
  return {
    kind: "figures",
    figures: [{ title: item.name, description, svg: drawSvg(() => networkFigure(scene, 640)) }],
  };
}
