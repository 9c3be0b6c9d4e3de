import { Floats, floats } from "../../model/assembly/memory";
import { firstOf } from "./quantile-tables";
import { DyadScan } from "./dyad-scan";
import { JumpTables } from "./jump-tables";
import { LocalStep } from "./local-move";
import { BONUS_STEP, PairTables } from "./pair-tables";
import { Random } from "./random";
import { Redraw, propose, shortfall } from "./redraw";
import { Walker } from "./walker";
import { SAFE_LOG_ODDS } from "./weights";

/** Moves both directions of a pair at once, which strong reciprocity forbids each to do alone. */
@final
export class PairMove {
  private readonly jumps: JumpTables;
  private readonly pairs: PairTables;
  private readonly walker: Walker;
  private readonly scan: DyadScan;
  private readonly forthChanges: Floats;

  constructor(jumps: JumpTables, pairs: PairTables, walker: Walker, scan: DyadScan) {
    this.jumps = jumps;
    this.pairs = pairs;
    this.walker = walker;
    this.scan = scan;
    this.forthChanges = floats(walker.statistics);
  }

  /** Redraws each listed pair of a row from its tabulated joint distribution. */
  jumpRow(tail: i32, listed: i32, redraw: Redraw): void {
    const pairs = this.pairs;
    const walker = this.walker;
    const weights = this.jumps.weights;
    const bins = this.jumps.curve.bins;
    const origin = this.jumps.highestLinear;
    for (let at = 0; at < listed; at++) {
      const head = this.scan.heads[at];
      const forthTilt = weights.tilt(tail, head);
      const forthLinear = forthTilt.linear - origin;
      const forthBonus = forthTilt.bonus;
      const backTilt = weights.tilt(head, tail);
      const backLinear = backTilt.linear - origin;
      const backBonus = backTilt.bonus;
      const table = pairs.tableFor(walker, forthLinear, backLinear, forthBonus, backBonus);
      const odds = isNaN(table.odds) ? Math.exp(min(SAFE_LOG_ODDS, table.logOdds)) : table.odds;

      const forth = walker.store.value(tail, head);
      const back = walker.store.value(tail + walker.store.inward, head);
      const forthBin = bins.binOf(forth);
      const backBin = bins.binOf(back);
      const width = table.width;
      // No proposal leads back to a pair beyond the table, which may lie in a mode of its own.
      if (max(forthBin, backBin) >= width && !pairs.areNegligible(walker, table, forthBin, backBin)) continue;
      const wasEmpty = (forth | back) == 0;
      const chance = this.scan.chances[at];
      const present = max(forthBin, backBin) < width ? forthBin * width + backBin : width * width;
      const outcome = inline.always(propose(table, present, odds, chance, redraw));
      if (wasEmpty && outcome == 0) continue;
      const newForthBin = outcome / width;
      const newBackBin = outcome - newForthBin * width;
      const newForth = bins.drawFrom(newForthBin);
      const newBack = bins.drawFrom(newBackBin);
      if (((newForth ^ forth) | (newBack ^ back)) == 0) continue;

      const forthTabled = <f64>firstOf(table.key) * pairs.linearStep;
      const backTabled = <f64>(<i32>table.key) * pairs.linearStep;
      const logRatio =
        this.excess(newForth, newForthBin, forthLinear, forthTabled) -
        this.excess(forth, forthBin, forthLinear, forthTabled) +
        this.excess(newBack, newBackBin, backLinear, backTabled) -
        this.excess(back, backBin, backLinear, backTabled) +
        (forthBonus - <f64>firstOf(table.secondKey) * BONUS_STEP) *
          <f64>(i32(newForth != 0) - i32(forth != 0)) +
        (backBonus - <f64>(<i32>table.secondKey) * BONUS_STEP) * <f64>(i32(newBack != 0) - i32(back != 0)) -
        (pairs.reciprocity(walker, newForthBin, newBackBin) - pairs.reciprocity(walker, forthBin, backBin)) +
        <f64>(i32(wasEmpty) - i32(outcome == 0)) * inline.always(shortfall(odds, chance, redraw));
      if (logRatio > -Infinity) this.attempt(tail, head, forth, back, newForth, newBack, logRatio);
    }
  }

  /** By how much a count's log weight exceeds the table's, which has the middle of its bin and a rounded slope. Slopes are from the highest. */
  @inline
  private excess(count: i32, bin: i32, linear: f64, tabled: f64): f64 {
    const weights = this.jumps.weights;
    const curve = this.jumps.curve;
    const score = weights.scores.at(count);
    if (count < curve.bins.singles) return (linear - tabled) * score;
    const middle = curve.middleOf(bin);
    const origin = this.jumps.highestLinear;
    return weights.base(count) - middle.base + (origin + linear) * score - (origin + tabled) * middle.score;
  }

  /** Shifts both ties of each listed, reciprocated pair by the same amount: in counts, or else along the ruler. */
  shiftRow(step: LocalStep, tail: i32, listed: i32): void {
    const store = this.walker.store;
    const weights = this.jumps.weights;
    for (let at = 0; at < listed; at++) {
      const head = this.scan.heads[at];
      const forth = store.value(tail, head);
      const back = store.value(tail + store.inward, head);
      const lower = min(forth, back);
      if (lower == 0) continue;
      let newForth: i32;
      let newBack: i32;
      if (weights.scores.isIdentity) {
        const shift = min(step.propose(lower) - lower, i32.MAX_VALUE - max(forth, back));
        newForth = forth + shift;
        newBack = back + shift;
      } else {
        const distance = step.drawDistance();
        step.logRatio = 0;
        newForth = step.along(forth, distance);
        newBack = step.along(back, distance);
      }
      if (min(newForth, newBack) == 0 || (newForth == forth && newBack == back)) continue;
      const logRatio =
        step.logRatio +
        weights.change(tail, head, forth, newForth) +
        weights.change(head, tail, back, newBack);
      if (logRatio > -Infinity) this.attempt(tail, head, forth, back, newForth, newBack, logRatio);
    }
  }

  private attempt(
    tail: i32,
    head: i32,
    forth: i32,
    back: i32,
    newForth: i32,
    newBack: i32,
    logRatio: f64,
  ): void {
    const walker = this.walker;
    const largestCount = walker.largestCount;
    if (newForth != forth) {
      // The second change statistic holds only once the first change is made.
      logRatio += walker.weigh(tail, head, forth, newForth);
      for (let at = 0; at < walker.statistics; at++) this.forthChanges[at] = walker.changes[at];
      walker.move(tail, head, forth, newForth);
    }
    if (newBack != back) logRatio += walker.weigh(head, tail, back, newBack);
    if (Random.accepts(logRatio)) {
      if (newBack != back) walker.move(head, tail, back, newBack);
    } else if (newForth != forth) {
      for (let at = 0; at < walker.statistics; at++) walker.changes[at] = -this.forthChanges[at];
      walker.move(tail, head, newForth, forth);
      walker.largestCount = largestCount;
    }
  }
}
