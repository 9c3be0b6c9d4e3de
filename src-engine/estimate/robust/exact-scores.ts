import { dyadStatus } from "../../model/dyads/dyad-classes.ts";
import { actorGroups, forEachDyadGroup } from "../../model/dyads/dyad-groups.ts";
import { type PairWeights, pairWeightsOf } from "../../model/dyads/pair-weights.ts";
import { emptyTilt, type Tilt, tiltKey } from "../../model/dyads/tilt.ts";
import type { Model } from "../../model/model.ts";
import { valueAt } from "../../network/network.ts";
import { Normaliser } from "../exact/normaliser.ts";
import { TieTable } from "../exact/tie-table.ts";
import { ActorSums, PairSums } from "./actor-sums.ts";
import { PairScore, type Targets } from "./pair-score.ts";

/** A few tens of megabytes of moments. */
const MOST_REMEMBERED = 100_000;

/** Scores the pairs of a model whose dyads or pairs are independent. */
class ExactScorer {
  readonly pair: PairScore;
  private readonly model: Model;
  private readonly coefficients: readonly number[];
  private readonly normaliser: Normaliser;
  private readonly overPairs: boolean;
  private readonly table: TieTable | null;
  private readonly tilt: Tilt;
  private tabled: Float64Array | undefined;
  private readonly remembered = new Map<string, Float64Array>();
  /** Those of the pair being scored. */
  private weights: PairWeights = [];

  constructor(model: Model, coefficients: readonly number[], free: readonly number[], targets: Targets) {
    this.model = model;
    this.tilt = emptyTilt(model);
    this.coefficients = coefficients;
    this.pair = new PairScore(model, free, targets);
    this.normaliser = new Normaliser(model, coefficients, free);
    this.overPairs = this.normaliser.overPairs;
    this.table = this.overPairs ? null : this.normaliser.tabulate();
  }

  /** Leaves in `pair` the score of two actors, tail < head, with these counts there and back. */
  score(tail: number, head: number, there: number, back: number): void {
    const { model, pair } = this;
    const forthStatus = dyadStatus(model, tail, head);
    const backStatus = model.network.directed ? dyadStatus(model, head, tail) : "fixed";
    pair.clear();
    if (this.overPairs) this.normaliser.weighPairs((this.weights = pairWeightsOf(model)(tail, head)));
    if (!this.overPairs || forthStatus === "fixed" || backStatus === "fixed") {
      if (forthStatus === "observed") this.addDyad(pair.rows.append(tail, head), there, back);
      if (backStatus === "observed") this.addDyad(pair.rows.append(head, tail), back, there);
    } else if (forthStatus === "observed" || backStatus === "observed") {
      const [forthRow, backRow] = [pair.rows.append(tail, head), pair.rows.append(head, tail)];
      const moments = this.momentsOf(`${this.keyOf(forthRow)} ${this.keyOf(backRow)}`, () =>
        this.normaliser.pair(pair.rows, forthRow, backRow, 1),
      );
      this.normaliser.moments.setCounts(there, back);
      pair.add(1, this.outcome(there, back), moments, forthRow, backRow);
      // A missing direction was read as 0. Taking off its own score there leaves that of the other alone.
      if (forthStatus === "missing") this.addDyad(forthRow, 0, back, -1);
      if (backStatus === "missing") this.addDyad(backRow, 0, there, -1);
    }
  }

  private addDyad(row: number, count: number, partner: number, sign: 1 | -1 = 1): void {
    const { normaliser, pair, table } = this;
    const given = this.overPairs ? partner : 0;
    const moments =
      table && !Number.isNaN(table.read(pair.rows.tilt(row, this.coefficients, this.tilt)))
        ? (this.tabled = normaliser.moments.save(this.tabled))
        : this.momentsOf(`${this.keyOf(row)} ${given}`, () => normaliser.dyad(pair.rows, row, given, 1));
    normaliser.moments.setCount(count);
    pair.add(sign, this.outcome(count, partner), moments, row);
  }

  private outcome(there: number, back: number): Float64Array {
    this.normaliser.setPairFeatures(there, back);
    return this.normaliser.moments.features;
  }

  private keyOf(row: number): string {
    return tiltKey(this.pair.rows.tilt(row, this.coefficients, this.tilt));
  }

  private momentsOf(tilts: string, sum: () => void): Float64Array {
    const key = `${tilts} ${this.weights}`;
    const known = this.remembered.get(key);
    if (known) return known;
    sum();
    const moments = this.normaliser.moments.save();
    if (this.remembered.size < MOST_REMEMBERED) this.remembered.set(key, moments);
    return moments;
  }
}

/**
 * The actors' scores in an exact fit. All pairs between two groups of like actors are first counted as empty,
 * and those that are not are then put right, so the cost is that of the groups and the ties.
 */
export function exactScores(
  model: Model,
  coefficients: readonly number[],
  free: readonly number[],
  targets: Targets,
): ActorSums {
  const { network } = model;
  const { actorCount, directed, ties } = network;
  const { groupOf, members } = actorGroups(model);
  const scorer = new ExactScorer(model, coefficients, free, targets);
  const { pair } = scorer;
  const sums = new ActorSums(actorCount, targets.columns.length);
  const groups = members.map(([first, second]) =>
    second === undefined ? sums.actors[first] : new PairSums(sums.size, sums.keepsInformation),
  );
  const blockOf = (one: number, other: number): number =>
    Math.min(groupOf[one], groupOf[other]) * members.length + Math.max(groupOf[one], groupOf[other]);

  // Per block, the pairs that are counted one by one.
  const singles = new Map<number, Set<number>>();
  function addSingle(tail: number, head: number): void {
    const block = blockOf(tail, head);
    const known = singles.get(block) ?? singles.set(block, new Set()).get(block)!;
    if (known.has(tail * actorCount + head)) return;
    known.add(tail * actorCount + head);
    scorer.score(tail, head, valueAt(network, tail, head), directed ? valueAt(network, head, tail) : 0);
    sums.addPair(pair, tail, head, 1);
  }
  ties.tails.forEach((tail, tie) =>
    addSingle(Math.min(tail, ties.heads[tie]), Math.max(tail, ties.heads[tie])),
  );

  // A block's exceptions are visited before it.
  forEachDyadGroup(model, true, (tail, head, size) => {
    const from = groupOf[tail];
    const to = groupOf[head];
    const partners = members[to].length - Number(from === to);
    const pairs = (members[from].length * partners) / (from === to ? 2 : 1);
    if (size === 1 && pairs > 1) return addSingle(tail, head);
    const apart = singles.get(blockOf(tail, head));
    if (apart?.size === pairs) return;
    scorer.score(tail, head, 0, 0);
    groups[from].add(pair, partners);
    if (from !== to) groups[to].add(pair, members[from].length);
    sums.addToTotals(pair, pairs);
    if (apart)
      for (const key of apart) sums.addPair(pair, Math.floor(key / actorCount), key % actorCount, -1);
  });
  members.forEach((actors, group) => {
    if (actors.length > 1) for (const actor of actors) sums.actors[actor].include(groups[group]);
  });
  return sums;
}
