import { EffectLayout } from "../../model/effect-layout.ts";
import { meanOf, varianceOf } from "../../numerics/moments.ts";
import { Random } from "../../numerics/random.ts";
import { addMultiple, joined } from "../../numerics/vectors.ts";
import { CHAIN_COUNT, type ChainOutput, ChainSet, byChain } from "../../sample/chain-set.ts";
import { Search } from "../sampled/search.ts";
import { ActorBlocks } from "./actor-blocks.ts";

/**
 * A chain spends three stretches at each set of effects, and draws a stretch apart correlate by this much. So after
 * the first, its response to the effects is as good as complete.
 */
const STRETCH_CORRELATION = 0.05;
/** The estimates rest on contrasts that mix several times as fast as the slowest statistic, and gain from closer draws. */
const MOST_DRAWS_PER_STRETCH = 8;
/** Independent draws of the slowest statistic, from one set of effects and its mirror image about the means. */
const DRAWS_PER_MIRROR = 6;

/** The effects given the data, as a mean and a square root of the covariance. Without a root they stay at the mean. */
export interface EffectLaw {
  readonly means: Float64Array;
  readonly root: ActorBlocks | null;
}

/** The means of a chain's draws at one set of effects. */
export interface Stay {
  /** Behind its effects. */
  readonly signs: Float64Array;
  /** Of all the model's columns. */
  readonly statistics: Float64Array;
  /** The statistics of the moving columns, and then those of the effects. */
  readonly vector: Float64Array;
}

function meanOfVectors(vectors: readonly Float64Array[]): Float64Array {
  const mean = new Float64Array(vectors[0].length);
  for (const vector of vectors) addMultiple(mean, vector, 1 / vectors.length);
  return mean;
}

/** What one set of chains drew, without each stay's first stretch. */
export class EffectDraws {
  /** Per chain, the rows of all the model's statistics. */
  readonly rows: readonly Float64Array[];
  /** Chain after chain, each followed by its mirror image. */
  readonly stays: Stay[] = [];
  /** Of vectors a stretch apart at the same effects, so that their products average the covariance given those. */
  readonly differences: Float64Array[] = [];

  constructor(output: ChainOutput, signs: readonly Float64Array[], moving: readonly number[]) {
    const stays = signs.length / output.rows.length;
    const rowsByBranch = output.rows.map((rows, chain) => {
      const ofEffects = output.effectStatistics[chain];
      const [width, stretch] = [rows.length / ofEffects.length, ofEffects.length / stays / 3];
      const kept = Array.from({ length: stays }, (_, stay) => {
        const draws = Array.from({ length: 2 * stretch }, (_, at) => (3 * stay + 1) * stretch + at);
        const own = draws.map((draw) => rows.subarray(draw * width, (draw + 1) * width));
        const vectors = draws.map((draw, at) =>
          joined([Float64Array.from(moving, (column) => own[at][column]), ofEffects[draw]]),
        );
        this.stays.push({
          signs: signs[chain * stays + stay],
          statistics: meanOfVectors(own),
          vector: meanOfVectors(vectors),
        });
        for (let at = 0; at < stretch; at++)
          this.differences.push(
            vectors[at].map((value, entry) => (value - vectors[at + stretch][entry]) / Math.SQRT2),
          );
        return own;
      });
      return joined(kept.flat());
    });
    this.rows = byChain(rowsByBranch);
  }

  /** Independent draws of the slowest statistic. */
  get size(): number {
    return (this.stays.length / 2) * DRAWS_PER_MIRROR;
  }

  mean(): Float64Array {
    return meanOfVectors(this.stays.map(({ vector }) => vector));
  }
}

/** The mean of one value per stay, with its squared Monte Carlo error. A stay and its mirror image are not independent. */
export function meanOverMirrors(values: readonly number[]): { value: number; variance: number } {
  const means = Array.from(
    { length: values.length / 2 },
    (_, at) => (values[2 * at] + values[2 * at + 1]) / 2,
  );
  return { value: meanOf(means), variance: varianceOf(means) / means.length };
}

