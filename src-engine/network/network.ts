/**
 * Dyads sorted by tail, then head, each listed once. Actors count from 0. In an undirected or
 * two-mode network the tail is the smaller of the two.
 */
export interface DyadList {
  readonly tails: Int32Array;
  readonly heads: Int32Array;
}

/** The dyads whose value is not zero. */
export interface TieList extends DyadList {
  readonly values: Float64Array;
}

/** One value per actor; null is a missing value. */
export type Attribute =
  | { readonly name: string; readonly kind: "numeric"; readonly values: readonly (number | null)[] }
  | { readonly name: string; readonly kind: "categorical"; readonly values: readonly (string | null)[] };

export interface Layout {
  readonly x: readonly number[];
  readonly y: readonly number[];
}

/** One network of a pool. */
export interface NetworkPart {
  readonly name: string;
  readonly actorCount: number;
  readonly firstModeSize: number | null;
  readonly labels: readonly string[] | null;
}

/** What decides which dyads exist. There are never loops. */
export interface NetworkFrame {
  readonly actorCount: number;
  /** Always false for a two-mode network. */
  readonly directed: boolean;
  /** In a two-mode network, the actors before this position form the first mode. */
  readonly firstModeSize: number | null;
  /** Set for a pool: several networks with no dyads between them. Within each mode, their actors come in this order. */
  readonly parts?: readonly NetworkPart[];
}

/** A further column of values in a network's file. It may be symmetric where the network is not, or the reverse. */
export interface TieAttribute {
  readonly name: string;
  readonly directed: boolean;
  readonly ties: TieList;
  readonly missing: DyadList;
  /** Set if several of the file's values were merged into one dyad's: how, as in "the sum". */
  readonly merged?: string;
}

export interface TieAttributes {
  /** The name of the network's own values; null if each listed tie counts one. */
  readonly own: string | null;
  readonly others: readonly TieAttribute[];
}

/** Plain, immutable data of a size in proportion to the ties, so it can be sent to a worker as it is. */
export interface Network extends NetworkFrame {
  readonly name: string | null;
  readonly labels: readonly string[] | null;
  /** As read: values may be fractional or negative until a model asks for counts. */
  readonly ties: TieList;
  /** Dyads that were not observed. None of them is among the ties. */
  readonly missing: DyadList;
  readonly attributes: readonly Attribute[];
  readonly layout: Layout | null;
  /** Absent where the values have no names, as in a plain matrix. */
  readonly tieAttributes?: TieAttributes;
  /** Set for waves: a pool with, for each of `parts`, the wave before it. */
  readonly previous?: Network;
}

export const NO_DYADS: DyadList = { tails: new Int32Array(0), heads: new Int32Array(0) };
export const NO_TIES: TieList = { ...NO_DYADS, values: new Float64Array(0) };

/** Every dyad, observed or not. */
export function dyadCount({ actorCount, directed, firstModeSize, parts }: NetworkFrame): number {
  if (parts) return parts.reduce((total, part) => total + dyadCount({ ...part, directed }), 0);
  if (firstModeSize !== null) return firstModeSize * (actorCount - firstModeSize);
  return (actorCount * (actorCount - 1)) / (directed ? 1 : 2);
}

/** The actors among whom there are dyads. In a one-mode network, the tails and the heads are the same. */
export interface DyadBlock {
  readonly firstTail: number;
  readonly tailEnd: number;
  readonly firstHead: number;
  readonly headEnd: number;
}

/** One for each network of a pool, or else one in all. */
export function dyadBlocks(frame: NetworkFrame): DyadBlock[] {
  let [tailEnd, headEnd] = [0, frame.firstModeSize ?? 0];
  return (frame.parts ?? [frame]).map(({ actorCount, firstModeSize }) => {
    const [firstTail, firstHead] = [tailEnd, headEnd];
    tailEnd += firstModeSize ?? actorCount;
    headEnd += actorCount - (firstModeSize ?? 0);
    return { firstTail, tailEnd, firstHead, headEnd };
  });
}

/** Visits each dyad once, in the order of a `DyadList`. The cost grows with the square of the actors. */
export function forEachDyad(frame: NetworkFrame, visit: (tail: number, head: number) => void): void {
  const { directed } = frame;
  for (const { firstTail, tailEnd, firstHead, headEnd } of dyadBlocks(frame)) {
    for (let tail = firstTail; tail < tailEnd; tail++) {
      for (let head = directed ? firstHead : Math.max(firstHead, tail + 1); head < headEnd; head++) {
        if (head !== tail) visit(tail, head);
      }
    }
  }
}

/** The position of a dyad in a list, or -1. An undirected pair may be given either way round. */
export function findDyad(list: DyadList, directed: boolean, from: number, to: number): number {
  const tail = directed || from < to ? from : to;
  const head = tail === from ? to : from;
  let low = 0;
  let high = list.tails.length - 1;
  while (low <= high) {
    const middle = (low + high) >>> 1;
    const order = list.tails[middle] - tail || list.heads[middle] - head;
    if (order === 0) return middle;
    if (order < 0) low = middle + 1;
    else high = middle - 1;
  }
  return -1;
}

/** A missing dyad reads as 0. */
export function valueAt(network: Network, tail: number, head: number): number {
  const position = findDyad(network.ties, network.directed, tail, head);
  return position < 0 ? 0 : network.ties.values[position];
}

export function isMissing(network: Network, tail: number, head: number): boolean {
  return findDyad(network.missing, network.directed, tail, head) >= 0;
}

/** The actor's label, or its position from 1 where the file gave none. */
export function actorLabel(network: Pick<Network, "labels">, actor: number): string {
  return network.labels?.[actor] ?? String(actor + 1);
}
