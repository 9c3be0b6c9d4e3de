import { largestCount } from "../../model/binding/check-counts.ts";
import type { Model } from "../../model/model.ts";
import { type DyadList, NO_DYADS, type TieList, valueAt } from "../../network/network.ts";
import { meanOf, varianceOf } from "../../numerics/moments.ts";
import { joined } from "../../numerics/vectors.ts";
import type { Ending, GrowingSample } from "../../sample/growing-sample.ts";

/** In standard deviations: about the range of a thousand draws, which a shorter sample has not shown. */
const REACH = 3;

/** The mode in which settled chains lie, at one set of coefficients. */
export class Home {
  readonly model: Model;
  readonly coefficients: readonly number[];
  /** One of its networks. */
  readonly ties: TieList;
  /** Passes per independent draw. */
  readonly autocorrelationTime: number;
  /** Whether that time is one of over-relaxed passes. */
  readonly isRelaxed: boolean;
  private readonly largestCount: number;
  private readonly ranges: readonly { column: number; low: number; high: number }[];

  /** The sample may have been drawn a fraction of a standard error from `coefficients`. */
  constructor(model: Model, coefficients: readonly number[], sample: GrowingSample) {
    this.model = model;
    this.coefficients = coefficients;
    this.isRelaxed = sample.chains.isRelaxed;
    this.ties = sample.chains.states[0].ties;
    this.autocorrelationTime = sample.autocorrelationTime();
    this.largestCount = Math.max(
      largestCount(model.network),
      largestCount({ ...model.network, ties: this.ties }),
    );
    const isTelling = (column: number): boolean =>
      model.terms[model.columns[column].termIndex].term.kind !== "covariate";
    // Covariates are left out: among hundreds of them, one is always beyond its range.
    this.ranges = [...model.columns.keys()].filter(isTelling).map((column) => {
      const draws = joined(sample.series(column));
      const mean = meanOf(draws);
      const reach = REACH * Math.sqrt(varianceOf(draws)) + 1e-7 * (1 + Math.abs(mean));
      return {
        column,
        low: draws.reduce((low, draw) => Math.min(low, draw), mean - reach),
        high: draws.reduce((high, draw) => Math.max(high, draw), mean + reach),
      };
    });
  }

  /**
   * Of dispersed chains that disagreed, the networks of those that lie in another mode. There are none to set
   * aside if a chain from the data left too, as this mode then does not hold its chains.
   */
  straysAmong(endings: readonly Ending[]): TieList[] {
    const away = endings.filter(({ ties, statistics }) => !this.holds(ties, statistics, NO_DYADS));
    return away.some(({ start }) => start === "observed") ? [] : away.map(({ ties }) => ties);
  }

  /** A small pattern hardly moves the statistics of a large network, so its own dyads are looked at too. */
  holds(ties: TieList, statistics: ArrayLike<number>, planted: DyadList): boolean {
    const network = { ...this.model.network, ties };
    const total = planted.tails.reduce((sum, tail, at) => sum + valueAt(network, tail, planted.heads[at]), 0);
    return (
      total <= this.largestCount * planted.tails.length &&
      this.ranges.every(({ column, low, high }) => statistics[column] >= low && statistics[column] <= high)
    );
  }
}
