import { TallynetError } from "../../errors.ts";
import { dependentColumns } from "../../model/term-kinds.ts";
import { gaussLegendre } from "../../numerics/gauss-legendre.ts";
import { meanOf } from "../../numerics/moments.ts";
import { dot, joined } from "../../numerics/vectors.ts";
import { CHAIN_COUNT } from "../../sample/chain-set.ts";
import { effectiveSize } from "../../sample/convergence.ts";
import type { GrowingSample } from "../../sample/growing-sample.ts";
import { isExactlySolvable } from "../exact/fit-exact.ts";
import { DEFAULT_FIT_SETTINGS } from "../fit-result.ts";
import { type PathSlope, pathSlope } from "../path-slope.ts";
import { LikelihoodSample } from "./likelihood-sample.ts";
import { pathStart } from "./path-start.ts";
import type { ChainPosition, Search } from "./search.ts";

/** Along a path of at most `shortLength` standard errors, the mean is nearly straight, and fewer stations serve. */
const STATIONS = { usual: 12, short: 4, shortLength: 5 };
/** At the default precision, sampling ends at this error, which leaves a deviance sure to a quarter of a unit. */
const TARGET_ERROR = 0.06;
/** Or it ends after so many updates, a few seconds' worth, or else the cost of so many final samples of the fit. */
const BUDGET = { updates: 4e7, finalSamples: 2 };
/** Independent draws that tell a station's variance to about a quarter, which is enough to share out the rest. */
const PILOT_DRAWS = 32;
/** In autocorrelation times: the chains come from the next station. */
const STATION_BURN_IN = 5;
/** Beyond any change statistic's reciprocal in a network that fits in memory. */
const STRONGEST_PENALTY = 2 ** 20;
/** A rise is a jump if it passes so many errors, and this multiple of what the larger bend explains. */
const JUMP = { errors: 3, bendMultiple: 1.3 };

export interface LogLikelihood {
  readonly value: number;
  readonly error: number;
}

/** Above 1 for a precision finer than the default. */
export function effortOf({ settings }: Search): number {
  return (DEFAULT_FIT_SETTINGS.precision / settings.precision) ** 2;
}

/** The most independent draws that the path may take, if the chains mix as they do now. */
function affordableDraws(search: Search): number {
  const { finalDraws, autocorrelationTime, chains } = search;
  return Math.max(
    BUDGET.finalSamples * finalDraws,
    (effortOf(search) * BUDGET.updates) / (autocorrelationTime * chains.updatesPerPass),
  );
}

/** The independent draws that the log-likelihood adds to a fit, at most. */
export function likelihoodDraws(search: Search): number {
  return search.settings.logLikelihood && !isExactlySolvable(search.model, search.map.held)
    ? affordableDraws(search)
    : 0;
}

export async function pilotSample(
  search: Search,
  coefficients: readonly number[],
): Promise<LikelihoodSample> {
  const sample = new LikelihoodSample(search, coefficients);
  await sample.begin(PILOT_DRAWS, STATION_BURN_IN);
  if ((await sample.settle()) === "settled") return sample;
  throw new TallynetError(
    "not-converged",
    "the chains did not settle on the way from the independent submodel",
  );
}

/** A dependent statistic held at its minimum is reached in two stages: a finite penalty, then its chance under that. */
async function release(
  search: Search,
  estimate: readonly number[],
): Promise<{ end: readonly number[] } & LogLikelihood> {
  const columns = dependentColumns(search.model)
    .map(({ column }) => column)
    .filter((column) => estimate[column] === -Infinity);
  if (columns.length === 0) return { end: estimate, value: 0, error: 0 };
  const logChanceOfZero = (sample: GrowingSample): LogLikelihood => {
    const series = columns.map((column) => sample.series(column));
    const marks = series[0].map((chain, at) =>
      chain.map((_, draw) =>
        Number(series.every((other, term) => other[at][draw] < search.observed[columns[term]] + 1e-7)),
      ),
    );
    const chance = meanOf(joined(marks));
    return { value: Math.log(chance), error: Math.sqrt((1 - chance) / chance / effectiveSize(marks)) };
  };
  for (let penalty = 1; penalty < STRONGEST_PENALTY; penalty *= 2) {
    const end = estimate.map((value, column) => (columns.includes(column) ? -penalty : value));
    const sample = await pilotSample(search, end);
    if (logChanceOfZero(sample.whole).value < -Math.LN2) continue;
    await sample.grow(sample.whole.passes * (search.finalDraws / PILOT_DRAWS));
    const whole = logChanceOfZero(sample.whole);
    const given = sample.imputed ? logChanceOfZero(sample.imputed) : { value: 0, error: 0 };
    return { end, value: given.value - whole.value, error: Math.hypot(whole.error, given.error) };
  }
  throw new TallynetError("not-converged", "no finite coefficient held the statistic at its minimum");
}

