import type { Problem } from "../../errors.ts";
import { hasRandomEffects } from "../../model/given-effects.ts";
import { type Model, modelStatistics } from "../../model/model.ts";
import { findImpropriety } from "../../model/propriety/propriety.ts";
import type { TieList } from "../../network/network.ts";
import { ChainSet } from "../../sample/chain-set.ts";
import type { ChainState } from "../../sample/chain-task.ts";
import type { Draws } from "../../sample/draws.ts";
import { Pace } from "../../sample/pace.ts";
import type { RunContext } from "../../sample/run-context.ts";
import { ceilingsAround } from "../../sample/starts.ts";
import type { SearchSettings } from "../estimates.ts";
import { ParameterMap } from "../parameter-map.ts";

/** As many as a live chart can show. */
const TRACE_POINTS = 100;
/** About that of independent dyads, at whose fit a search begins. */
const FIRST_AUTOCORRELATION_TIME = 2;
/** A search makes headway while its distance from the data falls to this share within so many steps. */
const HEADWAY = { share: 0.8, steps: 8 };

/** Where the chains stood, to go on from later. */
export interface ChainPosition {
  readonly states: readonly ChainState[];
  readonly imputerStates: readonly ChainState[];
  readonly autocorrelationTime: number;
}

/** What every stage of a sampled fit shares, and what it leaves behind whether or not it succeeds. */
export class Search {
  readonly model: Model;
  readonly map: ParameterMap;
  readonly settings: SearchSettings;
  readonly names: readonly string[];
  readonly observed: readonly number[];
  readonly pace: Pace;
  readonly context: RunContext;
  readonly chains: ChainSet;
  /** With missing dyads: chains that change only those. */
  readonly imputers: ChainSet | null;
  /** The coefficients at each step. */
  readonly path: (readonly number[])[] = [];
  draws: Draws | null = null;
  /** Passes per independent draw, as last measured. */
  autocorrelationTime = FIRST_AUTOCORRELATION_TIME;
  /** Chains from an empty or a dense network that stayed apart. Once there are any, all chains start from the data. */
  strays: readonly TieList[] = [];
  /** The estimate holds only near the data, and the user has accepted that. */
  isLocal: boolean;
  /** The one asked for, unless missing dyads put that out of reach. */
  precision: number;
  private closest = { distance: Infinity, step: 0 };

  constructor(model: Model, map: ParameterMap, settings: SearchSettings, context: RunContext) {
    this.model = model;
    this.map = map;
    this.settings = settings;
    this.isLocal = settings.isRough ?? false;
    this.precision = settings.precision;
    this.names = model.columns.map(({ name }) => name);
    this.observed = modelStatistics(model);
    this.pace = new Pace(context);
    this.context = context;
    const { missing } = model.network;
    // The search for random effects takes draws a few passes apart for independent.
    const isRelaxed = !hasRandomEffects(model);
    const options = { isRelaxed, seed: settings.seed, ceilings: ceilingsAround(model), pace: this.pace };
    this.chains = new ChainSet(model, { ...options, stream: 0 }, context);
    this.imputers =
      missing.tails.length === 0
        ? null
        : new ChainSet(model, { ...options, stream: 1, onlyMissing: true }, context);
  }

  /** How many independent draws the asked precision takes. */
  get finalDraws(): number {
    return 1 / this.precision ** 2;
  }

  get position(): ChainPosition {
    return {
      states: this.chains.states,
      imputerStates: this.imputers?.states ?? [],
      autocorrelationTime: this.autocorrelationTime,
    };
  }

  returnTo({ states, imputerStates, autocorrelationTime }: ChainPosition): void {
    this.chains.rewind(states);
    this.imputers?.rewind(imputerStates);
    this.autocorrelationTime = autocorrelationTime;
  }

  /** Begins a step of the search, and gives its coefficients. */
  visit(parameters: readonly number[]): number[] {
    const coefficients = this.map.coefficientsAt(parameters);
    this.path.push(coefficients);
    return coefficients;
  }

  /** Takes a step's distance from the data, Infinity if it failed, and warns the user when the steps get no closer. */
  noteDistance(distance: number): void {
    const { closest, path } = this;
    if (distance < HEADWAY.share * closest.distance) this.closest = { distance, step: path.length };
    else if (path.length - closest.step >= HEADWAY.steps) this.pace.doubt("steps", true);
  }

  /** The steps have come near the data. Later ones are judged afresh. */
  arrive(): void {
    this.closest = { distance: Infinity, step: this.path.length };
    this.pace.doubt("steps", false);
  }

  impropriety(parameters: readonly number[]): Problem | null {
    return findImpropriety(this.model, this.map.coefficientsAt(parameters), "needed");
  }

  /** `drawsLeft` counts independent draws, and is null while there is no telling. */
  announce(stage: string, drawsLeft: number | null): void {
    if (!this.pace.isWatched) return;
    const { draws, names, path } = this;
    const traceOf = (rows: Float64Array, column: number): number[] => {
      const length = rows.length / names.length;
      const points = Math.min(length, TRACE_POINTS);
      return Array.from(
        { length: points },
        (_, point) => rows[Math.floor((point * length) / points) * names.length + column],
      );
    };
    const step = draws &&
      path.length > 0 && {
        iteration: path.length,
        names,
        estimates: path.at(-1)!,
        observed: draws.observed,
        traces: names.map((_, column) => draws.chains.map((rows) => traceOf(rows, column))),
      };
    const updatesPerPass = this.chains.updatesPerPass + (this.imputers?.updatesPerPass ?? 0);
    this.pace.announce(
      stage,
      drawsLeft === null ? null : drawsLeft * this.autocorrelationTime * updatesPerPass,
      step || undefined,
    );
  }
}
