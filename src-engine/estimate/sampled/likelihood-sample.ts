import { meanOf } from "../../numerics/moments.ts";
import { CHAIN_COUNT } from "../../sample/chain-set.ts";
import { GrowingSample, type Settling } from "../../sample/growing-sample.ts";
import type { Search } from "./search.ts";

/** Draws this many autocorrelation times apart lose little, and keep the sums short. */
const THINNING_SHARE = 0.2;
/** In autocorrelation times. Branches set out from one network, which then adds a few percent to their mean's variance. */
const SHORTEST_BRANCH = 12;

/** What the likelihood needs at one set of coefficients: draws of whole networks, and of the missing dyads given the data. */
export class LikelihoodSample {
  readonly coefficients: readonly number[];
  readonly whole: GrowingSample;
  readonly imputed: GrowingSample | null;
  private readonly search: Search;

  constructor(search: Search, coefficients: readonly number[]) {
    const { chains, imputers, names, autocorrelationTime } = search;
    const thinning = Math.max(1, Math.round(THINNING_SHARE * autocorrelationTime));
    this.search = search;
    this.coefficients = coefficients;
    this.whole = new GrowingSample(chains, coefficients, names, thinning);
    this.imputed = imputers && new GrowingSample(imputers, coefficients, names, thinning);
  }

  get ranAway(): boolean {
    return this.whole.ranAway || (this.imputed?.ranAway ?? false);
  }

  /** Starts with about so many independent draws, after a burn-in of so many autocorrelation times. */
  async begin(effectiveDraws: number, burnIn: number): Promise<void> {
    const { autocorrelationTime } = this.search;
    await this.lengthen(
      (effectiveDraws * autocorrelationTime) / CHAIN_COUNT,
      Math.ceil(burnIn * autocorrelationTime),
    );
  }

  /** For a sample that has settled. */
  async grow(passes: number): Promise<void> {
    for (const sample of [this.whole, this.imputed])
      sample?.chains.branch(passes, SHORTEST_BRANCH * sample.autocorrelationTime());
    await this.lengthen(passes, 0);
  }

  async settle(isPointless?: () => boolean): Promise<Settling> {
    const settling = await this.whole.settle(isPointless);
    const outcome =
      settling === "settled" && this.imputed ? await this.imputed.settle(isPointless) : settling;
    if (outcome === "settled") this.search.autocorrelationTime = this.whole.autocorrelationTime();
    this.keepDraws();
    return outcome;
  }

  private async lengthen(passes: number, burnIn: number): Promise<void> {
    await this.whole.grow(passes, burnIn);
    await this.imputed?.grow(passes, burnIn);
    this.keepDraws();
  }

  private keepDraws(): void {
    const { search, whole, imputed } = this;
    if (whole.length < 4 || (imputed && imputed.length === 0)) return;
    const observed = imputed
      ? search.names.map((_, column) => meanOf(imputed.series(column).map(meanOf)))
      : search.observed;
    search.draws = whole.toDraws(observed);
  }
}
