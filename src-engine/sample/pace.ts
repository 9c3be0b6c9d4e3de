import type { Progress, RunContext } from "./run-context.ts";

/** Too short a stretch says more about start-up than about speed. */
const LEAST_TIMED_SECONDS = 0.2;

/** Turns counts of dyad updates into progress and time left. The clock only ever feeds these reports. */
export class Pace {
  private readonly context: RunContext;
  private readonly startedAt = performance.now();
  private done = 0;
  private expected: number | null = null;
  private stage = "";
  private step: Progress["step"];

  constructor(context: RunContext) {
    this.context = context;
  }

  get isWatched(): boolean {
    return this.context.onProgress !== undefined;
  }

  /** `updatesLeft` is the best guess for the whole computation, or null without one. */
  announce(stage: string, updatesLeft: number | null, step = this.step): void {
    this.stage = stage;
    this.step = step;
    this.expected = updatesLeft === null ? null : this.done + updatesLeft;
    this.report();
  }

  advance(updates: number): void {
    this.done += updates;
    this.report();
  }

  private report(): void {
    const { done, stage, step } = this;
    const total = this.expected === null || done === 0 ? null : Math.max(this.expected, 1.01 * done);
    const seconds = (performance.now() - this.startedAt) / 1000;
    this.context.onProgress?.({
      stage,
      fraction: total === null ? null : done / total,
      secondsLeft: total === null || seconds < LEAST_TIMED_SECONDS ? null : (seconds * (total - done)) / done,
      step,
    });
  }
}
