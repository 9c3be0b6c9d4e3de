import { valueAt } from "../../network/network.ts";
import type { Model } from "../model.ts";
import { perModel } from "../per-model.ts";
import { CovariateRows } from "./covariate-rows.ts";
import {
  type DyadCensus,
  dyadStatus,
  forEachCensusPart,
  keptCensus,
  PART_CLASSES,
  roughCensus,
} from "./dyad-census.ts";
import { forEachDyadGroup } from "./dyad-groups.ts";
import { type PairWeights, pairWeightsOf } from "./pair-weights.ts";

export { type DyadStatus, dyadStatus } from "./dyad-census.ts";

/** The census, with rows that can be tilted. Tilts rest on the extremes, which are found from the census. */
export interface DyadClasses extends DyadCensus {
  readonly rows: CovariateRows;
}

const tiltable = (model: Model, census: DyadCensus): DyadClasses => ({
  ...census,
  rows: new CovariateRows(model, census.rows),
});

/** See `roughCensus`. */
export const roughClasses = perModel((model) => tiltable(model, roughCensus(model)));

/** A way to visit a model's classes. */
export type ClassSource = (model: Model, visit: (part: DyadClasses) => void) => void;

export const overRoughClasses: ClassSource = (model, visit) => visit(roughClasses(model));

export function forEachClassPart(model: Model, visit: (part: DyadClasses) => void): void {
  if (keptCensus(model)) visit(roughClasses(model));
  else forEachCensusPart(model, (part) => visit(tiltable(model, part)));
}

/** Pairs of a directed network that are free in both directions, with the rows of the two. */
export interface PairClass {
  readonly forth: number;
  readonly back: number;
  readonly weights: PairWeights;
  /** The actors of one such pair. */
  readonly tail: number;
  readonly head: number;
  /** How many were observed in at least one direction, and how many there are in all. */
  observed: number;
  all: number;
}

/** Free dyads whose way back is known to hold `partner`. */
export interface PartneredClass {
  readonly row: number;
  readonly partner: number;
  readonly weights: PairWeights;
  /** How many were observed, and how many there are in all, whose way back is fixed. */
  observed: number;
  all: number;
  /** How many are missing, whose way back is free and was observed. */
  missing: number;
}

export interface PairClasses {
  readonly rows: CovariateRows;
  /** Those with the same weights are together. */
  readonly pairs: readonly PairClass[];
  readonly partnered: readonly PartneredClass[];
}

/** More than there can be rows, so that two numbers make one key. */
const ROW_SPAN = 2 ** 25;

export const pairClasses = perModel((model): PairClasses => {
  const rows = new CovariateRows(model);
  const weightsAt = pairWeightsOf(model);
  const byWeights = new Map<PairWeights, Map<number, PairClass>>();
  const partnered = new Map<string, PartneredClass>();

  function partneredClass(tail: number, head: number): PartneredClass {
    const row = rows.intern(tail, head);
    const partner = valueAt(model.network, head, tail);
    const weights = weightsAt(tail, head);
    const key = `${row} ${partner} ${weights}`;
    if (!partnered.has(key)) partnered.set(key, { row, partner, weights, observed: 0, all: 0, missing: 0 });
    return partnered.get(key)!;
  }

  forEachDyadGroup(model, true, (tail, head, size) => {
    const there = dyadStatus(model, tail, head);
    const home = dyadStatus(model, head, tail);
    if (there === "fixed" && home === "fixed") return;
    if (there === "fixed" || home === "fixed") {
      const free = home === "fixed" ? partneredClass(tail, head) : partneredClass(head, tail);
      free.all += size;
      if (there === "observed" || home === "observed") free.observed += size;
      return;
    }
    const first = rows.intern(tail, head);
    const second = rows.intern(head, tail);
    const forth = Math.min(first, second);
    const back = Math.max(first, second);
    const key = forth * ROW_SPAN + back;
    const weights = weightsAt(tail, head);
    const pairs = byWeights.get(weights) ?? byWeights.set(weights, new Map()).get(weights)!;
    if (!pairs.has(key)) pairs.set(key, { forth, back, weights, tail, head, observed: 0, all: 0 });
    const pair = pairs.get(key)!;
    pair.all += size;
    if (there === "observed" || home === "observed") pair.observed += size;
    if (there !== home)
      (there === "missing" ? partneredClass(tail, head) : partneredClass(head, tail)).missing += size;
  });
  const pairs = [...byWeights.values()].flatMap((own) => [...own.values()]);
  return { rows, pairs, partnered: [...partnered.values()] };
});

/** Visits the pairs that are free in both directions, as `forEachClassPart` does the dyads. */
export function forEachPairPart(model: Model, visit: (part: Omit<PairClasses, "partnered">) => void): void {
  if (keptCensus(model)) return visit(pairClasses(model));
  const weightsAt = pairWeightsOf(model);
  const emptyPart = (): { rows: CovariateRows; pairs: PairClass[] } => ({
    rows: new CovariateRows(model),
    pairs: [],
  });
  let part = emptyPart();
  forEachDyadGroup(model, true, (tail, head, all) => {
    const statuses = [dyadStatus(model, tail, head), dyadStatus(model, head, tail)];
    if (statuses.includes("fixed")) return;
    const [forth, back] = [part.rows.append(tail, head), part.rows.append(head, tail)];
    const observed = statuses.includes("observed") ? all : 0;
    if (
      part.pairs.push({ forth, back, weights: weightsAt(tail, head), tail, head, observed, all }) <
      PART_CLASSES
    )
      return;
    visit(part);
    part = emptyPart();
  });
  visit(part);
}