/** Of whole networks, and of the missing dyads given the data. */
export interface EffectSample {
  readonly whole: EffectDraws;
  readonly imputed: EffectDraws | null;
}

/**
 * Draws networks while the effects vary about their means, each by one standard deviation either way. That
 * averages the statistics over the effects to second order, with none of the noise that normal tails would add.
 */
export class EffectSampler {
  readonly search: Search;
  readonly layout: EffectLayout;
  private readonly random: Random;

  constructor(search: Search) {
    this.search = search;
    this.layout = new EffectLayout(search.model);
    this.random = new Random(search.settings.seed, -1);
  }

  /** Passes between draws. */
  get thinning(): number {
    return Math.ceil(this.stretch / MOST_DRAWS_PER_STRETCH);
  }

  /** For one independent draw of the slowest statistic. */
  get passesPerDraw(): number {
    return this.thinning * this.drawsPerStretch;
  }

  /** Of so many draws, in autocorrelation times. */
  costOf(draws: number): number {
    return (draws * this.passesPerDraw) / this.search.autocorrelationTime;
  }

  private get drawsPerStretch(): number {
    return Math.ceil(this.stretch / this.thinning);
  }

  /** In passes: 1.5 autocorrelation times, or less where those are short. A pilot cannot show that one pass is enough. */
  private get stretch(): number {
    const time = this.search.autocorrelationTime;
    return Math.max(2, Math.log(STRETCH_CORRELATION) / Math.log(Math.max(0, time - 1) / (time + 1)));
  }

  /** Puts the chains' effects at these means, for samples of any kind. */
  centre(means: Float64Array): void {
    for (const chains of [this.search.chains, this.search.imputers]) if (chains) chains.effects = means;
  }

  /** At least so many independent draws in all. Null if a chain runs away. */
  async draw(coefficients: readonly number[], law: EffectLaw, wanted: number): Promise<EffectSample | null> {
    const { chains, imputers } = this.search;
    const mirrors = Math.ceil(wanted / CHAIN_COUNT / DRAWS_PER_MIRROR);
    this.centre(law.means);
    const whole = await this.drawBy(chains, coefficients, law, mirrors);
    const imputed = whole && imputers && (await this.drawBy(imputers, coefficients, law, mirrors));
    return whole && (imputed || !imputers) ? { whole, imputed } : null;
  }

  private async drawBy(
    chains: ChainSet,
    coefficients: readonly number[],
    { means, root }: EffectLaw,
    mirrorsPerChain: number,
  ): Promise<EffectDraws | null> {
    const perStay = 3 * this.drawsPerStretch;
    const passesPerMirror = 2 * perStay * this.thinning;
    // Each stay begins with a burn-in of its own, so a branch needs no more than one pair of them.
    if (mirrorsPerChain % chains.branches !== 0) chains.prune();
    chains.branch((mirrorsPerChain & -mirrorsPerChain) * passesPerMirror, passesPerMirror);
    const mirrors = mirrorsPerChain / chains.branches;
    const stays = Array.from({ length: CHAIN_COUNT * mirrorsPerChain }, () => {
      const signs = means.map(() => (this.random.uniform() < 0.5 ? -1 : 1));
      const shift = root?.times(signs);
      return [1, -1].map((side) => ({
        signs: signs.map((sign) => side * sign),
        effects: shift ? means.map((mean, at) => mean + side * shift[at]) : means,
      }));
    }).flat();
    const output = await chains.draw(coefficients, {
      burnIn: 0,
      draws: 2 * mirrors * perStay,
      thinning: this.thinning,
      effectsOf: (chain, draw) => stays[2 * mirrors * chain + Math.floor(draw / perStay)].effects,
    });
    const signs = stays.map((stay) => stay.signs);
    return output.ranAway ? null : new EffectDraws(output, signs, this.search.map.moving);
  }
}
