import { largestCount } from "../../model/binding/check-counts.ts";
import { type DyadList, dyadCount } from "../../network/network.ts";
import { runTasks } from "../../sample/chain-set.ts";
import type { ChainState, ChainTask } from "../../sample/chain-task.ts";
import { representationFor } from "../../sample/representation.ts";
import type { RunContext } from "../../sample/run-context.ts";
import { denseStartSize, farCount } from "../../sample/starts.ts";
import type { Home } from "./home.ts";

/** A stint ends early once a scout has grown this many times over, so that its weight is looked at before it is slow. */
const MOST_GROWTH = 4;

/** A chain that began far from home. */
export interface Scout {
  readonly state: ChainState;
  readonly planted: DyadList;
  /** Of its last network. */
  readonly statistics: Float64Array;
  /** It grew too fast to finish its last stint, and has no statistics. */
  readonly isGrowing: boolean;
}

/** Moves the scouts on by so many passes, and returns those that have not come home. */
export async function advanceScouts(
  home: Home,
  scouts: readonly Pick<Scout, "state" | "planted">[],
  passes: number,
  context: RunContext,
): Promise<Scout[]> {
  const { model, coefficients } = home;
  const { network } = model;
  const tasks = scouts.map(({ state }): ChainTask => {
    const expectedTies = state.ties.values.length;
    return {
      state,
      coefficients,
      burnIn: 0,
      draws: 1,
      thinning: passes,
      sampler: { kind: "auto" },
      monitor: null,
      keepNetworks: 0,
      onlyMissing: false,
      expectedTies,
      representation: representationFor(model, expectedTies),
      ceilings: {
        count: farCount(
          model,
          Math.max(largestCount({ ...network, ties: state.ties }), largestCount(network), 100),
          MOST_GROWTH,
        ),
        ties: Math.min(dyadCount(network), MOST_GROWTH * Math.max(expectedTies, denseStartSize(model))),
      },
    };
  });
  const results = await runTasks(model, tasks, context);
  return results
    .map(({ state, rows, ranAway }, at) => ({
      state,
      planted: scouts[at].planted,
      statistics: rows,
      isGrowing: ranAway,
    }))
    .filter(
      ({ state, planted, statistics, isGrowing }) =>
        isGrowing || !home.holds(state.ties, statistics, planted),
    );
}
