import type { Network } from "../../src-engine/network/network.ts";
import type { ForceProblem } from "./force-layout.ts";
import { type Point, type Positions, fitPositions, fixedLayout } from "./layouts.ts";
import { type Look, findVariable } from "./look.ts";
import { drawnActors, strongestTies } from "./strongest.ts";

const MOST_LAYOUT_TIES = 25_000;

export function forceProblem({ ties }: Network, actors: readonly number[]): ForceProblem {
  const places = new Map(actors.map((actor, place) => [actor, place]));
  const links = strongestTies(ties, actors, null, MOST_LAYOUT_TIES).chosen.map((tie) => ({
    source: places.get(ties.tails[tie])!,
    target: places.get(ties.heads[tie])!,
    // A negative tie pulls only faintly, enough to keep its actors in the picture.
    weight: Math.max(ties.values[tie], Math.abs(ties.values[tie]) / 100),
  }));
  return { actorCount: actors.length, links };
}

export async function arrange(
  network: Network,
  look: Pick<Look, "layout" | "colour">,
  signal: AbortSignal,
): Promise<Positions> {
  const actors = drawnActors(network);
  if (look.layout !== "force")
    return fixedLayout(look.layout, network, actors, findVariable(network, look.colour));
  const worker = new Worker("layout-worker.js");
  try {
    const points = await new Promise<Point[]>((resolve, reject) => {
      worker.addEventListener("message", (event) => resolve(event.data));
      worker.addEventListener("error", () => reject(new Error("The layout could not be computed.")));
      signal.addEventListener("abort", () => reject(signal.reason));
      worker.postMessage(forceProblem(network, actors));
    });
    return fitPositions(actors, points);
  } finally {
    worker.terminate();
  }
}
