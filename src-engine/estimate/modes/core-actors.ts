import { actorGroups } from "../../model/dyads/dyad-groups.ts";
import type { Model } from "../../model/model.ts";
import { covariateSources } from "../../model/term-kinds.ts";
import type { TieList } from "../../network/network.ts";
import { logChoose } from "../../numerics/log-factorial.ts";

/**
 * The actors who carry a network's heavy ties, in increasing order: the upper part of the best split in two.
 * Actors are measured by the root mean square of their scores, which sets apart a hub and a heavy pair alike.
 */
export function coreActors({ network, scores, scale }: Model, ties: TieList): number[] {
  const { actorCount, firstModeSize } = network;
  const squares = new Float64Array(actorCount);
  ties.values.forEach((count, tie) => {
    squares[ties.tails[tie]] += scores[scale].of(count) ** 2;
    squares[ties.heads[tie]] += scores[scale].of(count) ** 2;
  });
  const partnersOf = (actor: number): number =>
    firstModeSize === null
      ? actorCount - 1
      : actor < firstModeSize
        ? actorCount - firstModeSize
        : firstModeSize;
  const sizes = squares.map((total, actor) => Math.sqrt(total / partnersOf(actor)));
  const ranked = Array.from(sizes.keys()).sort((a, b) => sizes[b] - sizes[a]);
  const mean = sizes.reduce((total, size) => total + size) / actorCount;
  let best = { members: 0, explained: 0 };
  for (let members = 1, excess = 0; members < actorCount; members++) {
    excess += sizes[ranked[members - 1]] - mean;
    const explained = excess ** 2 / (members * (actorCount - members));
    if (explained > best.explained) best = { members, explained };
  }
  return ranked.slice(0, best.members).sort((a, b) => a - b);
}

/** The log of the number of modes that differ from this one only in who its core actors are. */
export function logCopies(model: Model, core: readonly number[]): number {
  const isByDyad = covariateSources(model).some((dependsOn) => "dyads" in dependsOn);
  if (isByDyad || model.trials || model.fixed?.exceptions.tails.length) return 0;
  const { groupOf, members } = actorGroups(model);
  const chosen = new Map<number, number>();
  for (const actor of core) chosen.set(groupOf[actor], (chosen.get(groupOf[actor]) ?? 0) + 1);
  return [...chosen].reduce((total, [group, size]) => total + logChoose(members[group].length, size), 0);
}
