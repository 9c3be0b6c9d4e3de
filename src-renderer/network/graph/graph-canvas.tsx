import cytoscape, { type Core } from "cytoscape";
import { Maximize, Minus, Plus } from "lucide-react";
import { type ReactElement, useEffect, useEffectEvent, useMemo, useRef, useState } from "react";
import { IconButton, plural, reportError } from "../../controls/index.ts";
import { paintBackdrop, pickInBackdrop, splitScene } from "./backdrop.ts";
import { type Selection, elementId, frameScene, graphStyle, syncGraph } from "./graph-sync.ts";
import { paintLabels } from "./label-layer.ts";
import type { Point } from "../../../src-figures/layout/layouts.ts";
import type { Scene } from "../../../src-figures/network/scene.ts";
import "../network.css";

export interface GraphCanvasProps {
  readonly scene: Scene;
  readonly label: string;
  /** The view is framed anew whenever this changes. */
  readonly framing?: unknown;
  readonly selection?: Selection | null;
  /** The actors that a search has found. */
  readonly found?: readonly number[] | null;
  /** Without it, the drawing is a still picture. */
  readonly onSelect?: (selection: Selection | null) => void;
  readonly onMove?: (actor: number, point: Point) => void;
  /** The scale at which the whole is in view, for the legend. */
  readonly onZoom: (zoom: number) => void;
}

const PICKING_PIXELS = 3;

/** Paints now and after each of the events, once a frame at most. Returns what stops it. */
function keepPainted(graph: Core, events: string, paint: () => void): () => void {
  let request = 0;
  const repaint = (): void => {
    cancelAnimationFrame(request);
    request = requestAnimationFrame(paint);
  };
  repaint();
  graph.on(events, repaint);
  return () => {
    graph.off(events, repaint);
    cancelAnimationFrame(request);
  };
}

export function GraphCanvas({
  scene,
  label,
  framing,
  selection,
  found,
  onSelect,
  onMove,
  onZoom,
}: GraphCanvasProps): ReactElement {
  const container = useRef<HTMLDivElement>(null);
  const [graph, setGraph] = useState<Core | null>(null);
  const [drawn, setDrawn] = useState<Scene | null>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const labelCanvas = useRef<HTMLCanvasElement>(null);
  const { live, backdrop } = useMemo(
    () => splitScene(scene, selection ?? null, found ?? []),
    [scene, selection, found],
  );
  const { palette, arrows } = live;
  const interactive = onSelect !== undefined;

  const frame = useEffectEvent((target: Core) => {
    frameScene(target, scene);
    onZoom(target.zoom());
  });
  const select = useEffectEvent((chosen: Selection | null) => onSelect?.(chosen));
  const pick = useEffectEvent((point: Point, zoom: number) =>
    onSelect?.(pickInBackdrop(backdrop, point, PICKING_PIXELS / zoom)),
  );
  const move = useEffectEvent((actor: number, point: Point) => onMove?.(actor, point));

  useEffect(() => {
    const created = cytoscape({
      container: container.current,
      layout: { name: "preset" },
      minZoom: 0.1,
      maxZoom: 12,
      autounselectify: true,
      boxSelectionEnabled: false,
      autoungrabify: !interactive,
      userPanningEnabled: interactive,
      userZoomingEnabled: interactive,
    });
    created.on("tap", ({ target, position }) => {
      if (target === created) return pick([position.x, position.y], created.zoom());
      const { actor, tail, head } = target.data();
      return select(target.isNode() ? { actor } : { tail, head });
    });
    created.on("dragfree", "node", ({ target }) =>
      move(target.data("actor"), [target.position("x"), target.position("y")]),
    );
    const observer = new ResizeObserver(() => frame(created.resize()));
    observer.observe(container.current!);
    setGraph(created);
    return () => {
      observer.disconnect();
      created.destroy();
    };
  }, [interactive]);

  useEffect(() => void graph?.style(graphStyle({ palette, arrows })), [graph, palette, arrows]);

  useEffect(() => {
    if (graph) frame(graph);
  }, [graph, framing]);

  useEffect(() => {
    const controller = new AbortController();
    if (graph)
      syncGraph(graph, live, controller.signal).then(
        () => controller.signal.aborted || setDrawn(live),
        reportError,
      );
    return () => controller.abort();
  }, [graph, live]);

  useEffect(() => {
    if (!graph) return undefined;
    return keepPainted(graph, "viewport resize", () => {
      const view = { zoom: graph.zoom(), pan: graph.pan(), width: graph.width(), height: graph.height() };
      if (canvas.current) paintBackdrop(canvas.current, backdrop, view);
    });
  }, [graph, backdrop]);

  useEffect(() => {
    if (!graph) return undefined;
    const marked = new Set([...(found ?? []), ...Object.values(selection ?? {})]);
    return keepPainted(graph, "viewport resize drag", () => {
      if (labelCanvas.current) paintLabels(labelCanvas.current, scene, graph, marked);
    });
  }, [graph, scene, selection, found]);

  useEffect(() => {
    graph?.batch(() => {
      graph.elements(".chosen, .near, .found").removeClass("chosen near found");
      for (const actor of found ?? []) graph.getElementById(elementId({ actor })).addClass("found");
      if (!selection) return;
      const element = graph.getElementById(elementId(selection));
      element.nodes().addClass("chosen").connectedEdges().addClass("near");
      element.edges().addClass("near").connectedNodes().addClass("chosen");
    });
  }, [graph, drawn, selection, found]);

  const zoomBy = (factor: number): void => {
    graph?.zoom({
      level: graph.zoom() * factor,
      renderedPosition: { x: graph.width() / 2, y: graph.height() / 2 },
    });
  };

  return (
    <div className="network-canvas">
      <canvas ref={canvas} aria-hidden />
      <div
        ref={container}
        role="img"
        aria-busy={drawn !== live}
        aria-label={`${label}: ${plural(scene.actors.length, "actor")} and ${plural(scene.ties.length, "tie")} drawn`}
      />
      <canvas ref={labelCanvas} aria-hidden />
      {interactive && (
        <div className="network-zoom">
          <IconButton icon={Plus} label="Zoom in" onPress={() => zoomBy(1.4)} />
          <IconButton icon={Minus} label="Zoom out" onPress={() => zoomBy(1 / 1.4)} />
          <IconButton icon={Maximize} label="Show all" onPress={() => graph && frameScene(graph, scene)} />
        </div>
      )}
    </div>
  );
}