interface Station {
  readonly place: number;
  readonly weight: number;
  readonly sample: LikelihoodSample;
  readonly position: ChainPosition;
  derivative: PathSlope;
}

/** That of the log-likelihood. */
function readDerivative(search: Search, sample: LikelihoodSample, direction: readonly number[]): PathSlope {
  const whole = pathSlope(sample.whole.rows, direction);
  const given = sample.imputed
    ? pathSlope(sample.imputed.rows, direction)
    : { value: dot(direction, search.observed), bend: 0, variance: 0 };
  return {
    value: given.value - whole.value,
    bend: Math.max(0, whole.bend - given.bend),
    variance: whole.variance + given.variance,
  };
}

/** The passes to add at each station: the least work that meets the target, or the best use of the budget. */
function allocate(search: Search, stations: readonly Station[], budget: number): number[] {
  const needs = stations.map(
    ({ weight, derivative, sample }) => weight * Math.sqrt(derivative.variance * sample.whole.passes),
  );
  const total = needs.reduce((sum, need) => sum + need);
  const passes = Math.min((effortOf(search) * total ** 2) / TARGET_ERROR ** 2, budget);
  return stations.map(({ sample }, at) =>
    Math.max(0, (passes * needs[at]) / total - sample.whole.passes || 0),
  );
}

/** A rise that the variances on both sides cannot explain is a jump, somewhere between the two stations. */
function jumpVariance(upper: Station, lower: Station): number {
  const span = upper.place - lower.place;
  const noise = JUMP.errors * Math.sqrt(upper.derivative.variance + lower.derivative.variance);
  const explained = JUMP.bendMultiple * span * Math.max(upper.derivative.bend, lower.derivative.bend);
  return (Math.max(0, lower.derivative.value - upper.derivative.value - explained - noise) * span) ** 2 / 12;
}

/**
 * The absolute log-likelihood by path sampling (Gelman and Meng 1998): the exact one of a
 * submodel, plus the integral of its derivative along the straight line from there to the estimate.
 */
export async function samplePath(search: Search, estimate: readonly number[]): Promise<LogLikelihood> {
  const stage = "Measuring the log-likelihood";
  search.announce(stage, affordableDraws(search));
  const { coefficients: start, logLikelihood, length, budgetShare } = pathStart(search, estimate);
  const budget = (budgetShare * affordableDraws(search) * search.autocorrelationTime) / CHAIN_COUNT;
  const released = await release(search, estimate);
  const direction = start.map((value, column) =>
    value === released.end[column] ? 0 : released.end[column] - value,
  );
  const stations: Station[] = [];
  // From the estimate (1) down to the submodel (0). They crowd at the ends, where the mean bends most.
  const nodes = gaussLegendre(length > STATIONS.shortLength ? STATIONS.usual : STATIONS.short).reverse();
  for (const { place, weight } of nodes) {
    const sample = await pilotSample(
      search,
      start.map((value, column) => value + place * direction[column]),
    );
    stations.push({
      place,
      weight,
      sample,
      position: search.position,
      derivative: readDerivative(search, sample, direction),
    });
  }

  const additions = allocate(search, stations, budget);
  search.announce(
    stage,
    (CHAIN_COUNT * additions.reduce((sum, passes) => sum + passes)) / search.autocorrelationTime,
  );
  for (const [at, station] of stations.entries()) {
    if (additions[at] === 0) continue;
    search.returnTo(station.position);
    await station.sample.grow(additions[at]);
    if (station.sample.ranAway)
      throw new TallynetError(
        "not-converged",
        "the chains ran away on the way from the independent submodel",
      );
    station.derivative = readDerivative(search, station.sample, direction);
  }

  let value = logLikelihood + released.value;
  let variance = released.error ** 2;
  stations.forEach((station, at) => {
    value += station.weight * station.derivative.value;
    variance +=
      station.weight ** 2 * station.derivative.variance +
      (at === 0 ? 0 : jumpVariance(stations[at - 1], station));
  });
  return { value, error: Math.sqrt(variance) };
}
