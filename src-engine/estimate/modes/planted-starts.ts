import { largestCount } from "../../model/binding/check-counts.ts";
import type { Model } from "../../model/model.ts";
import type { DyadList, TieList } from "../../network/network.ts";
import type { Random } from "../../numerics/random.ts";
import { LARGEST_SAMPLED_COUNT } from "../../sample/sampler.ts";
import { farCount } from "../../sample/starts.ts";
import type { Home } from "./home.ts";
import { logWeightOf } from "./mode-weight.ts";
import { type Pattern, layPatterns, overlay } from "./patterns.ts";
import { thinned } from "./thinning.ts";

/** The counts to plant, as multiples of the largest observed. A chain finds its own way from the nearest. */
const HEAVY_MULTIPLES = [0.5, 1, 2, 4, 10, 30, 100];

/** An ordinary network with a heavy pattern laid over it. */
export interface PlantedStart {
  readonly ties: TieList;
  /** The pattern's own dyads. */
  readonly planted: DyadList;
}

/** A bounded reference can hold a mode at its very end. */
export function heavyCounts(model: Model): number[] {
  const { minimum, maximum } = model.reference;
  const largest = largestCount(model.network);
  // Under a normal reference, nothing that is proper holds a value far beyond the data.
  if (model.reference.family === "StdNormal") return [largest];
  const counts = HEAVY_MULTIPLES.map((multiple) => Math.ceil(farCount(model, largest, multiple)));
  const end = Math.min(maximum, LARGEST_SAMPLED_COUNT);
  const all = maximum < Infinity ? [...counts, end] : counts;
  return [...new Set(all.map((count) => Math.min(end, Math.max(count, minimum + 1))))];
}

/**
 * Sets the pattern's counts to the highest level at which the network's weight has a peak, or else to the
 * lowest. From far above its mode, a chain would take long to come down.
 */
function atPeak(
  { model, coefficients, ties: ordinary }: Home,
  pattern: Pattern,
  levels: readonly number[],
): TieList {
  let ties = overlay(model, ordinary, pattern, levels.at(-1)!);
  if (levels.length === 1) return ties;
  let here = logWeightOf(model, coefficients, ties);
  for (let level = levels.length - 2; level >= 0; level--) {
    const lower = overlay(model, ordinary, pattern, levels[level]);
    const below = logWeightOf(model, coefficients, lower);
    if (below < here) break;
    [ties, here] = [lower, below];
  }
  return ties;
}

/** Starts for chains that look for distant modes. */
export function plantStarts(home: Home, random: Random): PlantedStart[] {
  const { model, coefficients } = home;
  const { actorCount } = model.network;
  const levels = heavyCounts(model);
  return layPatterns(model, coefficients)
    .filter(({ heavy }) => heavy.length > 0)
    .map((whole) => {
      const pattern = thinned(home, whole, levels, random);
      const tails = new Int32Array(pattern.heavy.map((dyad) => Math.floor(dyad / actorCount)));
      const heads = new Int32Array(pattern.heavy.map((dyad) => dyad % actorCount));
      return { ties: atPeak(home, pattern, levels), planted: { tails, heads } };
    });
}
