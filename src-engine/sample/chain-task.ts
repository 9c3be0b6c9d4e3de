import { buildModel } from "../model/binding/build-model.ts";
import { EffectLayout } from "../model/effect-layout.ts";
import { type Model, modelStatistics } from "../model/model.ts";
import { NO_DYADS, type TieList } from "../network/network.ts";
import { Random } from "../numerics/random.ts";
import { PaperSweeper } from "./paper-sampler.ts";
import { type ChainSetting, openChain } from "./sampler.ts";
import type { SamplerChoice } from "./simulation.ts";

/** All there is to a chain between two tasks, so that any thread can take it on. */
export interface ChainState {
  readonly ties: TieList;
  readonly dependentStatistics: readonly number[];
  readonly random: Int32Array;
}

/** A chain that passes either of these has run away, and stops. */
export interface Ceilings {
  readonly count: number;
  readonly ties: number;
}

export interface ChainTask extends Omit<ChainSetting, keyof ChainState> {
  readonly state: ChainState;
  /** Passes before the first draw's own. */
  readonly burnIn: number;
  /** The passes before over-relaxation begins. Default: all. */
  readonly plainPasses?: number;
  readonly draws: number;
  readonly thinning: number;
  readonly sampler: SamplerChoice;
  readonly ceilings: Ceilings;
  readonly monitor: string | null;
  readonly keepNetworks: number;
  /** Where the random effects change: those under which each draw's passes run. */
  readonly effectsByDraw?: readonly Float64Array[];
}

export interface ChainResult {
  readonly state: ChainState;
  /** Fewer than asked for if the chain ran away. */
  readonly rows: Float64Array;
  readonly networks: readonly TieList[];
  /** With `effectsByDraw`: per draw, what each effect multiplies. */
  readonly effectStatistics: readonly Float64Array[];
  readonly ranAway: boolean;
  readonly updates: number;
}

/** The terms to record beside a model's own. */
export function buildMonitor(model: Model, formula: string): Model {
  return buildModel({
    ...model.spec,
    formula,
    constraints: [],
    offsetCoefficients: undefined,
    actorEffects: undefined,
  });
}

/** For one network. `runTask` takes pools too. */
export function runChainTask(
  model: Model,
  task: ChainTask,
  monitor = task.monitor === null ? null : buildMonitor(model, task.monitor),
): ChainResult {
  const { state, ceilings, sampler, effectsByDraw } = task;
  const random = Random.resume(state.random);
  const chain = openChain(model, { ...task, ...state }, random);
  const paper =
    sampler.kind === "paper" ? new PaperSweeper(model, chain, task.onlyMissing, random, sampler) : null;
  const width = model.columns.length + (monitor?.columns.length ?? 0);
  const rows = new Float64Array(task.draws * width);
  const networks: TieList[] = [];
  const layout = effectsByDraw && new EffectLayout(model);
  const effectStatistics: Float64Array[] = [];
  let updates = 0;
  let ranAway = false;

  let plainPasses = task.plainPasses ?? Infinity;
  const advance = (passes: number): boolean => {
    for (let pass = 0; pass < passes && !ranAway; pass++) {
      updates += paper ? paper.pass() : chain.sweep(plainPasses-- <= 0);
      ranAway = chain.largestCount() > ceilings.count || chain.store.tieCount > ceilings.ties;
    }
    return !ranAway;
  };
  advance(task.burnIn);
  let drawn = 0;
  for (; drawn < task.draws; drawn++) {
    if (effectsByDraw) chain.setEffects(effectsByDraw[drawn]);
    if (!advance(task.thinning)) break;
    rows.set(chain.statistics(), drawn * width);
    if (monitor === null && drawn >= task.keepNetworks && !layout) continue;
    const ties = chain.store.ties();
    if (drawn < task.keepNetworks) networks.push(ties);
    if (layout) effectStatistics.push(layout.statistics(ties));
    if (monitor === null) continue;
    rows.set(
      modelStatistics(monitor, { ...model.network, ties, missing: NO_DYADS }),
      drawn * width + model.columns.length,
    );
  }
  return {
    state: {
      ties: chain.store.ties(),
      dependentStatistics: chain.dependentStatistics(),
      random: random.state,
    },
    rows: rows.subarray(0, drawn * width),
    networks,
    effectStatistics,
    ranAway,
    updates,
  };
}
