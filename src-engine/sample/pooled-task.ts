import type { Model } from "../model/model.ts";
import { type PoolMember, membersOf, ownCoefficients, ownEffects } from "../model/pool/members.ts";
import { dependentColumns } from "../model/term-kinds.ts";
import { joinTies, splitDyads } from "../network/parts.ts";
import { type ChainResult, type ChainTask, buildMonitor, runChainTask } from "./chain-task.ts";
import { representationFor } from "./representation.ts";
import { chainAt } from "./starts.ts";

/** The pool's rows: those of the members, added up by their links. Monitored statistics follow the model's. */
function joinRows(models: readonly Model[], results: readonly ChainResult[], draws: number): Float64Array {
  const widthOf = (some: readonly Model[]): number =>
    some.reduce((total, { columns }) => total + columns.length, 0);
  const width = widthOf(models);
  const rows = new Float64Array(draws * width);
  results.forEach((result, part) => {
    const members = models.map((model) => membersOf(model)[part]);
    const own = members.map(({ model }) => model);
    const ownWidth = widthOf(own);
    members.forEach(({ links }, at) => {
      const [first, ownFirst] = [widthOf(models.slice(0, at)), widthOf(own.slice(0, at))];
      for (const link of links)
        for (let draw = 0; draw < draws; draw++)
          rows[draw * width + first + link.column] +=
            link.weight * result.rows[draw * ownWidth + ownFirst + link.own];
    });
  });
  return rows;
}

function joinEffects(
  pool: Model,
  members: readonly PoolMember[],
  lists: readonly Float64Array[],
): Float64Array {
  const { actorCount } = pool.network;
  const joined = new Float64Array((lists[0].length / members[0].actors.length) * actorCount);
  members.forEach(({ actors }, part) =>
    lists[part].forEach(
      (value, at) =>
        (joined[Math.floor(at / actors.length) * actorCount + actors[at % actors.length]] = value),
    ),
  );
  return joined;
}

/** A pool's chain is one chain in each member, run one after another on one stream of random numbers. */
function runPooledTask(pool: Model, task: ChainTask): ChainResult {
  const { network } = pool;
  const members = membersOf(pool);
  const monitor = task.monitor === null ? null : buildMonitor(pool, task.monitor);
  const starts = splitDyads(network, task.state.ties);
  let { random } = task.state;
  let { draws } = task;
  const results = members.map((member, part): ChainResult => {
    const { model, actors } = member;
    // A share that the data set, since the state may not choose the kernel.
    const share = (model.network.ties.values.length + 1) / (network.ties.values.length + members.length);
    const expectedTies = Math.round(share * task.expectedTies);
    const own: ChainTask = {
      ...task,
      draws,
      state: chainAt(model, starts[part], random),
      coefficients: ownCoefficients(member, task.coefficients),
      effects: task.effects && ownEffects(pool, actors, task.effects),
      effectsByDraw: task.effectsByDraw?.map((effects) => ownEffects(pool, actors, effects)),
      expectedTies,
      representation: representationFor(model, expectedTies),
    };
    const ownMonitor = monitor && membersOf(monitor)[part].model;
    const result = runChainTask(model, own, ownMonitor);
    random = result.state.random;
    if (result.ranAway)
      draws = result.rows.length / (model.columns.length + (ownMonitor?.columns.length ?? 0));
    return result;
  });

  const dependent = new Float64Array(pool.columns.length);
  members.forEach(({ model, links }, part) => {
    const values = new Float64Array(model.columns.length);
    dependentColumns(model).forEach(
      ({ column }, at) => (values[column] = results[part].state.dependentStatistics[at]),
    );
    for (const { column, own, weight } of links) dependent[column] += weight * values[own];
  });
  const ties = joinTies(
    network,
    results.map(({ state }) => state.ties),
  );
  const each = <Item>(list: (result: ChainResult) => readonly Item[]): Item[][] =>
    list(results.at(-1)!).map((_, draw) => results.map((result) => list(result)[draw]));
  return {
    state: {
      ties,
      random,
      dependentStatistics: dependentColumns(pool).map(({ column }) => dependent[column]),
    },
    rows: joinRows(monitor ? [pool, monitor] : [pool], results, draws),
    networks: each(({ networks }) => networks).map((lists) => joinTies(network, lists)),
    effectStatistics: each(({ effectStatistics }) => effectStatistics).map((lists) =>
      joinEffects(pool, members, lists),
    ),
    ranAway: results.some(({ ranAway }) => ranAway) || ties.values.length > task.ceilings.ties,
    updates: results.reduce((total, { updates }) => total + updates, 0),
  };
}

/** Runs a chain of any model. */
export function runTask(model: Model, task: ChainTask): ChainResult {
  return model.network.parts ? runPooledTask(model, task) : runChainTask(model, task);
}
