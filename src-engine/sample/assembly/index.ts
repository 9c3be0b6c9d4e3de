// What sample/sampler.ts calls; objects cross as addresses.

import { Cells, Floats, Ints } from "../../model/assembly/memory";
import { Scores } from "../../model/assembly/scores";
import { Store } from "../../model/assembly/store";
import { Tracker } from "../../model/assembly/tracker";
import { ActorEffects } from "./actor-effects";
import { Bins, Ruler } from "./bins";
import { DyadRows, DyadScan } from "./dyad-scan";
import { JumpTables } from "./jump-tables";
import { PairTables } from "./pair-tables";
import { Recorder } from "./recorder";
import { Sweeper } from "./sweeper";
import { VisitRates } from "./visit-rates";
import { Walker } from "./walker";
import { Weights } from "./weights";

export { seedRandom } from "./random";
export { createVisitRates } from "./visit-rates";
export { addCovariate, forceDyad, setTrials } from "./weights";

export function createWeights(
  columns: i32,
  kinds: Ints,
  coefficients: Floats,
  minimum: i32,
  maximum: i32,
  lastBreakpoint: i32,
  readingCount: i32,
  readings: Cells<Scores>,
  readingOf: Ints,
  typeCount: i32,
  types: Ints,
): Weights {
  return new Weights(
    columns,
    kinds,
    coefficients,
    minimum,
    maximum,
    lastBreakpoint,
    readingCount,
    readings,
    readingOf,
    typeCount,
    types,
  );
}

export function createEffects(weights: Weights, size: i32, values: Floats): void {
  weights.effects = new ActorEffects(size, values);
}

export function keepSlopesApart(weights: Weights): void {
  weights.keepSlopesApart();
}

export function refreshEffects(weights: Weights): void {
  weights.effects!.refresh();
}

export function createBins(ruler: Ruler, shift: f64, singles: i32, step: f64, reach: f64): Bins {
  return new Bins(ruler, shift, singles, step, reach);
}

export function createWalker(
  store: Store,
  weights: Weights,
  terms: i32,
  trackers: Cells<Tracker>,
  totals: Floats,
): Walker {
  return new Walker(store, weights, terms, trackers, totals);
}

export function createJumpTables(
  weights: Weights,
  walker: Walker,
  bins: Bins,
  firstModeSize: i32,
  largestScore: f64,
  dataSpread: f64,
  boost: f64,
): JumpTables {
  return new JumpTables(weights, walker, bins, firstModeSize, largestScore, dataSpread, boost);
}

/** Null without a term of reciprocity. `isPlain` says that a dyad has one slope and little else of its own. */
export function createPairTables(jumps: JumpTables, walker: Walker, isPlain: bool): PairTables | null {
  for (let term = 0; term < walker.terms; term++)
    if (walker.trackers[term].isPairwise) return new PairTables(jumps, walker, isPlain);
  return null;
}

export function createScan(
  store: Store,
  firstModeSize: i32,
  rates: VisitRates | null,
  namedHeads: Ints,
  namedStarts: Ints,
  hasFixed: bool,
): DyadScan {
  return new DyadScan(store, firstModeSize, rates, new DyadRows(namedHeads, namedStarts), hasFixed);
}

export function createSweeper(
  jumps: JumpTables,
  pairs: PairTables | null,
  walker: Walker,
  scan: DyadScan,
  tiesPerActor: i32,
): Sweeper {
  return new Sweeper(jumps, pairs, walker, scan, tiesPerActor);
}

export function createRecorder(weights: Weights, size: i32, dyads: f64): Recorder {
  return new Recorder(weights, size, dyads);
}

export function sweep(sweeper: Sweeper, isRelaxed: bool): f64 {
  return sweeper.pass(isRelaxed);
}

export function record(recorder: Recorder, walker: Walker, row: Floats): void {
  recorder.record(walker, row);
}

export function largestCount(walker: Walker): i32 {
  return walker.largestCount;
}

/** The change in log weight under all terms; -Infinity for a count outside of the support. */
export function weighChange(weights: Weights, walker: Walker, tail: i32, head: i32, from: i32, to: i32): f64 {
  const independent = weights.change(tail, head, from, to);
  return independent == -Infinity ? independent : independent + walker.weigh(tail, head, from, to);
}

export function makeChange(walker: Walker, tail: i32, head: i32, from: i32, to: i32): void {
  walker.move(tail, head, from, to);
}
