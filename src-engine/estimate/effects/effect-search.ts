import { dependentColumns } from "../../model/term-kinds.ts";
import { meanOf, varianceOf } from "../../numerics/moments.ts";
import { dot, joined, moved } from "../../numerics/vectors.ts";
import { CHAIN_COUNT } from "../../sample/chain-set.ts";
import { seriesOf } from "../../sample/convergence.ts";
import { GrowingSample, type Settling } from "../../sample/growing-sample.ts";
import { DISPERSED_DRAWS, settledSample } from "../sampled/dispersal.ts";
import { onEdge, tooSlow, unreachable, unsettled, wandering } from "../sampled/failures.ts";
import { LikelihoodSample } from "../sampled/likelihood-sample.ts";
import { likelihoodDraws } from "../sampled/path-sampling.ts";
import { type ChainPosition, Search } from "../sampled/search.ts";
import { FIRST_RADIUS, hasOvershot, TrustRegion } from "../sampled/trust-region.ts";
import { ActorBlocks } from "./actor-blocks.ts";
import { EffectDraws, type EffectLaw, type EffectSample, EffectSampler } from "./effect-draws.ts";
import type { Differences } from "./effect-information.ts";
import { type EffectPoint, type EffectStep, EffectSurface } from "./effect-surface.ts";
import type { LaplaceFit } from "./laplace.ts";

// Lengths and distances are in standard errors.

/** Draws for one step. It does not grow with the actors, as each actor's own step needs only its own means. */
const STEP_DRAWS = { approach: 24, average: 48 };
/** Independent draws that tell whether the chains have settled, and how fast they mix. */
const PILOT_DRAWS = 24;
/** The pace is judged on the last few of them, and for the final sample on one of this share of its size. */
const POOLED_PILOTS = 4;
const PILOT_SHARE = 0.15;
/** The information is pooled over the last steps, until it has this many differences for each direction. */
const DIFFERENCES_PER_DIRECTION = 3;
/** From here, steps are short enough to be averaged: the broad one, the fine one's mean square, and each variance's. */
const ARRIVED = { distance: 2.5, roughness: 0.15, variance: 0.5 };
/**
 * Near the estimate a step covers only about 40% of the way, as the actors' effects follow late. So the point must
 * also have stayed within this distance, beyond twice its noise, for so many steps.
 */
const RESTING = { steps: 3, distance: 0.15 };
/**
 * A step this long, or a parameter that moves this far, shows that the averaging began too soon: the information
 * is no longer that of its start. Among many actors it changes slowly, and a share of the whole way is allowed.
 */
const ADRIFT = { step: 6, moved: 0.5, share: 0.02 };
/** The gain of step `k` is about this over `k`. Times that 40%, it forgets the start faster than the noise falls. */
const GAIN = 2.5;
/** Fewer could not show a drift, nor measure the information, however coarse the precision. */
const FEWEST_AVERAGED_STEPS = 5;
/** The last steps may all point one way by this much, beyond three of their errors. */
const TOLERATED_DRIFT = 0.05;
/** Ten times what a well-behaved model takes. */
const MOST_STEPS = 150;
/** In standard deviations of the statistic at the last point, beyond the length of the step. */
const FAR_BEYOND = 8;
/** Among many actors the start lies hundreds of standard errors off, and the first step goes this share of the way. */
const FIRST_SHARE = 1 / 8;
const MOST_OVERSHOOTS = 12;
const MOST_RESTARTS = 4;
/** Times the draws that the precision takes, were they all independent. */
const MOST_DRAW_MULTIPLE = 12;
/** Steps from the effects' means to their modes. The last half are averaged, to about a tenth of a standard error. */
const MODE_STEPS = 4;

export interface SampledEffects extends EffectPoint {
  readonly surface: EffectSurface;
  readonly monteCarloErrors: readonly number[];
}

/** The pilot sample of the point from which a step was taken. */
interface LastStep {
  readonly pilot: GrowingSample;
  readonly stepLength: number;
}

/**
 * Solves the equations of the marginal likelihood by stochastic approximation, with the effects taken as normal
 * given the data (Ormerod and Wand 2012). Averaging over them removes the bias of their joint mode.
 */
