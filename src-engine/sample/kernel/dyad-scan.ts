import type { FixedDyads, Model } from "../../model/model.ts";
import type { TieStore } from "../../model/tie-store.ts";
import { type DyadList, type Network, dyadCount, isMissing } from "../../network/network.ts";
import type { Random } from "../random.ts";

/** Empty dyads visited in a sweep, for each tie. */
const VISITS_PER_TIE = 2.5;
/** Above this rate, skipping costs more than it saves. */
const HIGHEST_SKIPPING_RATE = 0.3;

/** The chance that a sweep visits an empty dyad, by row: higher for the actors who are active in the data. */
function visitRates(network: Network, expectedTies: number): Float64Array {
  const { actorCount, ties } = network;
  const degrees = new Float64Array(actorCount);
  for (const tail of ties.tails) degrees[tail]++;
  if (!network.directed && network.firstModeSize === null) for (const head of ties.heads) degrees[head]++;
  const meanDegree =
    degrees.reduce((total, degree) => total + degree, 0) / (network.firstModeSize ?? actorCount);
  const rate = (VISITS_PER_TIE * Math.max(expectedTies, actorCount / 2)) / dyadCount(network);
  return degrees.map((degree) => {
    const ownRate = (rate * (degree + meanDegree + 1)) / (2 * meanDegree + 1);
    return rate > HIGHEST_SKIPPING_RATE || ownRate > HIGHEST_SKIPPING_RATE ? 1 : ownRate;
  });
}

/**
 * Chooses the dyads of a sweep, row by row, at a cost in proportion to the ties. A dyad is always
 * visited if it or its reverse is a tie, and otherwise by a chance that the moves then correct for.
 */
export class DyadScan {
  /** After `list`: the heads to visit, and the chance that each would be visited were it empty. */
  readonly heads: Int32Array;
  readonly chances: Float64Array;
  readonly rows: number;
  readonly rates: Float64Array;
  /** Set if only these dyads may change. */
  readonly only: DyadList | null;
  private readonly network: Network;
  private readonly fixed: FixedDyads | null;
  private readonly onlyStarts: Int32Array;
  private readonly outward: Int32Array;
  private readonly backward: Int32Array;

  constructor(model: Model, expectedTies: number, onlyMissing: boolean) {
    const { network } = model;
    const { actorCount } = network;
    this.network = network;
    this.fixed = model.fixed;
    this.rows = network.firstModeSize ?? actorCount;
    this.heads = new Int32Array(actorCount);
    this.chances = new Float64Array(actorCount);
    this.outward = new Int32Array(actorCount + 1);
    this.backward = new Int32Array(actorCount + 1);
    this.rates = onlyMissing ? new Float64Array(actorCount).fill(1) : visitRates(network, expectedTies);
    this.only = onlyMissing ? network.missing : null;
    this.onlyStarts = new Int32Array(actorCount + 1);
    for (const tail of this.only?.tails ?? []) this.onlyStarts[tail + 1]++;
    for (let row = 0; row < actorCount; row++) this.onlyStarts[row + 1] += this.onlyStarts[row];
  }

  isFree(tail: number, head: number): boolean {
    if (this.only !== null && !isMissing(this.network, tail, head)) return false;
    return this.fixed === null || !this.fixed.has(tail, head);
  }

  /** Returns how many heads it listed. With `pairs`, each directed pair comes once, if both directions are free. */
  list(tail: number, pairs: boolean, store: TieStore, random: Random): number {
    const { directed, firstModeSize } = this.network;
    const first = firstModeSize ?? (directed && !pairs ? 0 : tail + 1);
    let count: number;
    if (this.only !== null) count = this.listMissing(tail, first);
    else if (this.rates[tail] === 1) count = this.listAll(tail, first);
    else count = this.listSome(tail, first, store, random);
    return this.fixed === null && (this.only === null || !pairs) ? count : this.keepFree(tail, count, pairs);
  }

  private listAll(tail: number, first: number): number {
    const { heads, chances } = this;
    let count = 0;
    for (let head = first; head < heads.length; head++) {
      if (head === tail) continue;
      heads[count] = head;
      chances[count++] = 1;
    }
    return count;
  }

  private listMissing(tail: number, first: number): number {
    let count = 0;
    for (let at = this.onlyStarts[tail]; at < this.onlyStarts[tail + 1]; at++) {
      this.heads[count] = this.only!.heads[at];
      if (this.heads[count] >= first) this.chances[count++] = 1;
    }
    return count;
  }

  /** Merges the ties going out, those coming in, and a run of geometric skips. */
  private listSome(tail: number, first: number, store: TieStore, random: Random): number {
    const { heads, chances, outward, backward } = this;
    const end = heads.length;
    outward[store.partners(tail, outward)] = end;
    backward[store.inward === 0 ? 0 : store.partners(tail + store.inward, backward)] = end;
    const rate = this.rates[tail];
    const skipScale = 1 / Math.log1p(-rate);
    let out = 0;
    let back = 0;
    while (outward[out] < first) out++;
    while (backward[back] < first) back++;
    let count = 0;
    for (let chosen = first - 1; chosen < end;) {
      chosen = Math.min(end, chosen + 1 + Math.log(random.uniform()) * skipScale) | 0;
      for (let head = -1; head !== chosen;) {
        head = Math.min(chosen, outward[out], backward[back]);
        if (head === end) return count;
        const answered = backward[back] === head;
        if (answered) back++;
        if (outward[out] === head) out++;
        heads[count] = head;
        chances[count] = answered ? 1 : rate;
        if (head !== tail) count++;
      }
    }
    return count;
  }

  private keepFree(tail: number, count: number, pairs: boolean): number {
    const { heads, chances } = this;
    let kept = 0;
    for (let at = 0; at < count; at++) {
      if (this.fixed?.has(tail, heads[at]) || (pairs && !this.isFree(heads[at], tail))) continue;
      heads[kept] = heads[at];
      chances[kept++] = chances[at];
    }
    return kept;
  }
}
