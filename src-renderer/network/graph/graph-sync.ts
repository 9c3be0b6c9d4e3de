import type { Core, ElementDefinition, StylesheetJson } from "cytoscape";
import { SHAPES } from "../../../src-figures/network/marks.ts";
import type { Scene } from "../../../src-figures/network/scene.ts";

export type Selection = { readonly actor: number } | { readonly tail: number; readonly head: number };

export function elementId(selection: Selection): string {
  return "actor" in selection ? `a${selection.actor}` : `t${selection.tail}-${selection.head}`;
}

export function graphStyle({ palette, arrows }: Pick<Scene, "palette" | "arrows">): StylesheetJson {
  return [
    {
      selector: "node",
      style: {
        width: "data(size)",
        height: "data(size)",
        "background-color": "data(colour)",
        "border-color": palette.text,
        "border-opacity": 0.7,
        "border-width": "data(outline)",
        "overlay-opacity": 0,
      },
    },
    ...Object.entries(SHAPES)
      .filter(([, corners]) => corners.length > 0)
      .map(([shape, corners]) => ({
        selector: `node[shape="${shape}"]`,
        style: { shape: "polygon" as const, "shape-polygon-points": corners.flat().join(" ") },
      })),
    {
      selector: "edge",
      style: {
        width: "data(width)",
        "line-color": "data(colour)",
        "z-index": "data(layer)" as unknown as number,
        "overlay-opacity": 0,
        "curve-style": arrows ? "bezier" : "haystack",
        "haystack-radius": 0,
        "control-point-step-size": 14,
        "target-arrow-shape": arrows ? "triangle" : "none",
        "target-arrow-color": "data(colour)",
        "arrow-scale": 0.8,
      },
    },
    { selector: "edge[?dashed]", style: { "line-style": "dashed" } },
    {
      selector: "edge.near",
      style: {
        "line-color": palette.chartObserved,
        "target-arrow-color": palette.chartObserved,
        "z-index": 1000,
      },
    },
    {
      selector: "node.chosen, node.found",
      style: {
        "z-index": 10,
        "underlay-color": palette.chartObserved,
        "underlay-opacity": 0.55,
        "underlay-padding": 5,
        "underlay-shape": "ellipse",
      },
    },
  ];
}

function definitions(scene: Scene): ElementDefinition[] {
  return [
    ...scene.actors.map(({ x, y, ...data }) => ({
      data: { ...data, id: elementId(data), outline: Math.min(1, data.size / 12) },
      position: { x, y },
    })),
    ...scene.ties.map((tie) => ({
      data: {
        ...tie,
        id: elementId(tie),
        source: elementId({ actor: tie.tail }),
        target: elementId({ actor: tie.head }),
        layer: Math.round(tie.width * 20),
      },
    })),
  ];
}

const ELEMENTS_PER_BATCH = 100;
const MILLISECONDS_PER_TURN = 15;

/** Brings the graph into line with the scene, a few elements at a time so that the window keeps answering. */
export async function syncGraph(graph: Core, scene: Scene, signal: AbortSignal): Promise<void> {
  const wanted = definitions(scene);
  const ids = new Set(wanted.map(({ data }) => data.id));
  graph.remove(graph.elements().filter((element) => !ids.has(element.id())));
  let turnStart = performance.now();
  for (let first = 0; first < wanted.length && !signal.aborted; first += ELEMENTS_PER_BATCH) {
    graph.batch(() => {
      const added: ElementDefinition[] = [];
      for (const definition of wanted.slice(first, first + ELEMENTS_PER_BATCH)) {
        const { id, source: _source, target: _target, ...data } = definition.data;
        const element = graph.getElementById(id!);
        if (element.empty()) added.push(definition);
        else if (Object.entries(data).some(([key, value]) => element.data(key) !== value)) element.data(data);
        if (definition.position) element.position(definition.position);
      }
      graph.add(added);
    });
    if (performance.now() - turnStart < MILLISECONDS_PER_TURN) continue;
    await new Promise((resolve) => setTimeout(resolve));
    turnStart = performance.now();
  }
}

/** Brings all of the scene into view, with room for labels. */
export function frameScene(graph: Core, { actors, labels }: Scene): void {
  if (actors.length === 0) return;
  const [across, down] = [actors.map(({ x }) => x), actors.map(({ y }) => y)].map((values) => {
    const [least, most] = [Math.min(...values), Math.max(...values)];
    return { middle: (least + most) / 2, span: Math.max(most - least, 200) };
  });
  const zoom = Math.min(
    graph.width() / (across.span + (labels ? 130 : 50)),
    graph.height() / (down.span + 76),
  );
  graph.viewport({
    zoom,
    pan: { x: graph.width() / 2 - zoom * across.middle, y: graph.height() / 2 - zoom * down.middle },
  });
}
