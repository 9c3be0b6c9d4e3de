import { rootOf } from "../../model/trackers/square-roots.ts";
import type { Random } from "../random.ts";
import { LARGEST_COUNT, SINGLE_COUNTS, binOf, binStart, binWidth } from "./count-bins.ts";
import type { DyadScan } from "./dyad-scan.ts";
import { LINEAR, SAFE_LOG_ODDS, TIE_BONUS, TIE_ODDS } from "./dyad-weights.ts";
import { type Bend, type JumpTables, roundedKey } from "./jump-tables.ts";
import type { Walker } from "./walker.ts";

const LARGEST_KNOT_KEY = 32767;

function knotKey(bend: Bend, walker: Walker, tail: number, head: number): number {
  if (bend.term < 0) return 0;
  const knot = walker.trackers[bend.term].knot!(tail, head);
  return Math.min(LARGEST_KNOT_KEY, bend.step === 1 ? knot : (knot / bend.step + 0.5) | 0);
}

/**
 * Redraws each listed dyad of a row from its tabulated conditional distribution, by Metropolis–Hastings.
 * `birthOdds` is how much likelier this visit would be with the dyad a tie than the scan's chance says.
 */
export function jumpRow(
  jumps: JumpTables,
  walker: Walker,
  { heads, chances }: Pick<DyadScan, "heads" | "chances">,
  tail: number,
  count: number,
  random: Random,
  logBirthOdds: number,
): void {
  const { weights, tables, rootTerms, firstBend, secondBend, linearStep, rootStep, linearOrigin } = jumps;
  const { cells } = weights;
  const { store, trackers, coefficients } = walker;
  const perLinearStep = 1 / linearStep;
  const perRootStep = 1 / rootStep;
  for (let at = 0; at < count; at++) {
    const head = heads[at];
    const from = store.value(tail, head);
    const cell = weights.cell(tail, head);
    const linear = cells[cell + LINEAR];
    let root = 0;
    for (let index = 0; index < rootTerms.length; index++) {
      const term = rootTerms[index];
      root += coefficients[term] * trackers[term].rootSlope!(tail, head, from);
    }
    const linearKey = roundedKey((linear - linearOrigin) * perLinearStep);
    const rootKey = roundedKey(root * perRootStep);
    const firstKey = knotKey(firstBend, walker, tail, head);
    const secondKey = knotKey(secondBend, walker, tail, head);
    let slot = tables.find(linearKey, rootKey, firstKey | (secondKey << 15));
    if (slot < 0) slot = jumps.build(linearKey, rootKey, firstKey, secondKey);

    let odds = tables.odds[2 * slot] * cells[cell + TIE_ODDS];
    if (Number.isNaN(odds))
      odds = Math.exp(Math.min(SAFE_LOG_ODDS, tables.odds[2 * slot + 1] + cells[cell + TIE_BONUS]));
    // An empty dyad that is rarely visited makes up for it by proposing a tie more readily.
    const chance = chances[at];
    const proposesTie = random.uniform() * (from === 0 ? chance : 1) * (1 + odds) < odds;
    if (!proposesTie && from === 0) continue;
    let to = proposesTie ? tables.draw(slot, random.uniform()) : 0;
    if (to >= SINGLE_COUNTS) to = binStart(to) + random.below(binWidth(to));
    if (to === from || to > LARGEST_COUNT) continue;

    // The table stands for each count by the middle of its bin, and for small counts the base cancels.
    let fromMiddle = from;
    let toMiddle = to;
    let logRatio = linear * (to - from);
    if ((from | to) >= SINGLE_COUNTS) {
      fromMiddle = jumps.curve.middleOf(binOf(from));
      toMiddle = jumps.curve.middleOf(binOf(to));
      if (to !== toMiddle) logRatio += weights.base(to) - weights.base(toMiddle);
      if (from !== fromMiddle) logRatio -= weights.base(from) - weights.base(fromMiddle);
    }
    const firstKnot = firstKey * firstBend.step;
    const secondKnot = secondKey * secondBend.step;
    logRatio -=
      (linearOrigin + jumps.linearShift + linearKey * linearStep) * (toMiddle - fromMiddle) +
      rootKey * rootStep * (rootOf(toMiddle) - rootOf(fromMiddle)) +
      firstBend.slope * (Math.min(toMiddle, firstKnot) - Math.min(fromMiddle, firstKnot)) +
      secondBend.slope * (Math.min(toMiddle, secondKnot) - Math.min(fromMiddle, secondKnot));
    if (from === 0 || to === 0) {
      const shortfall = odds > chance * (1 + odds) ? Math.log(odds / (chance * (1 + odds))) : 0;
      logRatio += from === 0 ? shortfall + logBirthOdds : -shortfall - logBirthOdds;
    }
    if (random.accepts(logRatio + walker.weigh(tail, head, from, to))) walker.move(tail, head, from, to);
  }
}
