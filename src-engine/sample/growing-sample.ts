import type { TieList } from "../network/network.ts";
import { meanOf } from "../numerics/moments.ts";
import { joined } from "../numerics/vectors.ts";
import { CHAIN_COUNT, type ChainSet, type DrawRequest, byChain } from "./chain-set.ts";
import { effectiveSize, seriesOf } from "./convergence.ts";
import type { ChainStart, Draws } from "./draws.ts";
import { rhatOf } from "./rhat.ts";

/** Beyond this many draws in a chain, every other one is let go. */
const MOST_DRAWS = 8192;
/** R-hat needs a few draws in each half of a chain. */
const FEWEST_DRAWS = 16;
/** Loose, as it judges a short burn-in. The final sample counts any spread between chains against its size. */
const SETTLED_RHAT = 1.2;
/** On ranks, one chain of four that lies wholly apart from the rest gives about 1.5, however far it is. */
const DISAGREEING_RHAT = 1.4;
/** Chains that stay apart get at least this long to meet: passes of each, and updates of all. */
const PATIENCE = { passes: 400, updates: 1e7 };
/** How many times as long chains get while they are mixing, or closing in on each other. */
const PATIENCE_WITH_PROGRESS = 4;
/** Of the patience. The chains of a sound model agree well before this, so from here on the user is warned. */
const DOUBTFUL_WAIT = 0.25;

/** Chains are closing in if doubling their length leaves less than this share of the gap between them. */
const CLOSING_SHARE = 0.7;
/** A burn-in is judged on about this many draws of a chain, however long it grows. */
const JUDGED_DRAWS = 256;

export type Settling = "settled" | "ran-away" | "disagree" | "too-slow";

/** Where a chain stands, and how it began. */
export interface Ending {
  readonly start: ChainStart;
  readonly ties: TieList;
  readonly statistics: Float64Array;
}

/** Draws at one set of coefficients, which grow on demand. */
export class GrowingSample {
  readonly chains: ChainSet;
  readonly coefficients: readonly number[];
  readonly names: readonly string[];
  /** Per chain. */
  rows: readonly Float64Array[] = byChain([]);
  thinning: number;
  burnIn = 0;
  ranAway = false;
  wasSlowToSettle = false;
  private rowsByBranch: readonly Float64Array[] = [];
  private readonly options: Pick<DrawRequest, "sampler" | "monitor">;

  constructor(
    chains: ChainSet,
    coefficients: readonly number[],
    names: readonly string[],
    thinning: number,
    options: Pick<DrawRequest, "sampler" | "monitor"> = {},
  ) {
    chains.prune();
    this.chains = chains;
    this.coefficients = coefficients;
    this.names = names;
    this.thinning = thinning;
    this.options = options;
  }

  /** Per chain. */
  get length(): number {
    return this.rows[0].length / this.names.length;
  }

  get passes(): number {
    return this.length * this.thinning;
  }

  series(column: number): Float64Array[] {
    return seriesOf({ names: this.names, chains: this.rows }, column);
  }

  /** Lengthens each chain by at least this many passes, after a burn-in. */
  async grow(passes: number, burnIn = 0): Promise<void> {
    while ((this.passes + passes) / this.thinning > MOST_DRAWS) this.thin();
    const { branches } = this.chains;
    const draws = Math.ceil(Math.max(passes / this.thinning, FEWEST_DRAWS - this.length) / branches);
    const batch = await this.chains.draw(this.coefficients, {
      ...this.options,
      burnIn,
      draws,
      thinning: this.thinning,
    });
    this.burnIn += burnIn;
    this.ranAway = batch.ranAway;
    const none = new Float64Array(0);
    this.keep(
      Array.from({ length: Math.max(batch.rows.length, this.rowsByBranch.length) }, (_, branch) =>
        joined([this.rowsByBranch[branch] ?? none, batch.rows[branch] ?? none]),
      ),
    );
  }

  /**
   * Takes the draws so far as burn-in and draws twice as many, until the chains agree. `isPointless`
   * ends the wait early, for a caller who has seen enough.
   */
  async settle(isPointless: () => boolean = () => false): Promise<Settling> {
    for (let earlierGap = Infinity; !this.ranAway;) {
      const { rhat, gap } = this.disagreement();
      if (rhat < SETTLED_RHAT) {
        this.chains.pace.doubt("chains", false);
        return "settled";
      }
      const stuck = rhat > DISAGREEING_RHAT && gap > CLOSING_SHARE * earlierGap;
      const waited = Math.min(
        this.passes / PATIENCE.passes,
        (this.passes * CHAIN_COUNT * this.chains.updatesPerPass) / PATIENCE.updates +
          this.passes / (20 * PATIENCE.passes),
      );
      if (waited >= DOUBTFUL_WAIT) {
        this.wasSlowToSettle = true;
        this.chains.pace.doubt("chains", true);
      }
      if (waited >= (stuck ? 1 : PATIENCE_WITH_PROGRESS) || isPointless()) {
        return rhat > DISAGREEING_RHAT ? "disagree" : "too-slow";
      }
      earlierGap = gap;
      const { passes } = this;
      this.burnIn += passes;
      this.keep([]);
      this.thinning = Math.max(this.thinning, Math.ceil((2 * passes) / JUDGED_DRAWS));
      await this.grow(2 * passes);
    }
    return "ran-away";
  }

  /** How many passes of a chain make one independent draw of the slowest statistic. */
  autocorrelationTime(): number {
    const sizes = this.names.map((_, column) => effectiveSize(this.series(column)));
    return (CHAIN_COUNT * this.passes) / Math.min(...sizes);
  }

  endings(): Ending[] {
    const { states, starts } = this.chains;
    return this.rowsByBranch.slice(0, CHAIN_COUNT).map((rows, chain) => ({
      start: starts[chain],
      ties: states[chain].ties,
      statistics: rows.subarray(-this.names.length),
    }));
  }

  toDraws(observed: readonly number[]): Draws {
    const { names, rows, burnIn, thinning } = this;
    return { names, observed, chains: rows, starts: [...this.chains.starts], burnIn, thinning };
  }

  /** The worst R-hat, and the widest gap between the chains' means as a share of their size. */
  private disagreement(): { rhat: number; gap: number } {
    let [rhat, gap] = [1, 0];
    for (let column = 0; column < this.names.length; column++) {
      const series = this.series(column);
      const own = rhatOf(series);
      rhat = Math.max(rhat, own);
      if (own < DISAGREEING_RHAT) continue;
      const means = series.map(meanOf);
      gap = Math.max(
        gap,
        (Math.max(...means) - Math.min(...means)) / (Math.max(...means.map(Math.abs)) || 1),
      );
    }
    return { rhat, gap };
  }

  private keep(rowsByBranch: readonly Float64Array[]): void {
    this.rowsByBranch = rowsByBranch;
    this.rows = byChain(rowsByBranch);
  }

  private thin(): void {
    const width = this.names.length;
    this.keep(
      this.rowsByBranch.map((rows) => {
        const kept = (rows.length / width) >> 1;
        const first = rows.length / width - 2 * kept + 1;
        const thinned = new Float64Array(kept * width);
        for (let draw = 0; draw < kept; draw++)
          thinned.set(
            rows.subarray((first + 2 * draw) * width, (first + 2 * draw + 1) * width),
            draw * width,
          );
        return thinned;
      }),
    );
    this.thinning *= 2;
  }
}
