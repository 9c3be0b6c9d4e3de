import type { Distribution } from "../../src-engine/network/structure/structure.ts";
import type { Chart } from "../charts/chart.ts";
import { histogramChart } from "../charts/histogram-chart.ts";

/** Degrees have long tails, which a few wide bins would hide. */
const BINS = 30;

export function actorDistributionChart({ label, values, actors }: Distribution): Chart {
  const all = values.flatMap((value, at) => Array.from({ length: actors[at] }, () => value));
  return histogramChart({
    title: `Actors by ${label.toLowerCase()}`,
    xLabel: label.replace(/,.*/, ""),
    values: all,
    height: 170,
    counted: "Actors",
    bins: BINS,
  });
}
