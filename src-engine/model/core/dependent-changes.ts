import { largestCount } from "../binding/check-counts.ts";
import { type Slopes, steeper } from "../dyads/tilt.ts";
import type { Model } from "../model.ts";
import type { BaseWeights } from "../support/base-weights.ts";
import type { LogWeight } from "../support/count-sum.ts";
import { termsOfKind } from "../term-kinds.ts";
import type { Network } from "../../network/network.ts";
import { type Changes, followMembers } from "../pool/pooled-trackers.ts";
import type { DependentTerm } from "../term.ts";
import { createTieStore } from "./tie-store.ts";

/** Trackers hold counts as 32-bit integers. */
export const LARGEST_TRACKED_COUNT = 2 ** 31 - 1;

function followOn(network: Network): (term: DependentTerm) => Changes {
  if (network.parts) return followMembers(network);
  const store = createTieStore(network);
  return (term) => store.follow(term).changes;
}

/** One term's changes on the dyad and count last asked about, so that all its statistics cost one walk. */
class TermChanges {
  private readonly changes: Changes;
  private readonly toZero: Float64Array;
  private readonly fromZero: Float64Array;
  private tail = -1;
  private head = -1;
  private own = -1;
  private count = -1;

  constructor(changes: Changes, statistics: number) {
    this.changes = changes;
    this.toZero = new Float64Array(statistics);
    this.fromZero = new Float64Array(statistics);
  }

  at(tail: number, head: number, own: number, count: number): Float64Array {
    const { toZero, fromZero } = this;
    if (tail !== this.tail || head !== this.head || own !== this.own) {
      const changes = own === 0 ? null : this.changes(tail, head, own, 0);
      for (let at = 0; at < toZero.length; at++) toZero[at] = changes ? changes[at] : 0;
      this.tail = tail;
      this.head = head;
      this.own = own;
    } else if (count === this.count) return fromZero;
    const changes = count === own ? null : this.changes(tail, head, own, count);
    for (let at = 0; at < toZero.length; at++) fromZero[at] = (changes ? changes[at] : 0) - toZero[at];
    this.count = count;
    return fromZero;
  }
}

/** The change statistics of a model's dependent terms, for any one dyad of a network that stays as it is. */
export class DependentChanges {
  readonly columns: readonly number[];
  /** No other dyad's count lies above it, so from here on the change statistics bend no more. */
  readonly lastCorner: number;
  private readonly statistics: readonly { term: TermChanges; within: number; column: number }[];

  /** Follows the columns for which `isUsed` holds. Missing dyads read as 0. */
  constructor(model: Model, isUsed: (column: number) => boolean) {
    let follow: ReturnType<typeof followOn> | undefined;
    this.statistics = termsOfKind(model, "dependent").flatMap(({ term, column }) => {
      const used = [...term.columns.keys()].filter((within) => isUsed(column + within));
      if (used.length === 0) return [];
      follow ??= followOn(model.network);
      const changes = new TermChanges(follow(term), term.columns.length);
      return used.map((within) => ({ term: changes, within, column: column + within }));
    });
    this.columns = this.statistics.map(({ column }) => column);
    this.lastCorner = largestCount(model.network) + 1;
  }

  /**
   * `Δ(0 → count)` of the statistic at `index` of `columns`, for a dyad that now holds `own`.
   * It is quickest to ask for all the statistics at one count before the next.
   */
  change(index: number, tail: number, head: number, own: number, count: number): number {
    if (count === 0) return 0;
    const { term, within } = this.statistics[index];
    return term.at(tail, head, own, count)[within];
  }

  /** A count from which a dyad's log weight only falls. `dependent` is the dependent terms' part of it. */
  horizon(base: BaseWeights, slopes: Slopes, dependent: LogWeight): number {
    if (this.columns.length === 0) return base.horizon(slopes);
    const corner = this.lastCorner;
    if (corner >= base.maximum) return base.maximum;
    const rise = base.slopeAt(dependent, corner);
    return Math.max(corner, base.horizon(steeper(slopes, base.pace.scale, rise > 0 ? rise : 0)));
  }
}
