import type { NetworkFrame, TieList } from "../../network/network.ts";

/** Room for the actors that two rows have in common, with the count in each row. */
export class SharedPartners {
  readonly actors: Int32Array;
  readonly first: Int32Array;
  readonly second: Int32Array;

  constructor(actorCount: number) {
    this.actors = new Int32Array(actorCount);
    this.first = new Int32Array(actorCount);
    this.second = new Int32Array(actorCount);
  }
}

/**
 * A network of counts that a sampler changes in place. Row `actor` holds an actor's out-ties and row
 * `actor + inward` its in-ties; without direction `inward` is 0, so both are the same row.
 */
export interface TieStore {
  readonly frame: NetworkFrame;
  readonly dense: boolean;
  readonly inward: number;
  readonly tieCount: number;
  value(row: number, actor: number): number;
  set(tail: number, head: number, value: number): void;
  /** Writes a row's partners in order, and returns how many there are. */
  partners(row: number, into: Int32Array): number;
  /** Returns how many partners two rows share. */
  shared(firstRow: number, secondRow: number, into: SharedPartners): number;
  /** Writes the ties in the order of a `TieList`, into arrays of at least `tieCount` entries. */
  copyTies(into: TieList): void;
}

export function allocateTies(count: number): TieList {
  return { tails: new Int32Array(count), heads: new Int32Array(count), values: new Float64Array(count) };
}

export function snapshotTies(store: TieStore): TieList {
  const ties = allocateTies(store.tieCount);
  store.copyTies(ties);
  return ties;
}

/** The position of the lowest set bit. */
export function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}
