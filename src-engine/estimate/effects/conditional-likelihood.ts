import { observedPart } from "../../model/dyads/observed.ts";
import { addSlope, copyTilt, emptyTilt } from "../../model/dyads/tilt.ts";
import { EffectLayout } from "../../model/effect-layout.ts";
import { effectScale } from "../../model/given-effects.ts";
import type { Model } from "../../model/model.ts";
import { type Scale } from "../../model/scales.ts";
import { BaseWeights } from "../../model/support/base-weights.ts";
import { largestSummedCount } from "../../model/support/probe-counts.ts";
import { finitePart, termsOfKind } from "../../model/term-kinds.ts";
import type { Evaluation } from "../../numerics/newton.ts";
import { Symmetric } from "../../numerics/symmetric.ts";
import { addMultiple, dot } from "../../numerics/vectors.ts";
import { ActorBlocks } from "./actor-blocks.ts";
import { DyadCumulants, type Feature, SCORE, TIE } from "./dyad-cumulants.ts";
import type { SummedDyads } from "./summed-dyads.ts";
import type { Network } from "../../network/network.ts";

/** One end of a dyad, as one random term sees it. */
interface End {
  readonly term: number;
  /** Where the term's effects begin. */
  readonly first: number;
  readonly isHead: boolean;
  readonly feature: typeof SCORE | typeof TIE;
}

/** The log-likelihood of independent dyads given the effects, with its derivatives. */
export interface ConditionalEvaluation extends Evaluation {
  readonly effectGradient: Float64Array;
  /** Per moving column, its information shared with each effect. */
  readonly cross: readonly Float64Array[];
  readonly ownInformation: ActorBlocks;
  /** How far the expected statistics would move if the effects varied as `spread` says: of the columns, and of the effects. */
  readonly blur: Float64Array;
  readonly effectBlur: Float64Array;
}

/** The effects' covariance given the data. */
export interface EffectSpread {
  spread(first: number, second: number): number;
  /** Otherwise, that of different actors' effects is 0. */
  readonly linksActors: boolean;
}

function addLinks(
  { tails, heads }: SummedDyads,
  weights: Float64Array,
  [ofTails, ofHeads, toTails, toHeads]: Float64Array[],
): void {
  for (let dyad = 0; dyad < tails.length;) {
    const tail = tails[dyad];
    const own = ofTails[tail];
    let total = 0;
    for (; dyad < tails.length && tails[dyad] === tail; dyad++) {
      total += weights[dyad] * ofHeads[heads[dyad]];
      toHeads[heads[dyad]] += weights[dyad] * own;
    }
    toTails[tail] += total;
  }
}

/** Sums over the dyads of a model without dependent terms one by one, as the effects make each one different. */
export class ConditionalLikelihood {
  readonly layout: EffectLayout;
  readonly network: Network;
  private readonly model: Model;
  private readonly moving: readonly number[];
  private readonly scale: Scale;
  private readonly ends: readonly End[];
  private readonly dyads: SummedDyads;
  private readonly observedEffects: Float64Array;
  /** By the sum of two features' numbers: each dyad's covariance of the two, at the last evaluation. */
  private readonly weights: (Float64Array | undefined)[] = [];

  constructor(model: Model, moving: readonly number[], dyads: SummedDyads) {
    const layout = (this.layout = new EffectLayout(model));
    this.model = model;
    this.network = model.network;
    this.moving = moving;
    this.scale = effectScale(model);
    this.ends = layout.terms.flatMap(({ form, atTail, atHead }, term) =>
      [...(atTail ? [false] : []), ...(atHead ? [true] : [])].map((isHead): End => ({
        term,
        first: term * layout.actorCount,
        isHead,
        feature: form === "sum" ? SCORE : TIE,
      })),
    );
    for (const one of this.ends)
      for (const other of this.ends)
        this.weights[one.feature + other.feature] ??= new Float64Array(dyads.tails.length);
    this.dyads = dyads;
    this.observedEffects = layout.statistics(model.network.ties);
  }

