import type { CountRange } from "../extremes/count-range.ts";
import { type GivenEffects, givenEffectsOf } from "../given-effects.ts";
import type { Model } from "../model.ts";
import type { CovariateSink, CovariateTerm } from "../term.ts";
import { type TermAt, termsOfKind } from "../term-kinds.ts";
import { type Readings, readingsOf } from "./readings.ts";
import { mostAt } from "./trials.ts";

/** An amount to add to a dyad's covariate in one of the model's columns. */
export interface ColumnShift {
  readonly column: number;
  readonly by: number;
}

/** Sparse covariate vectors of dyads. Row `r` is the entries from `starts[r]` up to `starts[r + 1]`. */
export class CovariateTable implements CovariateSink {
  readonly starts: number[];
  readonly columns: number[];
  readonly values: number[];
  /** Per column of the model: 1 if it multiplies `[y > 0]`, and 0 if it multiplies a score. */
  readonly isJump: Uint8Array;
  readonly readings: Readings;
  /** Per row, where the trials differ by dyad. */
  readonly trials: number[];
  /** Where the model gives the actors' effects: per row, what they add to the slope and to the jump. */
  readonly effects: GivenEffects | null;
  readonly effectSlopes: number[];
  readonly effectJumps: number[];

  protected readonly model: Model;
  private readonly terms: readonly TermAt<CovariateTerm>[];
  private readonly rowsByHash: Map<number, number>;
  private firstColumn = 0;

  /** With `shared`, the two tables are one: they hold the same rows. */
  constructor(model: Model, shared?: CovariateTable) {
    this.model = model;
    this.readings = readingsOf(model);
    this.trials = shared?.trials ?? [];
    this.starts = shared?.starts ?? [0];
    this.columns = shared?.columns ?? [];
    this.values = shared?.values ?? [];
    this.effects = givenEffectsOf(model);
    this.effectSlopes = shared?.effectSlopes ?? [];
    this.effectJumps = shared?.effectJumps ?? [];
    this.rowsByHash = shared?.rowsByHash ?? new Map();
    this.terms = termsOfKind(model, "covariate");
    this.isJump = new Uint8Array(model.columns.length);
    for (const { term, column } of this.terms) {
      if (term.form === "nonzero") this.isJump.fill(1, column, column + term.columns.length);
    }
  }

  get length(): number {
    return this.starts.length - 1;
  }

  /** What a column's covariate multiplies, at a count. */
  read(column: number, count: number): number {
    const { scores, ofColumn } = this.readings;
    return this.isJump[column] ? Math.sign(count) : scores[ofColumn[column]].of(count);
  }

  /** What a row's trials leave of a range. */
  within(row: number, range: CountRange): CountRange {
    if (!this.model.trials) return range;
    return { least: Math.min(range.least, this.trials[row]), most: Math.min(range.most, this.trials[row]) };
  }

  /** Gives the dyad a row of its own. An undirected dyad comes as tail < head. */
  append(tail: number, head: number, shifts?: readonly ColumnShift[]): number {
    for (const { term, column } of this.terms) {
      this.firstColumn = column;
      term.covariates(tail, head, this);
    }
    this.firstColumn = 0;
    if (shifts) for (const { column, by } of shifts) this.add(column, by);
    if (this.model.trials) this.trials.push(mostAt(this.model, tail, head));
    if (this.effects) {
      this.effectSlopes.push(this.effects.tailSlopes[tail] + this.effects.headSlopes[head]);
      this.effectJumps.push(this.effects.tailJumps[tail] + this.effects.headJumps[head]);
    }
    return this.starts.push(this.columns.length) - 2;
  }

  /** A row that no dyad need have, with a value for each column. The model must have no trials or effects. */
  appendValues(values: readonly number[]): number {
    this.firstColumn = 0;
    values.forEach((value, column) => this.add(column, value));
    return this.starts.push(this.columns.length) - 2;
  }

  /** Gives the dyad a row that it shares with those that have the same covariates. */
  intern(tail: number, head: number): number {
    const row = this.append(tail, head);
    // Actors' effects make every dyad different.
    if (this.effects) return row;
    const hash = this.hash(row);
    const earlier = this.rowsByHash.get(hash);
    if (earlier === undefined) this.rowsByHash.set(hash, row);
    // A clash of hashes only leaves a row unshared.
    if (earlier === undefined || !this.areEqual(earlier, row)) return row;
    this.removeLast();
    return earlier;
  }

  removeLast(): void {
    this.starts.pop();
    this.trials.pop();
    this.effectSlopes.pop();
    this.effectJumps.pop();
    while (this.columns.length > this.starts[this.length]) {
      this.columns.pop();
      this.values.pop();
    }
  }

  add(column: number, value: number): void {
    const { columns, values } = this;
    const own = this.firstColumn + column;
    if (value === 0) return;
    // Entries stay sorted and distinct, so that equal vectors look equal.
    const start = this.starts[this.length];
    let at = columns.length;
    while (at > start && columns[at - 1] > own) at--;
    if (at > start && columns[at - 1] === own) {
      values[at - 1] += value;
    } else if (at === columns.length) {
      columns.push(own);
      values.push(value);
    } else {
      columns.splice(at, 0, own);
      values.splice(at, 0, value);
    }
  }

  private hash(row: number): number {
    let hash = this.model.trials ? mix(0, this.trials[row]) : 0;
    for (let entry = this.starts[row]; entry < this.starts[row + 1]; entry++) {
      BITS[0] = this.values[entry];
      hash = mix(mix(mix(hash, this.columns[entry] + 1), WORDS[0]), WORDS[1]);
    }
    return hash >> 1;
  }

  private areEqual(first: number, second: number): boolean {
    const { starts, columns, values } = this;
    const shift = starts[second] - starts[first];
    if (starts[second + 1] - starts[first + 1] !== shift || this.trials[first] !== this.trials[second])
      return false;
    for (let entry = starts[first]; entry < starts[first + 1]; entry++) {
      if (columns[entry] !== columns[entry + shift] || values[entry] !== values[entry + shift]) return false;
    }
    return true;
  }
}

const BITS = new Float64Array(1);
const WORDS = new Int32Array(BITS.buffer);

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word ^ (word >>> 15), 0x9e3779b1);
  return product ^ (product >>> 16);
}
