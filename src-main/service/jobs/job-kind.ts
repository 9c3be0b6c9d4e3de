import { z } from "zod";
import type { ModelSpec } from "../../../src-engine/model/model.ts";
import type { RunContext } from "../../../src-engine/sample/run-context.ts";
import type { ItemContent, ItemKind, ItemSummary } from "../../project/items.ts";
import type { Project } from "../../project/project.ts";
import { drawSeed } from "../../study/seed.ts";
import type { WorkerSetup } from "../chain-pool.ts";

export interface JobPlan<Task = unknown> {
  /** Of the job, and of the item that it stores. */
  readonly name: string;
  readonly parentId: number;
  /** Recorded with the result. */
  readonly model: ModelSpec;
  /** Whatever else `run` needs, as plain data. */
  readonly task: Task;
}

/** A long computation that ends in one stored result. */
export interface JobKind<
  Input extends z.ZodObject = z.ZodObject,
  Task = unknown,
  Stores extends ItemKind = ItemKind,
  Result = ItemContent<Stores>,
> {
  readonly stores: Stores;
  readonly input: Input;
  /** In the service, when the job is queued: reads what it needs from the project. */
  plan(input: z.output<Input>, project: Project): JobPlan<Task>;
  /** In a worker thread, which Cancel terminates. What it gives to `keep` is stored if it gets no further. */
  run(
    model: ModelSpec,
    task: Task,
    context: RunContext & { readonly setup: WorkerSetup },
    keep: (early: ItemContent<Stores>) => void,
  ): Promise<Result>;
  /** For a job that finds its own model: that of what it gave to `keep`. */
  modelOf?(early: ItemContent<Stores>, planned: ModelSpec): ModelSpec;
  /** In the service again, for a result that is not just the content of one item with the planned model. */
  store?(result: Result, plan: JobPlan<Task>, project: Project): ItemSummary;
}

export type AnyJobKind = JobKind<z.ZodObject, unknown, ItemKind, unknown>;

export function defineJob<
  Input extends z.ZodObject,
  Task,
  Stores extends ItemKind,
  Result = ItemContent<Stores>,
>(kind: JobKind<Input, Task, Stores, Result>): JobKind<Input, Task, Stores, Result> {
  return kind;
}

export const seedSchema = z.int().nonnegative().default(drawSeed);
