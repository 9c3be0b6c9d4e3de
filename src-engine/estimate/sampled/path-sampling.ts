import { TallynetError } from "../../errors.ts";
import { findImpropriety } from "../../model/propriety.ts";
import { termsOfKind } from "../../model/term-kinds.ts";
import { joinRows } from "../../sample/chain-set.ts";
import { effectiveSize, meanOf, varianceOf } from "../../sample/convergence.ts";
import type { Sample } from "../../sample/sample.ts";
import { fitExact, isExactlySolvable, plainStart, withoutDependence } from "../exact/fit-exact.ts";
import { exactLogLikelihood } from "../exact/log-likelihood.ts";
import { DEFAULT_FIT_SETTINGS } from "../fit-result.ts";
import { Cloud, dot } from "./cloud.ts";
import { Point } from "./point.ts";
import type { Search } from "./search.ts";

/** The positive nodes of the 12-point Gauss–Legendre rule on [−1, 1], with their weights. */
const GAUSS_LEGENDRE = [
  [0.9815606342467192, 0.0471753363865118],
  [0.9041172563704749, 0.1069393259953184],
  [0.7699026741943047, 0.1600783285433462],
  [0.5873179542866175, 0.2031674267230659],
  [0.3678314989981802, 0.2334925365383548],
  [0.1252334085114689, 0.2491470458134028],
];
/** From the estimate (1) down to the submodel (0). They crowd at the ends, where the mean bends most. */
const NODES = [
  ...GAUSS_LEGENDRE.map(([node, weight]) => ({ place: (1 + node) / 2, weight: weight / 2 })),
  ...GAUSS_LEGENDRE.map(([node, weight]) => ({ place: (1 - node) / 2, weight: weight / 2 })).reverse(),
];
/** The error aimed at, at the default precision: this, or this share of the path's length in standard errors. */
const TARGET = { error: 0.07, shareOfLength: 1 / 70 };
const PILOT_SIZE = 40;
const TYPICAL_SIZES = 2.5;
/** Towards the submodel the statistics vary less and mix faster. */
const LATER_NODES_COST = 0.6;
const MOST_GROWTHS = 4;
const STRONGEST_PENALTY = 2 ** 20;

export interface LogLikelihood {
  readonly value: number;
  readonly error: number;
}

/** About how many independent draws the log-likelihood will take. */
export function likelihoodSize({ settings, model, held, finalSize }: Search): number {
  return settings.logLikelihood && !isExactlySolvable(model, held) ? TYPICAL_SIZES * finalSize : 0;
}

async function settledPoint(search: Search, coefficients: readonly number[], size: number): Promise<Point> {
  const point = new Point(search, coefficients);
  await point.begin(size, 5);
  if ((await point.settle()) === "settled") return point;
  throw new TallynetError(
    "not-converged",
    "the chains did not settle on the way from the independent submodel",
  );
}

/** Proper coefficients without dependence, as close to the data as can be had. */
function submodel(search: Search, estimate: readonly number[]): readonly number[] {
  const { model } = search;
  const held = withoutDependence(model, search.held);
  try {
    return fitExact(model, held).coefficients;
  } catch (error) {
    if (!(error instanceof TallynetError)) throw error;
    const starts = [estimate, plainStart(model, held).coefficients].map((start) =>
      held.map((value, column) => value ?? start[column]),
    );
    const proper = starts.find((start) => !findImpropriety(model, start));
    if (proper) return proper;
    throw new TallynetError("improper", "the independent submodel is not a distribution");
  }
}

/** A dependent statistic held at 0 is reached in two stages: a finite penalty, then the chance of 0 under it. */
async function release(
  search: Search,
  estimate: readonly number[],
): Promise<{ end: readonly number[] } & LogLikelihood> {
  const columns = termsOfKind(search.model, "dependent")
    .map(({ column }) => column)
    .filter((column) => estimate[column] === -Infinity);
  if (columns.length === 0) return { end: estimate, value: 0, error: 0 };
  const logChanceOfZero = (sample: Sample): LogLikelihood => {
    const series = columns.map((column) => sample.series(column));
    const marks = series[0].map((chain, at) =>
      chain.map((_, draw) => Number(series.every((other) => other[at][draw] < 1e-7))),
    );
    const chance = meanOf(joinRows(marks));
    return { value: Math.log(chance), error: Math.sqrt((1 - chance) / chance / effectiveSize(marks)) };
  };
  for (let penalty = 1; penalty < STRONGEST_PENALTY; penalty *= 2) {
    const end = estimate.map((value, column) => (columns.includes(column) ? -penalty : value));
    const point = await settledPoint(search, end, PILOT_SIZE);
    if (logChanceOfZero(point.sample).value < -Math.LN2) continue;
    await point.grow(point.sample.passes * (search.finalSize / PILOT_SIZE));
    const whole = logChanceOfZero(point.sample);
    const given = point.imputed ? logChanceOfZero(point.imputed) : { value: 0, error: 0 };
    return { end, value: given.value - whole.value, error: Math.hypot(whole.error, given.error) };
  }
  throw new TallynetError("not-converged", "no finite coefficient held the statistic at its minimum");
}

