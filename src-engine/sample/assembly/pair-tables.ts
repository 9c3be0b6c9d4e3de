import { keyNearest } from "../../model/assembly/arithmetic";
import { Floats, floats } from "../../model/assembly/memory";
import { QuantileTables, NEGLIGIBLE_LOG_WEIGHT, Table, firstOf, keyOf } from "./quantile-tables";
import { JumpTables } from "./jump-tables";
import { Walker } from "./walker";

/** A table has the square of this many entries: here, 8 MB. */
const MOST_BINS = 1024;
/** Random effects call for hundreds of tables, which must then be small. This many bins hold any long tail. */
const MOST_BINS_WITH_EFFECTS = 160;
/** Tilts are rounded more coarsely until all the tables together are about this large. */
const ENTRY_BUDGET: f64 = 400_000;
/** Rounding then misplaces a tie's log odds by at most 1/4, which the acceptance ratio makes good. */
export const BONUS_STEP: f64 = 0.5;

/** The share of passes that redraw pairs: where reciprocity is nearly the only dependence, and otherwise by its strength. */
const SHARE_ALONE: f64 = 0.9;
const SHARE_PER_COEFFICIENT: f64 = 0.3;
const MOST_SHARE: f64 = 0.5;
/** These tables know of no other dependence. On the other scales they repay only where reciprocity is this many times as strong. */
const LEADING_RECIPROCITY: f64 = 5;

/** The reciprocity terms' log weight of a pair. */
function reciprocityOf(walker: Walker, forth: i32, back: i32): f64 {
  let total: f64 = 0;
  for (let term = 0; term < walker.terms; term++) {
    const tracker = walker.trackers[term];
    if (tracker.isPairwise) total += walker.hintedCoefficients[term] * tracker.pairValue(forth, back);
  }
  return total;
}

/** Joint distributions of the bins of a pair's two directions, under the independent terms and reciprocity. */
@final
export class PairTables {
  readonly tables: QuantileTables = new QuantileTables();
  /** No table has more bins for a direction; 0 if the counts are too large to tabulate, or the dyads too varied. */
  readonly width: i32;
  readonly linearStep: f64;
  /** The sum of the positive coefficients of reciprocity. */
  readonly strength: f64;
  /** Of the passes, that are to use the tables. */
  readonly share: f64;
  private readonly jumps: JumpTables;
  private readonly logWeights: Floats;
  private readonly forthWeights: Floats;
  private readonly backWeights: Floats;
  /** By the two bins, as far as tables have needed it; NaN beyond. */
  private readonly reciprocities: Floats;

  constructor(jumps: JumpTables, walker: Walker, isPlain: bool) {
    const allBins = jumps.curve.bins.binOf(jumps.weights.maximum) + 1;
    this.jumps = jumps;
    this.forthWeights = floats(MOST_BINS);
    this.backWeights = floats(MOST_BINS);
    this.logWeights = this.reciprocities = floats(0);
    this.linearStep = jumps.linearStep / 2;
    let strength: f64 = 0;
    let otherDependence: f64 = 0;
    for (let term = 0; term < walker.terms; term++) {
      if (walker.trackers[term].isPairwise) strength += max<f64>(0, walker.hintedCoefficients[term]);
      else otherDependence += abs(walker.largestCoefficient(term));
    }
    this.strength = strength;
    let width = 0;
    if (isPlain && jumps.weights.effects) width = allBins <= MOST_BINS_WITH_EFFECTS ? allBins : 0;
    else if (isPlain) {
      width = this.lay(walker, min(allBins, MOST_BINS), 0, 0, 0, 0);
      if (width == MOST_BINS) width = 0;
      const affordableLevels = sqrt(ENTRY_BUDGET) / <f64>max(1, width);
      this.linearStep = max(
        jumps.linearStep,
        (2 * (jumps.highestLinear - jumps.lowestLinear)) / affordableLevels,
      );
    }
    this.width = width;
    let share = jumps.weights.scores.isIdentity ? min(MOST_SHARE, SHARE_PER_COEFFICIENT * strength) : 0;
    if (strength >= LEADING_RECIPROCITY * otherDependence) share = SHARE_ALONE;
    this.share = width == 0 ? 0 : share;
    this.logWeights = floats(width * width);
    this.reciprocities = floats(width * width);
    for (let cell = 0; cell < width * width; cell++) this.reciprocities[cell] = NaN;
  }

