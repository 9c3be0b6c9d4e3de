import { largestCount, smallestCount } from "../model/binding/check-counts.ts";
import { mostAt } from "../model/dyads/trials.ts";
import type { Model } from "../model/model.ts";
import { isFlat } from "../model/references/families.ts";
import { dependentStatistics, readsScale } from "../model/term-kinds.ts";
import { type Tie, toTieList } from "../network/create.ts";
import { NO_DYADS, type TieList, dyadCount, forEachDyad, isMissing } from "../network/network.ts";
import { Random } from "../numerics/random.ts";
import type { Ceilings, ChainState } from "./chain-task.ts";
import type { ChainStart } from "./draws.ts";
import { randomDyad } from "../network/random-dyad.ts";
import { LARGEST_SAMPLED_COUNT } from "./sampler.ts";

/** A dense start is complete in a small network. In a large one it has this many times the ties. */
const DENSE_MULTIPLE = 3;
const LEAST_DENSE_TIES = 2000;

export function denseStartSize(model: Model): number {
  return Math.min(
    dyadCount(model.network),
    Math.max(LEAST_DENSE_TIES, DENSE_MULTIPLE * model.network.ties.values.length),
  );
}

/** On the log scale, a count is far from another by a power of what would do on the others. */
const LOG_SCALE_POWER = 3;
/** A chain that passes this may be feeling the end of its 32 bits. */
export const FARTHEST_COUNT = LARGEST_SAMPLED_COUNT / 2;

/** A count that is as far beyond another as this multiple of it is on the scale of the counts. */
export function farCount(model: Model, count: number, multiple: number): number {
  const isLogged = isFlat(model.reference) && !model.grid && readsScale(model, "log");
  const far = count * (isLogged ? multiple ** LOG_SCALE_POWER : multiple);
  return Math.min(far, Math.max(FARTHEST_COUNT, count * multiple));
}

/** Networks this far beyond the data only tell that a step went wrong, and are slow to sample. */
export function ceilingsAround(model: Model): Ceilings {
  const { network } = model;
  return {
    count: farCount(model, largestCount(network) + 10, 30),
    ties: 2 * (denseStartSize(model) + network.missing.tails.length),
  };
}

function startingTies(model: Model, start: ChainStart, onlyMissing: boolean, random: Random): TieList {
  const { network, reference, fixed } = model;
  const { actorCount, ties } = network;
  // The first cells of a grid without zeros may lie far below anything that the model allows.
  const least = model.grid && reference.minimum > 0 ? smallestCount(network) : reference.minimum;
  const toSupport = (value: number, tail: number, head: number): number =>
    Math.min(mostAt(model, tail, head), LARGEST_SAMPLED_COUNT, Math.max(least, Math.round(value)));
  const isWhole =
    least === 0 &&
    ties.values.every((value, tie) => value === toSupport(value, ties.tails[tie], ties.heads[tie]));
  if (start === "observed" && isWhole) return ties;
  const isFree = (tail: number, head: number): boolean =>
    !fixed?.has(tail, head) && (!onlyMissing || isMissing(network, tail, head));
  const counts = new Map<number, number>();
  // The observed ties set the size of a dense start's counts, so that it is far out but not absurd.
  const filling = (): number =>
    start !== "dense" ? 0 : ties.values.length === 0 ? 1 : ties.values[random.below(ties.values.length)];
  const fill = (tail: number, head: number): void => {
    if (isFree(tail, head)) counts.set(tail * actorCount + head, toSupport(filling(), tail, head));
  };
  if (reference.minimum > 0 || (start === "dense" && denseStartSize(model) === dyadCount(network)))
    forEachDyad(network, fill);
  else if (start === "dense") {
    for (let added = ties.values.length; added < denseStartSize(model); added++) {
      const dyad = randomDyad(network, random);
      fill(Math.floor(dyad / actorCount), dyad % actorCount);
    }
  }
  ties.values.forEach((count, tie) => {
    const dyad = ties.tails[tie] * actorCount + ties.heads[tie];
    if (!isFree(ties.tails[tie], ties.heads[tie])) counts.set(dyad, count);
    else if (start !== "empty") {
      const kept = Math.max(count, start === "dense" ? (counts.get(dyad) ?? 0) : 0);
      counts.set(dyad, toSupport(kept, ties.tails[tie], ties.heads[tie]));
    }
  });
  return toTieList(
    network,
    Array.from(counts, ([dyad, count]): Tie => [Math.floor(dyad / actorCount), dyad % actorCount, count]),
  );
}

/** A chain at one of the starts. Dyads that may not change keep their observed counts. */
export function startChain(
  model: Model,
  start: ChainStart,
  onlyMissing: boolean,
  stream: Int32Array,
): ChainState {
  const random = Random.resume(stream);
  const ties = startingTies(model, start, onlyMissing, random);
  return chainAt(model, ties, random.state);
}

export function chainAt(model: Model, ties: TieList, random: Int32Array): ChainState {
  const network = { ...model.network, ties, missing: NO_DYADS };
  return {
    ties,
    dependentStatistics: dependentStatistics(model, network),
    random,
  };
}
