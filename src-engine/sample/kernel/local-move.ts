import type { Random } from "../random.ts";
import { LARGEST_COUNT } from "./count-bins.ts";
import type { DyadScan } from "./dyad-scan.ts";
import { type DyadWeights, LINEAR, TIE_BONUS } from "./dyad-weights.ts";
import type { Walker } from "./walker.ts";

const UNIT_STEP_SHARE = 0.25;
const LONGEST_ROOT_STEP = 4;

/** The independent terms' part of the change in log weight. */
export function independentChange(
  weights: DyadWeights,
  tail: number,
  head: number,
  from: number,
  to: number,
): number {
  const cell = weights.cell(tail, head);
  const bonus = weights.cells[cell + TIE_BONUS] * (Math.sign(to) - Math.sign(from));
  return weights.base(to) - weights.base(from) + weights.cells[cell + LINEAR] * (to - from) + bonus;
}

/** A random walk on the scale of `√y`, which suits counts of any size, mixed with steps of one. */
export class LocalStep {
  /** The Hastings correction of the last proposal. */
  logRatio = 0.5;

  /** Returns `from` itself in place of a count that cannot be. */
  propose(from: number, random: Random): number {
    const kind = random.uniform();
    this.logRatio = 0;
    if (kind < UNIT_STEP_SHARE) return kind < UNIT_STEP_SHARE / 2 ? Math.max(0, from - 1) : from + 1;
    const signed = 2 * random.uniform() - 1;
    const root = Math.sqrt(from + random.uniform());
    const landing = root + LONGEST_ROOT_STEP * signed * Math.abs(signed);
    if (landing <= 0 || landing * landing >= LARGEST_COUNT) return from;
    this.logRatio = Math.log(landing / root);
    return (landing * landing) | 0;
  }
}

/** Nudges each listed dyad of a row. It reaches every count, also where the tables have no mass. */
export function nudgeRow(
  weights: DyadWeights,
  step: LocalStep,
  walker: Walker,
  { heads, chances }: DyadScan,
  tail: number,
  count: number,
  random: Random,
): void {
  for (let at = 0; at < count; at++) {
    const head = heads[at];
    const from = walker.store.value(tail, head);
    const to = step.propose(from, random);
    if (to === from) continue;
    let logRatio = step.logRatio + independentChange(weights, tail, head, from, to);
    if (logRatio === -Infinity) continue;
    if (chances[at] < 1 && (from === 0 || to === 0)) logRatio += Math.sign(from - to) * Math.log(chances[at]);
    if (random.accepts(logRatio + walker.weigh(tail, head, from, to))) walker.move(tail, head, from, to);
  }
}
