import { SharedPartners, type TieStore, snapshotTies } from "../stores/store.ts";
import type { Tracker } from "../term.ts";
import { rootOf } from "./square-roots.ts";

/** `Σ affect(y_ij, combine_k twopath(…))`, over paths `i → k → j`, or `j → k → i` when cyclical. */
export interface TriadForm {
  readonly cyclical: boolean;
  readonly twopath: "min" | "geomean";
  readonly combine: "max" | "sum";
  readonly affect: "min" | "geomean";
}

/**
 * Any triadic form, at any size of count, by walking the shared partners. A tie's support is the
 * combined strength of its two-paths; beside a dense store it is remembered for every tie.
 */
export class PathTracker implements Tracker {
  private readonly store: TieStore;
  private readonly size: number;
  private readonly cyclical: boolean;
  private readonly pathIsMin: boolean;
  private readonly combineIsMax: boolean;
  private readonly affectIsMin: boolean;
  private readonly supports: Float64Array | null;
  private readonly touched: SharedPartners;
  private readonly paths: SharedPartners;
  // What the last walk found, for the call that follows on the same dyad.
  private readonly pendingCells: Int32Array;
  private readonly pendingSupports: Float64Array;
  private pendingCount = 0;
  private pendingTo = -1;
  private lastTail = -1;
  private lastHead = -1;
  private readonly lastSupport = new Float64Array(1);

  constructor(store: TieStore, form: TriadForm) {
    this.store = store;
    this.size = store.frame.actorCount;
    this.cyclical = form.cyclical && store.frame.directed;
    this.pathIsMin = form.twopath === "min";
    this.combineIsMax = form.combine === "max";
    this.affectIsMin = form.affect === "min";
    this.touched = new SharedPartners(this.size);
    this.paths = new SharedPartners(this.size);
    this.pendingCells = new Int32Array(2 * this.size);
    this.pendingSupports = new Float64Array(2 * this.size);
    this.supports = store.dense ? new Float64Array(this.size * this.size) : null;
    if (this.supports === null) return;
    const { tails, heads } = snapshotTies(store);
    for (let tie = 0; tie < tails.length; tie++) {
      this.supports[this.cell(tails[tie], heads[tie])] = this.support(tails[tie], heads[tie], -1);
    }
  }

  change(tail: number, head: number, from: number, to: number): number {
    const { store, touched, cyclical } = this;
    const { actors, first, second } = touched;
    const { inward } = store;
    const own = this.ownSupport(tail, head);
    let change = this.affect(to, own) - this.affect(from, own);
    this.pendingCount = 0;
    this.pendingTo = to;
    if (cyclical || inward === 0) {
      // Each triangle that the dyad closes has the two ties that it supports.
      const count = own === 0 ? 0 : store.shared(tail + inward, head, touched);
      for (let at = 0; at < count; at++) {
        change += this.shift(actors[at], tail, first[at], head, second[at], from, to);
        change += this.shift(head, actors[at], second[at], tail, first[at], from, to);
      }
      return change;
    }
    for (let at = store.shared(tail, head, touched) - 1; at >= 0; at--) {
      change += this.shift(tail, actors[at], first[at], head, second[at], from, to);
    }
    for (let at = store.shared(tail + inward, head + inward, touched) - 1; at >= 0; at--) {
      change += this.shift(actors[at], head, second[at], tail, first[at], from, to);
    }
    return change;
  }

  commit(tail: number, head: number, from: number, to: number): void {
    const { supports } = this;
    if (supports !== null) {
      const walked = tail === this.lastTail && head === this.lastHead && to === this.pendingTo;
      if (!walked) this.change(tail, head, from, to);
      supports[this.cell(tail, head)] = this.lastSupport[0];
      for (let at = 0; at < this.pendingCount; at++)
        supports[this.pendingCells[at]] = this.pendingSupports[at];
    }
    this.lastTail = -1;
  }

  knot(tail: number, head: number): number {
    return this.affectIsMin ? Math.min(this.ownSupport(tail, head) + 0.5, 2 ** 30) | 0 : 0;
  }

  rootSlope(tail: number, head: number): number {
    return this.affectIsMin ? 0 : Math.sqrt(this.ownSupport(tail, head));
  }

  private ownSupport(tail: number, head: number): number {
    if (tail !== this.lastTail || head !== this.lastHead) {
      const remembered = this.supports !== null && this.store.value(tail, head) !== 0;
      this.lastSupport[0] = remembered ? this.supports![this.cell(tail, head)] : this.support(tail, head, -1);
      this.lastTail = tail;
      this.lastHead = head;
      this.pendingTo = -1;
    }
    return this.lastSupport[0];
  }

  /** The change in one tie's contribution, as the leg beside `otherLeg` of its path through `middle` changes. */
  private shift(
    tail: number,
    head: number,
    value: number,
    middle: number,
    otherLeg: number,
    from: number,
    to: number,
  ): number {
    const oldPath = this.twopath(from, otherLeg);
    const newPath = this.twopath(to, otherLeg);
    if (oldPath === newPath) return 0;
    const cell = this.cell(tail, head);
    const before = this.supports === null ? this.support(tail, head, -1) : this.supports[cell];
    let after: number;
    if (!this.combineIsMax) {
      after = before - oldPath + newPath;
      // A path is worth at least 1, so anything less is rounding error.
      if (after < 0.5) after = 0;
    } else if (newPath >= before) after = newPath;
    else if (oldPath < before) return 0;
    else after = Math.max(newPath, this.support(tail, head, middle));
    this.pendingCells[this.pendingCount] = cell;
    this.pendingSupports[this.pendingCount++] = after;
    return this.affect(value, after) - this.affect(value, before);
  }

  private support(tail: number, head: number, excluded: number): number {
    const { store, paths } = this;
    const count = this.cyclical
      ? store.shared(tail + store.inward, head, paths)
      : store.shared(tail, head + store.inward, paths);
    let support = 0;
    for (let at = 0; at < count; at++) {
      if (paths.actors[at] === excluded) continue;
      const path = this.twopath(paths.first[at], paths.second[at]);
      if (!this.combineIsMax) support += path;
      else if (path > support) support = path;
    }
    return support;
  }

  private cell(tail: number, head: number): number {
    if (this.supports === null) return 0;
    return this.store.inward !== 0 || tail < head ? tail * this.size + head : head * this.size + tail;
  }

  private twopath(first: number, second: number): number {
    if (this.pathIsMin) return first < second ? first : second;
    return rootOf(first) * rootOf(second);
  }

  private affect(value: number, support: number): number {
    if (this.affectIsMin) return value < support ? value : support;
    return Math.sqrt(value * support);
  }
}
