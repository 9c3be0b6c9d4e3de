import { buildModel } from "../../src-engine/model/binding/build-model.ts";
import type { Model, ModelSpec } from "../../src-engine/model/model.ts";
import type { ChainResult, ChainTask } from "../../src-engine/sample/chain-task.ts";
import { runTask } from "../../src-engine/sample/pooled-task.ts";

/** A round of tasks, offered to every thread. */
export interface Offer {
  /** Left out when the thread already has it. */
  readonly spec?: ModelSpec;
  readonly tasks: readonly ChainTask[];
  /** Shared by the threads: the number of the next task that none has taken. */
  readonly next: Int32Array;
}

export interface Delivery {
  readonly position: number;
  readonly result: ChainResult;
}

/** One thread's side of a pool: it takes tasks until none is left, so a thread that starts late holds up nobody. */
export class ChainWork {
  private spec: ModelSpec | undefined;
  private model: Model | undefined;

  take({ spec, tasks, next }: Offer, deliver: (delivery: Delivery) => void): void {
    if (spec !== undefined && spec !== this.spec) {
      this.spec = spec;
      this.model = buildModel(spec);
    }
    for (
      let position = Atomics.add(next, 0, 1);
      position < tasks.length;
      position = Atomics.add(next, 0, 1)
    ) {
      deliver({ position, result: runTask(this.model!, tasks[position]) });
    }
  }
}