  /** Of the middles of two bins. */
  @inline
  reciprocity(walker: Walker, forth: i32, back: i32): f64 {
    if (max(forth, back) >= this.width) return reciprocityOf(walker, this.countOf(forth), this.countOf(back));
    const cell = forth * this.width + back;
    if (isNaN(this.reciprocities[cell]))
      this.reciprocities[cell] = reciprocityOf(walker, this.countOf(forth), this.countOf(back));
    return this.reciprocities[cell];
  }

  /** Whether two bins have so little weight beside the table's that no proposal need lead back to them. */
  areNegligible(walker: Walker, table: Table, forth: i32, back: i32): bool {
    const own =
      this.leaned(forth, firstOf(table.key), firstOf(table.secondKey)) +
      this.leaned(back, <i32>table.key, <i32>table.secondKey);
    const ofEmpty = 2 * this.leaned(0, 0, 0) + this.reciprocity(walker, 0, 0);
    return own + this.reciprocity(walker, forth, back) - ofEmpty < table.logOdds - NEGLIGIBLE_LOG_WEIGHT;
  }

  /** The table of a pair, which holds until the next is asked for. Its keys are the rounded slopes and bonuses. */
  @inline
  tableFor(walker: Walker, forthLinear: f64, backLinear: f64, forthBonus: f64, backBonus: f64): Table {
    const perLinearStep = 1 / this.linearStep;
    const forthKey = keyNearest(forthLinear * perLinearStep);
    const backKey = keyNearest(backLinear * perLinearStep);
    const forthBonusKey = keyNearest(forthBonus / BONUS_STEP);
    const backBonusKey = keyNearest(backBonus / BONUS_STEP);
    const found = this.tables.find(keyOf(forthKey, backKey), keyOf(forthBonusKey, backBonusKey));
    return found ? found : this.build(walker, forthKey, backKey, forthBonusKey, backBonusKey);
  }

  /** That a pair has any tie, roughly. */
  tieChance(walker: Walker, tail: i32, head: i32): f64 {
    const origin = this.jumps.highestLinear;
    const forth = this.jumps.weights.tilt(tail, head);
    const forthLinear = forth.linear - origin;
    const forthBonus = forth.bonus;
    const back = this.jumps.weights.tilt(head, tail);
    const table = this.tableFor(walker, forthLinear, back.linear - origin, forthBonus, back.bonus);
    return 1 / (1 + Math.exp(-table.logOdds));
  }

  /** An outcome of the table is `forth · width + back`, with the table's own width. */
  private build(walker: Walker, forthKey: i32, backKey: i32, forthBonusKey: i32, backBonusKey: i32): Table {
    const width = this.lay(walker, this.width, forthKey, backKey, forthBonusKey, backBonusKey);
    for (let forth = 0; forth < width; forth++) {
      for (let back = 0; back < width; back++) {
        this.logWeights[forth * width + back] =
          this.forthWeights[forth] + this.backWeights[back] + this.reciprocity(walker, forth, back);
      }
    }
    const table = this.tables.add(
      keyOf(forthKey, backKey),
      keyOf(forthBonusKey, backBonusKey),
      this.logWeights,
      width * width,
    );
    table.width = width;
    return table;
  }

  /** Fills each direction's own log weights, and returns how many bins have mass. It reaches furthest where a tie is answered in full, or not at all. */
  private lay(
    walker: Walker,
    bins: i32,
    forthKey: i32,
    backKey: i32,
    forthBonusKey: i32,
    backBonusKey: i32,
  ): i32 {
    const forth = this.forthWeights;
    const back = this.backWeights;
    let peak: f64 = -Infinity;
    let last = 1;
    for (let bin = 0; bin < bins; bin++) {
      forth[bin] = this.leaned(bin, forthKey, forthBonusKey);
      back[bin] = this.leaned(bin, backKey, backBonusKey);
      if (bin == 0) continue;
      const count = this.countOf(bin);
      const height = max(
        forth[bin] + back[bin] + reciprocityOf(walker, count, count),
        max(forth[bin], back[bin]) + forth[0] + reciprocityOf(walker, count, 0),
      );
      peak = max(peak, height);
      if (height > peak - NEGLIGIBLE_LOG_WEIGHT) last = bin;
    }
    return last + 1;
  }

  private countOf(bin: i32): i32 {
    return this.jumps.curve.middleOf(bin).count;
  }

  @inline
  private leaned(bin: i32, linearKey: i32, bonusKey: i32): f64 {
    const middle = this.jumps.curve.middleOf(bin);
    const linear = this.jumps.highestLinear + <f64>linearKey * this.linearStep;
    return middle.mass + linear * middle.score + (bin > 0 ? <f64>bonusKey * BONUS_STEP : 0);
  }
}
