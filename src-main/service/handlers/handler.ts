import type { z } from "zod";
import type { RunContext } from "../../../src-engine/sample/run-context.ts";
import type { Area, OutputOf } from "../contract/call.ts";
import type { Workspace } from "../workspace.ts";

type Awaitable<Value> = Value | Promise<Value>;

/** A call whose work is too heavy for the service's own thread. */
export interface WorkerHandler<Input, Output, Task = unknown, Result = unknown> {
  /** In the service: reads what the work needs. */
  load(input: Input, workspace: Workspace): Awaitable<Task>;
  /** In a worker thread, which is terminated if the window aborts the call. */
  compute(task: Task, context: RunContext): Awaitable<Result>;
  /** In the service again, to store the result. Without it, the result is the output. */
  finish?(result: Result, input: Input, workspace: Workspace): Awaitable<Output>;
}

export type Handler<Input, Output> =
  ((input: Input, workspace: Workspace) => Awaitable<Output>) | WorkerHandler<Input, Output>;

/** One handler for each call of an area. Changes that they make to the outline reach the window unasked. */
export type Handlers<Calls extends Area> = {
  readonly [Name in keyof Calls]: Handler<z.output<Calls[Name]["input"]>, OutputOf<Calls[Name]>>;
};

type Load<Input, Task> = (input: Input, workspace: Workspace) => Awaitable<Task>;
type Compute<Task, Result> = (task: Task, context: RunContext) => Awaitable<Result>;

/** `inWorker(({ id }, { project }) => project.network(id), describeNetwork)` */
export function inWorker<Input, Output, Task>(
  load: Load<Input, Task>,
  compute: Compute<Task, Output>,
): WorkerHandler<Input, Output> {
  return { load, compute };
}

/** As `inWorker`, for work whose result goes into the project. */
export function inWorkerThen<Input, Output, Task, Result>(
  load: Load<Input, Task>,
  compute: Compute<Task, Result>,
  finish: (result: Result, input: Input, workspace: Workspace) => Awaitable<Output>,
): WorkerHandler<Input, Output> {
  return { load, compute, finish };
}
