import { FONT_SIZE, svgElement, textWidth } from "../charts/legend.ts";
import { plural } from "../format.ts";
import { actorElement, framedFigure, shorten, textElement, tieElement } from "./figure-parts.ts";
import { placeLabels } from "./labels.ts";
import type { Point } from "../layout/layouts.ts";
import type { ActorMark, TieMark } from "./marks.ts";
import type { Scene, SceneActor } from "./scene.ts";

const point = ([x, y]: Point): string => `${x.toFixed(2)} ${y.toFixed(2)}`;

/** An arrow that ends at the edge of its head. `bend` parts the two ties of a pair. */
function arrow(mark: TieMark, from: SceneActor, to: SceneActor, bend: number): SVGElement[] {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  if (length === 0) return [];
  const control: Point = [
    (from.x + to.x) / 2 + (bend * (to.y - from.y)) / length,
    (from.y + to.y) / 2 - (bend * (to.x - from.x)) / length,
  ];
  const reach = Math.hypot(to.x - control[0], to.y - control[1]);
  const [across, down] = [(to.x - control[0]) / reach, (to.y - control[1]) / reach];
  const before = (back: number, aside = 0): Point => [
    to.x - across * back + down * aside,
    to.y - down * back - across * aside,
  ];
  const [tip, head] = [to.size / 2, 3 + 1.6 * mark.width];
  return [
    tieElement(mark, `M${point([from.x, from.y])}Q${point(control)} ${point(before(tip + head * 0.9))}`),
    svgElement("path", {
      d: `M${[before(tip), before(tip + head, head / 2), before(tip + head, -head / 2)].map(point).join("L")}Z`,
      fill: mark.colour,
    }),
  ];
}

/** The scene as a vector figure with its legend, `width` pixels wide. */
export function networkFigure(scene: Scene, width: number): SVGSVGElement {
  const { palette } = scene;
  const labelOf = ({ label }: SceneActor): string => (scene.labels ? shorten(label, 24) : "");
  const margin = Math.min(
    width / 5,
    Math.max(20, ...scene.actors.map((actor) => 0.45 * textWidth(labelOf(actor)))),
  );
  const [across, down] = [scene.actors.map(({ x }) => x), scene.actors.map(({ y }) => y)].map((values) => ({
    least: Math.min(...values),
    span: Math.max(0, Math.max(...values) - Math.min(...values)),
  }));
  const zoom = (width - 2 * margin) / Math.max(across.span, 0.8 * down.span, 200);
  const markZoom = Math.min(zoom, 1.3);
  const resize = <Mark extends ActorMark | TieMark>(mark: Mark): Mark =>
    "size" in mark ? { ...mark, size: mark.size * markZoom } : { ...mark, width: mark.width * markZoom };
  const left = (width - zoom * across.span) / 2;
  const placed = new Map(
    scene.actors.map((actor) => [
      actor.actor,
      { ...resize(actor), x: left + zoom * (actor.x - across.least), y: 24 + zoom * (actor.y - down.least) },
    ]),
  );

  const fontSize = Math.max(7, 10 * markZoom);
  const drawing = svgElement("g", {
    "text-anchor": "middle",
    "font-size": fontSize.toFixed(1),
  });
  const drawnTies = new Set(scene.ties.map(({ tail, head }) => `${tail} ${head}`));
  for (const tie of scene.ties) {
    const [from, to] = [placed.get(tie.tail)!, placed.get(tie.head)!];
    if (scene.arrows)
      drawing.append(
        ...arrow(resize(tie), from, to, drawnTies.has(`${tie.head} ${tie.tail}`) ? 7 * markZoom : 0),
      );
    else drawing.append(tieElement(resize(tie), `M${point([from.x, from.y])}L${point([to.x, to.y])}`));
  }
  for (const actor of placed.values()) drawing.append(actorElement(actor, [actor.x, actor.y], palette));
  const height = zoom * down.span + 56;
  const measure = (text: string): number => (textWidth(text) * fontSize) / FONT_SIZE;
  const labels = placeLabels([...placed.values()], { width, height, fontSize, measure }, !scene.labels);
  for (const label of labels) {
    const at = { x: (label.left + label.width / 2).toFixed(2), y: (label.top + 0.85 * fontSize).toFixed(2) };
    const halo = {
      fill: palette.surface,
      stroke: palette.surface,
      "stroke-width": 2,
      "stroke-linejoin": "round",
    };
    drawing.append(
      textElement(label.text, { ...at, ...halo }),
      textElement(label.text, { ...at, fill: palette.text }),
    );
  }

  const legend = scene.legend.map(({ title, entries, toScale }) => ({
    title,
    entries: toScale ? entries.map(({ label, mark }) => ({ label, mark: resize(mark) })) : entries,
  }));
  const unlabelled = scene.labels ? placed.size - labels.length : 0;
  const notes = [scene.note, unlabelled > 0 && `There is no room to label ${plural(unlabelled, "actor")}.`];
  return framedFigure(drawing, {
    width,
    height,
    legend,
    note: notes.filter(Boolean).join(" ") || null,
    palette,
  });
}
