import { keyNearest, smaller } from "../../model/assembly/arithmetic";
import { keyOf } from "./quantile-tables";
import { CountCurve } from "./count-curve";
import { DyadScan } from "./dyad-scan";
import { trialsWeight } from "./host";
import { AMENDS_STEP, JumpTables, MOST_AMENDS, knotsKey } from "./jump-tables";
import { Redraw, propose, shortfall } from "./redraw";
import { Walker } from "./walker";
import { NO_TRIALS, SAFE_LOG_ODDS, Weights } from "./weights";

/** By how much a count's own weight exceeds that of the middle of its bin, with which a table proposes it. */
function excessOverMiddle(weights: Weights, curve: CountCurve, trials: i32, count: i32, bin: i32): f64 {
  const middle = curve.middleOf(bin);
  const ofBase = count == middle.count ? 0 : weights.base(count) - middle.base;
  if (trials == NO_TRIALS) return ofBase;
  return ofBase + trialsWeight(trials, count) - trialsWeight(trials, min(trials, middle.count));
}

/**
 * Redraws each listed dyad of a row from its tabulated conditional distribution, by Metropolis–Hastings.
 * `logBirthOdds` tells how much likelier the visit is with the dyad a tie, beyond the scan's chance.
 * `Terms` is one of the classes in term-sets.ts.
 */
export function jumpRow<Terms>(
  terms: Terms,
  scan: DyadScan,
  tail: i32,
  listed: i32,
  logBirthOdds: f64,
  redraw: Redraw,
): void {
  const jumps: JumpTables = terms.jumps;
  const walker: Walker = terms.walker;
  const store = walker.store;
  const weights = jumps.weights;
  const scores = weights.scores;
  const curve = jumps.curve;
  const bins = curve.bins;
  const singles = bins.singles;
  const perLinearStep = 1 / jumps.linearStep;
  const perRootStep = 1 / jumps.rootStep;
  for (let at = 0; at < listed; at++) {
    const head = scan.heads[at];
    const from = store.value(tail, head);
    const tilt = weights.tilt(tail, head);
    const leaning: f64 = terms.leaning(tail, head, from);
    const linearKey = keyNearest((tilt.linear + leaning - jumps.highestLinear) * perLinearStep);
    const rootKey = keyNearest(terms.root(tail, head, from) * perRootStep);
    const firstKey: i32 = terms.firstKnot(tail, head);
    const secondKey: i32 = terms.secondKnot(tail, head);
    const trials = tilt.trials;
    const found = jumps.tables.find(keyOf(linearKey, rootKey), knotsKey(firstKey, secondKey, trials));
    const table = found ? found : jumps.build(linearKey, rootKey, firstKey, secondKey, trials);

    const tabled = jumps.highestLinear + <f64>linearKey * jumps.linearStep;
    // Scores lie far from 0 beside their spread, so what rounding takes from the odds of a tie is given back.
    const lift: f64 = terms.lift(tail, head, from);
    const wanted = scores.isIdentity ? lift : lift + (tilt.linear + leaning - tabled) * table.modeScore;
    const amendsKey = max(-MOST_AMENDS, min(MOST_AMENDS, keyNearest(wanted * (1 / AMENDS_STEP))));
    const amends = <f64>amendsKey * AMENDS_STEP;
    let odds = table.odds * tilt.odds * jumps.amendedOdds[amendsKey];
    if (!(odds < Infinity)) odds = Math.exp(min(SAFE_LOG_ODDS, table.logOdds + tilt.bonus + amends));
    const chance = scan.chances[at];
    const fromBin = from < singles ? from : bins.binOf(from);
    const toBin = inline.always(propose(table, fromBin, odds, chance, redraw));
    const to = bins.drawFrom(toBin);
    if (to == from) continue;

    // A table stands for each count by the middle of its bin. For small counts the base cancels.
    let before = scores.at(from);
    let after = scores.at(to);
    let rootRise: f64;
    let logRatio = tilt.linear * (after - before);
    if (weights.readingCount > 1) logRatio += weights.changeOnOtherScales(tilt, from, to);
    if (max(from, to) < singles) rootRise = scores.rootAt(to) - scores.rootAt(from);
    else {
      logRatio +=
        excessOverMiddle(weights, curve, trials, to, toBin) -
        excessOverMiddle(weights, curve, trials, from, fromBin);
      if (logRatio == -Infinity) continue;
      before = curve.middleOf(fromBin).score;
      after = curve.middleOf(toBin).score;
      rootRise = curve.middleOf(toBin).root - curve.middleOf(fromBin).root;
    }
    logRatio -= (tabled + jumps.lean) * (after - before) + <f64>rootKey * jumps.rootStep * rootRise;
    if (jumps.firstBend.term >= 0) {
      const firstKnot = <f64>firstKey * jumps.firstBend.step;
      const secondKnot = <f64>secondKey * jumps.secondBend.step;
      logRatio -=
        jumps.firstBend.slope * (smaller(after, firstKnot) - smaller(before, firstKnot)) +
        jumps.secondBend.slope * (smaller(after, secondKnot) - smaller(before, secondKnot));
    }
    const unmet = inline.always(shortfall(odds, chance, redraw));
    logRatio += <f64>(i32(from == 0) - i32(to == 0)) * (unmet + logBirthOdds - amends);
    walker.attempt<Terms>(terms, tail, head, from, to, logRatio);
  }
}
