import type { CovariateRows } from "../../model/dyads/covariate-rows.ts";
import { readingsOf } from "../../model/dyads/readings.ts";
import type { Model } from "../../model/model.ts";
import type { Score } from "../../model/scales.ts";
import { shapeTables } from "../../model/support/base-weights.ts";
import type { CountSum } from "../../model/support/count-sum.ts";
import type { CountTable } from "../../model/support/count-table.ts";
import { dependentColumns } from "../../model/term-kinds.ts";
import { Symmetric } from "../../numerics/symmetric.ts";

/**
 * Adds up the means and covariances of the free statistics over independent units: dyads, or pairs. A unit
 * has few features (one per shape and dependent column, and the `Readings` of each of its dyads), of
 * which every covariate column is a multiple, so the cost does not grow with the columns.
 */
export class Moments {
  /** Over the free columns. */
  readonly mean: Float64Array;
  readonly covariance: Symmetric;
  /** The free dependent columns, in the order in which they begin `features`. */
  readonly dependentColumns: readonly number[];
  /** Of the outcome about to be added. The caller sets the dependent ones. */
  readonly features: Float64Array;

  private readonly positions: Int32Array;
  private readonly ownPositions: readonly number[];
  private readonly shapes: readonly CountTable[];
  private readonly hasCovariates: boolean;
  private readonly scores: readonly Score[];
  private readonly centre: Float64Array;
  private readonly first: Float64Array;
  private readonly second: Float64Array;
  private readonly entryPositions: number[] = [];
  private readonly entryFeatures: number[] = [];
  private readonly entryValues: number[] = [];
  /** The number of features of the present unit. */
  private used = 0;
  private atZero: Float64Array | undefined;

  constructor(model: Model, free: readonly number[]) {
    this.positions = new Int32Array(model.columns.length).fill(-1);
    free.forEach((column, position) => (this.positions[column] = position));
    const isFree = ({ column }: { column: number }): boolean => this.positions[column] >= 0;
    const shapes = shapeTables(model).filter(isFree);
    const dependents = dependentColumns(model).filter(isFree);
    this.shapes = shapes.map(({ values }) => values);
    this.dependentColumns = dependents.map(({ column }) => column);
    this.ownPositions = [...dependents, ...shapes].map(({ column }) => this.positions[column]);
    this.hasCovariates = free.length > this.ownPositions.length;
    this.scores = readingsOf(model).scores;
    const most = this.ownPositions.length + 2 * (this.scores.length + 1);
    this.features = new Float64Array(most);
    this.centre = new Float64Array(most);
    this.first = new Float64Array(most);
    this.second = new Float64Array(most * most);
    this.mean = new Float64Array(free.length);
    this.covariance = new Symmetric(free.length);
  }

  setCount(count: number): void {
    const { features, shapes } = this;
    let at = this.dependentColumns.length;
    for (let shape = 0; shape < shapes.length; shape++) features[at++] = shapes[shape].at(count);
    this.setReadings(at, count);
  }

  private featuresAt(count: number): Float64Array {
    this.setCount(count);
    return this.features.slice();
  }

  setCounts(forth: number, back: number): void {
    const { features, shapes } = this;
    let at = this.dependentColumns.length;
    for (let shape = 0; shape < shapes.length; shape++) {
      features[at++] = shapes[shape].at(forth) + shapes[shape].at(back);
    }
    this.setReadings(this.setReadings(at, forth), back);
  }

  /** Returns where they end. */
  private setReadings(at: number, count: number): number {
    const { features, scores } = this;
    for (let score = 0; score < scores.length; score++) features[at++] = scores[score].of(count);
    features[at] = count > 0 ? 1 : 0;
    return at + 1;
  }

  /** Begins a unit about the outcome in `features`, best a likely one, and gives its number of features. */
  begin(dyads: 1 | 2): number {
    const used = (this.used =
      this.ownPositions.length + (this.hasCovariates ? (this.scores.length + 1) * dyads : 0));
    for (let feature = 0; feature < used; feature++) {
      this.centre[feature] = this.features[feature];
      this.first[feature] = 0;
    }
    for (let entry = 0; entry < used * used; entry++) this.second[entry] = 0;
    return used;
  }

  /** Adds the outcome in `features`, which it uses up. */
  add(probability: number): void {
    const { features, centre, first, second, used } = this;
    for (let row = 0; row < used; row++) {
      const weighted = probability * (features[row] -= centre[row]);
      first[row] += weighted;
      for (let column = 0; column <= row; column++)
        second[row * used + column] += weighted * features[column];
    }
  }

  /** Adds outcomes of a total weight that share one part of their features. `rest` sums other parts, weighted. */
  addPart(weight: number, part: Float64Array, rest: Float64Array): void {
    const { first, second, used } = this;
    for (let row = 0; row < used; row++) {
      const weighted = weight * part[row];
      first[row] += weighted;
      for (let column = 0; column <= row; column++) {
        second[row * used + column] += (weighted + rest[row]) * part[column] + part[row] * rest[column];
      }
    }
  }

