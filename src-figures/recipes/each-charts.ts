import { markedName } from "../../src-engine/assess/cautions.ts";
import type { Estimate } from "../../src-engine/assess/meta-analysis.ts";
import { type MemberFit, isRefusal } from "../../src-engine/estimate/member-fit.ts";
import { memberTimes } from "../../src-engine/network/member-times.ts";
import { type TermAcross, hasInterval } from "../../src-engine/report/each-summary.ts";
import { decimalsToShow } from "../../src-engine/report/table.ts";
import type { Chart } from "../charts/chart.ts";
import { courseChart } from "../charts/course-chart.ts";
import { type ForestRow, type Ranged, forestChart } from "../charts/forest-chart.ts";
import { formatNumber } from "../format.ts";
import { NORMAL_975 } from "../../src-engine/numerics/moments.ts";

function ranged({ estimate, standardError }: Estimate): Ranged {
  return {
    estimate,
    lower: estimate - NORMAL_975 * standardError,
    upper: estimate + NORMAL_975 * standardError,
  };
}

const labelOf = ({ network, outcome }: MemberFit): string =>
  isRefusal(outcome) ? network : markedName(network, outcome);

export const canBeDrawn = ({ coefficients }: TermAcross): boolean => coefficients.some(hasInterval);

export function forestPlot({ label, coefficients, meta }: TermAcross, members: readonly MemberFit[]): Chart {
  const valueOf = (at: number): ForestRow["value"] => {
    const coefficient = coefficients[at];
    if (hasInterval(coefficient))
      return { ...ranged(coefficient), weight: 1 / (coefficient.standardError ** 2 + (meta?.tau ?? 0) ** 2) };
    if (!members[at].outcome.converged) return "no answer";
    return formatNumber(coefficients[at]?.estimate);
  };
  const leastError = Math.min(...coefficients.filter(hasInterval).map(({ standardError }) => standardError));
  return forestChart({
    title: label,
    xLabel: "Coefficient, with its 95% interval",
    decimals: decimalsToShow(leastError, 2),
    rows: members.map((member, at) => ({ label: labelOf(member), value: valueOf(at) })),
    mean: meta && {
      estimate: meta.estimate,
      lower: meta.interval[0],
      upper: meta.interval[1],
      prediction: meta.tau > 0 ? meta.prediction : null,
    },
  });
}

export function plotOverTime(
  { label, coefficients, meta }: TermAcross,
  members: readonly MemberFit[],
): Chart {
  const names = members.map(({ network }) => network);
  const values = memberTimes(names);
  // The parts of a split file start with the name of the column.
  const [word] = /^\p{L}+(?= )/u.exec(names[0]) ?? ["Time"];
  return courseChart({
    title: label,
    yLabel: "Coefficient",
    steps: members.map((member, at) => {
      const coefficient = coefficients[at];
      return { label: labelOf(member), value: hasInterval(coefficient) ? ranged(coefficient) : null };
    }),
    times: values && { label: word, values },
    mean: meta?.estimate ?? null,
  });
}
