import { TallynetError } from "../errors.ts";
import { type DyadList, type Network, actorLabel } from "./network.ts";
import { type Member, checkMembers, described, stackNetworks } from "./stack.ts";
import { quoted } from "./wording.ts";

/** What formulas call the wave before. */
export const PREVIOUS = "previous";

const isFirstMode = ({ firstModeSize }: Network, actor: number): boolean =>
  actor < (firstModeSize ?? Infinity);

/** Two modes may share a label. */
function actorKeys(network: Network): string[] {
  return Array.from(
    { length: network.actorCount },
    (_, actor) => `${Number(isFirstMode(network, actor))} ${actorLabel(network, actor)}`,
  );
}

/** The actors of a wave that the one before it lacks. Without labels, actors are matched by position. */
function joiners(earlier: Member, later: Member): number[] {
  const [before, now] = [earlier.network, later.network];
  const between = `${quoted(earlier.name)} and ${quoted(later.name)}`;
  if (before.labels === null || now.labels === null) {
    if (before.actorCount === now.actorCount && before.firstModeSize === now.firstModeSize) return [];
    throw new TallynetError(
      "data",
      `The waves ${between} differ in size, and without labels there is no telling who joined or left. Label the actors.`,
    );
  }
  const known = new Set(actorKeys(before));
  const joined = actorKeys(now).flatMap((key, actor) => (known.has(key) ? [] : [actor]));
  if (joined.length < now.actorCount) return joined;
  throw new TallynetError(
    "data",
    `The waves ${between} have no actor in common. Actors are matched by label. If these are separate networks, pool them.`,
  );
}

/** The earlier wave, with those who joined as isolates. Those who left stay, as paths ran through them. */
function withJoiners(before: Network, now: Network, joined: readonly number[]): Network {
  const { actorCount, directed, firstModeSize, labels, ties, missing } = before;
  const bare = { name: null, attributes: [], layout: null };
  if (joined.length === 0) return { ...bare, actorCount, directed, firstModeSize, labels, ties, missing };
  const [first, second] = [true, false].map((wanted) =>
    joined.filter((actor) => isFirstMode(now, actor) === wanted).map((actor) => actorLabel(now, actor)),
  );
  const boundary = firstModeSize ?? actorCount;
  const frame = {
    actorCount: actorCount + joined.length,
    directed,
    firstModeSize: firstModeSize === null ? null : firstModeSize + first.length,
  };
  const moved = <List extends DyadList>(list: List): List => ({
    ...list,
    heads: list.heads.map((head) => (head < boundary ? head : head + first.length)),
  });
  return {
    ...bare,
    ...frame,
    labels: [...labels!.slice(0, boundary), ...first, ...labels!.slice(boundary), ...second],
    ties: moved(ties),
    missing: moved(missing),
  };
}

/**
 * The network to model for change over time (Hanneke, Fu and Xing 2010): every wave but the first, each with the
 * one before it as `previous`. Its actors gain the attributes of a pool, `wave` (counted from 1) and `joined`.
 */
export function stackWaves(waves: readonly Member[], name: string | null = null): Network {
  checkMembers(waves);
  const steps = described(waves)
    .slice(1)
    .map((wave, at) => {
      const { network } = wave;
      const joined = joiners(waves[at], wave);
      const values = Array.from({ length: network.actorCount }, () => 0);
      for (const actor of joined) values[actor] = 1;
      const attributes = [{ name: "joined", kind: "numeric", values } as const, ...network.attributes];
      return {
        now: {
          name: wave.name,
          network: { ...network, attributes },
          properties: { wave: at + 2, ...wave.properties },
        },
        before: { name: waves[at].name, network: withJoiners(waves[at].network, network, joined) },
      };
    });
  const [now, previous] = (["now", "before"] as const).map((when) =>
    stackNetworks(
      steps.map((step) => step[when]),
      when === "now" ? name : PREVIOUS,
    ),
  );
  return { ...now, previous };
}
