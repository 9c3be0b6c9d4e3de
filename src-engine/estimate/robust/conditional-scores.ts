import { DependentChanges, LARGEST_TRACKED_COUNT } from "../../model/core/dependent-changes.ts";
import { dyadStatus } from "../../model/dyads/dyad-classes.ts";
import { emptyTilt, tiltAt } from "../../model/dyads/tilt.ts";
import type { Model } from "../../model/model.ts";
import { BaseWeights } from "../../model/support/base-weights.ts";
import { CountSum } from "../../model/support/count-sum.ts";
import { weigh } from "../../model/term-kinds.ts";
import { type Network, dyadCount, forEachDyad, valueAt } from "../../network/network.ts";
import { Random } from "../../numerics/random.ts";
import { Moments } from "../exact/moments.ts";
import { ActorSums } from "./actor-sums.ts";
import { PairScore, type Targets } from "./pair-score.ts";
import { randomDyad } from "../../network/random-dyad.ts";

/** Empty pairs tell little each, so past this many, or twice the ties, a sample stands for them. */
const FEWEST_EMPTY_PAIRS = 5000;

/** Visits every pair with a tie, tail < head, and all or a weighted sample of the others. */
function forEachChosenPair(
  network: Network,
  visit: (tail: number, head: number, weight: number) => void,
): void {
  const { actorCount, directed, ties } = network;
  const pairs = dyadCount(network) / (directed ? 2 : 1);
  const wanted = Math.max(FEWEST_EMPTY_PAIRS, 2 * ties.values.length);
  if (pairs <= wanted + ties.values.length)
    return forEachDyad({ ...network, directed: false }, (tail, head) => visit(tail, head, 1));

  let tied = 0;
  ties.tails.forEach((tail, tie) => {
    const head = ties.heads[tie];
    if (tail > head && valueAt(network, head, tail) !== 0) return;
    tied++;
    visit(Math.min(tail, head), Math.max(tail, head), 1);
  });
  const random = new Random(1);
  const undirected = { ...network, directed: false };
  const drawn = new Set<number>();
  while (drawn.size < wanted) {
    const key = randomDyad(undirected, random);
    const [tail, head] = [Math.floor(key / actorCount), key % actorCount];
    if (drawn.has(key)) continue;
    if (valueAt(network, tail, head) !== 0 || valueAt(network, head, tail) !== 0) continue;
    drawn.add(key);
    visit(tail, head, (pairs - tied) / wanted);
  }
}

/**
 * The actors' scores for independent columns of any model, from each dyad's distribution given the rest. What
 * the dependent terms explain of the actors' differences is thus gone from them, and no draw is needed.
 */
export function conditionalScores(
  model: Model,
  coefficients: readonly number[],
  free: readonly number[],
  targets: Targets,
): ActorSums {
  const { network } = model;
  const changes = new DependentChanges(model, (column) => coefficients[column] !== 0);
  const base = new BaseWeights(model, coefficients, { cap: LARGEST_TRACKED_COUNT });
  const moments = new Moments(model, free);
  const pair = new PairScore(model, free, targets);
  const sums = new ActorSums(network.actorCount, targets.columns.length);
  const sum = new CountSum(true);
  const tilt = emptyTilt(model);
  const dyad = { tail: 0, head: 0, own: 0 };

  function dependentWeight(count: number): number {
    let total = 0;
    for (let term = 0; term < changes.columns.length; term++) {
      const change = changes.change(term, dyad.tail, dyad.head, dyad.own, count);
      total += weigh(coefficients[changes.columns[term]], change);
    }
    return total;
  }
  const logWeight = (count: number): number => base.at(count) + tiltAt(tilt, count) + dependentWeight(count);
  const setCount = (count: number): void => moments.setCount(count);

  function addDyad(tail: number, head: number): void {
    // Without its way back, a dyad's distribution under reciprocity is not known.
    if (dyadStatus(model, tail, head) !== "observed") return;
    if (network.directed && dyadStatus(model, head, tail) === "missing") return;
    Object.assign(dyad, { tail, head, own: valueAt(network, tail, head) });
    const row = pair.rows.append(tail, head);
    pair.rows.tilt(row, coefficients, tilt);
    if (!Number.isFinite(sum.run(logWeight, base, changes.horizon(base, tilt, dependentWeight)))) return;
    moments.takeDyad(sum, setCount);
    setCount(dyad.own);
    pair.add(1, moments.features, moments.save(), row);
  }

  forEachChosenPair(network, (tail, head, weight) => {
    pair.clear();
    addDyad(tail, head);
    if (network.directed) addDyad(head, tail);
    sums.addPair(pair, tail, head, 1, weight);
  });
  return sums;
}
