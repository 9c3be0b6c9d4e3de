import { dot, line, ruleX, ruleY, text } from "@observablehq/plot";
import { formatFixed } from "../format.ts";
import { numberAxis, rowAxis, shortNumber, verticalGrid } from "./axes.ts";
import type { Chart, LegendEntry } from "./chart.ts";
import { textWidth } from "./legend.ts";

export interface Ranged {
  readonly estimate: number;
  readonly lower: number;
  readonly upper: number;
}

export interface ForestRow {
  readonly label: string;
  /** A text stands in for an estimate that cannot be drawn. */
  readonly value: (Ranged & { readonly weight: number }) | string;
}

export interface ForestChartOptions {
  readonly title: string;
  readonly xLabel: string;
  readonly decimals: number;
  readonly rows: readonly ForestRow[];
  readonly mean: (Ranged & { readonly prediction: readonly [number, number] | null }) | null;
}

/** Below this width the figures beside the rows would leave the intervals no room. */
const LEAST_WIDTH_FOR_FIGURES = 420;

/** A row per study, with a square as large as its weight, and under them the mean as a diamond. */
export function forestChart({ title, xLabel, decimals, rows, mean }: ForestChartOptions): Chart {
  const drawn = rows.flatMap(({ value }, row) => (typeof value === "string" ? [] : { ...value, row }));
  const heaviest = Math.max(...drawn.map(({ weight }) => weight));
  const labels = [
    ...rows.map(({ label }) => label),
    ...(mean ? [drawn.length < rows.length ? `Mean of ${drawn.length}` : "Mean"] : []),
  ];
  const written = ({ estimate, lower, upper }: Ranged): string =>
    `${formatFixed(estimate, decimals)} [${formatFixed(lower, decimals)}, ${formatFixed(upper, decimals)}]`;
  const figures = [
    ...rows.map(({ value }) => (typeof value === "string" ? value : written(value))),
    ...(mean ? [written(mean)] : []),
  ];
  const isDense = labels.length > 20;
  const last = rows.length;
  return {
    title,
    description: `A forest plot of ${shortNumber(drawn.length)} estimates with 95% intervals.${mean ? ` Their mean is ${written(mean)}.` : ""}`,
    height: 42 + labels.length * (isDense ? 16 : 26),
    plot: (palette, width) => {
      const axis = rowAxis(labels, 0.7 * width);
      const hasFigures = width >= LEAST_WIDTH_FOR_FIGURES;
      const marginRight = hasFigures ? 8 + Math.max(...figures.map(textWidth)) : 14;
      const ticks = Math.max(3, (width - axis.marginLeft - marginRight) / 70);
      const [colour] = palette.series;
      const diamond = mean && [
        [mean.lower, last],
        [mean.estimate, last - 0.3],
        [mean.upper, last],
        [mean.estimate, last + 0.3],
      ];
      return {
        ...axis,
        marginTop: 6,
        marginRight,
        x: { ...numberAxis(xLabel, ticks), inset: 10 },
        r: { type: "identity" },
        marks: [
          verticalGrid(palette, ticks),
          ruleX([0], { stroke: palette.textMuted }),
          mean && ruleY([last - 0.5], { stroke: palette.border }),
          mean && ruleX([mean.estimate], { stroke: palette.chartObserved, strokeDasharray: "3 3" }),
          ruleY(drawn, { y: "row", x1: "lower", x2: "upper", stroke: colour, strokeWidth: 1.5 }),
          dot(drawn, {
            y: "row",
            x: "estimate",
            fill: colour,
            symbol: "square",
            r: ({ weight }) => Math.max(2, (isDense ? 4 : 5) * Math.sqrt(weight / heaviest)),
          }),
          mean?.prediction &&
            ruleY([last], { x1: mean.prediction[0], x2: mean.prediction[1], stroke: palette.chartObserved }),
          diamond && line(diamond, { curve: "linear-closed", fill: palette.chartObserved }),
          hasFigures
            ? text(figures, {
                y: (_, row) => row,
                frameAnchor: "right",
                textAnchor: "end",
                dx: marginRight - 2,
                fill: palette.text,
              })
            : null,
        ],
      };
    },
    legend: ({ series, chartObserved }): LegendEntry[] => [
      { label: "Estimate, sized by its weight", colour: series[0], mark: "square" },
      ...(mean ? [{ label: "Mean", colour: chartObserved, mark: "diamond" } as const] : []),
      ...(mean?.prediction
        ? [{ label: "Range for a further network", colour: chartObserved, mark: "line" } as const]
        : []),
    ],
  };
}