  /** Adds the weighted sums of the dependent features, and of their products as a lower triangle. */
  addDependent(sums: Float64Array, products: Float64Array): void {
    for (let row = 0; row < sums.length; row++) {
      this.first[row] += sums[row];
      for (let column = 0; column <= row; column++)
        this.second[row * this.used + column] += products[row * sums.length + column];
    }
  }

  /** Ends the unit's outcomes, whose weights added up to `total`. */
  finish(total = 1): void {
    const { first, second, used } = this;
    for (let row = 0; row < used; row++) first[row] /= total;
    for (let row = 0; row < used; row++) {
      for (let column = 0; column <= row; column++) {
        const covariance = second[row * used + column] / total - first[row] * first[column];
        second[column * used + row] = second[row * used + column] = covariance;
      }
    }
  }

  /** A whole unit of one dyad, whose distribution is in `sum`. `setOutcome` fills `features` for a count. */
  takeDyad(sum: CountSum, setOutcome: (count: number) => void): void {
    setOutcome(sum.mode);
    this.begin(1);
    for (let index = 0; index < sum.length; index++) {
      setOutcome(sum.counts[index]);
      this.add(sum.shares[index]);
    }
    this.finish();
  }

  /** The finished unit's means, then its covariances. `reused` is written to, if it has the right length. */
  save(reused?: Float64Array): Float64Array {
    const { used, centre, first, second } = this;
    const saved = reused?.length === used + used * used ? reused : new Float64Array(used + used * used);
    for (let feature = 0; feature < used; feature++) saved[feature] = centre[feature] + first[feature];
    for (let entry = 0; entry < used * used; entry++) saved[used + entry] = second[entry];
    return saved;
  }

  /**
   * Makes the finished unit a dyad that is either 0, or a tie with moments interpolated from four saved ones.
   * `shares` holds their weights, then the chances of a tie and of 0.
   */
  restoreWithZero(saved: readonly Float64Array[], from: number, shares: Float64Array): void {
    const { features, centre, first, second, used } = this;
    const atZero = (this.atZero ??= this.featuresAt(0));
    // Named one by one: this runs for every dyad, and a closure or a pattern here costs more than the sums.
    const a = saved[from];
    const b = saved[from + 1];
    const c = saved[from + 2];
    const d = saved[from + 3];
    const ofA = shares[0];
    const ofB = shares[1];
    const ofC = shares[2];
    const ofD = shares[3];
    const tie = shares[4];
    const zero = shares[5];
    for (let row = 0; row < used; row++) {
      const rise = ofA * a[row] + ofB * b[row] + ofC * c[row] + ofD * d[row] - atZero[row];
      centre[row] = atZero[row];
      features[row] = rise;
      first[row] = tie * rise;
      for (let column = 0, at = used + row * used; column <= row; column++, at++) {
        const within = ofA * a[at] + ofB * b[at] + ofC * c[at] + ofD * d[at];
        second[row * used + column] = second[column * used + row] =
          tie * (within + zero * rise * features[column]);
      }
    }
  }

  /** Makes the finished unit's mean that of its excess over the outcome in `features`. */
  measureFromOutcome(): void {
    for (let feature = 0; feature < this.used; feature++) this.centre[feature] -= this.features[feature];
  }

  /** Counts the finished unit `multiple` times, with the given rows as its dyads' covariates. */
  count(multiple: number, rows: CovariateRows, forth: number, back = -1): void {
    const { entryPositions, entryFeatures, entryValues, first, second, used, mean } = this;
    const covariance = this.covariance.cells;
    let entries = 0;
    for (; entries < this.ownPositions.length; entries++) {
      entryPositions[entries] = this.ownPositions[entries];
      entryFeatures[entries] = entries;
      entryValues[entries] = 1;
    }
    entries = this.listRow(entries, rows, forth, this.ownPositions.length);
    if (back >= 0)
      entries = this.listRow(entries, rows, back, this.ownPositions.length + this.scores.length + 1);

    for (let entry = 0; entry < entries; entry++) {
      const position = entryPositions[entry];
      const feature = entryFeatures[entry];
      const scale = multiple * entryValues[entry];
      mean[position] += scale * (this.centre[feature] + first[feature]);
      for (let other = 0; other < entries; other++) {
        if (entryPositions[other] > position) continue;
        covariance[position * mean.length + entryPositions[other]] +=
          scale * entryValues[other] * second[feature * used + entryFeatures[other]];
      }
    }
  }

  private listRow(listed: number, rows: CovariateRows, row: number, firstReading: number): number {
    for (let entry = rows.starts[row]; entry < rows.starts[row + 1]; entry++) {
      const column = rows.columns[entry];
      if (this.positions[column] < 0) continue;
      this.entryPositions[listed] = this.positions[column];
      this.entryFeatures[listed] = firstReading + rows.readings.ofColumn[column];
      this.entryValues[listed++] = rows.values[entry];
    }
    return listed;
  }
}
