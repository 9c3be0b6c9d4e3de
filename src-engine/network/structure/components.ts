import { type Adjacency, partnersOf } from "./adjacency.ts";

export interface Partition {
  /** Each actor's group, from 1 for the largest. */
  readonly groups: number[];
  /** Falling. */
  readonly sizes: number[];
}

/** Groups of one size are in the order of their first actors. */
export function numberBySize(marks: readonly number[]): Partition {
  const sizes = new Map<number, number>();
  for (const mark of marks) sizes.set(mark, (sizes.get(mark) ?? 0) + 1);
  const falling = [...sizes].sort(([, one], [, other]) => other - one);
  const numbers = new Map(falling.map(([mark], place) => [mark, place + 1]));
  return { groups: marks.map((mark) => numbers.get(mark)!), sizes: falling.map(([, size]) => size) };
}

/** The actors in the order in which a depth-first search is done with them. */
function finishingOrder({ starts, partners }: Adjacency): number[] {
  const next = starts.slice(0, -1);
  const isSeen = new Uint8Array(next.length);
  const finished: number[] = [];
  for (let root = 0; root < next.length; root++) {
    const path = isSeen[root] ? [] : [root];
    while (path.length > 0) {
      const actor = path.at(-1)!;
      isSeen[actor] = 1;
      if (next[actor] === starts[actor + 1]) finished.push(path.pop()!);
      else if (!isSeen[partners[next[actor]++]]) path.push(partners[next[actor] - 1]);
    }
  }
  return finished;
}

/**
 * The sets of actors that all reach each other, by Kosaraju's method. `backward` has the ties of `forward` turned
 * round. graphology's own search is recursive, and runs out of stack on a long path.
 */
export function componentsOf(forward: Adjacency, backward: Adjacency): Partition {
  const order = finishingOrder(forward).reverse();
  const roots = order.map(() => -1);
  for (const root of order) {
    if (roots[root] >= 0) continue;
    roots[root] = root;
    for (const waiting = [root]; waiting.length > 0;) {
      for (const partner of partnersOf(backward, waiting.pop()!)) {
        if (roots[partner] >= 0) continue;
        roots[partner] = root;
        waiting.push(partner);
      }
    }
  }
  return numberBySize(roots);
}
