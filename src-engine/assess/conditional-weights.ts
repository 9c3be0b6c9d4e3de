import { TallynetError } from "../errors.ts";
import { checkCounts, dyadInWords } from "../model/binding/check-counts.ts";
import { straightened } from "../model/decays.ts";
import { usableCoefficients } from "../model/binding/given-coefficients.ts";
import { onGrid } from "../model/binding/on-grid.ts";
import { DependentChanges, LARGEST_TRACKED_COUNT } from "../model/core/dependent-changes.ts";
import { CovariateRows } from "../model/dyads/covariate-rows.ts";
import type { ColumnShift } from "../model/dyads/covariate-table.ts";
import { emptyTilt, type Tilt, tiltAt } from "../model/dyads/tilt.ts";
import { hasRandomEffects } from "../model/given-effects.ts";
import type { Model } from "../model/model.ts";
import { findImpropriety } from "../model/propriety/propriety.ts";
import { BaseWeights } from "../model/support/base-weights.ts";
import { CountSum, type LogWeight } from "../model/support/count-sum.ts";
import { weigh } from "../model/term-kinds.ts";
import { valueAt } from "../network/network.ts";

/** With less than this share near the end of the sum, even the variance has lost nothing to speak of. */
const CUT_SHARE = 1e-13;

export interface Spread {
  readonly expected: number;
  readonly standardDeviation: number;
}

/** The weights of one dyad's counts given the rest of the network, for one dyad after another. */
export class ConditionalWeights {
  readonly base: BaseWeights;
  readonly changes: DependentChanges;
  /** Row 0 holds the covariates of the selected dyad. */
  readonly rows: CovariateRows;
  readonly tilt: Tilt;
  /** Holds the selected dyad's distribution after `logSum` or `spread`. */
  readonly sum: CountSum;
  /** For amounts, the one on the grid. Counts are this model's, and expected values are amounts. */
  readonly model: Model;
  readonly coefficients: readonly number[];
  private tail = 0;
  private head = 0;
  /** The selected dyad's count in the network. */
  own = 0;

  constructor(written: Model, given: readonly number[]) {
    checkCounts(written);
    if (hasRandomEffects(written) && !written.spec.actorEffects)
      throw new TallynetError("usage", "A dyad's distribution needs the actors' effects, which a fit gives.");
    const straight = straightened(written, given);
    const model = onGrid(straight.model);
    const coefficients = usableCoefficients(model, straight.coefficients);
    const problem = findImpropriety(model, coefficients);
    if (problem) throw new TallynetError(problem.code, problem.message, problem);
    this.model = model;
    this.tilt = emptyTilt(model);
    this.coefficients = coefficients;
    this.base = new BaseWeights(model, coefficients, { cap: LARGEST_TRACKED_COUNT });
    this.changes = new DependentChanges(model, (column) => coefficients[column] !== 0);
    this.rows = new CovariateRows(model);
    this.sum = new CountSum(this.changes.columns.length > 0);
  }

  /** An undirected dyad comes as tail < head. */
  select(tail: number, head: number, shifts?: readonly ColumnShift[]): void {
    if (this.rows.length > 0) this.rows.removeLast();
    this.rows.tilt(this.rows.append(tail, head, shifts), this.coefficients, this.tilt);
    this.tail = tail;
    this.head = head;
    this.own = valueAt(this.model.network, tail, head);
  }

  /** What the dependent statistic at `index` of `changes.columns` adds to the log weight. */
  dependentPart(index: number, count: number): number {
    const change = this.changes.change(index, this.tail, this.head, this.own, count);
    return weigh(this.coefficients[this.changes.columns[index]], change);
  }

  readonly dependentWeight: LogWeight = (count) => {
    let total = 0;
    for (let index = 0; index < this.changes.columns.length; index++)
      total += this.dependentPart(index, count);
    return total;
  };

  readonly logWeight: LogWeight = (count) =>
    this.base.at(count) + tiltAt(this.tilt, count) + this.dependentWeight(count);

  /** No cell of the sum spans `split`, so the probability below it can be read from `sum`. */
  logSum(split = 0): number {
    const { base, sum } = this;
    const total = sum.run(
      this.logWeight,
      base,
      this.changes.horizon(base, this.tilt, this.dependentWeight),
      split,
    );
    const isCutShort =
      this.model.reference.maximum === Infinity && this.shareFrom(LARGEST_TRACKED_COUNT / 2) > CUT_SHARE;
    if (total < Infinity && !isCutShort) return total;
    const dyad = dyadInWords(this.model.network, this.tail, this.head);
    throw new TallynetError("limit", `At these coefficients, the count ${dyad} would pass a billion.`);
  }

  /** These two are of the distribution last summed. */
  shareFrom(least: number): number {
    return this.shareWhere((count) => count >= least);
  }

  shareBelow(end: number): number {
    return this.shareWhere((count) => count < end);
  }

  private shareWhere(passes: (count: number) => boolean): number {
    const { counts, shares, length } = this.sum;
    let total = 0;
    for (let index = 0; index < length; index++) if (passes(counts[index])) total += shares[index];
    return Math.min(1, total);
  }

  spread(): Spread {
    this.logSum();
    const { counts, shares, length } = this.sum;
    const valueOf = this.model.scores.count.of;
    const mode = valueOf(this.sum.mode);
    let first = 0;
    let second = 0;
    for (let index = 0; index < length; index++) {
      first += shares[index] * (valueOf(counts[index]) - mode);
      second += shares[index] * (valueOf(counts[index]) - mode) ** 2;
    }
    return { expected: mode + first, standardDeviation: Math.sqrt(Math.max(0, second - first * first)) };
  }
}

/** Pearson's residual. Where the model is all but sure of another count it is huge, but stays finite. */
export function pearsonResidual(observed: number, { expected, standardDeviation }: Spread): number {
  return (observed - expected) / Math.max(standardDeviation, 1e-12);
}
