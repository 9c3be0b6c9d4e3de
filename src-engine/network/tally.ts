import type { Network, NetworkFrame } from "./network.ts";

/** The few figures by which a user recognises a network. */
export interface Tally extends NetworkFrame {
  readonly tieCount: number;
  readonly total: number;
  readonly maximum: number;
  readonly missing: number;
  /** Ties whose value is fractional or negative. */
  readonly nonCounts: number;
}

export function tallyOf({ actorCount, directed, firstModeSize, ties: { values }, missing }: Network): Tally {
  return {
    actorCount,
    directed,
    firstModeSize,
    tieCount: values.length,
    total: values.reduce((total, value) => total + value, 0),
    maximum: values.reduce((most, value) => Math.max(most, value), values[0] ?? 0),
    missing: missing.tails.length,
    nonCounts: values.reduce((count, value) => count + Number(value < 0 || !Number.isInteger(value)), 0),
  };
}
