import type { Selection } from "./graph-sync.ts";
import type { Point } from "../../../src-figures/layout/layouts.ts";
import { shapePath } from "../../../src-figures/network/marks.ts";
import type { Scene, SceneActor, SceneTie } from "../../../src-figures/network/scene.ts";

// Cytoscape takes hundreds of milliseconds to redraw a few thousand elements. So the bulk of a large
// scene is painted on a plain canvas behind it, and it holds the part that the user is working with.

const MOST_LIVE_ACTORS = 400;
const MOST_LIVE_LINES = 1000;
const MOST_LIVE_ARROWS = 450;
const MOST_FOCUSED_TIES = 150;

export interface Backdrop extends Pick<Scene, "actors" | "ties" | "arrows" | "palette"> {
  /** Every actor of the scene, painted or not. */
  readonly places: ReadonlyMap<number, SceneActor>;
}

function isOf(selection: Selection | null, { tail, head }: SceneTie): boolean {
  if (!selection) return false;
  return "actor" in selection
    ? tail === selection.actor || head === selection.actor
    : tail === selection.tail && head === selection.head;
}

/** Each actor and tie goes to exactly one of the two parts. A small scene is live as a whole. */
export function splitScene(
  scene: Scene,
  selection: Selection | null,
  found: readonly number[],
): { live: Scene; backdrop: Backdrop } {
  const hasFewActors = scene.actors.length <= MOST_LIVE_ACTORS;
  const isSmall = hasFewActors && scene.ties.length <= (scene.arrows ? MOST_LIVE_ARROWS : MOST_LIVE_LINES);
  const ties = new Set(
    isSmall ? scene.ties : scene.ties.filter((tie) => isOf(selection, tie)).slice(-MOST_FOCUSED_TIES),
  );
  const focused = new Set([
    ...found,
    ...Object.values(selection ?? {}),
    ...[...ties].flatMap(({ tail, head }) => [tail, head]),
  ]);
  const isLive = ({ actor }: SceneActor): boolean => hasFewActors || focused.has(actor);
  return {
    live: {
      ...scene,
      actors: scene.actors.filter(isLive),
      ties: [...ties],
      arrows: isSmall ? scene.arrows : scene.directed,
    },
    backdrop: {
      ...scene,
      actors: scene.actors.filter((actor) => !isLive(actor)),
      ties: scene.ties.filter((tie) => !ties.has(tie)),
      places: new Map(scene.actors.map((actor) => [actor.actor, actor])),
    },
  };
}

export interface Viewport {
  readonly zoom: number;
  readonly pan: { readonly x: number; readonly y: number };
  readonly width: number;
  readonly height: number;
}

function paintTie(context: CanvasRenderingContext2D, tie: SceneTie, { places, arrows }: Backdrop): void {
  const [from, to] = [places.get(tie.tail)!, places.get(tie.head)!];
  context.strokeStyle = context.fillStyle = tie.colour;
  context.lineWidth = tie.width;
  context.setLineDash(tie.dashed ? [6, 3] : []);
  context.beginPath();
  context.moveTo(from.x, from.y);
  context.lineTo(to.x, to.y);
  context.stroke();
  if (!arrows) return;
  const angle = Math.atan2(from.y - to.y, from.x - to.x);
  const [x, y] = [to.x + (Math.cos(angle) * to.size) / 2, to.y + (Math.sin(angle) * to.size) / 2];
  const length = 3 + 2 * tie.width;
  context.beginPath();
  context.moveTo(x, y);
  for (const turn of [-0.45, 0.45])
    context.lineTo(x + length * Math.cos(angle + turn), y + length * Math.sin(angle + turn));
  context.fill();
}

export function paintBackdrop(
  canvas: HTMLCanvasElement,
  backdrop: Backdrop,
  { zoom, pan, width, height }: Viewport,
): void {
  const { actors, ties, palette } = backdrop;
  const ratio = actors.length + ties.length > 0 ? devicePixelRatio : 0;
  Object.assign(canvas, { width: width * ratio, height: height * ratio });
  const context = canvas.getContext("2d")!;
  context.setTransform(ratio * zoom, 0, 0, ratio * zoom, ratio * pan.x, ratio * pan.y);
  for (const tie of ties) paintTie(context, tie, backdrop);

  const inView = actors.filter(
    ({ x, y }) =>
      Math.abs(x * zoom + pan.x - width / 2) < width / 2 + 60 &&
      Math.abs(y * zoom + pan.y - height / 2) < height / 2 + 60,
  );
  context.setLineDash([]);
  context.strokeStyle = `${palette.text}b3`;
  for (const actor of inView) {
    const outline = new Path2D(shapePath(actor, [actor.x, actor.y]));
    context.fillStyle = actor.colour;
    context.lineWidth = Math.min(1, actor.size / 12);
    context.fill(outline);
    context.stroke(outline);
  }
}

/** What was painted within `reach` of a point: an actor if there is one, or else a tie. */
export function pickInBackdrop(
  { actors, ties, places }: Backdrop,
  [x, y]: Point,
  reach: number,
): Selection | null {
  const nearest = <Item>(items: readonly Item[], distance: (item: Item) => number): Item | undefined =>
    items
      .filter((item) => distance(item) <= reach)
      .sort((first, second) => distance(first) - distance(second))[0];
  const actor = nearest(actors, (mark) => Math.hypot(mark.x - x, mark.y - y) - mark.size / 2);
  if (actor) return { actor: actor.actor };
  const tie = nearest(ties, ({ tail, head }) => {
    const [from, to] = [places.get(tail)!, places.get(head)!];
    const [across, down] = [to.x - from.x, to.y - from.y];
    const along = Math.max(
      0,
      Math.min(1, ((x - from.x) * across + (y - from.y) * down) / (across ** 2 + down ** 2)),
    );
    return Math.hypot(from.x + along * across - x, from.y + along * down - y);
  });
  return tie ? { tail: tie.tail, head: tie.head } : null;
}
