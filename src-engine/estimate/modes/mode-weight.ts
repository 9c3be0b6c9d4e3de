import { extendModel } from "../../model/binding/extend-model.ts";
import { ownWeight } from "../../model/given-effects.ts";
import { type Model, modelStatistics } from "../../model/model.ts";
import { NO_DYADS, type TieList } from "../../network/network.ts";
import { gaussLegendre } from "../../numerics/gauss-legendre.ts";
import { dot } from "../../numerics/vectors.ts";
import { type ChainOptions, ChainSet } from "../../sample/chain-set.ts";
import type { RunContext } from "../../sample/run-context.ts";
import { ceilingsAround } from "../../sample/starts.ts";
import { evaluateLikelihood } from "../exact/log-likelihood.ts";
import { maximise } from "../exact/maximise.ts";
import { ParameterMap, ridge } from "../parameter-map.ts";
import { pathSlope } from "../path-slope.ts";
import type { Home } from "./home.ts";

/** No file gives an attribute this name. */
const CORE_ATTRIBUTE = "\u0001core";
/** Keeps a block without ties, or without zeros, at a finite coefficient. Any start gives the same integral. */
const RIDGE = 0.01;
/** Stands for an infinite dependent coefficient, which no path reaches. Both modes are weighed with the same one. */
const STRONG_COEFFICIENT = 10;
/** At the first effort, per station, in autocorrelation times of each chain. */
const STATION = { count: 4, burnIn: 1, draws: 2 };
/** Fewer draws of a chain than this tell nothing of their own error. */
const FEWEST_DRAWS = 4;

export interface ModeWeight {
  /** The log of the total weight of the mode's networks. */
  readonly value: number;
  readonly error: number;
  /** Where the chains ended, with their statistics. */
  readonly ends: readonly { readonly ties: TieList; readonly statistics: Float64Array }[];
}

/** Infinite coefficients add the same to every network that has any weight, and are left out. */
export function logWeightOf(model: Model, coefficients: readonly number[], ties: TieList): number {
  const network = { ...model.network, ties, missing: NO_DYADS };
  const { reference, fixed } = model;
  const ofTies = ties.values.reduce((total, count, tie) => {
    const [tail, head] = [ties.tails[tie], ties.heads[tie]];
    return fixed?.has(tail, head)
      ? total
      : total + reference.logWeight(count) + ownWeight(model, tail, head, count);
  }, 0);
  return modelStatistics(model, network).reduce(
    (total, statistic, column) =>
      total + (Number.isFinite(coefficients[column]) ? coefficients[column] * statistic : 0),
    ofTies,
  );
}

/** The model, on one network of the mode, with a level and a density for each block of core and other actors. */
function withBlocks(model: Model, ties: TieList, core: readonly number[]): Model {
  const values = Array.from({ length: model.network.actorCount }, () => 0);
  for (const actor of core) values[actor] = 1;
  const attributes = [
    ...model.network.attributes,
    { name: CORE_ATTRIBUTE, kind: "numeric", values } as const,
  ];
  const blocks = ["sum", "nonzero"].map(
    (form) => `nodemix("${CORE_ATTRIBUTE}", levels2=TRUE, form="${form}")`,
  );
  return extendModel(model, { ...model.network, ties, missing: NO_DYADS, attributes }, blocks);
}

/** Independent dyads that resemble the mode: the blocks' coefficients take over from the dependent terms. */
function fitBlocks(blocked: Model, coefficients: readonly number[]): readonly number[] {
  const held = blocked.columns.map(({ termIndex }, column) =>
    blocked.terms[termIndex].term.kind === "dependent" ? 0 : (coefficients[column] ?? null),
  );
  const map = new ParameterMap(held, { penalty: ridge(RIDGE) });
  const start = { parameters: map.moving.map(() => 0), softness: 1 };
  return maximise(blocked, map, evaluateLikelihood.bind(null, blocked), start).coefficients;
}

/**
 * Weighs the mode around one network by path sampling, from independent dyads that resemble it, whose total
 * weight is exact, to the model. Both ends give the blocks the same means, so the chains stay in the mode.
 */
export class ModeScale {
  private readonly home: Home;
  private readonly ties: TieList;
  private readonly blocked: Model;
  private readonly start: readonly number[];
  private readonly direction: readonly number[];

  /** It throws if no independent dyads resemble the mode. */
  constructor(home: Home, ties: TieList, core: readonly number[]) {
    this.home = home;
    this.ties = ties;
    this.blocked = withBlocks(home.model, ties, core);
    this.start = fitBlocks(this.blocked, home.coefficients);
    this.direction = this.start.map((from, column) => {
      const to = home.coefficients[column] ?? 0;
      return to === from ? 0 : (Number.isFinite(to) ? to : Math.sign(to) * STRONG_COEFFICIENT) - from;
    });
  }

  /** Each further `effort` doubles the stations and their draws. Null if the chains run away. */
  async weigh(
    effort: number,
    options: Omit<ChainOptions, "ceilings">,
    context: RunContext,
  ): Promise<ModeWeight | null> {
    const { home, blocked, start, direction, ties } = this;
    const chains = new ChainSet(
      blocked,
      { ...options, isRelaxed: home.isRelaxed, ceilings: ceilingsAround(blocked) },
      context,
    );
    const names = blocked.columns.map(({ name }) => name);
    const observed = dot(direction, modelStatistics(blocked));
    const passes = Math.max(FEWEST_DRAWS, Math.round(STATION.draws * home.autocorrelationTime)) * 2 ** effort;
    const thinning = Math.ceil(passes / 64);
    let value =
      logWeightOf(home.model, home.coefficients, ties) - evaluateLikelihood(blocked, start, []).value;
    let variance = 0;
    let rows: readonly Float64Array[] = [];
    for (const { place, weight } of gaussLegendre(STATION.count * 2 ** effort)) {
      const coefficients = start.map((from, column) => from + place * direction[column]);
      const burnIn = Math.ceil(STATION.burnIn * home.autocorrelationTime * 2 ** (effort / 2));
      const batch = await chains.draw(coefficients, {
        burnIn,
        draws: Math.ceil(passes / thinning),
        thinning,
      });
      if (batch.ranAway) return null;
      rows = batch.rows;
      const slope = pathSlope(rows, direction);
      value += weight * (slope.value - observed);
      variance += weight ** 2 * slope.variance;
    }
    const ends = chains.states.map((state, chain) => ({
      ties: state.ties,
      statistics: rows[chain].subarray(-names.length),
    }));
    return { value, error: Math.sqrt(variance), ends };
  }
}
