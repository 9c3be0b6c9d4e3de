import { type NetworkFrame, type TieList, dyadCount } from "../network/network.ts";
import { DenseStore } from "./stores/dense-store.ts";
import { SparseStore } from "./stores/sparse-store.ts";
import type { TieStore } from "./stores/store.ts";

export type { TieStore };

const ALWAYS_DENSE_ACTORS = 400;
const MOST_DENSE_ACTORS = 2000;
const LEAST_DENSE_SHARE = 0.05;

/** A matrix while it fits the cache or the ties fill it, and neighbour lists otherwise. */
export function prefersDenseStore(frame: NetworkFrame, tieCount: number): boolean {
  if (frame.actorCount <= ALWAYS_DENSE_ACTORS) return true;
  return frame.actorCount <= MOST_DENSE_ACTORS && tieCount >= LEAST_DENSE_SHARE * dyadCount(frame);
}

/** A changeable copy of a network of counts. */
export function createTieStore(network: NetworkFrame & { readonly ties: TieList }): TieStore {
  const { actorCount, directed, firstModeSize, ties } = network;
  const frame = { actorCount, directed, firstModeSize };
  return prefersDenseStore(frame, ties.values.length)
    ? new DenseStore(frame, ties)
    : new SparseStore(frame, ties);
}
