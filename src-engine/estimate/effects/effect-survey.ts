import { dependentColumns } from "../../model/term-kinds.ts";
import { meanOf, varianceOf } from "../../numerics/moments.ts";
import { joined } from "../../numerics/vectors.ts";
import { GrowingSample, type Settling } from "../../sample/growing-sample.ts";
import { unsettled } from "../sampled/failures.ts";
import { LikelihoodSample } from "../sampled/likelihood-sample.ts";
import { Search } from "../sampled/search.ts";
import { type EffectLaw, type EffectSample, EffectSampler } from "./effect-draws.ts";
import type { Differences } from "./effect-information.ts";
import { type EffectPoint, EffectSurface } from "./effect-surface.ts";
import type { LaplaceFit } from "./laplace.ts";

// Lengths and distances are in standard errors.

/** Draws for one step. It does not grow with the actors, as each actor's own step needs only its own means. */
export const STEP_DRAWS = { approach: 24, average: 48 };
/** The information is pooled over the last steps, until it has this many differences for each direction. */
const DIFFERENCES_PER_DIRECTION = 3;
/** Independent draws that tell whether the chains have settled, and how fast they mix. */
const PILOT_DRAWS = 24;
/** The pace is judged on the last few of them. */
const POOLED_PILOTS = 4;
/** In standard deviations of the statistic at the last point, beyond the length of the step. */
const FAR_BEYOND = 8;

/** The pilot sample of the point from which a step was taken. */
interface LastStep {
  readonly pilot: GrowingSample;
  readonly stepLength: number;
}

/** The samples of a search with random effects, and what the latest of them show of the likelihood. */
export class EffectSurvey {
  readonly search: Search;
  readonly guide: LaplaceFit;
  readonly sampler: EffectSampler;
  /** Of the latest samples, oldest first. */
  recent: Differences[] = [];
  /** From the start to the estimate, as the first step saw it. */
  wholeWay = 0;
  /** The latest sample at the effects' means, which tells how the chains mix. */
  pilot!: GrowingSample;
  /** The autocorrelation time of each pilot sample. */
  private readonly times: number[] = [];

  constructor(search: Search, guide: LaplaceFit) {
    this.search = search;
    this.guide = guide;
    this.sampler = new EffectSampler(search);
  }

  async settle(
    coefficients: readonly number[],
    means: Float64Array,
    before: LastStep | null,
  ): Promise<Settling> {
    this.sampler.centre(means);
    const sample = new LikelihoodSample(this.search, coefficients);
    this.pilot = sample.whole;
    const isPointless = (): boolean => before !== null && liesFarBeyond(this.search, sample.whole, before);
    await sample.begin(PILOT_DRAWS, 2);
    const settling = await sample.settle(isPointless);
    if (settling !== "settled") return settling;
    if (isPointless()) return "ran-away";
    this.steadyPace();
    return settling;
  }

  /** A short sample often misses the slowest change, and draws that lie too close make the steps too long. */
  steadyPace(): void {
    const { search, times } = this;
    times.push(search.autocorrelationTime);
    search.autocorrelationTime = Math.max(search.autocorrelationTime, meanOf(times.slice(-POOLED_PILOTS)));
  }

  async drawOrRefuse(coefficients: readonly number[], law: EffectLaw, draws: number): Promise<EffectSample> {
    const sample = await this.sampler.draw(coefficients, law, draws);
    if (sample) return sample;
    throw unsettled(this.search, this.pilot, "ran-away");
  }

  wantedDifferences({ variances, parameters }: EffectPoint): number {
    const directions = (this.guide.responses.length + 4) * (variances.length + 1) + parameters.length;
    return DIFFERENCES_PER_DIRECTION * directions;
  }

  pooled(): number {
    return this.recent.reduce((total, { worth }) => total + worth, 0);
  }

  /** Older samples are let go once the newer ones have so many differences. */
  remember(sample: EffectSample, wanted: number): void {
    const { whole, imputed } = sample;
    const latest = { whole: whole.differences, imputed: imputed?.differences ?? [], worth: worthOf(sample) };
    this.recent = [...this.recent, latest];
    while (this.pooled() - this.recent[0].worth >= wanted) this.recent.shift();
  }

  surfaceAt(point: EffectPoint): EffectSurface {
    return new EffectSurface(this.sampler, this.guide, point, {
      whole: this.recent.flatMap((each) => each.whole),
      imputed: this.recent.flatMap((each) => each.imputed),
      worth: this.pooled(),
    });
  }
}

/** How many independent differences a sample's are worth, where the coefficients' errors are concerned. */
export function worthOf({ whole }: EffectSample): number {
  return Math.min(whole.size, whole.differences.length);
}

/** Whether a dependent statistic has shot so far past the data that waiting for the chains to settle is a waste. */
function liesFarBeyond(
  { model, draws }: Search,
  sample: GrowingSample,
  { pilot, stepLength }: LastStep,
): boolean {
  return dependentColumns(model).some(({ column }) => {
    const observed = draws!.observed[column];
    const earlier = joined(pilot.series(column));
    const excess = meanOf(joined(sample.series(column))) - observed;
    return (
      excess >
      Math.max(0, meanOf(earlier) - observed) + (FAR_BEYOND + stepLength) * Math.sqrt(varianceOf(earlier))
    );
  });
}
