import { TallynetError, isInputError } from "../../errors.ts";
import { type CurvedTerm, curvedTerms, withDecays } from "../../model/decays.ts";
import { hasRandomEffects } from "../../model/given-effects.ts";
import type { Model } from "../../model/model.ts";
import type { RunContext } from "../../sample/run-context.ts";
import type { Estimates, SearchSettings, WarmStart } from "../estimates.ts";
import type { ParameterMap } from "../parameter-map.ts";
import { type Obstacle, decayWarnings, withFixingRemedy } from "./decay-warnings.ts";
import { type Tangent, estimateOnLeash, givenTilts, startAfter } from "./tangent.ts";

/** So near its decay, a term's tangent is off by about a thousandth of its second derivative. */
const CLOSE = 0.05;
/** In Monte Carlo errors: a step this short may be noise alone. */
const NOISE = 3;
/** With a larger error, the interval runs from "only the first counts" to "all count alike". */
const FLAT_ERROR = 2;
/** Here each further one counts 99.3% of the last, and the term is all but a plain count. */
const LARGEST_ESTIMATE = 5;
/** From a larger decay the first fit is apt to be degenerate, or the likelihood to look flat short of its top. */
const LARGEST_START = 1;
/** A tangent holds about so far, or for a large decay about this share of it. */
const LONGEST_STEP = { least: 0.5, share: 0.5 };
/** A smaller decay is a more stable model, so after a failure at the start, the next is this share of it. */
const RETREAT = 0.2;
/** Three times what a decay takes that the data determine. */
const MOST_ROUNDS = 15;

/** Any estimator, for a model whose decays stay as they are. */
export type TangentEstimator = (
  model: Model,
  map: ParameterMap,
  options: Pick<SearchSettings, "start" | "isRough">,
  context: RunContext,
) => Promise<Estimates>;

/** The search for one term's decay. */
class Decay {
  readonly column: number;
  /** Where its term begins in the formula. */
  readonly place: number;
  value: number;
  hasFailed = false;
  /** Why it is held where it is, if it is. */
  obstacle: Obstacle | null = null;
  /** Where the last fit succeeded, and the step that it called for. */
  private last: { value: number; wanted: number } | null = null;
  private reach = Infinity;

  constructor({ column, decay, placed }: CurvedTerm) {
    this.place = placed.span.from;
    this.column = column;
    this.value = decay;
  }

  /** Takes a step of Fisher scoring, and returns whether the fit was already at the top. */
  advance(round: Tangent): boolean {
    const { value, last } = this;
    const { parameters, covariance, monteCarloErrors } = round.estimates;
    const at = round.map.parameterOf(this.column);
    const [tilt, variance] = [parameters[at], covariance.get(at, at)];
    // With the coefficient that the term would have at this very decay, the step leads uphill.
    const size = givenTilts(round, () => 0)[at - 1];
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

  /** After a fit that failed: once, to a likelier place, and then for good. */
  retreat(): void {
    const { value, last } = this;
    if (this.hasFailed) return this.giveUp("unstable");
    this.hasFailed = true;
    this.value = last ? (value + last.value) / 2 : RETREAT * value;
    if (last) this.reach = Math.abs(value - last.value) / 2;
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
 * Estimates the decays by Gauss and Newton's method, with one fit of their tangents in each round. Where the tilts
 * are 0, that fit has the likelihood equations and the Fisher information of the curved family (Hunter and
 * Handcock 2006). A model with no decay to estimate takes one round.
 */
export async function searchDecays(
  start: Model,
  screened: ParameterMap,
  estimator: TangentEstimator,
  context: RunContext,
): Promise<Tangent & { readonly warnings: readonly string[] }> {
  const decays = curvedTerms(start).map((curved) => {
    const decay = new Decay(curved);
    const [, slope] = curved.placed.term.statistic(start.network);
    if (screened.held[curved.column - 1] !== null || slope === 0) decay.obstacle = "unseen";
    else decay.value = Math.min(decay.value, LARGEST_START);
    return decay;
  });
  let last: Tangent | null = null;
  let isNear = false;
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
      const warm: WarmStart | undefined = last ? startAfter(last, model) : undefined;
      const estimate = (own: ParameterMap): Promise<Estimates> =>
        estimator(model, own, { isRough, start: warm }, watched);
      // The estimator of random effects takes no penalty.
      const isLeashed = warm && isRough && !hasRandomEffects(model);
      const estimates: Estimates = await (isLeashed
        ? estimateOnLeash(model, map, warm, estimate)
        : estimate(map));
      const round = { model, map, estimates };
      const isAtTop = free.map((decay) => decay.advance(round)).every(Boolean);
      if (isAtTop && !isRough)
        return { ...round, warnings: decayWarnings(model, map, round.estimates, obstacles) };
      isNear ||= isAtTop && free.length > 0;
      last = round;
    } catch (error) {
      if (!(error instanceof TallynetError) || isInputError(error.code)) throw error;
      // A failure at the top is the model's own. One on the way may be that of a step too long.
      if (!isRough || (last === null && open.some(({ hasFailed }) => hasFailed)))
        throw withFixingRemedy(model, error);
      const blamed = open.filter(({ place }) => place === error.problem.span?.from);
      for (const decay of blamed.length > 0 ? blamed : open) decay.retreat();
      // A decay that no round has given a direction begins anew.
      if (open.some(({ obstacle, hasFailed, hasBearing }) => !obstacle && hasFailed && !hasBearing))
        last = null;
    }
  }
}
