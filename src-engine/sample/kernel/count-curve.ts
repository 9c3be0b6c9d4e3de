import type { Reference } from "../../model/model.ts";
import { NEGLIGIBLE_LOG_WEIGHT } from "./alias-tables.ts";
import { LARGEST_COUNT, SINGLE_COUNTS, binOf, binStart, binWidth } from "./count-bins.ts";
import type { DyadWeights } from "./dyad-weights.ts";

const GRID_RATIO = 1.25;

/** What is added to the base: `linear · y + root · √y`, and `slope · min(y, knot)` twice over. */
export class Lean {
  linear = 0.5;
  root = 0.5;
  firstSlope = 0.5;
  secondSlope = 0.5;
  firstKnot = 0;
  secondKnot = 0;

  constructor() {
    // Fields that begin as fractions are stored as such from the start, so the hot code is compiled once.
    this.linear = this.root = this.firstSlope = this.secondSlope = 0;
  }

  at(count: number): number {
    const bends =
      this.firstSlope * Math.min(count, this.firstKnot) + this.secondSlope * Math.min(count, this.secondKnot);
    return this.linear * count + this.root * Math.sqrt(count) + bends;
  }

  /** No slope from this count on is steeper. */
  steepestFrom(count: number): number {
    const first = count < this.firstKnot ? Math.max(0, this.firstSlope) : 0;
    const second = count < this.secondKnot ? Math.max(0, this.secondSlope) : 0;
    return this.linear + Math.max(0, this.root) / (2 * Math.sqrt(count)) + first + second;
  }
}

/** Lays out one dyad's log weights over the bins, as far as they have any mass. */
export class CountCurve {
  logWeights = new Float64Array(SINGLE_COUNTS);
  private readonly weights: DyadWeights;
  private readonly reference: Reference;
  private readonly lastBin: number;
  /** On a geometric grid of counts, the base's steepest slope from each on. */
  private readonly steepest: number[] = [];
  private readonly wideBases: number[] = [];

  constructor(weights: DyadWeights, reference: Reference) {
    this.weights = weights;
    this.reference = reference;
    const largest = Math.min(reference.maximum, LARGEST_COUNT);
    this.lastBin = binOf(largest);
    const points = Math.floor(Math.log(largest) / Math.log(GRID_RATIO)) + 1;
    for (let point = points, slope = -Infinity; point >= 0; point--) {
      const count = Math.max(reference.minimum, Math.min(Math.floor(GRID_RATIO ** point), largest - 1));
      slope = Math.max(slope, weights.base(count + 1) - weights.base(count));
      this.steepest.unshift(slope);
    }
  }

  /** The count whose weight every count of the bin is proposed with. */
  middleOf(bin: number): number {
    const middle = binStart(bin) + (binWidth(bin) >> 1);
    const { minimum, maximum } = this.reference;
    return binStart(bin + 1) <= minimum ? middle : Math.max(minimum, Math.min(middle, maximum));
  }

  /** Fills `logWeights`, and returns the end of the bins filled. */
  trace(lean: Lean): number {
    const { weights } = this;
    this.logWeights[0] = weights.base(0);
    let peak = -Infinity;
    for (let bin = 1; ; bin++) {
      const count = bin < SINGLE_COUNTS ? bin : this.middleOf(bin);
      const logWeight =
        (bin < SINGLE_COUNTS ? weights.base(bin) : this.wideBase(bin, count)) + lean.at(count);
      this.logWeights[bin] = logWeight;
      if (logWeight > peak) peak = logWeight;
      // The square-root term can put a second mode far beyond a trough, so a small weight alone is no end.
      const spent = logWeight < peak - NEGLIGIBLE_LOG_WEIGHT && this.fallsForGood(lean, count);
      if (spent || bin >= this.lastBin) return bin + 1;
      if (bin + 1 === this.logWeights.length) this.lengthen();
    }
  }

  private fallsForGood(lean: Lean, count: number): boolean {
    if (count <= this.weights.lastBreakpoint) return false;
    return this.steepest[Math.floor(Math.log(count) / Math.log(GRID_RATIO))] + lean.steepestFrom(count) < 0;
  }

  private wideBase(bin: number, middle: number): number {
    return (this.wideBases[bin - SINGLE_COUNTS] ??= this.weights.base(middle) + Math.log(binWidth(bin)));
  }

  private lengthen(): void {
    const longer = new Float64Array(2 * this.logWeights.length);
    longer.set(this.logWeights);
    this.logWeights = longer;
  }

  /** The standard deviations of `y` and of `√y` among ties. */
  spreads(lean: Lean): { count: number; root: number } {
    const end = this.trace(lean);
    const logWeights = this.logWeights.subarray(1, end);
    const peak = logWeights.reduce((highest, logWeight) => Math.max(highest, logWeight));
    let [mass, roots, counts, squares] = [0, 0, 0, 0];
    logWeights.forEach((logWeight, at) => {
      const weight = Math.exp(logWeight - peak);
      const count = this.middleOf(at + 1);
      mass += weight;
      roots += weight * Math.sqrt(count);
      counts += weight * count;
      squares += weight * count * count;
    });
    return {
      count: Math.sqrt(Math.max(0, squares / mass - (counts / mass) ** 2)),
      root: Math.sqrt(Math.max(0, counts / mass - (roots / mass) ** 2)),
    };
  }
}
