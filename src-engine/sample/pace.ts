import type { Progress, RunContext } from "./run-context.ts";

const TIMED_SECONDS = { least: 0.3, most: 10 };

/** Turns counts of dyad updates into progress and time left. The clock only ever feeds these reports. */
export class Pace {
  private readonly context: RunContext;
  /** Marks of time and work, for the speed of late: start-up and other stages say little about it. */
  private readonly marks: { seconds: number; done: number }[] = [];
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
    const seconds = performance.now() / 1000;
    this.marks.push({ seconds, done: this.done });
    while (this.marks.length > 2 && this.marks[1].seconds < seconds - TIMED_SECONDS.most) this.marks.shift();
    this.report();
  }

  private report(): void {
    const { done, stage, step } = this;
    const total = this.expected === null || done === 0 ? null : Math.max(this.expected, 1.01 * done);
    const [first = { seconds: 0, done }] = this.marks;
    const seconds = (this.marks.at(-1)?.seconds ?? 0) - first.seconds;
    const isTimed = seconds >= TIMED_SECONDS.least && done > first.done;
    this.context.onProgress?.({
      stage,
      fraction: total === null ? null : done / total,
      secondsLeft: total !== null && isTimed ? (seconds * (total - done)) / (done - first.done) : null,
      step,
    });
  }
}
