import { CHAIN_COUNT } from "../../sample/chain-set.ts";
import { meanOf } from "../../sample/convergence.ts";
import { Sample, type Settling } from "../../sample/sample.ts";
import type { Search } from "./search.ts";

/** Draws this many autocorrelation times apart lose little, and keep the sums short. */
const THINNING_SHARE = 0.3;

/** The draws at one set of coefficients: of whole networks, and of the missing dyads given the data. */
export class Point {
  readonly coefficients: readonly number[];
  readonly sample: Sample;
  readonly imputed: Sample | null;
  private readonly search: Search;

  constructor(search: Search, coefficients: readonly number[]) {
    const { chains, imputers, names, time } = search;
    const thinning = Math.max(1, Math.round(THINNING_SHARE * time));
    this.search = search;
    this.coefficients = coefficients;
    this.sample = new Sample(chains, coefficients, names, thinning);
    this.imputed = imputers && new Sample(imputers, coefficients, names, thinning);
  }

  get ranAway(): boolean {
    return this.sample.ranAway || (this.imputed?.ranAway ?? false);
  }

  /** Starts with about `size` independent draws, after a burn-in of so many autocorrelation times. */
  async begin(size: number, burnIn: number): Promise<void> {
    const { time } = this.search;
    await this.grow((size * time) / CHAIN_COUNT, Math.ceil(burnIn * time));
  }

  async grow(passes: number, burnIn = 0): Promise<void> {
    await this.sample.grow(passes, burnIn);
    await this.imputed?.grow(passes, burnIn);
    this.keepDraws();
  }

  async settle(isPointless?: () => boolean): Promise<Settling> {
    const settling = await this.sample.settle(isPointless);
    const outcome =
      settling === "settled" && this.imputed ? await this.imputed.settle(isPointless) : settling;
    if (outcome === "settled") this.search.time = this.sample.slowestTime();
    this.keepDraws();
    return outcome;
  }

  private keepDraws(): void {
    const { search, sample, imputed } = this;
    if (sample.length < 4 || (imputed && imputed.length === 0)) return;
    const observed = imputed
      ? search.names.map((_, column) => meanOf(imputed.series(column).map(meanOf)))
      : search.observed;
    search.draws = sample.toDraws(observed);
  }
}