export class EffectSearch {
  readonly sampler: EffectSampler;
  private readonly search: Search;
  private readonly guide: LaplaceFit;
  /** Of the latest samples, oldest first. */
  private recent: Differences[] = [];
  /** The autocorrelation time of each pilot sample. */
  private readonly times: number[] = [];
  /** From the start to the estimate, as the first step saw it. */
  private wholeWay = 0;
  private pilot!: GrowingSample;

  constructor(search: Search, guide: LaplaceFit) {
    this.search = search;
    this.guide = guide;
    this.sampler = new EffectSampler(search);
  }

  async estimate(start: EffectPoint): Promise<SampledEffects> {
    let point = start;
    let spread = this.guide.ownInformation.withPrior(start.variances).inverse();
    for (let restarts = 0; restarts <= MOST_RESTARTS; restarts++) {
      [point, spread] = await this.approach(point, spread);
      const outcome = await this.average(point, spread);
      if ("surface" in outcome) return outcome;
      point = outcome;
    }
    throw wandering(this.search, this.pilot);
  }

  /** Networks simulated at the effects' means have too few ties, as a rare tie's chance is convex in them. */
  async modes(estimate: EffectPoint): Promise<Float64Array> {
    const coefficients = this.search.map.coefficientsAt(estimate.parameters);
    let { means } = estimate;
    for (let taken = 0; taken < MODE_STEPS; taken++) {
      const sample = await this.drawOrRefuse(coefficients, { means, root: null }, STEP_DRAWS.approach);
      const { effectStep } = this.surfaceAt({ ...estimate, means }).step(sample, true);
      const gain = 1 / Math.max(1, taken + 1 - MODE_STEPS / 2);
      means = means.map((mean, at) => mean + gain * effectStep[at]);
    }
    return means;
  }

  /** Trust-region steps on small samples. */
  private async approach(start: EffectPoint, firstSpread: ActorBlocks): Promise<[EffectPoint, ActorBlocks]> {
    const { search, sampler, guide } = this;
    let region: TrustRegion | undefined;
    let stepLength = 0;
    const directions = (guide.responses.length + 4) * (start.variances.length + 1) + start.parameters.length;
    const wanted = DIFFERENCES_PER_DIRECTION * directions;
    let foothold: {
      point: EffectPoint;
      surface: EffectSurface;
      step: EffectStep;
      position: ChainPosition;
      pilot: GrowingSample;
    } | null = null;
    let [point, spread] = [start, firstSpread];
    const visited: EffectPoint[] = [];
    this.recent = [];
    while (search.path.length < MOST_STEPS) {
      const coefficients = search.visit(point.parameters);
      search.announce(`Estimating, step ${search.path.length}`, null);
      const settling: Settling = await this.settle(
        coefficients,
        point.means,
        foothold && { pilot: foothold.pilot, stepLength },
      );
      const law = { means: point.means, root: spread.root() };
      const sample: EffectSample | null =
        settling === "settled"
          ? await sampler.draw(coefficients, law, foothold ? STEP_DRAWS.approach : wanted)
          : null;
      const earlier = this.recent;
      if (sample) this.remember(sample, wanted);
      const surface: EffectSurface | null = sample && this.surfaceAt(point);
      const step: EffectStep | null = sample && surface!.step(sample);

      search.noteDistance(step?.distance ?? Infinity);
      if (surface && step && !(foothold && overshoots(foothold.step, step))) {
        if (foothold) region!.accept(foothold.step.distance);
        foothold = { point, surface, step, position: search.position, pilot: this.pilot };
      } else {
        if (!foothold) throw unsettled(search, this.pilot, settling === "settled" ? "ran-away" : settling);
        if (region!.reject(foothold.step.distance) === MOST_OVERSHOOTS) throw unreachable(search, this.pilot);
        this.recent = earlier;
        search.returnTo(foothold.position);
      }

      this.wholeWay ||= foothold.step.distance;
      region ??= new TrustRegion(Math.max(FIRST_RADIUS, FIRST_SHARE * foothold.step.distance));
      const share = region.shareOf(foothold.step.distance);
      stepLength = share * foothold.step.distance;
      const next = stepped(foothold.point, foothold.step, share);
      // Far from the estimate, what the step does to the effects is too rough a guide to the variances.
      const ofVariances = foothold.surface.withNewVariances(next, share < 1 ? share / 2 : 1);
      point = ofVariances.point;
      spread = foothold.surface.own.withPrior(point.variances).inverse();
      const { distance, noise, roughness } = foothold.step;
      if (foothold.point !== visited.at(-1)) visited.push(foothold.point);
      const isNear =
        share === 1 &&
        distance ** 2 < ARRIVED.distance ** 2 + 2 * noise &&
        roughness < ARRIVED.roughness &&
        ofVariances.distance < ARRIVED.variance;
      const before = visited.at(-Math.min(RESTING.steps, visited.length))!;
      if (isNear && !hasMoved(foothold.surface, foothold.step, before, point, RESTING.distance))
        return [point, spread];
    }
    throw wandering(search, this.pilot);
  }

