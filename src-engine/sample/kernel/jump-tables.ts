import type { Model } from "../../model/model.ts";
import { Random } from "../random.ts";
import { AliasTables } from "./alias-tables.ts";
import { CountCurve, Lean } from "./count-curve.ts";
import { DyadWeights, FORBIDDING, LINEAR } from "./dyad-weights.ts";
import { randomDyad } from "./random-dyad.ts";
import { type Walker, dependentColumns } from "./walker.ts";

/** Rounding a tilt may misplace the log weights by about this much over a standard deviation. */
const ROUNDING_ERROR = 0.3;
const PROBED_DYADS = 64;
/** A closed triangle also lends support to its other two ties. */
const TRIAD_BEND = 1.3;

/** A dependent term whose change statistic bends like `slope · min(y, knot)`. */
export interface Bend {
  /** Among the dependent terms; -1 for none. */
  readonly term: number;
  readonly slope: number;
  /** Knots are rounded to multiples of this. */
  readonly step: number;
}

/**
 * Near-exact conditional distributions of one dyad, tabulated on demand by its rounded tilts. They
 * only propose: what the rounding and the dependent terms leave over goes into the acceptance ratio.
 */
export class JumpTables {
  readonly weights: DyadWeights;
  readonly curve: CountCurve;
  readonly tables = new AliasTables();
  /** The dependent terms that lean a dyad by a multiple of `√y`. */
  readonly rootTerms: Int32Array;
  readonly firstBend: Bend;
  readonly secondBend: Bend;
  /** The linear tilts of some dyads, in order. */
  readonly probedTilts: readonly number[];
  /** Table 0 is for the tilt `linearOrigin`, and leans by `linearShift` more. */
  readonly linearOrigin: number;
  readonly linearShift: number;
  readonly linearStep: number;
  readonly rootStep: number;
  readonly countSpread: number;
  private readonly lean = new Lean();

  constructor(model: Model, coefficients: readonly number[], walker: Walker) {
    this.weights = new DyadWeights(model, coefficients);
    this.curve = new CountCurve(this.weights, model.reference);
    const largestCount = model.network.ties.values.reduce((largest, value) => Math.max(largest, value), 1);
    const rootTerms: number[] = [];
    const bends: Bend[] = [];
    let linearShift = 0;
    dependentColumns(model).forEach(({ term: { pair }, column }, term) => {
      const coefficient = coefficients[column];
      if (coefficient === 0 || coefficient === -Infinity) return;
      const tracker = walker.trackers[term];
      if (tracker.rootSlope !== undefined) rootTerms.push(term);
      if (tracker.knot === undefined) return;
      // −|y − back| is 2·min(y, back) − y, but for a constant.
      if (pair?.form === "nabsdiff") linearShift -= coefficient;
      const slope = coefficient * (pair === null ? TRIAD_BEND : pair.form === "nabsdiff" ? 2 : 1);
      const step = Math.max(Math.round(ROUNDING_ERROR / Math.abs(slope)), Math.ceil(largestCount / 256));
      if (step <= 2 * largestCount) bends.push({ term, slope, step });
    });
    bends.sort((first, second) => Math.abs(second.slope) - Math.abs(first.slope));
    const unbent = { term: -1, slope: 0, step: 1 };
    this.firstBend = bends[0] ?? unbent;
    this.secondBend = bends[1] ?? unbent;
    this.rootTerms = Int32Array.from(rootTerms);
    this.linearShift = linearShift;

    this.probedTilts = this.probeTilts(model);
    this.linearOrigin = this.probedTilts[this.probedTilts.length >> 1];
    this.lean.linear = this.probedTilts.at(-1)! + linearShift;
    const spreads = this.curve.spreads(this.lean);
    this.countSpread = Math.max(2, spreads.count, Math.sqrt(largestCount));
    this.linearStep = ROUNDING_ERROR / this.countSpread;
    this.rootStep = ROUNDING_ERROR / Math.max(1.5, spreads.root);
  }

  build(linearKey: number, rootKey: number, firstKnotKey: number, secondKnotKey: number): number {
    const { lean, firstBend, secondBend } = this;
    lean.linear = this.linearOrigin + this.linearShift + linearKey * this.linearStep;
    lean.root = rootKey * this.rootStep;
    lean.firstSlope = firstBend.slope;
    lean.firstKnot = firstKnotKey * firstBend.step;
    lean.secondSlope = secondBend.slope;
    lean.secondKnot = secondKnotKey * secondBend.step;
    const end = this.curve.trace(lean);
    return this.tables.add(
      linearKey,
      rootKey,
      firstKnotKey | (secondKnotKey << 15),
      this.curve.logWeights,
      end,
    );
  }

  private probeTilts({ network }: Model): number[] {
    const random = new Random(0);
    const tilts: number[] = [];
    for (let probe = 0; probe < PROBED_DYADS; probe++) {
      const dyad = randomDyad(network, random);
      const cell = this.weights.cell(Math.floor(dyad / network.actorCount), dyad % network.actorCount);
      if (this.weights.cells[cell + LINEAR] > FORBIDDING / 2) tilts.push(this.weights.cells[cell + LINEAR]);
    }
    return tilts.length === 0 ? [0] : tilts.sort((first, second) => first - second);
  }
}

/** The nearest whole number, kept within 30 bits. */
export function roundedKey(value: number): number {
  return value > -5e8 && value < 5e8 ? ((value + 536870912.5) | 0) - 536870912 : value < 0 ? -5e8 : 5e8;
}
