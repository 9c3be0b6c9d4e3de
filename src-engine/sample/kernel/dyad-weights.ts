import type { Model } from "../../model/model.ts";
import type { CovariateSink, CovariateTerm, ShapeTerm } from "../../model/term.ts";

/** Stands in for a coefficient of -Infinity: nothing is drawn against it, yet a chain can leave a forbidden start. */
export const FORBIDDING = -1e5;
/** Odds beyond this logarithm are not multiplied out, as they could overflow. */
export const SAFE_LOG_ODDS = 300;

// The three numbers of a cell.
export const LINEAR = 0;
export const TIE_BONUS = 1;
export const TIE_ODDS = 2;

const MOST_CACHED_TYPES = 1024;
const TABULATED_COUNTS = 4096;

/** Gives the same number to the actors that every term takes as interchangeable. */
function actorTypes(
  actorCount: number,
  terms: readonly CovariateTerm[],
): { types: Int32Array; count: number } {
  const types = new Int32Array(actorCount);
  let count = 1;
  for (const { dependsOn } of terms) {
    if (!("actorKeys" in dependsOn)) return { types: types.map((_, actor) => actor), count: actorCount };
    const refined = new Map<string, number>();
    for (let actor = 0; actor < actorCount; actor++) {
      const key = `${types[actor]} ${dependsOn.actorKeys[actor]}`;
      if (!refined.has(key)) refined.set(key, refined.size);
      types[actor] = refined.get(key)!;
    }
    count = refined.size;
  }
  return { types, count };
}

/**
 * The independent part of a dyad's log weight: `base(y) + linear · y + bonus · [y > 0]`. The base is
 * the same for all dyads; the other two numbers are worked out on first use, per pair of actor types.
 */
export class DyadWeights implements CovariateSink {
  readonly cells: Float64Array;
  /** The last count at which the base jumps. */
  readonly lastBreakpoint: number;
  private readonly model: Model;
  private readonly coefficients: readonly number[];
  private readonly shapes: { term: ShapeTerm; coefficient: number }[] = [];
  private readonly covariates: { term: CovariateTerm; firstColumn: number }[] = [];
  private readonly bases = new Float64Array(TABULATED_COUNTS).fill(NaN);
  private readonly types: Int32Array;
  private readonly typeCount: number;
  private target = 0;
  private firstColumn = 0;

  constructor(model: Model, coefficients: readonly number[]) {
    this.model = model;
    this.coefficients = coefficients;
    for (const { term, firstColumn } of model.terms) {
      if (term.kind === "covariate") this.covariates.push({ term, firstColumn });
      if (term.kind === "shape")
        this.shapes.push({ term, coefficient: Math.max(coefficients[firstColumn], FORBIDDING) });
    }
    this.lastBreakpoint = Math.max(
      0,
      ...this.shapes.flatMap(({ term }) => term.breakpoints).filter(Number.isFinite),
    );
    const { types, count } = actorTypes(
      model.network.actorCount,
      this.covariates.map(({ term }) => term),
    );
    this.types = types;
    this.typeCount = count <= MOST_CACHED_TYPES ? count : 0;
    this.cells = new Float64Array(3 * Math.max(1, this.typeCount ** 2)).fill(NaN);
  }

  /** -Infinity outside of the reference's support. */
  base(count: number): number {
    if (count >= TABULATED_COUNTS) return this.computeBase(count);
    const known = this.bases[count];
    return Number.isNaN(known) ? (this.bases[count] = this.computeBase(count)) : known;
  }

  /** Where the dyad's numbers stand in `cells`, until the next call. */
  cell(tail: number, head: number): number {
    const { typeCount, types } = this;
    const cell = typeCount === 0 ? 0 : 3 * (types[tail] * typeCount + types[head]);
    if (typeCount === 0 || Number.isNaN(this.cells[cell])) this.fill(cell, tail, head);
    return cell;
  }

  add(column: number, value: number): void {
    if (value === 0) return;
    const coefficient = this.coefficients[this.firstColumn + column];
    this.cells[this.target] +=
      coefficient === -Infinity ? FORBIDDING * Math.sign(value) : coefficient * value;
  }

  private fill(cell: number, tail: number, head: number): void {
    const { cells } = this;
    cells[cell + LINEAR] = cells[cell + TIE_BONUS] = 0;
    for (const { term, firstColumn } of this.covariates) {
      this.target = cell + (term.form === "sum" ? LINEAR : TIE_BONUS);
      this.firstColumn = firstColumn;
      term.covariates(tail, head, this);
    }
    const bonus = cells[cell + TIE_BONUS];
    cells[cell + TIE_ODDS] = bonus === 0 ? 1 : Math.abs(bonus) < SAFE_LOG_ODDS ? Math.exp(bonus) : NaN;
  }

  private computeBase(count: number): number {
    const { reference } = this.model;
    if (count < reference.minimum || count > reference.maximum) return -Infinity;
    let total = reference.logWeight(count);
    for (const { term, coefficient } of this.shapes) total += coefficient * term.value(count);
    return total;
  }
}
