import { TallynetError } from "../../errors.ts";
import { buildModel } from "../../model/binding/build-model.ts";
import type { Model, ModelSpec } from "../../model/model.ts";
import { runTasks } from "../../sample/chain-set.ts";
import type { ChainResult, ChainTask } from "../../sample/chain-task.ts";
import type { ChainRunner } from "../../sample/run-context.ts";

const passesOf = (tasks: readonly ChainTask[]): number =>
  tasks.reduce((total, { burnIn, draws, thinning }) => total + burnIn + draws * thinning, 0);

/** Runs chains until they have updated so many dyads. Unlike a time limit, that ends alike on every machine. */
export class WorkBudget implements ChainRunner {
  spent = 0;
  isExhausted = false;
  private updatesPerPass = 0;
  private readonly limit: number;
  private readonly runner: ChainRunner | undefined;
  private readonly models = new WeakMap<ModelSpec, Model>();

  constructor(limit: number, runner?: ChainRunner) {
    this.limit = limit;
    this.runner = runner;
  }

  async run(spec: ModelSpec, tasks: readonly ChainTask[]): Promise<ChainResult[]> {
    const passes = passesOf(tasks);
    this.isExhausted ||= this.spent + passes * this.updatesPerPass > this.limit;
    if (this.isExhausted)
      throw new TallynetError("not-converged", "It needs more sampling than the search allows one step.");
    const results = await (this.runner?.run(spec, tasks) ?? runTasks(this.modelOf(spec), tasks, {}));
    const updates = results.reduce((total, result) => total + result.updates, 0);
    this.spent += updates;
    if (passes > 0) this.updatesPerPass = updates / passes;
    return results;
  }

  private modelOf(spec: ModelSpec): Model {
    if (!this.models.has(spec)) this.models.set(spec, buildModel(spec));
    return this.models.get(spec)!;
  }
}
