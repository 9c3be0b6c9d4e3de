// Where the members of a pool lie among its actors and dyads.

import {
  type DyadBlock,
  type DyadList,
  type NetworkFrame,
  type NetworkPart,
  type TieList,
  dyadBlocks,
} from "./network.ts";

export interface PartLayout {
  readonly blocks: readonly DyadBlock[];
  /** Per actor of the pool. */
  readonly partOf: Int32Array;
  /** Per actor of the pool, its position in its own network. */
  readonly positionOf: Int32Array;
  /** Per part, its actors' positions in the pool. */
  readonly actors: readonly Int32Array[];
}

const layouts = new WeakMap<readonly NetworkPart[], PartLayout>();

function layOut(frame: NetworkFrame): PartLayout {
  const blocks = dyadBlocks(frame);
  const [partOf, positionOf] = [new Int32Array(frame.actorCount), new Int32Array(frame.actorCount)];
  const actors = blocks.map(({ firstTail, tailEnd, firstHead }, part) =>
    Int32Array.from({ length: frame.parts![part].actorCount }, (_, position) => {
      const beyondTails = firstTail + position - tailEnd;
      const actor = beyondTails < 0 ? firstTail + position : firstHead + beyondTails;
      partOf[actor] = part;
      positionOf[actor] = position;
      return actor;
    }),
  );
  return { blocks, partOf, positionOf, actors };
}

/** For a frame with `parts`. */
export function partLayout(frame: NetworkFrame): PartLayout {
  const parts = frame.parts!;
  return layouts.get(parts) ?? layouts.set(parts, layOut(frame)).get(parts)!;
}

/** Actors of different networks of a pool form no dyad. */
export function areApart(frame: NetworkFrame, one: number, other: number): boolean {
  if (!frame.parts) return false;
  const { partOf } = partLayout(frame);
  return partOf[one] !== partOf[other];
}

/** The block that holds an actor's dyads. */
export function blockAround(frame: NetworkFrame, actor: number): DyadBlock {
  if (!frame.parts) return dyadBlocks(frame)[0];
  const { blocks, partOf } = partLayout(frame);
  return blocks[partOf[actor]];
}

/** Per part, its own dyads among these, on its own actors. Values come along if there are any. */
export function splitDyads<List extends DyadList>(frame: NetworkFrame, list: List): List[] {
  const { blocks, positionOf } = partLayout(frame);
  const { tails, heads, values } = list as DyadList & Partial<TieList>;
  let next = 0;
  return blocks.map(({ tailEnd, firstHead, headEnd }) => {
    const kept: number[] = [];
    for (; next < tails.length && tails[next] < tailEnd; next++)
      if (heads[next] >= firstHead && heads[next] < headEnd) kept.push(next);
    const own = {
      tails: new Int32Array(kept.length),
      heads: new Int32Array(kept.length),
      ...(values && { values: new Float64Array(kept.length) }),
    };
    kept.forEach((from, to) => {
      own.tails[to] = positionOf[tails[from]];
      own.heads[to] = positionOf[heads[from]];
      if (values) own.values![to] = values[from];
    });
    return own as DyadList as List;
  });
}

/** The reverse of `splitDyads`. */
export function joinDyads(frame: NetworkFrame, lists: readonly DyadList[]): DyadList {
  const { actors } = partLayout(frame);
  const length = lists.reduce((total, { tails }) => total + tails.length, 0);
  const [tails, heads] = [new Int32Array(length), new Int32Array(length)];
  let at = 0;
  lists.forEach((list, part) => {
    for (let own = 0; own < list.tails.length; own++, at++) {
      tails[at] = actors[part][list.tails[own]];
      heads[at] = actors[part][list.heads[own]];
    }
  });
  return { tails, heads };
}

export function joinTies(frame: NetworkFrame, lists: readonly TieList[]): TieList {
  const dyads = joinDyads(frame, lists);
  const values = new Float64Array(dyads.tails.length);
  let at = 0;
  for (const list of lists) {
    values.set(list.values, at);
    at += list.values.length;
  }
  return { ...dyads, values };
}

/** One value for each actor of the pool, from each part's own. */
export function joinActors<Value>(frame: NetworkFrame, lists: readonly ArrayLike<Value>[]): Value[] {
  const { partOf, positionOf } = partLayout(frame);
  return Array.from(partOf, (part, actor) => lists[part][positionOf[actor]]);
}
