import type { Model } from "../../model/model.ts";
import { allocateTies } from "../../model/stores/store.ts";
import type { CovariateSink, CovariateTerm, ShapeTerm } from "../../model/term.ts";
import { type TieList, dyadCount } from "../../network/network.ts";
import type { Walker } from "./walker.ts";

const TALLIED_COUNTS = 256;

/** Reads a chain's statistics: the dependent ones as tracked, the others by one pass over the ties. */
export class Recorder implements CovariateSink {
  private readonly model: Model;
  private readonly shapeValues = new Map<ShapeTerm, number[]>();
  private readonly tally = new Int32Array(TALLIED_COUNTS);
  private ties: TieList = allocateTies(0);
  private rows: Float64Array = new Float64Array(0);
  private target = 0;
  private multiple = 0;

  constructor(model: Model) {
    this.model = model;
  }

  /** Adds the statistics to the zeros of `rows` that begin at `start`. */
  record(walker: Walker, rows: Float64Array, start: number): void {
    const { tieCount } = walker.store;
    if (tieCount > this.ties.values.length) this.ties = allocateTies(tieCount + (tieCount >> 2));
    walker.store.copyTies(this.ties);
    const largest = this.tallyCounts(tieCount);
    this.rows = rows;
    let dependent = 0;
    for (const { term, firstColumn } of this.model.terms) {
      this.target = start + firstColumn;
      if (term.kind === "dependent") rows[this.target] = walker.totals[dependent++];
      else if (term.kind === "shape") rows[this.target] = this.sumShape(term, tieCount, largest);
      else this.sumCovariates(term, tieCount);
    }
  }

  add(column: number, value: number): void {
    this.rows[this.target + column] += this.multiple * value;
  }

  /** Returns the largest count. */
  private tallyCounts(tieCount: number): number {
    const { tally } = this;
    const { values } = this.ties;
    tally.fill(0);
    let largest = 0;
    for (let tie = 0; tie < tieCount; tie++) {
      const count = values[tie] | 0;
      if (count < TALLIED_COUNTS) tally[count]++;
      if (count > largest) largest = count;
    }
    return largest;
  }

  private sumShape(term: ShapeTerm, tieCount: number, largest: number): number {
    let known = this.shapeValues.get(term);
    if (known === undefined) this.shapeValues.set(term, (known = [term.value(0)]));
    const last = Math.min(largest, TALLIED_COUNTS - 1);
    while (known.length <= last) known.push(term.value(known.length));
    let total = known[0] * (dyadCount(this.model.network) - tieCount);
    for (let count = 1; count <= last; count++) total += this.tally[count] * known[count];
    const { values } = this.ties;
    for (let tie = 0; largest > last && tie < tieCount; tie++)
      if (values[tie] > last) total += term.value(values[tie]);
    return total;
  }

  private sumCovariates(term: CovariateTerm, tieCount: number): void {
    const { tails, heads, values } = this.ties;
    const byCount = term.form === "sum";
    for (let tie = 0; tie < tieCount; tie++) {
      this.multiple = byCount ? values[tie] | 0 : 1;
      term.covariates(tails[tie], heads[tie], this);
    }
  }
}
