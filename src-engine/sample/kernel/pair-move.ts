import type { Random } from "../random.ts";
import { LARGEST_COUNT } from "./count-bins.ts";
import type { DyadScan } from "./dyad-scan.ts";
import { LINEAR, SAFE_LOG_ODDS, TIE_BONUS } from "./dyad-weights.ts";
import { type JumpTables, roundedKey } from "./jump-tables.ts";
import { type LocalStep, independentChange } from "./local-move.ts";
import { BONUS_STEP, type PairTables, bonusKeys } from "./pair-tables.ts";
import type { Walker } from "./walker.ts";

const LARGEST_BONUS_KEY = 32767;

function bonusKey(bonus: number): number {
  return bonus === 0
    ? 0
    : Math.max(-LARGEST_BONUS_KEY, Math.min(LARGEST_BONUS_KEY, roundedKey(bonus / BONUS_STEP)));
}

/** Moves both directions of a pair at once, which strong reciprocity forbids each to do alone. */
export class PairMove {
  private readonly jumps: JumpTables;
  private readonly pairs: PairTables;
  private readonly walker: Walker;
  private readonly random: Random;
  private readonly forthChanges: Float64Array;

  constructor(jumps: JumpTables, pairs: PairTables, walker: Walker, random: Random) {
    this.jumps = jumps;
    this.pairs = pairs;
    this.walker = walker;
    this.random = random;
    this.forthChanges = new Float64Array(walker.changes.length);
  }

  /** Redraws each listed pair of a row from its tabulated joint distribution. */
  jumpRow({ heads, rates }: DyadScan, tail: number, count: number): void {
    const { pairs, random } = this;
    const { weights, linearOrigin } = this.jumps;
    const { store } = this.walker;
    const { tables, width, linearStep } = pairs;
    const { cells } = weights;
    const chance = rates[tail];
    const perLinearStep = 1 / linearStep;
    for (let at = 0; at < count; at++) {
      const head = heads[at];
      const forthCell = weights.cell(tail, head);
      const forthLinear = cells[forthCell + LINEAR] - linearOrigin;
      const forthBonus = cells[forthCell + TIE_BONUS];
      const backCell = weights.cell(head, tail);
      const backLinear = cells[backCell + LINEAR] - linearOrigin;
      const backBonus = cells[backCell + TIE_BONUS];
      const forthKey = roundedKey(forthLinear * perLinearStep);
      const backKey = roundedKey(backLinear * perLinearStep);
      const forthBonusKey = bonusKey(forthBonus);
      const backBonusKey = bonusKey(backBonus);
      let slot = tables.find(forthKey, backKey, bonusKeys(forthBonusKey, backBonusKey));
      if (slot < 0) slot = pairs.build(forthKey, backKey, forthBonusKey, backBonusKey);
      let odds = tables.odds[2 * slot];
      if (Number.isNaN(odds)) odds = Math.exp(Math.min(SAFE_LOG_ODDS, tables.odds[2 * slot + 1]));

      const forth = store.value(tail, head);
      const back = store.value(tail + store.inward, head);
      const wasEmpty = (forth | back) === 0;
      const proposesTie = random.uniform() * (wasEmpty ? chance : 1) * (1 + odds) < odds;
      if (!proposesTie && wasEmpty) continue;
      const outcome = proposesTie ? tables.draw(slot, random.uniform()) : 0;
      const newForth = (outcome / width) | 0;
      const newBack = outcome - newForth * width;
      if (newForth === forth && newBack === back) continue;

      let logRatio =
        (forthLinear - forthKey * linearStep) * (newForth - forth) +
        (backLinear - backKey * linearStep) * (newBack - back) +
        (forthBonus - forthBonusKey * BONUS_STEP) * (Math.min(1, newForth) - Math.min(1, forth)) +
        (backBonus - backBonusKey * BONUS_STEP) * (Math.min(1, newBack) - Math.min(1, back)) -
        (pairs.reciprocity(newForth, newBack) - pairs.reciprocity(forth, back));
      if ((wasEmpty || !proposesTie) && odds > chance * (1 + odds)) {
        logRatio += (wasEmpty ? 1 : -1) * Math.log(odds / (chance * (1 + odds)));
      }
      this.attempt(tail, head, forth, back, newForth, newBack, logRatio);
    }
  }

  /** Shifts both ties of each listed, reciprocated pair by the same amount. */
  shiftRow(step: LocalStep, { heads }: DyadScan, tail: number, count: number): void {
    const { store } = this.walker;
    const { weights } = this.jumps;
    for (let at = 0; at < count; at++) {
      const head = heads[at];
      const forth = store.value(tail, head);
      const back = store.value(tail + store.inward, head);
      const lower = Math.min(forth, back);
      if (lower === 0) continue;
      const shift = step.propose(lower, this.random) - lower;
      if (shift === 0 || shift === -lower || Math.max(forth, back) + shift > LARGEST_COUNT) continue;
      const logRatio =
        step.logRatio +
        independentChange(weights, tail, head, forth, forth + shift) +
        independentChange(weights, head, tail, back, back + shift);
      if (logRatio > -Infinity) this.attempt(tail, head, forth, back, forth + shift, back + shift, logRatio);
    }
  }

  private attempt(
    tail: number,
    head: number,
    forth: number,
    back: number,
    newForth: number,
    newBack: number,
    logRatio: number,
  ): void {
    const { walker, random, forthChanges } = this;
    if (newBack === back) {
      if (random.accepts(logRatio + walker.weigh(tail, head, forth, newForth)))
        walker.move(tail, head, forth, newForth);
      return;
    }
    if (newForth === forth) {
      if (random.accepts(logRatio + walker.weigh(head, tail, back, newBack)))
        walker.move(head, tail, back, newBack);
      return;
    }
    // The second change statistic holds only once the first change is made.
    const { changes, largestCount } = walker;
    const firstPart = walker.weigh(tail, head, forth, newForth);
    for (let term = 0; term < changes.length; term++) forthChanges[term] = changes[term];
    walker.move(tail, head, forth, newForth);
    if (random.accepts(logRatio + firstPart + walker.weigh(head, tail, back, newBack))) {
      walker.move(head, tail, back, newBack);
      return;
    }
    for (let term = 0; term < changes.length; term++) changes[term] = -forthChanges[term];
    walker.move(tail, head, newForth, forth);
    walker.largestCount = largestCount;
  }
}
