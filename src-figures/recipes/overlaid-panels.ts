import { dot, line, ruleY } from "@observablehq/plot";
import type { GoodnessOfFit, GoodnessPanel } from "../../src-engine/assess/assessment.ts";
import { extent, horizontalGrid, marginForNumbers, numberAxis, shortNumber } from "../charts/axes.ts";
import { type Chart, SERIES_DASHES, cycle } from "../charts/chart.ts";
import { intervalChart } from "../charts/interval-chart.ts";
import type { Point } from "../charts/line-chart.ts";

interface NamedPanel {
  readonly name: string;
  readonly panel: GoodnessPanel;
}

/** Where the largest value is this many times the middle one, an even axis would hide all but the tail. */
const SKEWED = 8;

/**
 * How many have at least each range's lowest value. Each check groups the values in ranges of its own, which
 * only such totals make comparable. Every dyad or pair has at least the lowest value, so that one is left out.
 */
function tailOf({ points }: GoodnessPanel, key: "observed" | "mean"): Point[] {
  let total = 0;
  return points
    .map((_, at) => points[points.length - 1 - at])
    .map((point): Point => [Number.parseFloat(point.label), (total += point[key])])
    .reverse()
    .filter(([value], at) => Number.isFinite(value) && !(at === 0 && value === 0));
}

function distributionChart(panels: readonly NamedPanel[]): Chart {
  const { title, labelTitle, valueTitle } = panels[0].panel;
  const observed = [...new Map(panels.flatMap(({ panel }) => tailOf(panel, "observed")))].sort(
    ([a], [b]) => a - b,
  );
  const series = panels.map(({ panel }) => tailOf(panel, "mean"));
  const heights = [observed, ...series].flat().map(([, height]) => height);
  const [least, most] = extent(observed.map(([value]) => value));
  const isSkewed = least > 0 && most > SKEWED * observed[observed.length >> 1][0];
  return {
    title,
    description: `${valueTitle} with at least each value, in the data and on average in the networks of ${panels.length} fits.`,
    height: 210,
    plot: (palette, width) => ({
      marginLeft: marginForNumbers(heights),
      x: isSkewed
        ? {
            label: `${labelTitle} (log scale)`,
            type: "log",
            ticks: roundValues(least, most),
            tickFormat: shortNumber,
            inset: 6,
          }
        : {
            ...numberAxis(
              labelTitle,
              width / 90,
              observed.every(([value]) => Number.isInteger(value)),
            ),
            inset: 6,
          },
      y: {
        ...numberAxis(`${valueTitle} with at least this (square-root scale)`, 4, true),
        type: "sqrt",
        zero: true,
        nice: true,
      },
      marks: [
        horizontalGrid(palette, 4),
        ruleY([0], { stroke: palette.textMuted }),
        series.map((points, at) =>
          line(points, {
            stroke: cycle(palette.series, at),
            strokeWidth: 2,
            strokeDasharray: cycle(SERIES_DASHES, at),
          }),
        ),
        dot(observed, { fill: palette.text, r: 2.2 }),
      ],
    }),
    legend: (palette) => [
      { label: "Observed", colour: palette.text, mark: "circle" },
      ...panels.map(({ name }, at) => ({
        label: name,
        colour: cycle(palette.series, at),
        mark: "line" as const,
        dashes: cycle(SERIES_DASHES, at),
      })),
    ],
  };
}

/** The powers of 10 in a range, and three times each. */
function roundValues(least: number, most: number): number[] {
  const first = Math.floor(Math.log10(least));
  return Array.from({ length: Math.ceil(Math.log10(most)) - first + 1 }, (_, at) => 10 ** (first + at))
    .flatMap((power) => [power, 3 * power])
    .filter((value) => value >= least && value <= most);
}

function statisticsChart(panels: readonly NamedPanel[]): Chart {
  const { title, points } = panels[0].panel;
  return intervalChart({
    title,
    xLabel: "Simulated less observed, in % of the observed",
    rows: points.map(({ label }) => label),
    series: panels.map(({ name }) => name),
    intervals: panels.flatMap(({ panel }, series) =>
      panel.points.flatMap(({ observed, mean, lower, upper }, row) => {
        const gap = (value: number): number => (100 * (value - observed)) / Math.abs(observed);
        return observed === 0
          ? []
          : { row, series, estimate: gap(mean), lower: gap(lower), upper: gap(upper) };
      }),
    ),
  });
}

/** Several fits' checks, with a chart for each panel that all of them have. The models' own statistics differ, and are left out. */
export function overlaidPanels(
  checks: readonly { readonly name: string; readonly goodness: GoodnessOfFit }[],
): Chart[] {
  return (checks[0]?.goodness.panels ?? []).flatMap(({ id, title, kind }) => {
    const panels = checks.flatMap(({ name, goodness }) =>
      goodness.panels.filter((panel) => panel.title === title).map((panel) => ({ name, panel })),
    );
    if (id === "model" || panels.length < checks.length) return [];
    return kind === "distribution" ? distributionChart(panels) : statisticsChart(panels);
  });
}
