import { TallynetError } from "../errors.ts";
import { type DyadStatus, dyadStatus } from "../model/dyads/dyad-classes.ts";
import { tiltAt } from "../model/dyads/tilt.ts";
import { mostAt } from "../model/dyads/trials.ts";
import { EffectLayout } from "../model/effect-layout.ts";
import { weighShape } from "../model/extremes/count-range.ts";
import type { Model } from "../model/model.ts";
import { finitePart, termsOfKind, weigh } from "../model/term-kinds.ts";
import { type NetworkFrame, valueAt } from "../network/network.ts";
import { logChoose } from "../numerics/log-factorial.ts";
import { ConditionalWeights, type Spread, pearsonResidual } from "./conditional-weights.ts";
import { shownValues } from "./shown-values.ts";

export {
  type DyadResidual,
  type DyadResiduals,
  dyadResiduals,
  largestResiduals,
} from "./conditional-residuals.ts";
import { areApart } from "../network/parts.ts";

export interface TermContribution {
  readonly termIndex: number;
  readonly text: string;
  /** `θ·Δ(0 → count)` of the term's columns, for each of `counts`. */
  readonly logWeights: readonly number[];
}

/** One dyad's distribution given the rest of the network, in which missing dyads read as 0. */
export interface ConditionalDistribution extends Spread {
  readonly tail: number;
  readonly head: number;
  /** For a fixed dyad, the distribution is the one that it would have if it were free. */
  readonly status: DyadStatus;
  /** These four are null for a missing dyad. */
  readonly observed: number | null;
  readonly residual: number | null;
  /** `P(Y ≤ observed)` and `P(Y ≥ observed)`. */
  readonly atMost: number | null;
  readonly atLeast: number | null;
  /** At most 400 counts, `step` apart, that span the observed one and all but 0.02% of the distribution. */
  readonly counts: readonly number[];
  readonly step: number;
  /** `P(Y = count)`, for each of `counts`. */
  readonly probabilities: readonly number[];
  /**
   * Set for amounts, and for a long tail on another scale than the counts'. Each of `counts` then begins a band
   * that ends just before its entry here, `probabilities` are those of the bands, and `step` is 1. The bands are
   * equally wide on the model's scale, and 0 has one to itself.
   */
  readonly bandEnds?: readonly number[];
  /** `log h(count) − log h(0)`. With the contributions, it adds up to the log odds of a count against 0. */
  readonly reference: readonly number[];
  readonly contributions: readonly TermContribution[];
}

function orderDyad(frame: NetworkFrame, from: number, to: number): [number, number] {
  const { actorCount, directed, firstModeSize } = frame;
  const [tail, head] = directed || from < to ? [from, to] : [to, from];
  const isActor = (actor: number): boolean => Number.isInteger(actor) && actor >= 0 && actor < actorCount;
  if (!isActor(tail) || !isActor(head) || tail === head) {
    throw new TallynetError("usage", "A dyad is two different actors of the network.");
  }
  if (firstModeSize !== null && (tail >= firstModeSize || head < firstModeSize)) {
    throw new TallynetError("usage", "In a two-mode network, a dyad has one actor from each mode.");
  }
  if (areApart(frame, tail, head))
    throw new TallynetError("usage", "In a pool, a dyad has both its actors in the same network.");
  return [tail, head];
}

function termWeight(
  weights: ConditionalWeights,
  [tail, head]: number[],
  termIndex: number,
): (count: number) => number {
  const { model, coefficients, tilt } = weights;
  const { term, firstColumn } = model.terms[termIndex];
  if (term.kind === "shape") {
    const valueOf = (count: number): number =>
      weighShape(model, firstColumn, coefficients[firstColumn], term.value(count));
    // Where the term rules out 0 itself, there are no odds against 0 to give.
    const atZero = Number.isFinite(valueOf(0)) ? valueOf(0) : 0;
    return (count) => valueOf(count) - atZero;
  }
  if (term.kind === "dependent") {
    const own = weights.changes.columns.flatMap((column, index) =>
      model.columns[column].termIndex === termIndex ? [index] : [],
    );
    return (count) => own.reduce((total, index) => total + weights.dependentPart(index, count), 0);
  }
  const reading = (count: number): number => (term.form === "sum" ? term.score.of(count) : Math.sign(count));
  if (term.kind === "random") {
    const position = termsOfKind(model, "random").findIndex((each) => each.term === term);
    const effects = new EffectLayout(model).partOf(model.spec.actorEffects!, position);
    const effect = (term.atTail ? effects[tail] : 0) + (term.atHead ? effects[head] : 0);
    return (count) => effect * reading(count);
  }
  const { columns, values } = weights.rows;
  const own = columns.flatMap((column, entry) =>
    model.columns[column].termIndex === termIndex ? [weigh(coefficients[column], values[entry])] : [],
  );
  const effect = own.reduce((total, part) => total + finitePart(part), 0);
  const isForcing = !own.every(Number.isFinite);
  return (count) =>
    isForcing && tiltAt(tilt, count) === -Infinity ? -Infinity : weigh(effect, reading(count));
}

/** Actors count from 0. An undirected pair may be given either way round. */
export function conditionalDistribution(
  model: Model,
  coefficients: readonly number[],
  from: number,
  to: number,
): ConditionalDistribution {
  const { network, reference, trials } = model;
  const [tail, head] = orderDyad(network, from, to);
  const status = dyadStatus(model, tail, head);
  const observed = status === "missing" ? null : valueAt(network, tail, head);
  const weights = new ConditionalWeights(model, coefficients);
  weights.select(tail, head);
  const { own } = weights;

  weights.logSum(own);
  const atLeast = weights.shareFrom(own);
  weights.logSum(own + 1);
  const atMost = weights.shareBelow(own + 1);
  const spread = weights.spread();
  const { counts, values, ...shown } = shownValues(
    weights,
    mostAt(weights.model, tail, head),
    observed === null ? null : own,
  );
  const ofReference = (value: number): number =>
    trials ? logChoose(mostAt(model, tail, head), value) : reference.logWeight(value);
  return {
    tail,
    head,
    status,
    observed,
    ...spread,
    residual: observed === null ? null : pearsonResidual(observed, spread),
    atMost: observed === null ? null : atMost,
    atLeast: observed === null ? null : atLeast,
    counts: values,
    ...shown,
    reference: values.map((value) => ofReference(value) - ofReference(0)),
    contributions: model.terms.map(({ text }, termIndex) => ({
      termIndex,
      text,
      logWeights: counts.map(termWeight(weights, [tail, head], termIndex)),
    })),
  };
}
