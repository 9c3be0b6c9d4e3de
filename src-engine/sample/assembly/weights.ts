import { Cells, Floats, Ints, allocate, floats } from "../../model/assembly/memory";
import { Scores } from "../../model/assembly/scores";
import { ActorEffects } from "./actor-effects";
import { describeDyad, referenceWeight, shapeValue, trialsWeight } from "./host";

/** Stands in for a coefficient of -Infinity: nothing is drawn against it, yet a chain can leave a forbidden start. */
export const FORBIDDING: f64 = -1e5;
/** Odds beyond this logarithm are not multiplied out, as they could overflow. */
export const SAFE_LOG_ODDS: f64 = 300;
/** 32 kB, about a processor's first cache. */
export const TABULATED_COUNTS = 4096;
/** Where the reference's own weights hold the binomial coefficient, or there is none. */
export const NO_TRIALS = -1;

/** A covariate multiplies a score under `Sum`, and `[y > 0]` under `Nonzero`. */
export enum ColumnKind {
  Shape,
  Sum,
  Nonzero,
  Dependent,
}

/** What sets a dyad apart: its log weight is `base(y) + linear · s(y) + bonus · [y > 0]`, and seldom more. */
@unmanaged
@final
export class Tilt {
  linear!: f64;
  bonus!: f64;
  /** `exp(bonus)`, or NaN if that is extreme. It is 0 until the tilt is worked out. */
  odds!: f64;
  /** The slopes on a second and a third scale, in a model whose covariates mix them. */
  second!: f64;
  third!: f64;
  /** Pairs of a column and its covariate. */
  covariates!: Floats;
  covariateCount!: i32;
  trials!: i32;
}

/** The size of `Tilt`, rounded up to whole words. */
const TILT_BYTES = 56;
/** With their covariates, the tilts of so many types take about 200 kB. */
const MOST_NEAR_TYPES = 40;

let described = changetype<Floats>(0);
let describedCount = 0;
let describedRoom = 0;
let describedTrials = NO_TRIALS;
let forcedLinear: f64 = 0;
let forcedBonus: f64 = 0;

/** What infinite coefficients add to the tilt of the dyad that is being described. */
export function forceDyad(linear: f64, bonus: f64): void {
  forcedLinear = linear;
  forcedBonus = bonus;
}

export function setTrials(trials: i32): void {
  describedTrials = trials;
}

export function addCovariate(column: i32, value: f64): void {
  if (describedCount == describedRoom) {
    describedRoom *= 2;
    described = described.lengthened(2 * describedCount, 2 * describedRoom);
  }
  described[2 * describedCount] = <f64>column;
  described[2 * describedCount++ + 1] = value;
}

/** The independent part of a model at one set of coefficients, worked out on first use. */
@final
export class Weights {
  readonly columns: i32;
  readonly kinds: Ints;
  readonly coefficients: Floats;
  readonly minimum: i32;
  readonly maximum: i32;
  /** The last count at which the base jumps. */
  readonly lastBreakpoint: i32;
  /** The scores that covariates multiply, and per column which one. The first are `scores`, on which the tables are. */
  readonly readings: Cells<Scores>;
  readonly readingOf: Ints;
  readonly readingCount: i32;
  readonly scores: Scores;
  effects: ActorEffects | null = null;
  /** Dyads between actors of the same two types share a tilt. With no types, nothing is remembered. */
  private readonly typeCount: i32;
  private readonly types: Ints;
  private readonly tilts: usize;
  /** Set where dyads differ only in `linear`: per pair of types, that slope, or NaN until it is worked out. */
  private slopes: Floats | null = null;
  private readonly scratch: Tilt = changetype<Tilt>(allocate(TILT_BYTES));
  private readonly bases: Floats;
  private tabulated: i32 = 0;

  constructor(
    columns: i32,
    kinds: Ints,
    coefficients: Floats,
    minimum: i32,
    maximum: i32,
    lastBreakpoint: i32,
    readingCount: i32,
    readings: Cells<Scores>,
    readingOf: Ints,
    typeCount: i32,
    types: Ints,
  ) {
    this.columns = columns;
    this.kinds = kinds;
    this.coefficients = coefficients;
    this.minimum = minimum;
    this.maximum = maximum;
    this.lastBreakpoint = lastBreakpoint;
    this.readings = readings;
    this.readingOf = readingOf;
    this.readingCount = readingCount;
    this.scores = readings[0];
    this.typeCount = typeCount;
    this.types = types;
    this.tilts = allocate(TILT_BYTES * max(1, typeCount * typeCount));
    this.bases = floats(TABULATED_COUNTS);
    describedRoom = columns;
    described = floats(2 * columns);
  }

  /** For many types whose tilts have only a slope. A seventh the size of the tilts, the slopes stay in the processor's cache. */
  keepSlopesApart(): void {
    const pairs = this.typeCount * this.typeCount;
    const slopes = floats(pairs);
    for (let pair = 0; pair < pairs; pair++) slopes[pair] = NaN;
    this.slopes = slopes;
  }

