import type { TestedStatistic } from "../../src-engine/assess/assessment.ts";
import { isLocal, markedName } from "../../src-engine/assess/cautions.ts";
import type { Fit, RandomEffects } from "../../src-engine/estimate/fit-result.ts";
import { NORMAL_975 } from "../../src-engine/numerics/moments.ts";
import { errorKindOf } from "../../src-engine/report/error-kinds.ts";
import { listTerms } from "../../src-engine/report/term-rows.ts";
import type { Chart } from "../charts/chart.ts";
import { correlationChart } from "../charts/correlation-chart.ts";
import { histogramChart } from "../charts/histogram-chart.ts";
import { intervalChart } from "../charts/interval-chart.ts";
import { rankedChart } from "../charts/ranked-chart.ts";

/** A term for every actor can bring thousands of coefficients, which no chart could show. */
const MOST_ROWS = 60;
const MOST_CORRELATED = 30;

function titled(title: string, total: number, most: number): string {
  return total > most ? `${title}: the first ${most} of ${total}` : title;
}

/** A single fit has no legend to carry its marks. */
function axisLabel(fits: readonly Fit[]): string {
  const undrawn = fits
    .flatMap(({ coefficients }) => coefficients)
    .filter(({ status, standardError }) => status !== "offset" && standardError === null).length;
  const remarks = [
    fits.length === 1 && isLocal(fits[0]) && "local",
    fits.length === 1 && errorKindOf(fits[0]) === "robust" && "robust intervals",
    undrawn > 0 && `${undrawn} without an interval not drawn`,
  ].filter(Boolean);
  return remarks.length > 0 ? `Coefficient (${remarks.join("; ")})` : "Coefficient";
}

/** The estimates of one or more fits, with 95% intervals. Null if nothing was estimated. */
export function estimatesChart(fits: readonly { readonly name: string; readonly fit: Fit }[]): Chart | null {
  const terms = listTerms(
    fits.map(({ fit }) => fit),
    { terms: [], labels: "readable" },
  ).filter(({ coefficients }) => coefficients.some((each) => each?.status === "estimated"));
  if (terms.length === 0) return null;
  const shown = terms.slice(0, MOST_ROWS);
  return intervalChart({
    title: titled("Estimates with 95% intervals", terms.length, MOST_ROWS),
    xLabel: axisLabel(fits.map(({ fit }) => fit)),
    rows: shown.map(({ defaultLabel }) => defaultLabel),
    series: fits.map(
      ({ name, fit }) => markedName(name, fit) + (errorKindOf(fit) === "robust" ? " (robust)" : ""),
    ),
    intervals: shown.flatMap(({ coefficients }, row) =>
      coefficients.flatMap((coefficient, series) => {
        if (!coefficient || coefficient.standardError === null) return [];
        const { estimate } = coefficient;
        const reach = NORMAL_975 * coefficient.standardError;
        return { row, series, estimate, lower: estimate - reach, upper: estimate + reach };
      }),
    ),
  });
}

/** Null where the standard deviation is 0, as every effect then is. */
export function actorEffectsChart({ label, standardDeviation, effects }: RandomEffects): Chart | null {
  if (standardDeviation === 0) return null;
  return rankedChart({
    title: label,
    xLabel: "Actors",
    yLabel: "Effect, with its 95% interval",
    intervals: effects.map(({ actor, estimate, standardError }) => ({
      label: actor,
      estimate,
      lower: estimate - NORMAL_975 * standardError,
      upper: estimate + NORMAL_975 * standardError,
    })),
  });
}

/** Null with fewer than two estimates. */
export function correlationsChart({ coefficients, covariance }: Fit): Chart | null {
  const estimated = coefficients.flatMap(({ standardError }, column) =>
    standardError === null ? [] : column,
  );
  if (estimated.length < 2) return null;
  const shown = estimated.slice(0, MOST_CORRELATED);
  return correlationChart(
    titled("Correlations between estimates", estimated.length, MOST_CORRELATED),
    shown.map((column) => coefficients[column].label),
    shown.map((row) =>
      shown.map(
        (column) => covariance[row][column] / Math.sqrt(covariance[row][row] * covariance[column][column]),
      ),
    ),
  );
}

/** Of the adjusted test, where there is one. */
export function testChart(statistic: TestedStatistic): Chart {
  const { simulated, observed } = statistic.adjusted ?? statistic;
  const label = statistic.adjusted ? `${statistic.label} (adjusted)` : statistic.label;
  return histogramChart({
    title: `${label} under the null model`,
    xLabel: label,
    values: simulated,
    observed,
  });
}
