import type { NetworkFrame } from "../network/network.ts";

export interface TieStore {
  readonly frame: NetworkFrame;
  value(tail: number, head: number): number;
  set(tail: number, head: number, value: number): void;
}
