import { Floats, Ints, floats, ints } from "../../model/assembly/memory";
import { shapeValue } from "./host";
import { Walker } from "./walker";
import { ColumnKind, FORBIDDING, Weights } from "./weights";

/** Nearly all counts lie below this, and the tally takes only 4 kB. */
const TALLIED_COUNTS = 1024;
/** The covariates of so many ties are fetched from memory side by side, and only then added up. */
const QUEUED_TIES = 64;
/** Per unit: far finer than any change of a statistic, and far coarser than its rounding. */
const HELD_STEPS: f64 = 16777216;

/** Reads a chain's statistics: the dependent ones as tracked, the others by one pass over the ties. */
@final
export class Recorder {
  private readonly weights: Weights;
  private readonly dyads: f64;
  private readonly heads: Ints;
  private readonly counts: Ints;
  /** Each tie's tail, head and count. */
  private readonly queue: Ints = ints(3 * QUEUED_TIES);
  private queued: i32 = 0;
  /** Never read: it keeps the compiler from dropping the fetches. */
  touched: f64 = 0;
  private readonly tally: Ints = ints(TALLIED_COUNTS);
  /** What the covariates multiply at one tie: each score, then 1. */
  private readonly readings: Floats;
  private readonly shapeColumns: Ints;
  private shapes: i32 = 0;
  private hasCovariates: bool = false;
  /** By count, then by shape, as far as counts have been seen. */
  private readonly shapeValues: Floats;
  private knownCounts: i32 = 0;

  constructor(weights: Weights, size: i32, dyads: f64) {
    const shapeColumns = ints(weights.columns);
    let shapes = 0;
    for (let column = 0; column < weights.columns; column++) {
      const kind = weights.kinds[column];
      if (kind == ColumnKind.Shape) shapeColumns[shapes++] = column;
      else if (kind != ColumnKind.Dependent) this.hasCovariates = true;
    }
    this.weights = weights;
    this.dyads = dyads;
    this.readings = floats(weights.readingCount + 1);
    this.heads = ints(size);
    this.counts = ints(size);
    this.shapeColumns = shapeColumns;
    this.shapeValues = floats(TALLIED_COUNTS * shapes);
    this.shapes = shapes;
  }

  record(walker: Walker, row: Floats): void {
    const store = walker.store;
    for (let column = 0; column < this.weights.columns; column++) row[column] = 0;
    let largest = 0;
    for (let tail = 0; tail < store.size; tail++) {
      const found = store.ownTies(tail, this.heads, this.counts);
      largest = max(largest, this.tallyRow(found, row));
      for (let at = 0; this.hasCovariates && at < found; at++) this.queueTie(tail, at, row);
    }
    this.addQueued(row);
    for (let count = 0; count <= min(largest, TALLIED_COUNTS - 1); count++) {
      const values = this.shapeValuesAt(count);
      const dyads = count == 0 ? this.dyads - <f64>store.tieCount : <f64>this.tally[count];
      for (let shape = 0; dyads > 0 && shape < this.shapes; shape++)
        row[this.shapeColumns[shape]] += dyads * values[shape];
      this.tally[count] = 0;
    }
    for (let column = 0, statistic = 0, term = 0; statistic < walker.statistics; column++) {
      if (this.weights.kinds[column] != ColumnKind.Dependent) continue;
      while (statistic == walker.firsts[term + 1]) term++;
      // A term held at its floor keeps the rounding of its way there, which would set the chains apart.
      const isHeld = min(walker.coefficients[statistic], walker.hintedCoefficients[term]) <= FORBIDDING;
      const total = walker.totals[statistic++];
      row[column] = isHeld ? nearest(total * HELD_STEPS) / HELD_STEPS : total;
    }
  }

  /** Counts too large to tally go straight to the row. Returns the largest count. */
  private tallyRow(found: i32, row: Floats): i32 {
    let largest = 0;
    for (let at = 0; at < found; at++) {
      const count = this.counts[at];
      largest = max(largest, count);
      if (count < TALLIED_COUNTS) this.tally[count] += 1;
      else
        for (let shape = 0; shape < this.shapes; shape++)
          row[this.shapeColumns[shape]] += shapeValue(this.shapeColumns[shape], count);
    }
    return largest;
  }

  @inline
  private queueTie(tail: i32, at: i32, row: Floats): void {
    const entry = this.queue.from(3 * this.queued++);
    entry[0] = tail;
    entry[1] = this.heads[at];
    entry[2] = this.counts[at];
    if (this.queued == QUEUED_TIES) this.addQueued(row);
  }

  private addQueued(row: Floats): void {
    const weights = this.weights;
    const readings = this.readings;
    const readingOf = weights.readingOf;
    const queue = this.queue;
    const end = 3 * this.queued;
    this.queued = 0;
    for (let at = 0; weights.isScattered && at < end; at += 3) {
      const tilt = weights.covariateTilt(queue[at], queue[at + 1]);
      this.touched += tilt.covariates[0] + tilt.covariates[max(0, 2 * tilt.covariateCount - 1)];
    }
    readings[weights.readingCount] = 1;
    for (let at = 0; at < end; at += 3) {
      const tilt = weights.covariateTilt(queue[at], queue[at + 1]);
      const covariates = tilt.covariates;
      for (let reading = 0; reading < weights.readingCount; reading++)
        readings[reading] = weights.readings[reading].at(queue[at + 2]);
      for (let entry = 0, last = 2 * tilt.covariateCount; entry < last; entry += 2) {
        const column = <i32>covariates[entry];
        row[column] += covariates[entry + 1] * readings[readingOf[column]];
      }
    }
  }

  /** Counts are asked for in order. */
  private shapeValuesAt(count: i32): Floats {
    const values = this.shapeValues.from(count * this.shapes);
    if (count < this.knownCounts) return values;
    for (let shape = 0; shape < this.shapes; shape++)
      values[shape] = shapeValue(this.shapeColumns[shape], count);
    this.knownCounts++;
    return values;
  }
}
