import type { Progress } from "../../../src-engine/sample/run-context.ts";

export interface ProgressStream {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

export interface ProgressLine {
  update(progress: Progress): void;
  clear(): void;
}

/** Quick commands stay silent. */
const SILENT_MILLISECONDS = 500;
const TERMINAL_INTERVAL_MILLISECONDS = 100;
const LOG_INTERVAL_MILLISECONDS = 2000;
const ERASE_LINE = "\r\x1b[K";

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.max(1, Math.round(seconds))} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

function describe({ stage, fraction, secondsLeft, warning }: Progress): string {
  if (warning) return `${stage}: not getting closer`;
  const done = fraction === null ? "" : `: ${Math.floor(100 * fraction)}%`;
  return stage + done + (secondsLeft === null ? "" : `, about ${duration(secondsLeft)} left`);
}

/** On a terminal, one line that is rewritten. In a log, a new line now and then. */
export function createProgressLine(stream: ProgressStream, now: () => number = Date.now): ProgressLine {
  let due = now() + SILENT_MILLISECONDS;
  let shown = false;
  let hasWarned = false;
  return {
    update(progress) {
      if (now() < due) return;
      due = now() + (stream.isTTY ? TERMINAL_INTERVAL_MILLISECONDS : LOG_INTERVAL_MILLISECONDS);
      if (progress.warning && !hasWarned) {
        hasWarned = true;
        stream.write(`${shown ? ERASE_LINE : ""}Note: ${progress.warning}\n`);
      }
      const text = describe(progress);
      stream.write(stream.isTTY ? ERASE_LINE + text.slice(0, (stream.columns || 80) - 1) : `${text}\n`);
      shown = Boolean(stream.isTTY);
    },
    clear() {
      if (shown) stream.write(ERASE_LINE);
      shown = false;
    },
  };
}
