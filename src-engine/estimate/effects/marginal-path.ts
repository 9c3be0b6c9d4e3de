import { TallynetError } from "../../errors.ts";
import { gaussLegendre } from "../../numerics/gauss-legendre.ts";
import { dot, moved } from "../../numerics/vectors.ts";
import { effortOf, type LogLikelihood, pilotSample } from "../sampled/path-sampling.ts";
import { Search } from "../sampled/search.ts";
import { ActorBlocks } from "./actor-blocks.ts";
import { EffectDraws, EffectSampler, meanOverMirrors } from "./effect-draws.ts";
import type { SampledEffects } from "./effect-averaging.ts";

/** Both ends of the path match the data, so the slope along it bends gently. */
const NODES = gaussLegendre(8).reverse();

/** At the default precision, some ten seconds' worth. A network that needs more has a gain so large that its error matters little. */
const BUDGET_UPDATES = 4e7;
/** Enough for each station to tell its own error. */
const FEWEST_DRAWS = 256;

interface End {
  readonly coefficients: readonly number[];
  readonly means: Float64Array;
  readonly root: ActorBlocks;
}

function endOf({ map }: Search, { parameters, means, surface }: SampledEffects): End {
  return { coefficients: map.coefficientsAt(parameters), means, root: surface.spread.root() };
}

/** How far the effects given the data are from their own distribution, by Kullback and Leibler's measure. */
function divergenceOf({ means, variances, surface: { spread } }: SampledEffects): number {
  const twice = means.reduce((total, mean, at) => {
    const variance = variances[spread.layout.termOf(at)];
    return total + (mean ** 2 + spread.get(at, at)) / variance - 1 + Math.log(variance);
  }, -spread.logDeterminant());
  return twice / 2;
}

/**
 * How much higher the variational bound on the marginal log-likelihood is at one estimate than at another, by
 * path sampling. What the bound leaves out is much the same at both, and so drops out of the difference.
 */
export async function boundGain(
  sampler: EffectSampler,
  upper: SampledEffects,
  lowerSearch: Search,
  lower: SampledEffects,
): Promise<LogLikelihood> {
  const { search, layout } = sampler;
  const [from, to] = [endOf(lowerSearch, lower), endOf(search, upper)];
  const direction = from.coefficients.map((value, column) =>
    value === to.coefficients[column] ? 0 : to.coefficients[column] - value,
  );
  if (!direction.every(Number.isFinite))
    throw new TallynetError("not-converged", "no path leads to an infinite coefficient of a dependent term");
  const shift = to.means.map((mean, at) => mean - from.means[at]);
  const widening = new ActorBlocks(layout, (actor) =>
    to.root.blocks[actor].plus(from.root.blocks[actor], -1),
  );
  const slopeOf = ({ stays }: EffectDraws): { value: number; variance: number } =>
    meanOverMirrors(
      stays.map(({ signs, statistics, vector }) => {
        const ofEffects = vector.subarray(search.map.size);
        return dot(direction, statistics) + dot(shift, ofEffects) + dot(widening.times(signs), ofEffects);
      }),
    );
  const observed = dot(direction, search.observed) + dot(shift, layout.statistics(search.model.network.ties));

  let [value, variance] = [divergenceOf(lower) - divergenceOf(upper), 0];
  const affordable =
    (effortOf(search) * BUDGET_UPDATES) / (sampler.passesPerDraw * search.chains.updatesPerPass);
  const draws = Math.max(FEWEST_DRAWS, Math.min(2 * search.finalDraws, affordable));
  search.announce("Measuring the log-likelihood", draws);
  for (const { place, weight } of NODES) {
    const coefficients = moved(from.coefficients, direction, place);
    const means = from.means.map((mean, at) => mean + place * shift[at]);
    const root = new ActorBlocks(layout, (actor) =>
      from.root.blocks[actor].plus(widening.blocks[actor], place),
    );
    sampler.centre(means);
    await pilotSample(search, coefficients);
    const sample = await sampler.draw(coefficients, { means, root }, weight * draws);
    if (!sample)
      throw new TallynetError(
        "not-converged",
        "the chains ran away on the way from the independent submodel",
      );
    const whole = slopeOf(sample.whole);
    const given = sample.imputed ? slopeOf(sample.imputed) : { value: observed, variance: 0 };
    value += weight * (given.value - whole.value);
    variance += weight ** 2 * (whole.variance + given.variance);
  }
  return { value, error: Math.sqrt(variance) };
}
