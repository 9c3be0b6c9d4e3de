import { dyadCount, isMissing } from "../../network/network.ts";
import { randomDyad } from "../../network/random-dyad.ts";
import { Random } from "../../numerics/random.ts";
import type { Model } from "../model.ts";
import { perModel } from "../per-model.ts";
import { CovariateTable } from "./covariate-table.ts";
import { exceptionLists, forEachDyadGroup } from "./dyad-groups.ts";
import { areApart } from "../../network/parts.ts";

export type DyadStatus = "observed" | "missing" | "fixed";

/** A dyad that is both fixed and missing is fixed at 0. So is a pair from two networks of a pool, which is no dyad. */
export function dyadStatus({ network, fixed }: Model, tail: number, head: number): DyadStatus {
  if (fixed?.has(tail, head) || areApart(network, tail, head)) return "fixed";
  return isMissing(network, tail, head) ? "missing" : "observed";
}

/** Those that are not fixed. */
export function missingDyads(model: Model): [tail: number, head: number][] {
  const { tails, heads } = model.network.missing;
  return Array.from(tails, (tail, at): [number, number] => [tail, heads[at]]).filter(
    ([tail, head]) => !model.fixed?.has(tail, head),
  );
}

/** The dyads that are not fixed, grouped by their covariates. Each class is one of `rows`. */
export interface DyadCensus {
  readonly rows: CovariateTable;
  /** Per class, how many of its dyads were observed, and how many it has with the missing ones. */
  readonly observed: readonly number[];
  readonly all: readonly number[];
}

/** About 60 MB. Continuous covariates make every dyad a class, so past this the classes are listed anew each time. */
const MOST_KEPT_CLASSES = 2 ** 19;
/** A part this small stays in the processor's cache. */
export const PART_CLASSES = 2 ** 12;
/** With a few times as many as the ties, the sample's estimate lies within a standard error of the whole's. */
const SAMPLED_EMPTY_DYADS = { least: 2 ** 16, perTie: 4 };

class Tally implements DyadCensus {
  readonly rows: CovariateTable;
  readonly observed: number[] = [];
  readonly all: number[] = [];
  private readonly model: Model;

  constructor(model: Model) {
    this.model = model;
    this.rows = new CovariateTable(model);
  }

  /** Without `isShared`, it takes a class of its own. */
  count(tail: number, head: number, size: number, isShared = false): void {
    const { rows, all, observed } = this;
    const status = dyadStatus(this.model, tail, head);
    if (status === "fixed") return;
    const row = isShared ? rows.intern(tail, head) : rows.append(tail, head);
    if (row === all.length) all[row] = observed[row] = 0;
    all[row] += size;
    if (status === "observed") observed[row] += size;
  }
}

/** Null where the classes are too many to keep. */
export const keptCensus = perModel((model): DyadCensus | null => {
  const tally = new Tally(model);
  const isTooMany = (): boolean => tally.all.length > MOST_KEPT_CLASSES;
  forEachDyadGroup(model, false, (tail, head, size) => tally.count(tail, head, size, true), isTooMany);
  return isTooMany() ? null : tally;
});

/** Visits the whole census: the kept one, or else one short-lived part after another. */
export function forEachCensusPart(model: Model, visit: (part: DyadCensus) => void): void {
  const kept = keptCensus(model);
  if (kept) return visit(kept);
  let part = new Tally(model);
  forEachDyadGroup(model, false, (tail, head, size) => {
    part.count(tail, head, size);
    if (part.all.length < PART_CLASSES) return;
    visit(part);
    part = new Tally(model);
  });
  visit(part);
}

/**
 * The kept census; or else the ties, the exceptions, and a sample of the other dyads that stands for them all. It
 * serves for start values and scales, and whatever its dyads prove by example holds of the whole.
 */
export const roughCensus = perModel((model): DyadCensus => {
  const kept = keptCensus(model);
  if (kept) return kept;
  const { network } = model;
  const { actorCount, directed } = network;
  const tally = new Tally(model);
  const listed = new Set<number>();
  for (const { tails, heads } of [network.ties, ...exceptionLists(model)]) {
    tails.forEach((one, at) => {
      const [tail, head] = directed || one < heads[at] ? [one, heads[at]] : [heads[at], one];
      if (!listed.has(tail * actorCount + head)) tally.count(tail, head, 1);
      listed.add(tail * actorCount + head);
    });
  }
  const { least, perTie } = SAMPLED_EMPTY_DYADS;
  const draws = Math.max(least, perTie * network.ties.values.length);
  const random = new Random(1);
  for (let draw = 0; draw < draws; draw++) {
    const key = randomDyad(network, random);
    if (!listed.has(key))
      tally.count(Math.floor(key / actorCount), key % actorCount, dyadCount(network) / draws);
  }
  return tally;
});
