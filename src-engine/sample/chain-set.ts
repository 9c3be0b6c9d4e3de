import { leavesGrid } from "../model/binding/on-grid.ts";
import type { Model } from "../model/model.ts";
import { type TieList, dyadCount } from "../network/network.ts";
import { Random } from "../numerics/random.ts";
import { joined } from "../numerics/vectors.ts";
import { type Ceilings, type ChainResult, type ChainState, type ChainTask } from "./chain-task.ts";
import type { ChainStart } from "./draws.ts";
import type { Pace } from "./pace.ts";
import { representationFor } from "./representation.ts";
import { type RunContext, breathe } from "./run-context.ts";
import type { SamplerChoice } from "./simulation.ts";
import { startChain } from "./starts.ts";
import { runTask } from "./pooled-task.ts";

/** The same whatever the number of threads, so that the result is too. */
export const CHAIN_COUNT = 4;
/** A long sample is drawn on this many branches of each chain, so that more threads have work. */
const MOST_BRANCHES = 8;
export const MOST_THREADS = CHAIN_COUNT * MOST_BRANCHES;
/** Less than this is not worth a task of its own. */
const LEAST_BRANCH_UPDATES = 100_000;
/** One chain from each extreme, beside two that go on as they are. */
export const DISPERSED_STARTS: readonly (ChainStart | null)[] = [null, null, "empty", "dense"];
/** A task ends after about this many updates, or fewer on a branch, so that progress is told and a cancellation is heard. */
const UPDATES_PER_TASK = 1_000_000;
/** Setting a chain up costs about a pass, which a task must be long enough to repay. */
const LEAST_PASSES_PER_TASK = 8;
/** From a network that does not suit the coefficients, over-relaxation swings to the other extreme. So a burn-in begins without. */
const PLAIN_PASSES = 2;

/** A pool's task sets up a chain in each member, so it is longer, as far as its progress can wait. */
const MOST_TASK_MULTIPLE = 16;

const taskMultiple = ({ network }: Model): number => Math.min(MOST_TASK_MULTIPLE, network.parts?.length ?? 1);

export interface ChainOptions {
  readonly seed: number;
  /** Sets of chains under one seed differ in this. */
  readonly stream: number;
  readonly ceilings: Ceilings;
  readonly onlyMissing?: boolean;
  /** Over-relaxation finds means sooner, but successive draws are then far from independent in other ways. */
  readonly isRelaxed?: boolean;
  readonly pace: Pace;
}

export interface DrawRequest {
  readonly burnIn: number;
  /** Per chain, or per branch if there are any, as is `keepNetworks`. */
  readonly draws: number;
  readonly thinning: number;
  readonly sampler?: SamplerChoice;
  readonly monitor?: string;
  readonly keepNetworks?: number;
  /** The random effects for each draw, where they change. */
  effectsOf?(chain: number, draw: number): Float64Array;
}

export interface ChainOutput {
  /** Per chain or branch. If one ran away, all are cut to its length. */
  readonly rows: readonly Float64Array[];
  readonly networks: readonly (readonly TieList[])[];
  /** With `effectsOf`: per chain and draw, what each effect multiplies. */
  readonly effectStatistics: readonly (readonly Float64Array[])[];
  readonly ranAway: boolean;
}

/** Each chain's rows, followed by those of its branches. */
export function byChain(rows: readonly Float64Array[]): Float64Array[] {
  return Array.from({ length: CHAIN_COUNT }, (_, chain) =>
    joined(rows.filter((_, branch) => branch % CHAIN_COUNT === chain)),
  );
}

export async function runTasks(
  model: Model,
  tasks: readonly ChainTask[],
  context: RunContext,
): Promise<ChainResult[]> {
  await breathe(context);
  if (context.runner && tasks.length > 0 && !model.isMember) return context.runner.run(model.spec, tasks);
  return tasks.map((task) => runTask(model, task));
}

/** Several chains that move on in step. */
export class ChainSet {
  /** Plain data. Any beyond the chains' own are their branches, chain after chain and round after round. */
  states: readonly ChainState[];
  readonly starts: ChainStart[];
  /** Of one chain, lately. */
  updatesPerPass: number;
  /** The random effects, in place of the model's. */
  effects: Float64Array | undefined;
  private expectedTies: number;
  private readonly model: Model;
  private readonly options: ChainOptions;
  private readonly context: RunContext;

  constructor(model: Model, options: ChainOptions, context: RunContext) {
    this.model = model;
    this.options = options;
    this.context = context;
    const streamOf = (chain: number): Int32Array =>
      new Random(options.seed, options.stream * CHAIN_COUNT + chain).state;
    const observed = startChain(model, "observed", options.onlyMissing ?? false, streamOf(0));
    this.states = Array.from({ length: CHAIN_COUNT }, (_, chain) => ({
      ...observed,
      random: streamOf(chain),
    }));
    this.starts = this.states.map(() => "observed");
    this.expectedTies = observed.ties.values.length;
    this.updatesPerPass = Math.min(
      dyadCount(model.network),
      5 * this.expectedTies + model.network.actorCount,
    );
  }

