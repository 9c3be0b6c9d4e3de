import { toTieList } from "../../../network/create.ts";
import { type Network, type TieList, valueAt } from "../../../network/network.ts";
import type { Leg, Pairs } from "../../core/calls.ts";
import { type Census, addTo } from "./census.ts";

/** statnet's types of shared partner: how the first and the second actor of a pair are tied to it. */
export const PARTNER_TYPES = {
  OTP: ["out", "in"],
  ITP: ["in", "out"],
  RTP: ["both", "both"],
  OSP: ["out", "out"],
  ISP: ["in", "in"],
} as const satisfies Record<string, readonly [Leg, Leg]>;

export type PartnerType = keyof typeof PARTNER_TYPES;

const REVERSED: Readonly<Record<Leg, Leg>> = { out: "in", in: "out", both: "both" };

/** Per actor, those to whom it has such a leg. */
function neighboursBy(network: Network, leg: Leg): number[][] {
  const { actorCount, directed, ties } = network;
  const lists = Array.from({ length: actorCount }, (): number[] => []);
  ties.tails.forEach((tail, tie) => {
    const head = ties.heads[tie];
    if (!directed || leg === "in") lists[head].push(tail);
    if (!directed || leg === "out" || (leg === "both" && valueAt(network, head, tail) !== 0))
      lists[tail].push(head);
  });
  return lists;
}

/** Counts the partners of one actor's pairs at a time, by walking its two-paths. */
export class PartnerCounter {
  /** By the second actor, for the first one last asked about. */
  readonly counts: Int32Array;
  private readonly partners: number[][];
  private readonly onward: number[][];
  private reached: number[] = [];

  constructor(network: Network, type: PartnerType) {
    const [first, second] = PARTNER_TYPES[type];
    this.counts = new Int32Array(network.actorCount);
    this.partners = neighboursBy(network, first);
    this.onward = neighboursBy(network, REVERSED[second]);
  }

  /** The others with whom an actor has any shared partner. */
  from(actor: number): readonly number[] {
    const { counts } = this;
    for (const other of this.reached) counts[other] = 0;
    const reached: number[] = (this.reached = []);
    for (const partner of this.partners[actor])
      for (const other of this.onward[partner])
        if (other !== actor && counts[other]++ === 0) reached.push(other);
    return reached;
  }
}

type Tallies = Readonly<Record<Pairs, readonly number[]>>;

function countPairs(network: Network, type: PartnerType): Tallies {
  const { actorCount, directed, firstModeSize, ties } = network;
  const counter = new PartnerCounter(network, type);
  const [tied, firstMode, secondMode] = [[0], [0], [0]];
  const boundary = firstModeSize ?? actorCount;
  for (let actor = 0, tie = 0; actor < actorCount; actor++) {
    const [own, end] = actor < boundary ? [firstMode, boundary] : [secondMode, actorCount];
    own[0] += directed ? actorCount - 1 : end - actor - 1;
    for (const other of counter.from(actor)) {
      if (!directed && other < actor) continue;
      addTo(own, counter.counts[other]);
      own[0]--;
    }
    for (; ties.tails[tie] === actor; tie++) addTo(tied, counter.counts[ties.heads[tie]]);
  }
  const all = [...firstMode];
  secondMode.forEach((size, count) => addTo(all, count, size));
  const untied = all.map((size, count) => size - (tied[count] ?? 0));
  return { tied, untied, all, firstMode, secondMode };
}

// The palette asks for a dozen terms on the same ties.
const known = new WeakMap<TieList, Record<string, Tallies | undefined>>();

/** How many pairs have each number of shared partners. In a directed network, the pairs are ordered. */
export function partnerTallies(network: Network, type: PartnerType = "OTP"): Tallies {
  if (!known.has(network.ties)) known.set(network.ties, {});
  const key = `${type} ${network.actorCount} ${network.directed} ${network.firstModeSize}`;
  return (known.get(network.ties)![key] ??= countPairs(network, type));
}

export function partnerCensus(pairs: Pairs, type: PartnerType): Census {
  const [first, second] = PARTNER_TYPES[type];
  return {
    tally: (network) => partnerTallies(network, type)[pairs],
    track(calls, store, statistics, weights) {
      const legs = first === "both" ? store.withTies(toTieList(store.frame, [])) : store;
      return calls.trackPartners(store.address, statistics, weights, pairs, first, second, legs.address);
    },
  };
}