  /** Steps with a falling gain, until the Monte Carlo errors are small enough; or the point from which to approach anew. */
  private async average(start: EffectPoint, firstSpread: ActorBlocks): Promise<SampledEffects | EffectPoint> {
    const { search, sampler } = this;
    const { map } = search;
    const finalDraws = Math.max(search.finalDraws, FEWEST_AVERAGED_STEPS * STEP_DRAWS.average);
    let [point, spread] = [start, firstSpread];
    search.arrive();
    sampler.centre(point.means);
    this.pilot = (
      await settledSample(
        search,
        search.visit(point.parameters),
        Math.max(DISPERSED_DRAWS, PILOT_SHARE * finalDraws),
        1,
      )
    ).whole;
    this.steadyPace();
    const samples: EffectSample[] = [];
    const steps: Float64Array[] = [];
    // Per parameter, in squared standard errors: the noise of all the steps, and the share of one step's that the point keeps.
    const noises = new Float64Array(map.size);
    let keptShare = 0;
    const leeway = ADRIFT.share * this.wholeWay;
    for (let taken = 1; (taken - 1) * STEP_DRAWS.average < MOST_DRAW_MULTIPLE * finalDraws; taken++) {
      search.announce(
        "Drawing the final sample",
        Math.max(0, finalDraws - taken * STEP_DRAWS.average) * 2 + likelihoodDraws(search),
      );
      const sample = await this.drawOrRefuse(
        map.coefficientsAt(point.parameters),
        { means: point.means, root: spread.root() },
        STEP_DRAWS.average,
      );
      samples.push(sample);
      this.remember(sample, Math.max(this.pooled(), samples.length * worthOf(sample)));
      const surface = this.surfaceAt(point);
      const step = surface.step(sample);
      if (step.distance ** 2 > (ADRIFT.step + leeway) ** 2 + 2 * step.noise) return point;

      const gain = GAIN / (taken - 1 + GAIN);
      const before = point.parameters;
      ({ point } = surface.withNewVariances(stepped(point, step, gain), 1));
      spread = surface.own.withPrior(point.variances).inverse();

      if (hasMoved(surface, step, start, point, ADRIFT.moved + leeway)) return point;

      const errors = surface.couplingAt(point.means).covariance().diag().map(Math.sqrt);
      steps.push(
        Float64Array.from(errors, (error, at) => (point.parameters[at] - before[at]) / gain / error),
      );
      step.slope.effectiveDraws().forEach((draws, at) => (noises[at] += 1 / draws));
      keptShare = (1 - gain) ** 2 * keptShare + gain ** 2;
      const shares = noises.map((noise) => Math.sqrt((keptShare * noise) / taken));
      const late = steps.slice(taken >> 1);
      const isStill = noises.every(
        (noise, at) =>
          Math.abs(meanOf(late.map((each) => each[at]))) <
          TOLERATED_DRIFT + 3 * Math.sqrt(noise / taken / late.length),
      );
      const isLongEnough = taken >= FEWEST_AVERAGED_STEPS;
      if (!isLongEnough || !isStill || shares.some((share) => share > search.settings.precision)) continue;

      const last = this.surfaceAt(point);
      if (!last.factors.isDefinite || !last.broad.isObservedInformation)
        throw onEdge(search, last.factors.relation(last.factors.dependent[0] ?? 0), last.broad.ofParameters);
      this.keepDraws(samples);
      return { ...point, surface: last, monteCarloErrors: errors.map((error, at) => error * shares[at]) };
    }
    throw tooSlow(search, this.pilot);
  }

