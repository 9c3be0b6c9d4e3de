import type { Core } from "cytoscape";
import { placeLabels } from "../../../src-figures/network/labels.ts";
import type { Scene } from "../../../src-figures/network/scene.ts";
import { elementId } from "./graph-sync.ts";

const FONT_SIZE = 11;
const fontOf = (isMarked: boolean): string =>
  `${isMarked ? 700 : 400} ${FONT_SIZE}px "Inter Variable", sans-serif`;

/** Labels keep their size on a canvas of their own, so that zooming in makes room for more of them. */
export function paintLabels(
  canvas: HTMLCanvasElement,
  scene: Scene,
  graph: Core,
  marked: ReadonlySet<number>,
): void {
  const [zoom, pan, width, height] = [graph.zoom(), graph.pan(), graph.width(), graph.height()];
  const ratio = scene.labels || marked.size > 0 ? devicePixelRatio : 0;
  Object.assign(canvas, { width: width * ratio, height: height * ratio });
  if (ratio === 0) return;
  const context = canvas.getContext("2d")!;
  context.scale(ratio, ratio);
  const actors = scene.actors.map((actor) => {
    // The scene learns of a dragged actor's place only once it is let go.
    const node = graph.getElementById(elementId(actor));
    const { x, y } = node.grabbed() ? node.position() : actor;
    const isMarked = marked.has(actor.actor);
    return {
      label: actor.label,
      x: x * zoom + pan.x,
      y: y * zoom + pan.y,
      size: actor.size * zoom,
      isMarked,
    };
  });
  const measure = (text: string, isMarked: boolean): number => {
    context.font = fontOf(isMarked);
    return context.measureText(text).width;
  };
  const labels = placeLabels(actors, { width, height, fontSize: FONT_SIZE, measure }, !scene.labels);
  Object.assign(context, {
    fillStyle: scene.palette.text,
    strokeStyle: scene.palette.surface,
    lineWidth: 3.5,
    lineJoin: "round",
    textBaseline: "middle",
  });
  for (const { text, left, top, isMarked } of labels.reverse()) {
    context.font = fontOf(isMarked);
    context.strokeText(text, left, top + FONT_SIZE / 2);
    context.fillText(text, left, top + FONT_SIZE / 2);
  }
}
