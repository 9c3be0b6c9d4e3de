/** Statistics drawn by several Markov chains. */
export interface Draws {
  readonly names: readonly string[];
  /** On the data. With missing dyads, the mean given the observed part. */
  readonly observed: readonly number[];
  /** Per chain, one row of `names.length` values after another. All chains have the same length. */
  readonly chains: readonly Float64Array[];
  /** Where each chain began. */
  readonly starts: readonly ChainStart[];
  /** Passes over the network before the first draw, and between draws. */
  readonly burnIn: number;
  readonly thinning: number;
}

export type ChainStart = "observed" | "empty" | "dense";
