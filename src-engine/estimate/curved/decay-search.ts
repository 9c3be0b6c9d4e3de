import { TallynetError, isInputError } from "../../errors.ts";
import { type CurvedTerm, curvedTerms, withDecays } from "../../model/decays.ts";
import type { Model } from "../../model/model.ts";
import type { RunContext } from "../../sample/run-context.ts";
import type { Estimates, SearchSettings, WarmStart } from "../estimates.ts";
import { ParameterMap } from "../parameter-map.ts";
import { type Obstacle, decayWarnings, withFixingRemedy } from "./decay-warnings.ts";

/** So near its decay, a term's tangent is off by about a thousandth of its second derivative. */
const CLOSE = 0.05;
/** In Monte Carlo errors: a step this short may be noise alone. */
const NOISE = 3;
/** With a larger error, the interval runs from "only the first counts" to "all count alike". */
const FLAT_ERROR = 2;
/** Here each further one counts 99.3% of the last, and the term is all but a plain count. */
const LARGEST_ESTIMATE = 5;
/** A tangent holds about so far, or for a large decay about this share of it. */
const LONGEST_STEP = { least: 0.5, share: 0.5 };
/** A smaller decay is a more stable model, so after a failure at the start, the next is this share of it. */
const RETREAT = 0.2;
const MOST_FAILURES = 2;
/** Three times what a decay takes that the data determine. */
const MOST_ROUNDS = 15;

/** Any estimator, for a model whose decays stay as they are. */
export type TangentEstimator = (
  model: Model,
  map: ParameterMap,
  options: Pick<SearchSettings, "start" | "isRough">,
  context: RunContext,
) => Promise<Estimates>;

/** `model` has the decays at which `estimates` were made, and `map` holds the columns of those not determined. */
interface Round {
  readonly model: Model;
  readonly map: ParameterMap;
  readonly estimates: Estimates;
}

/** What a round says of one decay. */
interface Bearing {
  /** The position of the derivative's coefficient among the parameters, its value and its variance. */
  readonly at: number;
  readonly tilt: number;
  readonly variance: number;
  /** The coefficient that the term would have at this very decay. Over it, the tilt is a step uphill. */
  readonly size: number;
}

function bearingOf({ map, estimates: { parameters, covariance } }: Round, column: number): Bearing {
  const at = map.parameterOf(column);
  const [tilt, variance] = [parameters[at], covariance.get(at, at)];
  return { at, tilt, variance, size: parameters[at - 1] - (covariance.get(at - 1, at) / variance) * tilt };
}

/** The last round's estimates, moved along their ridge to where the decays now are. */
function startAfter(last: Round, next: Model): WarmStart {
  const { map, estimates } = last;
  const parameters = [...estimates.parameters];
  const decays = curvedTerms(next);
  curvedTerms(last.model).forEach(({ column, decay }, position) => {
    if (map.held[column] !== null) return;
    const { at, tilt, variance, size } = bearingOf(last, column);
    const shift = ((decays[position].decay - decay) * size - tilt) / variance;
    parameters.forEach((_, other) => (parameters[other] += estimates.covariance.get(other, at) * shift));
  });
  const coefficients = map.coefficientsAt(parameters);
  for (const { column } of decays) coefficients[column] = 0;
  return { coefficients, effects: estimates.effects };
}

/** The search for one term's decay. */
class Decay {
  readonly column: number;
  value: number;
  /** Why it is held where it is, if it is. */
  obstacle: Obstacle | null = null;
  /** Where the last fit succeeded, and the step that it called for. */
  private last: { value: number; wanted: number } | null = null;
  private reach = Infinity;

  constructor({ column, decay }: CurvedTerm) {
    this.column = column;
    this.value = decay;
  }

  /** Takes a step of Fisher scoring, and returns whether the fit was already at the top. */
  advance(round: Round): boolean {
    const { value, last } = this;
    const { parameters, monteCarloErrors } = round.estimates;
    const { at, tilt, variance, size } = bearingOf(round, this.column);
    const wanted = tilt / size;
    const error = Math.sqrt(variance) / Math.abs(size);
    if (error > FLAT_ERROR && tilt ** 2 < variance) this.obstacle = "flat";
    else if (value === 0 && wanted < 0) this.obstacle = "zero";
    else if (value >= LARGEST_ESTIMATE && wanted > 0) this.obstacle = "unbounded";
    if (this.obstacle) return false;

    const hasCrossed = last !== null && wanted * last.wanted < 0;
    const step = hasCrossed ? (wanted * (value - last.value)) / (last.wanted - wanted) : wanted;
    const longest = Math.min(this.reach, Math.max(LONGEST_STEP.least, LONGEST_STEP.share * value));
    const next = value + Math.max(-longest, Math.min(longest, step));
    this.last = { value, wanted };
    this.value = Math.max(0, Math.min(LARGEST_ESTIMATE, next));
    const tolerance = CLOSE + (NOISE * monteCarloErrors[at]) / Math.abs(size);
    const reported = tilt / parameters[at - 1];
    return Math.max(Math.abs(wanted), Math.abs(reported)) <= tolerance && value + reported >= 0;
  }

