import { isInfinite } from "../../model/extremes/count-range.ts";
import type { Model } from "../../model/model.ts";
import { dependentColumns, dependentStatistics, finitePart } from "../../model/term-kinds.ts";
import { NO_DYADS, type TieList, dyadCount } from "../../network/network.ts";
import { denseStartSize } from "../../sample/starts.ts";
import type { Home } from "./home.ts";
import { logWeightOf } from "./mode-weight.ts";
import { overlay } from "./patterns.ts";
import { heavyCounts } from "./planted-starts.ts";

/** In actors. The triangles of the largest take about a second to count. */
const CROWD = { smallest: 16, largest: 1024 };

/** The free dyads among so many evenly spaced actors: a complete network in small, with its share of each mode. */
function dyadsAmong({ network, fixed }: Model, size: number): Float64Array {
  const { actorCount, directed, firstModeSize } = network;
  const actors = Array.from({ length: size }, (_, at) => Math.floor((at * actorCount) / size));
  const exists = (tail: number, head: number): boolean =>
    firstModeSize === null
      ? tail < head || (directed && tail > head)
      : tail < firstModeSize && head >= firstModeSize;
  return Float64Array.from(
    actors.flatMap((tail) =>
      actors
        .filter((head) => exists(tail, head) && !fixed?.has(tail, head))
        .map((head) => tail * actorCount + head),
    ),
  );
}

function fixedTies({ network: { ties }, fixed }: Model): TieList {
  const isFixed = (_: number, tie: number): boolean => fixed?.has(ties.tails[tie], ties.heads[tie]) ?? false;
  return {
    tails: ties.tails.filter(isFixed),
    heads: ties.heads.filter(isFixed),
    values: ties.values.filter(isFixed),
  };
}

/** What the dependent terms add to a network's log weight. */
function rewardOf({ model, coefficients }: Home, ties: TieList): number {
  const statistics = dependentStatistics(model, { ...model.network, ties, missing: NO_DYADS });
  return dependentColumns(model).reduce(
    (total, { column }, at) => total + finitePart(coefficients[column]) * statistics[at],
    0,
  );
}

/**
 * Complete groups too large for a scout, which may outweigh home by themselves. Under a term such as `triangle`,
 * a tie gains with the size of its group, so a group doubles for as long as that trend promises a net gain.
 */
export function* crowds(home: Home): Generator<TieList> {
  const { model, coefficients } = home;
  const { actorCount } = model.network;
  // An infinite coefficient may rule a crowd out, which its weight would not show.
  if (denseStartSize(model) === dyadCount(model.network) || coefficients.some(isInfinite)) return;
  const rest = fixedTies(model);
  const [restWeight, restReward] = [logWeightOf(model, coefficients, rest), rewardOf(home, rest)];
  const largest = Math.min(actorCount, CROWD.largest);
  for (const count of heavyCounts(model)) {
    let before = { size: 0, reward: -Infinity };
    for (let doubled = CROWD.smallest; before.size < largest; doubled *= 2) {
      const size = Math.min(doubled, largest);
      const heavy = dyadsAmong(model, size);
      const ties = overlay(model, rest, { heavy, emptied: new Float64Array(0) }, count);
      // These two are per tie.
      const gain = (logWeightOf(model, coefficients, ties) - restWeight) / (heavy.length || 1);
      const reward = (rewardOf(home, ties) - restReward) / (heavy.length || 1);
      if (gain > 0) yield ties;
      else if (gain + ((reward - before.reward) / (size - before.size)) * (largest - size) < 0) break;
      before = { size, reward };
    }
  }
}
