import { type Source, fileError } from "./draft.ts";
import type { Detection } from "./result.ts";

export type Interval = readonly [from: number, to: number];

/** Tells what is present at the chosen time, and learns which times the file has. */
export class TimeFilter {
  private first = Infinity;
  private last = -Infinity;
  private readonly source: Source;

  constructor(source: Source) {
    this.source = source;
  }

  /** Whatever has no intervals is always present. */
  includes(intervals: readonly Interval[]): boolean {
    for (const bound of intervals.flat().filter(Number.isFinite)) {
      this.first = Math.min(this.first, bound);
      this.last = Math.max(this.last, bound);
    }
    const { time } = this.source.options;
    return (
      time === undefined ||
      intervals.length === 0 ||
      intervals.some(([from, to]) => from <= time && time <= to)
    );
  }

  /** Notes what was done about time, if the file has any. */
  finish(): Pick<Detection, "timeRange" | "time"> {
    const { first, last, source } = this;
    const { time } = source.options;
    if (first > last) return {};
    if (time !== undefined && (time < first || time > last)) {
      throw fileError(source.name, `it has no time ${time}: its times run from ${first} to ${last}.`);
    }
    source.notes.push(
      time === undefined
        ? `${source.name} has times from ${first} to ${last}. The ties of all times are added up; to keep one, choose a time point (--time).`
        : `${source.name}: only the actors and ties present at time ${time} are kept.`,
    );
    return { timeRange: [first, last], time };
  }
}
