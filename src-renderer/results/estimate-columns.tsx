import { markedName } from "../../src-engine/assess/cautions.ts";
import type { Coefficient, Fit, RandomEffects } from "../../src-engine/estimate/fit-result.ts";
import { errorHeading } from "../../src-engine/report/error-kinds.ts";
import { STATUS_MARKS } from "../../src-engine/report/statuses.ts";
import { decimalsToShow } from "../../src-engine/report/table.ts";
import { type TableColumn, formatFixed, formatP } from "../controls/index.ts";

const decimalsOf = ({ standardError, estimate }: Coefficient): number =>
  decimalsToShow(standardError ?? estimate, 3);

export function coefficientColumns(fit: Fit): TableColumn<Coefficient>[] {
  const { coefficients } = fit;
  const figure = (header: string, cell: (each: Coefficient) => string): TableColumn<Coefficient> => ({
    header,
    cell,
    numeric: true,
  });
  return [
    { header: "Term", cell: ({ label }) => label },
    {
      header: "Name",
      cell: (each) => (
        <code className="muted results-name">
          {each.name.split(/(?<=[:~])/).flatMap((part, at) => [part, <wbr key={at} />])}
        </code>
      ),
    },
    figure(markedName("Estimate", fit), (each) =>
      each.estimate === Infinity ? "+∞" : formatFixed(each.estimate, decimalsOf(each)),
    ),
    figure(
      errorHeading(fit),
      (each) => STATUS_MARKS[each.status].slice(1, -1) || formatFixed(each.standardError, decimalsOf(each)),
    ),
    ...(coefficients.some(({ monteCarloError }) => monteCarloError)
      ? [figure("Monte Carlo error", (each) => formatFixed(each.monteCarloError, decimalsOf(each) + 1))]
      : []),
    figure("z", ({ z }) => formatFixed(z)),
    figure("p", ({ p }) => formatP(p)),
  ];
}

export const effectFigure = ({ interval }: RandomEffects, value: number): string =>
  value === 0 ? "0" : formatFixed(value, decimalsToShow(interval[1], 3));

export const DEVIATION_COLUMNS: TableColumn<RandomEffects>[] = [
  { header: "Term", cell: ({ label }) => label },
  { header: "Name", cell: (term) => <code className="muted">{term.name}</code> },
  { header: "Standard deviation", numeric: true, cell: (term) => effectFigure(term, term.standardDeviation) },
  {
    header: "95% interval",
    numeric: true,
    cell: (term) => term.interval.map((end) => effectFigure(term, end)).join(" to "),
  },
];
