import { type GivenEffects, effectScale } from "../model/given-effects.ts";
import type { Model } from "../model/model.ts";
import { perModel } from "../model/per-model.ts";
import { covariateSources } from "../model/term-kinds.ts";
import { type Tie, toTieList } from "../network/create.ts";
import { type DyadList, NO_DYADS } from "../network/network.ts";
import { meanOf } from "../numerics/moments.ts";

/** Empty dyads visited in a sweep, for each tie. */
const VISITS_PER_TIE = 3;
/** Every two classes are weighed at each new set of coefficients, and every class lists all actors. */
const MOST_CLASSES = 256;
const MOST_LISTED = 2 ** 21;
/** The actors of a class differ by up to this much in what their effects add to the log odds of a tie. */
const EFFECT_STEP = 0.8;
/** A covariate of the dyads that names no more of them than this for each tie has them all visited. */
const NAMED_PER_TIE = 3;

/** Actors whose dyads a sweep visits equally often. They affect only how fast a chain mixes. */
export interface VisitClasses {
  readonly count: number;
  readonly classOf: Int32Array;
  /** The actors class by class, and where each class begins. */
  readonly members: Int32Array;
  readonly starts: Int32Array;
  /** No covariate tells the actors of a class apart. */
  readonly isExact: boolean;
}

type Keys = ArrayLike<number>;

/** Numbers the pairs of keys that occur, in the order of the actors. */
function crossed(classOf: Int32Array, keys: Keys): { classOf: Int32Array; count: number } {
  const found = new Map<string, number>();
  const numbers = classOf.map((own, actor) => {
    const key = `${own} ${keys[actor]}`;
    if (!found.has(key)) found.set(key, found.size);
    return found.get(key)!;
  });
  return { classOf: numbers, count: found.size };
}

/** Takes the keys in turn, and passes over any that would make too many classes. */
function classify({ network }: Model, allKeys: readonly Keys[]): VisitClasses {
  const { actorCount, firstModeSize } = network;
  const most = Math.min(MOST_CLASSES, MOST_LISTED / actorCount);
  const actors = Int32Array.from({ length: actorCount }, (_, actor) => actor);
  let classes = crossed(
    new Int32Array(actorCount),
    actors.map((actor) => Number(actor < (firstModeSize ?? 0))),
  );
  let isExact = true;
  for (const keys of allKeys) {
    const finer = crossed(classes.classOf, keys);
    if (finer.count <= most) classes = finer;
    else isExact = false;
  }
  const { classOf, count } = classes;
  const members = actors.sort((first, second) => classOf[first] - classOf[second] || first - second);
  return { ...classes, members, starts: startsOf(classOf, count), isExact };
}

/** Where each of so many keys begins, once they are sorted. */
export function startsOf(keys: Int32Array, count: number): Int32Array {
  const starts = new Int32Array(count + 1);
  for (const key of keys) starts[key + 1]++;
  for (let key = 0; key < count; key++) starts[key + 1] += starts[key];
  return starts;
}

/** The coarsest first. Covariates of the dyads set every actor apart. */
const covariateKeys = perModel((model): Keys[] => {
  const ownKeys = Int32Array.from({ length: model.network.actorCount }, (_, actor) => actor);
  const allKeys = covariateSources(model).map((source): Keys =>
    "actorKeys" in source ? source.actorKeys : ownKeys,
  );
  if (model.fixed) allKeys.push(model.fixed.actorKeys);
  return allKeys
    .map((keys) => ({ keys, levels: new Set(Array.from(keys)).size }))
    .sort((first, second) => first.levels - second.levels)
    .map(({ keys }) => keys);
});

const classesByCovariates = perModel((model) => classify(model, covariateKeys(model)));

const usualScore = perModel((model): number => {
  const { values } = model.network.ties;
  return values.length === 0 ? 1 : meanOf(values.map(model.scores[effectScale(model)].of));
});

export function visitClasses(model: Model, effects: GivenEffects | null): VisitClasses {
  if (!effects) return classesByCovariates(model);
  const levels = (slopes: Float64Array, jumps: Float64Array): Keys =>
    slopes.map((slope, actor) => Math.round((slope * usualScore(model) + jumps[actor]) / EFFECT_STEP));
  return classify(model, [
    levels(effects.tailSlopes, effects.tailJumps),
    levels(effects.headSlopes, effects.headJumps),
    ...covariateKeys(model),
  ]);
}

export function emptyVisits({ network }: Model, expectedTies: number): number {
  return VISITS_PER_TIE * Math.max(expectedTies, network.actorCount / 2);
}

/** The dyads of sparse covariates, such as an earlier network's ties, where the classes cannot single them out. */
export const namedDyads = perModel((model): DyadList => {
  const { network } = model;
  const most = NAMED_PER_TIE * network.ties.values.length;
  const lists = covariateSources(model).flatMap((source) =>
    "dyads" in source && source.dyads.tails.length <= most ? [source.dyads] : [],
  );
  if (lists.length === 0 || classesByCovariates(model).isExact) return NO_DYADS;
  // A pair is visited from its first actor's row, whichever way its covariate runs.
  const bothWays = ({ tails, heads }: DyadList): Tie[] =>
    Array.from(tails).flatMap((tail, at): Tie[] => [
      [tail, heads[at], 1],
      [heads[at], tail, 1],
    ]);
  return toTieList(network, lists.flatMap(bothWays));
});