  private async settle(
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
  private steadyPace(): void {
    const { search, times } = this;
    times.push(search.autocorrelationTime);
    search.autocorrelationTime = Math.max(search.autocorrelationTime, meanOf(times.slice(-POOLED_PILOTS)));
  }

  private async drawOrRefuse(
    coefficients: readonly number[],
    law: EffectLaw,
    draws: number,
  ): Promise<EffectSample> {
    const sample = await this.sampler.draw(coefficients, law, draws);
    if (sample) return sample;
    throw unsettled(this.search, this.pilot, "ran-away");
  }

  private pooled(): number {
    return this.recent.reduce((total, { worth }) => total + worth, 0);
  }

  /** Older samples are let go once the newer ones have so many differences. */
  private remember(sample: EffectSample, wanted: number): void {
    const { whole, imputed } = sample;
    const latest = { whole: whole.differences, imputed: imputed?.differences ?? [], worth: worthOf(sample) };
    this.recent = [...this.recent, latest];
    while (this.pooled() - this.recent[0].worth >= wanted) this.recent.shift();
  }

  private surfaceAt(point: EffectPoint): EffectSurface {
    return new EffectSurface(this.sampler, this.guide, point, {
      whole: this.recent.flatMap((each) => each.whole),
      imputed: this.recent.flatMap((each) => each.imputed),
      worth: this.pooled(),
    });
  }

  /** For the diagnostics: these draws, unlike those at fixed effects, should match the data. */
  private keepDraws(samples: readonly EffectSample[]): void {
    const { search } = this;
    const { names } = search;
    const chainsOf = (sides: readonly EffectDraws[]): Float64Array[] =>
      Array.from({ length: CHAIN_COUNT }, (_, chain) => joined(sides.map(({ rows }) => rows[chain])));
    const imputed = search.imputers && chainsOf(samples.map((sample) => sample.imputed!));
    const observed = imputed
      ? names.map((_, column) => meanOf(joined(seriesOf({ names, chains: imputed }, column))))
      : search.observed;
    const chains = chainsOf(samples.map(({ whole }) => whole));
    search.draws = { ...this.pilot.toDraws(observed), chains, thinning: this.sampler.thinning };
  }
}

function stepped(
  { parameters, means, variances }: EffectPoint,
  step: EffectStep,
  share: number,
): EffectPoint {
  return {
    parameters: moved(parameters, step.parameterStep, share),
    means: means.map((mean, at) => mean + share * step.effectStep[at]),
    variances,
  };
}

/** How many independent differences a sample's are worth, where the coefficients' errors are concerned. */
function worthOf({ whole }: EffectSample): number {
  return Math.min(whole.size, whole.differences.length);
}

/** Whether some parameter lies further from where it was than this distance and twice the noise of two steps. */
function hasMoved(
  surface: EffectSurface,
  step: EffectStep,
  from: EffectPoint,
  to: EffectPoint,
  distance: number,
): boolean {
  const variances = surface.couplingAt(to.means).covariance().diag();
  const noises = step.slope.effectiveDraws().map((draws) => Math.sqrt(2 / draws));
  return variances.some(
    (variance, at) =>
      Math.abs(to.parameters[at] - from.parameters[at]) > (distance + 2 * noises[at]) * Math.sqrt(variance),
  );
}

function overshoots(from: EffectStep, { gradient }: EffectStep): boolean {
  // A step this short is mostly noise, and the next one mends it.
  if (from.distance < ARRIVED.distance) return false;
  const step = joined([from.parameterStep, from.effectStep]);
  return hasOvershot(dot(step, from.gradient), dot(step, gradient), from.distance);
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
