import type { Progress, RunContext } from "./run-context.ts";

const TIMED_SECONDS = { least: 0.3, most: 10 };
/** A time left that passes the lowest by this factor and these seconds is a revision. After so many, it is no longer told. */
const REVISION = { factor: 1.5, seconds: 3, most: 2 };
/** Work that passes its forecast by this factor is no longer "nearly done". */
const OVERDUE = 1.1;

const NO_CLOSER =
  "This is not getting closer to an answer, and may end without one. The model may be close to degeneracy: fewer dependent terms, or actor effects, often help.";

/** Chains that do not come to agree, or steps that do not near the data. */
type Doubt = "chains" | "steps";

/** Turns counts of dyad updates into progress and time left. The clock only ever feeds these reports. */
export class Pace {
  private readonly context: RunContext;
  /** Marks of time and work, for the speed of late: start-up and other stages say little about it. */
  private readonly marks: { seconds: number; done: number }[] = [];
  private done = 0;
  private expected: number | null = null;
  private stage = "";
  private step: Progress["step"];
  private readonly doubts = new Set<Doubt>();
  private lowestLeft = Infinity;
  private revisions = 0;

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

  /** While any doubt holds, reports carry a warning in place of a forecast. */
  doubt(reason: Doubt, holds: boolean): void {
    if (holds) this.doubts.add(reason);
    else this.doubts.delete(reason);
  }

  advance(updates: number): void {
    this.done += updates;
    const seconds = performance.now() / 1000;
    this.marks.push({ seconds, done: this.done });
    while (this.marks.length > 2 && this.marks[1].seconds < seconds - TIMED_SECONDS.most) this.marks.shift();
    this.report();
  }

  /** Null for a forecast that keeps growing, until it is back where it was. */
  private credible(secondsLeft: number): number | null {
    if (secondsLeft <= REVISION.factor * this.lowestLeft + REVISION.seconds) {
      this.lowestLeft = Math.min(this.lowestLeft, secondsLeft);
    } else if (this.revisions < REVISION.most) {
      this.revisions++;
      this.lowestLeft = secondsLeft;
    } else return null;
    return secondsLeft;
  }

  private report(): void {
    const { done, expected, stage, step } = this;
    const isDoubted = this.doubts.size > 0;
    const total =
      expected === null || done === 0 || done > OVERDUE * expected || isDoubted
        ? null
        : Math.max(expected, 1.01 * done);
    const [first = { seconds: 0, done }] = this.marks;
    const seconds = (this.marks.at(-1)?.seconds ?? 0) - first.seconds;
    const isTimed = seconds >= TIMED_SECONDS.least && done > first.done && total === expected;
    this.context.onProgress?.({
      stage,
      fraction: total === null ? null : done / total,
      secondsLeft:
        total !== null && isTimed ? this.credible((seconds * (total - done)) / (done - first.done)) : null,
      ...(isDoubted && { warning: NO_CLOSER }),
      step,
    });
  }
}