  get hasBearing(): boolean {
    return this.last !== null;
  }

  /** After a fit that failed. */
  retreat(): void {
    if (this.last === null) {
      this.value *= RETREAT;
      return;
    }
    this.reach = Math.abs(this.value - this.last.value) / 2;
    this.value = (this.value + this.last.value) / 2;
  }

  giveUp(obstacle: Obstacle): void {
    this.obstacle = obstacle;
    this.value = this.last?.value ?? this.value;
  }
}

/** A live view shows each decay itself, and not the coefficient of its derivative. */
function showingDecays(context: RunContext, model: Model, prefix: string): RunContext {
  const { onProgress } = context;
  return {
    ...context,
    onProgress:
      onProgress &&
      (({ stage, step, ...progress }) =>
        onProgress({
          ...progress,
          ...(prefix && { fraction: null, secondsLeft: null }),
          stage: prefix + stage,
          step: step && { ...step, estimates: withOwnDecays(model, step.estimates) },
        })),
  };
}

export function withOwnDecays(model: Model, coefficients: readonly number[]): number[] {
  const shown = [...coefficients];
  for (const { column, decay } of curvedTerms(model)) shown[column] = decay;
  return shown;
}

/**
 * Estimates the decays by Gauss and Newton's method. Near a decay `a`, the curved term `θ·g(α)` is the plain pair
 * `θ·g(a) + θ(α − a)·g′(a)`, which any estimator can fit. Where the second coefficient is 0, the pair has the
 * likelihood equations and the Fisher information of the curved family (Hunter and Handcock 2006).
 */
export async function searchDecays(
  start: Model,
  screened: ParameterMap,
  estimator: TangentEstimator,
  context: RunContext,
): Promise<Round & { readonly warnings: readonly string[] }> {
  const decays = curvedTerms(start).map((curved) => {
    const decay = new Decay(curved);
    const [, slope] = curved.placed.term.statistic(start.network);
    if (screened.held[curved.column - 1] !== null || slope === 0) decay.obstacle = "unseen";
    return decay;
  });
  let last: Round | null = null;
  let [isNear, failures] = [false, 0];
  for (let count = 1; ; count++) {
    if (count > MOST_ROUNDS) for (const decay of decays) if (!decay.obstacle) decay.giveUp("flat");
    const open = decays.filter(({ obstacle }) => !obstacle);
    // Far from the estimates a derivative alone can be degenerate, so the first round holds the decays.
    const free = last === null ? [] : open;
    const isRough = open.length > 0 && !isNear;
    const model = withDecays(
      start,
      decays.map(({ value }) => value),
    );
    const map = screened.without(decays.flatMap((decay) => (free.includes(decay) ? [] : [decay.column])));
    const watched = showingDecays(context, model, isRough ? `Finding the decay, round ${count}: ` : "");
    const obstacles = decays.map(({ obstacle }) => obstacle);
    try {
      const options: Parameters<TangentEstimator>[2] = { isRough, start: last ? startAfter(last, model) : undefined };
      const round = { model, map, estimates: await estimator(model, map, options, watched) };
      const isAtTop = free.map((decay) => decay.advance(round)).every(Boolean);
      if (isAtTop && !isRough) return { ...round, warnings: decayWarnings(model, map, round.estimates, obstacles) };
      isNear ||= isAtTop && free.length > 0;
      last = round;
    } catch (error) {
      if (!(error instanceof TallynetError) || isInputError(error.code)) throw error;
      const isLast = ++failures >= MOST_FAILURES;
      // A failure at the top is the model's own. One on the way may be that of a step too long.
      if (!isRough || (isLast && last === null)) throw withFixingRemedy(model, error);
      for (const decay of open) {
        if (isLast) decay.giveUp("unstable");
        else decay.retreat();
      }
      if (last && !isLast && open.some(({ hasBearing }) => !hasBearing)) last = null;
    }
  }
}
