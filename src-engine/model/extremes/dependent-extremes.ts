import { type Tie, toTieList } from "../../network/create.ts";
import { dyadCount, forEachDyad } from "../../network/network.ts";
import { largestCount } from "../binding/check-counts.ts";
import { CovariateRows } from "../dyads/covariate-rows.ts";
import { emptyTilt } from "../dyads/tilt.ts";
import type { Model } from "../model.ts";
import type { PlacedStatistic } from "../term-kinds.ts";
import { type CountRange, allowedCounts } from "./count-range.ts";

/**
 * "lowest": as small as the fixed dyads let it be, whatever the missing dyads hold. "lowest-if-empty": that
 * small only for some counts of the missing dyads. "constant": no free dyad can change it.
 */
export type DependentPosition = "inside" | "lowest" | "lowest-if-empty" | "constant";

/** Counting the triads among more filled dyads than this would take seconds. */
const MOST_FILLED_DYADS = 50_000;
/** Stands for an unbounded count: above any likely threshold, with a square that is still exact. */
const LARGE_COUNT = 1e5;

/**
 * Where a dependent statistic lies, given the infinite coefficients of the independent columns in `held`.
 * One with a minimum of 0 never falls as a count rises, so the emptiest and fullest networks bound it.
 */
export function dependentPosition(
  model: Model,
  { minimum, course, valueOn }: PlacedStatistic,
  held: readonly (number | null)[],
): DependentPosition {
  if (minimum !== 0 || course === "uneven") return "inside";
  // Ties among the missing dyads could only lower it further.
  if (course === "falling") return valueOn(model.network) === 0 ? "lowest" : "inside";
  const { network, fixed } = model;
  const { ties, missing } = network;
  const statisticOf = (...parts: Tie[][]): number =>
    valueOn({ ...network, ties: toTieList(network, parts.flat()) });
  const observed = Array.from(ties.values, (count, tie): Tie => [ties.tails[tie], ties.heads[tie], count]);
  const isFree = ([tail, head]: Tie): boolean => !fixed?.has(tail, head);
  const kept = observed.filter((tie) => !isFree(tie));
  const floor = statisticOf(kept);
  const isAtFloor = (statistic: number): boolean => statistic - floor < 1e-9 * Math.max(1, floor);
  if (!isAtFloor(valueOn(network))) return "inside";

  const coefficients = held.map((value) => value ?? 0);
  const allowed = allowedCounts(model, held);
  const largeCount = Math.max(LARGE_COUNT, model.grid ? 2 * largestCount(network) : 0);
  const rows = new CovariateRows(model);
  const tilt = emptyTilt(model);
  const filled = (dyads: readonly Tie[], end: keyof CountRange): Tie[] =>
    dyads.filter(isFree).map(([tail, head]) => {
      const { range = allowed } = rows.tilt(rows.append(tail, head), coefficients, tilt);
      rows.removeLast();
      return [tail, head, Math.min(range[end], largeCount)];
    });
  const unknown = Array.from(missing.tails, (tail, at): Tie => [tail, missing.heads[at], 0]);
  if (!isAtFloor(statisticOf(observed, filled(unknown, "least")))) return "inside";
  if (unknown.length > MOST_FILLED_DYADS || !isAtFloor(statisticOf(observed, filled(unknown, "most"))))
    return "lowest-if-empty";
  if (dyadCount(network) - (fixed?.count ?? 0) > MOST_FILLED_DYADS) return "lowest";
  const free: Tie[] = [];
  forEachDyad(network, (tail, head) => fixed?.has(tail, head) || free.push([tail, head, 0]));
  return isAtFloor(statisticOf(kept, filled(free, "most"))) ? "constant" : "lowest";
}
