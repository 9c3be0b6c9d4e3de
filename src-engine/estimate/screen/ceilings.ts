import { allowedCounts } from "../../model/extremes/count-range.ts";
import type { Model } from "../../model/model.ts";
import { LARGEST_SUMMED_COUNT, probeCounts } from "../../model/support/probe-counts.ts";
import { dependentColumns, isBounded, type PlacedStatistic, termsOfKind } from "../../model/term-kinds.ts";
import { columnInWords } from "../../model/wording/remedies.ts";
import { type Tie, toTieList } from "../../network/create.ts";
import { dyadCount, forEachDyad } from "../../network/network.ts";
import { refusal } from "../exact/refusals.ts";
import type { Held } from "../parameter-map.ts";

/** Terms of closure in which a tie adds no more than its own count, or than 1. */
const CAPPED_CLOSURE =
  /^((transitive|cyclical)(ties|weights\.\w+\.\w+\.min(\.\w+)?)|fourcycleweights(\.\w+)?)$/;

const isClose = (first: number, second: number): boolean =>
  Math.abs(first - second) <= 1e-10 * Math.max(1, Math.abs(second));

/** The most that a dyad with a given count can add: what it adds when those around it have that count too. */
function ceilingOf(
  { network }: Model,
  { name, pair, valueOn }: PlacedStatistic,
): ((count: number) => number) | null {
  // A weighted pair has a ceiling of its own, which `checkSeparation` finds.
  if (pair?.weight) return null;
  if (pair) return (count) => pair.value(count, count) / 2;
  if (!CAPPED_CLOSURE.test(name)) return null;
  const cycle = {
    ...network,
    parts: undefined,
    ...(network.firstModeSize === null ? { actorCount: 3 } : { actorCount: 4, firstModeSize: 2 }),
  };
  return (count) => {
    const ties: Tie[] = [];
    forEachDyad(cycle, (tail, head) => ties.push([tail, head, count]));
    return valueOn({ ...cycle, ties: toTieList(cycle, ties) }) / dyadCount(cycle);
  };
}

/**
 * Throws if a dependent statistic is as large as the counts allow, and a free shape term can make up for it:
 * the likelihood then rises for ever as the two coefficients part. Missing dyads leave that open.
 */
export function checkBelowCeilings(model: Model, held: Held): void {
  const { ties, missing } = model.network;
  if (missing.tails.length > 0) return;
  const counts = probeCounts(model).filter(allowedCounts(model, held).has);
  for (const dependent of dependentColumns(model)) {
    const { column, growth, pair, valueOn } = dependent;
    const ceiling = held[column] === null ? ceilingOf(model, dependent) : null;
    if (!ceiling) continue;
    const byCount = new Map([...new Set(ties.values)].map((count) => [count, ceiling(count)]));
    const most = ties.values.reduce((total, count) => total + byCount.get(count)!, 0);
    if (!isClose(valueOn(model.network), most)) continue;

    const name = columnInWords(model, column);
    const rises = counts.map((count) => ceiling(count) - ceiling(counts[0]));
    const step = rises.findIndex((rise) => rise !== 0);
    const hasEnd = model.reference.maximum < Infinity || isBounded(growth);
    const top = dyadCount(model.network) * ceiling(Math.min(model.reference.maximum, LARGEST_SUMMED_COUNT));
    if (step < 0 || (hasEnd && isClose(most, top))) {
      const message = `${name} is as large as it can be, so its estimate does not exist: it would be +∞. Remove it.`;
      throw refusal("boundary", model, [column], message);
    }
    const partner = termsOfKind(model, "shape").find((shape) => {
      const own = counts.map((count) => shape.term.value(count) - shape.term.value(counts[0]));
      const ratio = rises[step] / own[step];
      return held[shape.column] === null && own.every((rise, at) => isClose(ratio * rise, rises[at]));
    });
    if (!partner) continue;
    const other = columnInWords(model, partner.column);
    const reason = pair
      ? "every tie is returned in full"
      : `every tie that counts is fully supported by a ${model.network.firstModeSize === null ? "triangle" : "four-cycle"}`;
    const message =
      `${name} is as large as it can be, given ${other}: ${reason}. So the estimates do not exist: the ` +
      `likelihood keeps rising as the two move off to infinity. Remove ${name}.`;
    throw refusal("boundary", model, [partner.column, column], message);
  }
}