  /** Without `given`, the blurs are 0. */
  evaluate(
    coefficients: readonly number[],
    effects: Float64Array,
    given?: EffectSpread,
  ): ConditionalEvaluation {
    const { model, moving, layout, ends, dyads, weights, scale } = this;
    const { tails, heads, rows, rowOf } = dyads;
    const { statistics, logReference } = observedPart(model);
    const { others, featureOf } = this.features();
    const law = new DyadCumulants(
      new BaseWeights(model, coefficients, { cap: largestSummedCount(model) }),
      scale,
      others,
    );
    const { means, covariances, width } = law;
    const positionOf = model.columns.map((_, column) => moving.indexOf(column));
    const shapes = termsOfKind(model, "shape").filter(({ column }) => positionOf[column] >= 0);
    // The moving columns that a dyad touches: the shapes, then its row's.
    const entry = {
      positions: Int32Array.from(moving, (_, at) => positionOf[shapes[at]?.column]),
      features: Int32Array.from(moving, (_, at) => featureOf[shapes[at]?.column]),
      values: new Float64Array(moving.length).fill(1),
    };
    const gradient = Float64Array.from(moving, (column) => statistics[column]);
    const information = new Symmetric(moving.length);
    const effectGradient = this.observedEffects.slice();
    const cross = moving.map(() => new Float64Array(layout.size));
    const ownInformation = new ActorBlocks(layout);
    const [blur, effectBlur, blurred] = [moving.length, layout.size, width].map(
      (size) => new Float64Array(size),
    );
    const spreads = new Float64Array(3);
    const touched = new Int32Array(ends.length);
    const [rowTilt, tilt] = [emptyTilt(model), emptyTilt(model)];
    const ownSpreads = given && this.ownSpreads(given);
    let [lastRow, entries] = [-1, 0];

    const takeRow = (row: number): void => {
      rows.tilt((lastRow = row), coefficients, rowTilt);
      entries = shapes.length;
      for (let at = rows.starts[row]; at < rows.starts[row + 1]; at++) {
        if (positionOf[rows.columns[at]] < 0) continue;
        entry.positions[entries] = positionOf[rows.columns[at]];
        entry.features[entries] = featureOf[rows.columns[at]];
        entry.values[entries++] = rows.values[at];
      }
    };
    const addColumns = (): void => {
      const { positions, features, values } = entry;
      for (let at = 0; at < entries; at++) {
        const [position, value, start] = [positions[at], values[at], features[at] * width];
        gradient[position] -= value * means[features[at]];
        blur[position] += value * blurred[features[at]];
        for (let other = 0; other < entries; other++)
          information.cells[position * moving.length + positions[other]] +=
            value * values[other] * covariances[start + features[other]];
        for (let end = 0; end < ends.length; end++)
          cross[position][touched[end]] += value * covariances[start + ends[end].feature];
      }
    };
    const addEffects = (dyad: number): void => {
      for (let end = 0; end < ends.length; end++) {
        const { feature, isHead, term } = ends[end];
        const { cells } = ownInformation.blocks[isHead ? heads[dyad] : tails[dyad]];
        effectGradient[touched[end]] -= means[feature];
        effectBlur[touched[end]] += blurred[feature];
        for (let other = 0; other <= end; other++) {
          const covariance = covariances[feature * width + ends[other].feature];
          weights[feature + ends[other].feature]![dyad] = covariance;
          if (ends[other].isHead === isHead)
            cells[term * layout.terms.length + ends[other].term] += covariance;
        }
      }
    };

    const addLinkedSpreads = ({ spread }: EffectSpread): void => {
      for (let end = 0; end < ends.length; end++) {
        for (let other = 0; other < end; other++)
          if (ends[end].isHead !== ends[other].isHead)
            spreads[ends[end].feature + ends[other].feature] += 2 * spread(touched[end], touched[other]);
      }
    };

    const addDyad = (dyad: number): number => {
      const tail = tails[dyad];
      const head = heads[dyad];
      const weight = dyads.weights[dyad];
      if (rowOf[dyad] !== lastRow) takeRow(rowOf[dyad]);
      copyTilt(rowTilt, tilt);
      for (let end = 0; end < ends.length; end++) {
        const effect = effects[(touched[end] = ends[end].first + (ends[end].isHead ? head : tail))];
        if (ends[end].feature === TIE) tilt.jump += effect;
        else addSlope(tilt, scale, effect);
      }
      const logSum = law.take(tilt);
      if (ownSpreads) {
        for (let sum = 0; sum < 3; sum++)
          spreads[sum] = ownSpreads[6 * tail + sum] + ownSpreads[6 * head + 3 + sum];
        if (given.linksActors) addLinkedSpreads(given);
        law.blur(spreads[2 * SCORE], spreads[SCORE + TIE] / 2, spreads[2 * TIE], blurred);
      }
      if (weight !== 1)
        for (const moments of [means, covariances, blurred]) addMultiple(moments, moments, weight - 1);
      addColumns();
      addEffects(dyad);
      return weight * logSum;
    };

    let logSum = 0;
    for (let dyad = 0; dyad < tails.length && logSum < Infinity; dyad++) logSum += addDyad(dyad);
    const logWeight =
      dot(statistics, coefficients.map(finitePart)) + dot(effects, this.observedEffects) + logReference;
    const value = Number.isFinite(logSum) ? logWeight - logSum : -Infinity;
    return { value, gradient, information, effectGradient, cross, ownInformation, blur, effectBlur };
  }

