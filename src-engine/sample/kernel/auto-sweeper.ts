import type { Model } from "../../model/model.ts";
import { SparseStore } from "../../model/stores/sparse-store.ts";
import type { Random } from "../random.ts";
import type { DyadScan } from "./dyad-scan.ts";
import { jumpRow } from "./jump-move.ts";
import { JumpTables } from "./jump-tables.ts";
import { LocalStep, nudgeRow } from "./local-move.ts";
import { PairMove } from "./pair-move.ts";
import { PairTables } from "./pair-tables.ts";
import type { Sweeper } from "./sweeper.ts";
import { type Walker, dependentColumns } from "./walker.ts";

/** The share of passes that also take local steps. With large counts the tables fit less well. */
const LOCAL_SHARE = 0.1;
const WIDE_SPREAD = 12;

interface Proposals {
  readonly key: string;
  readonly jumps: JumpTables;
  readonly pairs: PairTables | null;
}

// Chains at the same coefficients come one after another, and share their tables.
const latestProposals = new WeakMap<Model, Proposals>();

function proposalsFor(model: Model, coefficients: readonly number[], walker: Walker): Proposals {
  const key = `${walker.store.dense} ${coefficients.join()}`;
  const latest = latestProposals.get(model);
  if (latest?.key === key) return latest;
  const jumps = new JumpTables(model, coefficients, walker);
  const reciprocal = dependentColumns(model).some(({ term }) => term.pair !== null);
  const proposals = { key, jumps, pairs: reciprocal ? new PairTables(model, coefficients, jumps) : null };
  latestProposals.set(model, proposals);
  return proposals;
}

/** Tallynet's own sampler: a mixture of sweeps, each of which leaves the model's distribution as it is. */
export class AutoSweeper implements Sweeper {
  private readonly walker: Walker;
  private readonly scan: DyadScan;
  private readonly random: Random;
  private readonly jumps: JumpTables;
  private readonly pairMove: PairMove | null;
  private readonly pairShare: number;
  private readonly localShare: number;
  private readonly closureTries: number;
  private readonly step = new LocalStep();

  constructor(model: Model, coefficients: readonly number[], walker: Walker, scan: DyadScan, random: Random) {
    const { jumps, pairs } = proposalsFor(model, coefficients, walker);
    const columns = dependentColumns(model);
    this.walker = walker;
    this.scan = scan;
    this.random = random;
    this.jumps = jumps;
    this.pairMove = pairs && new PairMove(jumps, pairs, walker, random);
    this.pairShare =
      pairs === null || pairs.width === 0 ? 0 : columns.every(({ term }) => term.pair) ? 0.9 : 0.5;
    this.localShare = jumps.countSpread > WIDE_SPREAD ? 1 : LOCAL_SHARE;
    const closes = columns.some(({ term, column }) => term.triadic && coefficients[column] > 0.5);
    this.closureTries = closes ? Math.ceil(model.network.ties.values.length / model.network.actorCount) : 0;
  }

  pass(): number {
    const { random, walker } = this;
    let updates = random.uniform() < this.pairShare ? this.jumpPairs() : this.jumpDyads();
    if (random.uniform() < this.localShare) updates += this.nudgeDyads() + this.shiftPairs();
    if (this.closureTries > 0 && walker.store instanceof SparseStore)
      updates += this.closePaths(walker.store);
    return updates;
  }

  private jumpDyads(): number {
    const { scan, walker, random, jumps } = this;
    let updates = 0;
    for (let tail = 0; tail < scan.rows; tail++) {
      const count = scan.list(tail, false, walker.store, random);
      jumpRow(jumps, walker, scan, tail, count, random, 0);
      updates += count;
    }
    return updates;
  }

  private nudgeDyads(): number {
    const { scan, walker, random } = this;
    let updates = 0;
    for (let tail = 0; tail < scan.rows; tail++) {
      const count = scan.list(tail, false, walker.store, random);
      nudgeRow(this.jumps.weights, this.step, walker, scan, tail, count, random);
      updates += count;
    }
    return updates;
  }

  private jumpPairs(): number {
    const { scan, walker, random } = this;
    let updates = 0;
    for (let tail = 0; tail < scan.rows; tail++) {
      const count = scan.list(tail, true, walker.store, random);
      this.pairMove!.jumpRow(scan, tail, count);
      updates += 2 * count;
    }
    return updates;
  }

  private shiftPairs(): number {
    const { scan, walker, random, pairMove } = this;
    let updates = 0;
    for (let tail = 0; pairMove !== null && tail < scan.rows; tail++) {
      const count = scan.list(tail, true, walker.store, random);
      pairMove.shiftRow(this.step, scan, tail, count);
      updates += count;
    }
    return updates;
  }

  /** Visits dyads at the end of a random two-path: in a large network a scan would hardly ever find them. */
  private closePaths(store: SparseStore): number {
    const { scan, walker, random, closureTries } = this;
    const { actorCount, directed } = store.frame;
    scan.chances[0] = 1;
    for (let start = 0; start < actorCount; start++) {
      for (let attempt = 0; attempt < closureTries && store.degree(start) > 0; attempt++) {
        const middle = store.partnerAt(start, random.below(store.degree(start)));
        if (store.degree(middle) === 0) continue;
        const end = store.partnerAt(middle, random.below(store.degree(middle)));
        const tail = directed || start < end ? start : end;
        const head = tail === start ? end : start;
        if (tail === head || !scan.isFree(tail, head)) continue;
        // The tie itself would be one more first step to choose from.
        const otherSteps = store.degree(start) - Math.min(1, store.value(start, end));
        scan.heads[0] = head;
        jumpRow(this.jumps, walker, scan, tail, 1, random, Math.log(otherSteps / (otherSteps + 1)));
      }
    }
    return actorCount * closureTries;
  }
}
