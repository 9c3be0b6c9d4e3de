import { rectY, ruleY } from "@observablehq/plot";
import { extent, horizontalGrid, marginForNumbers, numberAxis, shortNumber } from "./axes.ts";
import type { Chart } from "./chart.ts";
import { observedEntry, observedRule } from "./line-chart.ts";

export interface HistogramOptions {
  readonly title: string;
  readonly xLabel: string | null;
  readonly values: readonly number[];
  readonly observed?: number;
  readonly height?: number;
  /** What has the values. Default: simulated networks. */
  readonly counted?: string;
  /** At most about so many. Default: by the number of values. */
  readonly bins?: number;
}

export interface Bin {
  readonly from: number;
  readonly to: number;
  count: number;
}

/** Equal bins. Whole numbers get bins of a whole width, or else some would hold more values than others. */
export function binValues(
  values: readonly number[],
  wanted = Math.min(40, Math.max(8, Math.round(2 * Math.cbrt(values.length)))),
): Bin[] {
  const [smallest, largest] = extent(values);
  const whole = values.every((value) => Math.abs(value - Math.round(value)) < 1e-7);
  const width = whole
    ? Math.ceil((Math.round(largest - smallest) + 1) / wanted)
    : (largest - smallest || Math.abs(largest) || 1) / wanted;
  const start = smallest - (whole ? 0.5 : width / 2);
  const binOf = (value: number): number => Math.floor((value - start) / width);
  const bins = Array.from({ length: binOf(largest) + 1 }, (_, bin) => ({
    from: start + bin * width,
    to: start + (bin + 1) * width,
    count: 0,
  }));
  for (const value of values) if (Number.isFinite(value)) bins[binOf(value)].count++;
  return bins;
}

/** Values, such as those simulated of a statistic, against the observed one. */
export function histogramChart(options: HistogramOptions): Chart {
  const { title, xLabel, values, observed, counted, height = 190 } = options;
  const bins = binValues(values, options.bins);
  const [lowest, highest] = extent(values).map(shortNumber);
  return {
    title,
    description:
      `Histogram of ${shortNumber(values.length)} ${counted?.toLowerCase() ?? "simulated values"}, from ${lowest} to ${highest}.` +
      (observed === undefined ? "" : ` The observed value is ${shortNumber(observed)}.`),
    height,
    plot: (palette, width) => ({
      marginLeft: marginForNumbers(bins.map(({ count }) => count)),
      marginBottom: xLabel ? 36 : 24,
      x: { ...numberAxis(xLabel, width / 90), inset: 10 },
      y: { ...numberAxis(counted ?? "Networks", 4, true), nice: true },
      marks: [
        horizontalGrid(palette, 4),
        rectY(bins, {
          x1: "from",
          x2: "to",
          y: "count",
          fill: palette.chartSimulated,
          inset: 0.25,
          insetTop: 0,
          insetBottom: 0,
        }),
        ruleY([0], { stroke: palette.textMuted }),
        observed === undefined ? null : observedRule(palette.chartObserved, { x: observed }),
      ],
    }),
    legend: (palette) =>
      observed === undefined
        ? []
        : [
            { label: "Simulated", colour: palette.chartSimulated, mark: "area" },
            observedEntry(palette.chartObserved),
          ],
  };
}