  /** Visits the information that each dyad gives two effects of different actors, at the last evaluation. */
  forEachLink(visit: (ofTail: number, ofHead: number, weight: number) => void): void {
    const { tails, heads } = this.dyads;
    for (const [atTail, atHead, weights] of this.links())
      weights.forEach((weight, dyad) =>
        visit(atTail.first + tails[dyad], atHead.first + heads[dyad], weight),
      );
  }

  /** The matrix of those links times a vector. */
  linksTimes(vector: Float64Array): Float64Array {
    const { layout } = this;
    const product = new Float64Array(vector.length);
    const part = (values: Float64Array, { first }: End): Float64Array =>
      values.subarray(first, first + layout.actorCount);
    for (const [atTail, atHead, weights] of this.links()) {
      const sides = [vector, product].flatMap((values) => [part(values, atTail), part(values, atHead)]);
      addLinks(this.dyads, weights, sides);
    }
    return product;
  }

  private links(): [atTail: End, atHead: End, weights: Float64Array][] {
    const on = (isHead: boolean): End[] => this.ends.filter((end) => end.isHead === isHead);
    return on(false).flatMap((atTail) =>
      on(true).map((atHead): [End, End, Float64Array] => [
        atTail,
        atHead,
        this.weights[atTail.feature + atHead.feature]!,
      ]),
    );
  }

  /** Per actor and side, the covariance of what its own effects add to a dyad's slope and jump, by the features' sum. */
  private ownSpreads({ spread }: EffectSpread): Float64Array {
    const { ends, layout } = this;
    const sums = new Float64Array(6 * layout.actorCount);
    for (const one of ends) {
      for (const other of ends.filter(({ isHead }) => isHead === one.isHead)) {
        for (let actor = 0; actor < layout.actorCount; actor++)
          sums[6 * actor + 3 * Number(one.isHead) + one.feature + other.feature] += spread(
            one.first + actor,
            other.first + actor,
          );
      }
    }
    return sums;
  }

  /** The features beyond the score and the tie, and per moving column the one that it multiplies. */
  private features(): { others: Feature[]; featureOf: number[] } {
    const { model, moving } = this;
    const others: Feature[] = [];
    const ofScale = new Map<Scale, number>([[this.scale, SCORE]]);
    const add = (feature: Feature): number => TIE + others.push(feature);
    const featureOf = model.columns.map(({ termIndex }, column) => {
      const { term } = model.terms[termIndex];
      if (!moving.includes(column)) return -1;
      if (term.kind === "shape") return add((count) => term.value(count));
      if (term.kind !== "covariate" || term.form === "nonzero") return TIE;
      const { scale, of } = term.score;
      if (!ofScale.has(scale)) ofScale.set(scale, add(of));
      return ofScale.get(scale)!;
    });
    return { others, featureOf };
  }
}
