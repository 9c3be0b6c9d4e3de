import { type Network, type NetworkFrame, type TieList, NO_DYADS } from "./network.ts";

/** Tail, head and value, with actors counted from 0. */
export type Tie = readonly [tail: number, head: number, value: number];

/** Sorts ties into a list. Repeated dyads add up; loops and zeros are left out. */
export function toTieList(frame: NetworkFrame, ties: Iterable<Tie>): TieList {
  const { actorCount, directed } = frame;
  const totals = new Map<number, number>();
  for (const [from, to, value] of ties) {
    if (from === to) continue;
    const key = directed || from < to ? from * actorCount + to : to * actorCount + from;
    totals.set(key, (totals.get(key) ?? 0) + value);
  }
  const keys = Float64Array.from(totals.keys())
    .filter((key) => totals.get(key) !== 0)
    .sort();
  return {
    tails: Int32Array.from(keys, (key) => Math.floor(key / actorCount)),
    heads: Int32Array.from(keys, (key) => key % actorCount),
    values: keys.map((key) => totals.get(key)!),
  };
}

export interface NetworkParts extends Partial<Omit<Network, "ties" | "missing">> {
  readonly actorCount: number;
  readonly directed: boolean;
  readonly ties?: Iterable<Tie>;
  readonly missing?: Iterable<readonly [tail: number, head: number]>;
}

/** A network from ties in any order. */
export function createNetwork({ ties = [], missing, ...parts }: NetworkParts): Network {
  const base = { name: null, firstModeSize: null, labels: null, attributes: [], layout: null, ...parts };
  const marks = Array.from(missing ?? [], ([tail, head]): Tie => [tail, head, 1]);
  const { tails, heads } = missing ? toTieList(base, marks) : NO_DYADS;
  return { ...base, ties: toTieList(base, ties), missing: { tails, heads } };
}