/** The derivative of the log-likelihood along the path, how fast it changes, and its squared error. */
function readDerivative(
  search: Search,
  point: Point,
  columns: readonly number[],
  direction: readonly number[],
): { value: number; bend: number; variance: number } {
  const read = (sample: Sample): { mean: number; spread: number; variance: number } => {
    const series = new Cloud(sample, columns).along(direction);
    const values = joinRows(series);
    return {
      mean: meanOf(values),
      spread: varianceOf(values),
      variance: varianceOf(values) / effectiveSize(series),
    };
  };
  const whole = read(point.sample);
  const observed = dot(
    direction,
    columns.map((column) => search.observed[column]),
  );
  const given = point.imputed ? read(point.imputed) : { mean: observed, spread: 0, variance: 0 };
  return {
    value: given.mean - whole.mean,
    bend: Math.max(0, whole.spread - given.spread),
    variance: whole.variance + given.variance,
  };
}

/**
 * The absolute log-likelihood by path sampling (Gelman and Meng 1998): the exact one of the independent
 * submodel, plus the integral of its derivative along the straight line from there to the estimate.
 */
export async function samplePath(search: Search, estimate: readonly number[]): Promise<LogLikelihood> {
  const start = submodel(search, estimate);
  const released = await release(search, estimate);
  const columns = start.flatMap((value, column) => (value === released.end[column] ? [] : [column]));
  const direction = columns.map((column) => released.end[column] - start[column]);
  let value = exactLogLikelihood(search.model, start) + released.value;
  let variance = released.error ** 2;
  let target: number | undefined;
  let earlier: { place: number; value: number; bend: number; variance: number } | undefined;
  for (const [node, { place, weight }] of NODES.entries()) {
    const drawsLeft = earlier
      ? (NODES.length - node) * PILOT_SIZE + (LATER_NODES_COST * earlier.place * earlier.bend) / target! ** 2
      : likelihoodSize(search);
    search.announce("Measuring the log-likelihood", drawsLeft);
    const coefficients = [...start];
    columns.forEach((column, at) => (coefficients[column] += place * direction[at]));
    const point = await settledPoint(search, coefficients, PILOT_SIZE);
    let derivative = readDerivative(search, point, columns, direction);
    target ??=
      (Math.max(TARGET.error, TARGET.shareOfLength * Math.sqrt(derivative.bend)) *
        search.settings.precision) /
      DEFAULT_FIT_SETTINGS.precision;
    // Each node may add its own share of the squared error.
    for (
      let growth = 0;
      growth < MOST_GROWTHS && weight * derivative.variance > 1.2 * target ** 2;
      growth++
    ) {
      await point.grow(point.sample.passes * Math.min(8, (weight * derivative.variance) / target ** 2 - 1));
      if (point.ranAway)
        throw new TallynetError(
          "not-converged",
          "the chains ran away on the way from the independent submodel",
        );
      derivative = readDerivative(search, point, columns, direction);
    }
    value += weight * derivative.value;
    variance += weight ** 2 * derivative.variance;
    if (earlier) {
      // A rise that the variances on both sides cannot explain is a jump, somewhere between the two nodes.
      const span = earlier.place - place;
      const noise = 3 * Math.sqrt(earlier.variance + derivative.variance);
      const jump =
        derivative.value - earlier.value - 1.3 * span * Math.max(earlier.bend, derivative.bend) - noise;
      if (jump > 0) variance += (jump * span) ** 2 / 12;
    }
    earlier = { place, ...derivative };
  }
  return { value, error: Math.sqrt(variance) };
}
