import type { Tally } from "../../src-engine/network/tally.ts";
import { formatCount, formatNumber } from "../controls/index.ts";

export function kindOfNetwork({ directed, firstModeSize, actorCount }: Tally): string {
  if (firstModeSize === null) return directed ? "Directed" : "Undirected";
  return `Two-mode, ${formatCount(firstModeSize)} × ${formatCount(actorCount - firstModeSize)}`;
}

export function formatValue(value: number): string {
  return Number.isInteger(value) ? formatCount(value) : formatNumber(value, 6);
}

export const TALLY_FIGURES: readonly { readonly label: string; of(tally: Tally): string }[] = [
  { label: "Kind", of: kindOfNetwork },
  { label: "Actors", of: ({ actorCount }) => formatCount(actorCount) },
  { label: "Ties", of: ({ tieCount }) => formatCount(tieCount) },
  { label: "Total", of: ({ total }) => formatValue(total) },
  { label: "Largest", of: ({ maximum }) => formatValue(maximum) },
  { label: "Missing", of: ({ missing }) => formatCount(missing) },
];
