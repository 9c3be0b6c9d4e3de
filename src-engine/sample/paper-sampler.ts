import type { Model } from "../model/model.ts";
import { type DyadList, type Network, dyadCount, isMissing } from "../network/network.ts";
import { logFactorial } from "../numerics/log-factorial.ts";
import type { Random } from "../numerics/random.ts";
import { randomDyad } from "../network/random-dyad.ts";
import { type Chain, LARGEST_SAMPLED_COUNT } from "./sampler.ts";
import type { PaperSampler } from "./simulation.ts";

/** `π0`: ties can vanish in one step, and four proposals in five still explore the counts. */
const DEFAULT_ZERO_PROBABILITY = 0.2;
/** Between the geometric kernel, whose size is 1, and the Poisson, whose size is infinite. */
const NEGATIVE_BINOMIAL_SIZE = 4;
/** The table of pairs of counts then takes 32 kB. */
const REMEMBERED_COUNTS = 64;

/** A family of distributions of counts, by their mean, which is a count plus one half. */
interface Kernel {
  probability(count: number, mean: number): number;
  draw(mean: number, random: Random): number;
}

const POISSON: Kernel = remembered({
  probability: (count, mean) => Math.exp(count * Math.log(mean) - mean - logFactorial(count)),
  // Inversion outwards from the mode, which takes about √mean steps.
  draw(mean, random) {
    let below = Math.floor(mean);
    let above = below;
    let belowMass = POISSON.probability(below, mean);
    let aboveMass = belowMass;
    let left = random.uniform() - belowMass;
    while (left > 0 && aboveMass > 0) {
      if (below > 0 && (left -= belowMass *= below-- / mean) <= 0) return below;
      left -= aboveMass *= mean / ++above;
    }
    return above;
  },
});

/** The sum of `size` geometric counts. */
function negativeBinomial(size: number): Kernel {
  return remembered({
    probability(count, mean) {
      const ways = logFactorial(count + size - 1) - logFactorial(count) - logFactorial(size - 1);
      return Math.exp(ways - size * Math.log1p(mean / size) - count * Math.log1p(size / mean));
    },
    draw(mean, random) {
      let count = 0;
      for (let part = 0; part < size; part++)
        count += Math.floor(-Math.log(random.uniform()) / Math.log1p(size / mean));
      return count;
    },
  });
}

/** Works out the probabilities of small counts only once. */
function remembered({ probability, draw }: Kernel): Kernel {
  const known = new Float64Array(REMEMBERED_COUNTS ** 2);
  return {
    probability(count, mean) {
      if (count >= REMEMBERED_COUNTS || mean >= REMEMBERED_COUNTS) return probability(count, mean);
      return (known[count * REMEMBERED_COUNTS + (mean | 0)] ||= probability(count, mean));
    },
    draw,
  };
}

const KERNELS = {
  poisson: POISSON,
  geometric: negativeBinomial(1),
  "negative-binomial": negativeBinomial(NEGATIVE_BINOMIAL_SIZE),
};

/** The sampler of Krivitsky (2012). A pass is as many proposals as there are dyads. */
export class PaperSweeper {
  private readonly network: Network;
  private readonly fixed: Model["fixed"];
  private readonly chain: Chain;
  private readonly random: Random;
  private readonly kernel: Kernel;
  private readonly zeroProbability: number;
  private readonly favourTies: boolean;
  private readonly only: DyadList | null;
  private readonly dyads: number;
  /** When ties are favoured: those that may change, as `tail · actors + head`, and where each stands. */
  private readonly ties: number[] = [];
  private readonly positions = new Map<number, number>();

  constructor(model: Model, chain: Chain, onlyMissing: boolean, random: Random, options: PaperSampler) {
    this.network = model.network;
    this.fixed = model.fixed;
    this.chain = chain;
    this.random = random;
    this.kernel = KERNELS[options.kernel ?? "poisson"];
    this.zeroProbability = options.zeroProbability ?? DEFAULT_ZERO_PROBABILITY;
    this.favourTies = options.favourTies ?? false;
    this.only = onlyMissing ? model.network.missing : null;
    this.dyads = this.only?.tails.length ?? dyadCount(model.network);
    if (!this.favourTies) return;
    const { tails, heads } = chain.store.ties();
    tails.forEach((tail, tie) => {
      const isFree =
        !model.fixed?.has(tail, heads[tie]) && (!onlyMissing || isMissing(model.network, tail, heads[tie]));
      if (isFree) this.toggle(tail * this.network.actorCount + heads[tie]);
    });
  }

  pass(): number {
    const { actorCount } = this.network;
    for (let update = 0; update < this.dyads; update++) {
      const key = this.pick();
      const tail = Math.floor(key / actorCount);
      if (!this.fixed?.has(tail, key - tail * actorCount)) this.update(tail, key - tail * actorCount, key);
    }
    return this.dyads;
  }

  private pick(): number {
    const { random, ties, only, network } = this;
    if (ties.length > 0 && random.uniform() < 0.5) return ties[random.below(ties.length)];
    if (only === null) return randomDyad(network, random);
    const position = random.below(this.dyads);
    return only.tails[position] * network.actorCount + only.heads[position];
  }

  private update(tail: number, head: number, key: number): void {
    const { chain, random } = this;
    const from = chain.store.value(tail, head);
    let to = from !== 0 && random.uniform() < this.zeroProbability ? 0 : from;
    while (to === from) to = this.kernel.draw(from + 0.5, random);
    if (to > LARGEST_SAMPLED_COUNT) return;
    const change = chain.weigh(tail, head, from, to);
    if (change === -Infinity) return;
    const gained = Math.sign(to) - Math.sign(from);
    const forwards = this.pickChance(from, this.ties.length) * this.proposalChance(from, to);
    const backwards = this.pickChance(to, this.ties.length + gained) * this.proposalChance(to, from);
    if (!random.accepts(change + Math.log(backwards / forwards))) return;
    chain.move(tail, head, from, to);
    if (this.favourTies && gained !== 0) this.toggle(key);
  }

  private pickChance(count: number, tieCount: number): number {
    if (!this.favourTies || tieCount === 0) return 1 / this.dyads;
    return 0.5 / this.dyads + (count > 0 ? 0.5 / tieCount : 0);
  }

  private proposalChance(from: number, to: number): number {
    const { kernel, zeroProbability } = this;
    const byKernel = kernel.probability(to, from + 0.5) / (1 - kernel.probability(from, from + 0.5));
    return from === 0 ? byKernel : (1 - zeroProbability) * byKernel + (to === 0 ? zeroProbability : 0);
  }

  private toggle(key: number): void {
    const { ties, positions } = this;
    const position = positions.get(key);
    if (position === undefined) {
      positions.set(key, ties.push(key) - 1);
      return;
    }
    positions.set((ties[position] = ties.at(-1)!), position);
    ties.pop();
    positions.delete(key);
  }
}