  get pace(): Pace {
    return this.options.pace;
  }

  get isRelaxed(): boolean {
    return this.options.isRelaxed ?? false;
  }

  /** Of each chain, itself included. */
  get branches(): number {
    return this.states.length / CHAIN_COUNT;
  }

  /**
   * Branches the chains as far as `passes` more of each allow, if a branch is to take `shortest` of them.
   * Their number is a power of 2, so that it suits most machines.
   */
  branch(passes: number, shortest: number): void {
    const least = Math.max(
      shortest,
      LEAST_PASSES_PER_TASK,
      (LEAST_BRANCH_UPDATES * (this.model.network.parts?.length ?? 1)) / this.updatesPerPass,
    );
    while (2 * this.branches <= Math.min(MOST_BRANCHES, passes / least)) {
      const offshoots = this.states.map((state) => {
        const seed = Random.resume(state.random).below(2 ** 32);
        return { ...state, random: new Random(seed, this.states.length).state };
      });
      this.states = [...this.states, ...offshoots];
    }
  }

  prune(): void {
    this.states = this.states.slice(0, CHAIN_COUNT);
  }

  /** Begins chains anew, each at its start; null leaves one where it is. */
  restart(starts: readonly (ChainStart | null)[]): void {
    this.prune();
    this.states = this.states.map((state, chain) => {
      const start = starts[chain];
      if (start === null) return state;
      this.starts[chain] = start;
      return startChain(this.model, start, this.options.onlyMissing ?? false, state.random);
    });
  }

  /** Tunes the passes to the chains' present density. For burn-in only, as it lets the state choose the kernel. */
  expectTies(): void {
    this.expectedTies = this.states[0].ties.values.length;
  }

  /** Returns to earlier networks, but not to random numbers that were used. */
  rewind(states: readonly ChainState[]): void {
    this.states = states
      .slice(0, CHAIN_COUNT)
      .map((state, chain) => ({ ...state, random: this.states[chain].random }));
  }

  async draw(coefficients: readonly number[], request: DrawRequest): Promise<ChainOutput> {
    const { thinning, keepNetworks = 0, effectsOf } = request;
    const rounds: ChainResult[][] = [];
    let [burnt, drawn, ranAway] = [0, 0, false];
    while (!ranAway && (burnt < request.burnIn || drawn < request.draws)) {
      const room = Math.max(
        LEAST_PASSES_PER_TASK,
        Math.ceil(
          (UPDATES_PER_TASK * taskMultiple(this.model)) / Math.sqrt(this.branches) / this.updatesPerPass,
        ),
      );
      const burnIn = Math.min(room, request.burnIn - burnt);
      const draws = Math.min(Math.ceil((room - burnIn) / thinning), request.draws - drawn);
      const common = {
        coefficients,
        effects: this.effects,
        burnIn,
        plainPasses: this.isRelaxed ? Math.min(PLAIN_PASSES, request.burnIn) - burnt : Infinity,
        draws,
        thinning,
        sampler: request.sampler ?? { kind: "auto" },
        monitor: request.monitor ?? null,
        keepNetworks: keepNetworks - drawn,
        onlyMissing: this.options.onlyMissing ?? false,
        expectedTies: this.expectedTies,
        representation: representationFor(this.model, this.expectedTies),
        ceilings: this.options.ceilings,
      } as const;
      const tasks = this.states.map((state, chain) => ({
        ...common,
        state,
        effectsByDraw:
          effectsOf && Array.from({ length: draws }, (_, draw) => effectsOf(chain, drawn + draw)),
      }));
      const results = await runTasks(this.model, tasks, this.context);
      this.states = results.map(({ state }) => state);
      rounds.push(results);
      burnt += burnIn;
      drawn += draws;
      ranAway = results.some((result) => result.ranAway || leavesGrid(this.model, result.state.ties));
      const updates = results.reduce((total, result) => total + result.updates, 0);
      this.options.pace.advance(updates);
      if (!ranAway) this.updatesPerPass = Math.max(1, updates / tasks.length / (burnIn + draws * thinning));
    }
    const rows = this.states.map((_, chain) => joined(rounds.map((results) => results[chain].rows)));
    const shortest = Math.min(...rows.map(({ length }) => length));
    return {
      rows: rows.map((chain) => chain.subarray(0, shortest)),
      networks: this.states.map((_, chain) => rounds.flatMap((results) => results[chain].networks)),
      effectStatistics: this.states.map((_, chain) =>
        rounds.flatMap((results) => results[chain].effectStatistics),
      ),
      ranAway,
    };
  }
}
