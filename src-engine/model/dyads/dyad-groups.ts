import { TallynetError } from "../../errors.ts";
import { type DyadBlock, type DyadList, dyadBlocks } from "../../network/network.ts";
import { partLayout } from "../../network/parts.ts";
import { givenEffectsOf } from "../given-effects.ts";
import type { Model } from "../model.ts";
import { perModel } from "../per-model.ts";
import { covariateSources } from "../term-kinds.ts";

/** Each block is visited, and an exact fit of this many takes minutes. */
const MOST_BLOCKS = 400_000_000;

interface ActorGroups {
  readonly groupOf: Int32Array;
  /** In increasing order. In a two-mode network no group spans the modes, and the first mode's come first. Nor does any span the networks of a pool. */
  readonly members: readonly number[][];
}

/** Actors that no covariate or constraint tells apart. */
export const actorGroups = perModel((model): ActorGroups => {
  const { actorCount, firstModeSize } = model.network;
  const allKeys = covariateSources(model).flatMap((dependsOn) =>
    "actorKeys" in dependsOn ? [dependsOn.actorKeys] : [],
  );
  if (model.network.parts) allKeys.push(partLayout(model.network).partOf);
  if (model.fixed) allKeys.push(model.fixed.actorKeys);
  if (givenEffectsOf(model)) allKeys.push(Array.from({ length: actorCount }, (_, actor) => actor));
  const groupOf = new Int32Array(actorCount);
  const members: number[][] = [];
  const groupsByKey = new Map<string, number>();
  for (let actor = 0; actor < actorCount; actor++) {
    let key = actor < (firstModeSize ?? 0) ? "first" : "";
    for (const keys of allKeys) key += ` ${keys[actor]}`;
    if (!groupsByKey.has(key)) groupsByKey.set(key, members.push([]) - 1);
    groupOf[actor] = groupsByKey.get(key)!;
    members[groupOf[actor]].push(actor);
  }
  return { groupOf, members };
});

/** The network's `dyadBlocks`, in groups instead of actors. */
function groupRanges(model: Model): DyadBlock[] {
  const { groupOf, members } = actorGroups(model);
  const at = (actor: number): number => groupOf[actor] ?? members.length;
  return dyadBlocks(model.network).map(({ firstTail, tailEnd, firstHead, headEnd }) => ({
    firstTail: at(firstTail),
    tailEnd: at(tailEnd),
    firstHead: at(firstHead),
    headEnd: at(headEnd),
  }));
}

/** A block is the dyads from one group of actors to another. */
export function blockCount(model: Model): number {
  const { directed, firstModeSize } = model.network;
  const ordered = groupRanges(model).reduce(
    (total, { firstTail, tailEnd, firstHead, headEnd }) =>
      total + (tailEnd - firstTail) * (headEnd - firstHead),
    0,
  );
  return directed || firstModeSize !== null ? ordered : ordered / 2;
}

/** The dyads that may differ from the rest of their block. */
export function exceptionLists(model: Model): DyadList[] {
  const { network, fixed } = model;
  const lists = covariateSources(model).flatMap((dependsOn) =>
    "dyads" in dependsOn ? [dependsOn.dyads] : [],
  );
  lists.push(network.missing, ...(model.trials ? [model.trials] : []));
  if (fixed) {
    const { tails, heads } = network.ties;
    const isFixed = (_: number, tie: number): boolean => fixed.has(tails[tie], heads[tie]);
    lists.push(fixed.exceptions, { tails: tails.filter(isFixed), heads: heads.filter(isFixed) });
  }
  return lists;
}

/**
 * Visits one dyad of each group of interchangeable dyads, with the group's size. Its dyads have the same
 * covariates, are all missing or all not, and all free or all fixed at one value. With `unordered`, the
 * groups are of pairs, tail < head. The cost is that of the groups, not of the dyads. It ends early
 * once `isDone`, which is asked now and then.
 */
export function forEachDyadGroup(
  model: Model,
  unordered: boolean,
  visit: (tail: number, head: number, size: number) => void,
  isDone: () => boolean = () => false,
): void {
  const { actorCount, directed } = model.network;
  const ordered = directed && !unordered;
  const { groupOf, members } = actorGroups(model);
  const groups = members.length;
  if (blockCount(model) > MOST_BLOCKS) {
    throw new TallynetError(
      "limit",
      `The covariates tell ${groups.toLocaleString("en-US")} kinds of actor apart, which makes more than ` +
        `400 million kinds of dyad. Round the continuous attributes to fewer distinct values.`,
    );
  }

  const keyOf = (from: number, to: number, size: number): number =>
    ordered || from < to ? from * size + to : to * size + from;
  const exceptions = new Set<number>();
  const exceptionsPerBlock = new Map<number, number>();
  for (const { tails, heads } of exceptionLists(model)) {
    tails.forEach((tail, position) => {
      const key = keyOf(tail, heads[position], actorCount);
      if (exceptions.has(key)) return;
      exceptions.add(key);
      const block = keyOf(groupOf[tail], groupOf[heads[position]], groups);
      exceptionsPerBlock.set(block, (exceptionsPerBlock.get(block) ?? 0) + 1);
      visit(Math.floor(key / actorCount), key % actorCount, 1);
    });
  }

  const hasExceptions = exceptions.size > 0;

  function visitBlock(tails: readonly number[], heads: readonly number[], size: number): void {
    for (const tail of tails) {
      for (const head of heads) {
        if (tail === head || (hasExceptions && exceptions.has(keyOf(tail, head, actorCount)))) continue;
        return ordered || tail < head ? visit(tail, head, size) : visit(head, tail, size);
      }
    }
  }

  for (const { firstTail, tailEnd, firstHead, headEnd } of groupRanges(model)) {
    for (let from = firstTail; from < tailEnd && !isDone(); from++) {
      const tails = members[from];
      for (let to = ordered ? firstHead : Math.max(firstHead, from); to < headEnd; to++) {
        const within = (tails.length * (tails.length - 1)) / (ordered ? 1 : 2);
        const all = from === to ? within : tails.length * members[to].length;
        const size = hasExceptions ? all - (exceptionsPerBlock.get(from * groups + to) ?? 0) : all;
        if (size > 0) visitBlock(tails, members[to], size);
      }
    }
  }
}
