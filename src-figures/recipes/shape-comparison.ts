import type { ShapeComparison } from "../../src-engine/estimate/selection.ts";
import { grouped } from "../../src-engine/network/wording.ts";
import { barChart } from "../charts/bar-chart.ts";
import type { Chart } from "../charts/chart.ts";

/** Null where the ties have one value, and so no shape. */
export function shapeComparisonChart({ labels, observed, shapes }: ShapeComparison): Chart | null {
  if (labels.length < 2) return null;
  return barChart({
    title: "The best shapes, before any other term",
    xLabel: "Tie value",
    yLabel: "Ties",
    labels,
    bars: { label: "Observed", values: observed },
    lines: shapes.map(({ label, bic, expected }) => ({
      label: `${label} (BIC ${grouped(Math.round(bic))})`,
      values: expected,
    })),
    height: 260,
  });
}
