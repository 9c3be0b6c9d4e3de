import { Symmetric } from "../../numerics/symmetric.ts";
import { addMultiple } from "../../numerics/vectors.ts";
import type { PairScore } from "./pair-score.ts";

/**
 * Each actor's information is kept up to this many actors times targets cubed, which is about a second of
 * factorising. Past it, every actor is taken to hold an equal share.
 */
const MOST_LEVERAGE_WORK = 3e9;

/** Sums over some pairs of actors. Matrices are over the targets. */
export class PairSums {
  readonly score: Float64Array;
  /** Of the second and fourth powers of the pairs' scores. */
  readonly squares: Float64Array;
  readonly fourths: Float64Array;
  /** Empty where it is not kept. */
  readonly information: Symmetric;

  constructor(size: number, keepsInformation: boolean) {
    this.score = new Float64Array(size);
    this.squares = new Float64Array(size);
    this.fourths = new Float64Array(size);
    this.information = new Symmetric(keepsInformation ? size : 0);
  }

  /** Adds `count` such pairs, each standing for `weight` in a sample. */
  add({ positions, length, score, information }: PairScore, count: number, weight = 1): void {
    const size = positions.length;
    for (let entry = 0; entry < length; entry++) {
      const position = positions[entry];
      const value = weight * score[entry];
      const square = value * value;
      this.score[position] += count * value;
      this.squares[position] += count * square;
      this.fourths[position] += count * square * square;
      if (this.information.rows === 0) continue;
      for (let other = 0; other < length; other++)
        this.information.cells[position * size + positions[other]] +=
          count * weight * information[entry * size + other];
    }
  }

  include(other: PairSums): void {
    for (const name of ["score", "squares", "fourths"] as const) addMultiple(this[name], other[name], 1);
    addMultiple(this.information.cells, other.information.cells, 1);
  }
}

/** The scores of a fit, summed over each actor's pairs and over all. */
export class ActorSums {
  readonly actors: readonly PairSums[];
  readonly total: PairSums;
  /** The sum of each pair's score times its own transpose. */
  readonly products: Symmetric;
  /** Of the powers of the scores over all pairs. Unlike those of `total`, they leave out the noise of a sample. */
  readonly squares: Float64Array;
  readonly fourths: Float64Array;
  readonly size: number;
  readonly keepsInformation: boolean;

  constructor(actorCount: number, size: number) {
    this.size = size;
    this.keepsInformation = actorCount * size ** 3 <= MOST_LEVERAGE_WORK;
    this.actors = Array.from({ length: actorCount }, () => new PairSums(size, this.keepsInformation));
    this.total = new PairSums(size, true);
    this.products = new Symmetric(size);
    this.squares = new Float64Array(size);
    this.fourths = new Float64Array(size);
  }

  addPair(pair: PairScore, tail: number, head: number, count: number, weight = 1): void {
    this.actors[tail].add(pair, count, weight);
    this.actors[head].add(pair, count, weight);
    this.addToTotals(pair, count, weight);
  }

  addToTotals(pair: PairScore, count: number, weight = 1): void {
    const { positions, length, score } = pair;
    this.total.add(pair, count, weight);
    for (let entry = 0; entry < length; entry++) {
      const square = score[entry] * score[entry];
      this.squares[positions[entry]] += count * weight * square;
      this.fourths[positions[entry]] += count * weight * square * square;
      const scaled = count * weight * weight * score[entry];
      for (let other = 0; other < length; other++)
        this.products.cells[positions[entry] * this.size + positions[other]] += scaled * score[other];
    }
  }
}
