import { Floats, Ints, floats, ints } from "../../model/assembly/memory";
import { shapeValue } from "./host";
import { Walker } from "./walker";
import { ColumnKind, FORBIDDING, Weights } from "./weights";

/** Nearly all counts lie below this, and the tally takes only 4 kB. */
const TALLIED_COUNTS = 1024;
/** Per unit: far finer than any change of a statistic, and far coarser than its rounding. */
const HELD_STEPS: f64 = 16777216;

/** Reads a chain's statistics: the dependent ones as tracked, the others by one pass over the ties. */
@final
export class Recorder {
  private readonly weights: Weights;
  private readonly dyads: f64;
  private readonly heads: Ints;
  private readonly counts: Ints;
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
      if (this.hasCovariates) this.addCovariates(tail, found, row);
    }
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

  private addCovariates(tail: i32, found: i32, row: Floats): void {
    const weights = this.weights;
    const readings = this.readings;
    const readingOf = weights.readingOf;
    readings[weights.readingCount] = 1;
    for (let at = 0; at < found; at++) {
      const tilt = weights.covariateTilt(tail, this.heads[at]);
      const covariates = tilt.covariates;
      for (let reading = 0; reading < weights.readingCount; reading++)
        readings[reading] = weights.readings[reading].at(this.counts[at]);
      for (let entry = 0, end = 2 * tilt.covariateCount; entry < end; entry += 2) {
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