  /** Whether the remembered tilts are too many for the processor's second cache. */
  get isScattered(): bool {
    return this.typeCount > MOST_NEAR_TYPES;
  }

  /** -Infinity outside of the reference's support. */
  @inline
  base(count: i32): f64 {
    return count < this.tabulated ? this.bases[count] : this.baseBeyondTable(count);
  }

  /** Without the actors' effects. It holds until the next call. */
  @inline
  covariateTilt(tail: i32, head: i32): Tilt {
    const tilt = changetype<Tilt>(
      this.tilts + TILT_BYTES * (this.types[tail] * this.typeCount + this.types[head]),
    );
    if (tilt.odds == 0 || this.typeCount == 0) this.workOut(tilt, tail, head);
    return tilt;
  }

  /** It holds until the next call, and may lack the list of covariates. */
  @inline
  tilt(tail: i32, head: i32): Tilt {
    if (changetype<usize>(this.slopes) != 0)
      return this.slopeTilt(changetype<Floats>(this.slopes), tail, head);
    const tilt = this.covariateTilt(tail, head);
    const effects = this.effects;
    if (!effects) return tilt;
    const whole = this.scratch;
    whole.linear = tilt.linear + effects.tailSlopes[tail] + effects.headSlopes[head];
    whole.bonus = tilt.bonus + effects.tailJumps[tail] + effects.headJumps[head];
    whole.odds = tilt.odds * effects.tailOdds[tail] * effects.headOdds[head];
    whole.second = tilt.second;
    whole.third = tilt.third;
    whole.trials = tilt.trials;
    return whole;
  }

  @inline
  private slopeTilt(slopes: Floats, tail: i32, head: i32): Tilt {
    const pair = this.types[tail] * this.typeCount + this.types[head];
    const tilt = this.scratch;
    if (isNaN(slopes[pair])) {
      this.workOut(tilt, tail, head);
      slopes[pair] = tilt.linear;
    }
    tilt.linear = slopes[pair];
    return tilt;
  }

  /** The independent terms' part of the change in log weight. */
  @inline
  change(tail: i32, head: i32, from: i32, to: i32): f64 {
    const tilt = this.tilt(tail, head);
    const scores = this.scores;
    let total =
      this.base(to) -
      this.base(from) +
      tilt.linear * (scores.at(to) - scores.at(from)) +
      tilt.bonus * <f64>(i32(to != 0) - i32(from != 0));
    if (this.readingCount > 1) total += this.changeOnOtherScales(tilt, from, to);
    if (tilt.trials != NO_TRIALS) total += trialsWeight(tilt.trials, to) - trialsWeight(tilt.trials, from);
    return total;
  }

  changeOnOtherScales(tilt: Tilt, from: i32, to: i32): f64 {
    const second = this.readings[1];
    const third = this.readings[this.readingCount - 1];
    return tilt.second * (second.at(to) - second.at(from)) + tilt.third * (third.at(to) - third.at(from));
  }

  private workOut(tilt: Tilt, tail: i32, head: i32): void {
    describedCount = 0;
    describedTrials = NO_TRIALS;
    forcedLinear = forcedBonus = 0;
    describeDyad(tail, head);
    tilt.linear = forcedLinear;
    tilt.bonus = forcedBonus;
    tilt.second = tilt.third = 0;
    tilt.trials = describedTrials;
    for (let at = 0; at < describedCount; at++) {
      const column = <i32>described[2 * at];
      const value = described[2 * at + 1];
      const coefficient = this.coefficients[column];
      const part = isFinite(coefficient) ? coefficient * value : 0;
      if (this.kinds[column] != ColumnKind.Sum) tilt.bonus += part;
      else if (this.readingOf[column] == 0) tilt.linear += part;
      else if (this.readingOf[column] == 1) tilt.second += part;
      else tilt.third += part;
    }
    tilt.odds = abs(tilt.bonus) < SAFE_LOG_ODDS ? Math.exp(tilt.bonus) : NaN;
    tilt.covariateCount = describedCount;
    tilt.covariates =
      this.typeCount == 0 || tilt == this.scratch
        ? described
        : described.lengthened(2 * describedCount, 2 * describedCount);
  }

  private baseBeyondTable(count: i32): f64 {
    // A far count is not worth filling the table for.
    if (count >= TABULATED_COUNTS || count > 2 * this.tabulated + 16) return this.computeBase(count);
    for (; this.tabulated <= count; this.tabulated++)
      this.bases[this.tabulated] = this.computeBase(this.tabulated);
    return this.bases[count];
  }

  computeBase(count: i32): f64 {
    let total = referenceWeight(count);
    for (let column = 0; total > -Infinity && column < this.columns; column++) {
      if (this.kinds[column] == ColumnKind.Shape && isFinite(this.coefficients[column]))
        total += this.coefficients[column] * shapeValue(column, count);
    }
    return total;
  }
}
