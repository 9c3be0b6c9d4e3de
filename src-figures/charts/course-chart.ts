import { dot, line, ruleX, ruleY } from "@observablehq/plot";
import { columnAxis, horizontalGrid, marginForNumbers, numberAxis, shortNumber, shortened } from "./axes.ts";
import type { Chart } from "./chart.ts";
import type { Ranged } from "./forest-chart.ts";

export interface CourseChartOptions {
  readonly title: string;
  readonly yLabel: string;
  /** Null is a gap in the line. */
  readonly steps: readonly { readonly label: string; readonly value: Ranged | null }[];
  /** One per step. Without them the steps stand evenly, in their order, under their labels. */
  readonly times: { readonly label: string; readonly values: readonly number[] } | null;
  readonly mean: number | null;
}

const GAP: Ranged = { estimate: NaN, lower: NaN, upper: NaN };

/** Estimates with their intervals, one after another in time. */
export function courseChart({ title, yLabel, steps, times, mean }: CourseChartOptions): Chart {
  const points = steps
    .map(({ value }, at) => ({ ...(value ?? GAP), x: times?.values[at] ?? at }))
    .sort((first, second) => first.x - second.x);
  const drawn = points.filter(({ estimate }) => !Number.isNaN(estimate));
  const ends = [drawn.at(0), drawn.at(-1)].map((point) =>
    shortNumber(Number(point?.estimate.toPrecision(3))),
  );
  return {
    title,
    description: `${shortNumber(drawn.length)} estimates with 95% intervals, from ${ends[0]} at first to ${ends[1]} at last.`,
    height: 230,
    plot: (palette, width) => {
      const marginLeft = marginForNumbers(drawn.flatMap(({ lower, upper }) => [lower, upper]));
      const [colour] = palette.series;
      const isWhole = times?.values.every(Number.isInteger);
      return {
        marginLeft,
        // A year has no comma.
        x: times
          ? {
              ...numberAxis(times.label, Math.min(steps.length, width / 60)),
              inset: 14,
              tickSize: isWhole ? 0 : 4,
              tickFormat: (time: number) => (isWhole && time % 1 !== 0 ? "" : String(time)),
            }
          : columnAxis(
              "Network",
              steps.map(({ label }) => shortened(label, 16)),
              width - marginLeft,
            ),
        y: { ...numberAxis(yLabel, 4), nice: true },
        marks: [
          horizontalGrid(palette, 4),
          ruleY([0], { stroke: palette.textMuted }),
          mean === null ? null : ruleY([mean], { stroke: palette.chartObserved, strokeDasharray: "3 3" }),
          line(points, { x: "x", y: "estimate", stroke: palette.chartSimulated }),
          ruleX(drawn, { x: "x", y1: "lower", y2: "upper", stroke: colour, strokeWidth: 1.5 }),
          dot(drawn, { x: "x", y: "estimate", fill: colour, r: 3.5 }),
        ],
      };
    },
    legend: ({ series, chartObserved }) => [
      { label: "Estimate, with its 95% interval", colour: series[0], mark: "circle" },
      ...(mean === null
        ? []
        : [{ label: "Mean", colour: chartObserved, mark: "line", dashes: "3 3" } as const]),
    ],
  };
}
