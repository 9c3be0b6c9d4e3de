import {
  type Comparison,
  type Diagnosis,
  EVERY_TIE,
  type GoodnessOfFit,
  type GoodnessPanel,
  type MonteCarloTest,
  type Ranking,
} from "../assess/assessment.ts";
import { DISTANCE_LABELS, POOLED_NETWORKS } from "../assess/likeness.ts";
import type { Envelope } from "../assess/rank.ts";
import { formatNumber } from "./layout.ts";
import {
  type Cell,
  type Row,
  type Table,
  decimalsToShow,
  numberCell,
  probabilityCell,
  quantityCell,
} from "./table.ts";

const optional = (value: number | null, decimals: number): Cell =>
  value === null ? "" : numberCell(value, decimals);

/** Enough for two digits of the spread, unless that is mere rounding error in a constant. */
function decimalsForSpread(mean: number, standardDeviation: number): number {
  const scale = standardDeviation > 1e-9 * Math.abs(mean) ? standardDeviation : mean;
  return decimalsToShow(scale / 10, 1);
}

export const ENVELOPE_COLUMNS = ["Observed", "Mean", "SD", "2.5%", "97.5%"];

/** An observed value beside simulated ones, to as many decimals as their spread calls for. */
export function envelopeCells(
  observed: number,
  { mean, standardDeviation, lower, upper }: Envelope,
  places = decimalsForSpread(mean, standardDeviation),
): Cell[] {
  return [
    quantityCell(observed, places),
    ...[mean, standardDeviation, lower, upper].map((value) => numberCell(value, places)),
  ];
}

export function envelopeGroups(...after: { text: string; span: number }[]): Table["groups"] {
  return [{ text: "", span: 2 }, { text: "Simulated", span: 4 }, ...after];
}

export function drawsNote({ draws, seed }: { draws: number; seed: number }): string {
  return `${formatNumber(draws, 0)} simulated network${draws === 1 ? "" : "s"}, seed ${seed}.`;
}

const ADJUSTED_TEST = "Adjusted";
export const PAPER_TEST = "Krivitsky (2012)";

/** Which p-values to report, and why. */
export function testAdvice({ statistics }: MonteCarloTest): string[] {
  const paper = `The test of ${PAPER_TEST} takes the draws as they are, and can miss a strong effect.`;
  if (statistics.some(({ adjusted }) => adjusted === undefined))
    return [`${paper} This one was stored without the adjusted test: run it again for that.`];
  if (!statistics.some(({ adjusted }) => adjusted)) return [paper];
  return [
    "Report the adjusted test, a score test: it adjusts each draw, by regression, to the observed values of the model’s own statistics.",
    paper,
  ];
}

export function testTable(test: MonteCarloTest, fitName: string): Table {
  const cells = (ranking: Ranking): Cell[] => [
    ...envelopeCells(ranking.observed, ranking.envelope),
    ...[ranking.pGreater, ranking.pLess, ranking.pTwoSided].map(probabilityCell),
  ];
  const sections = test.statistics.map(({ label, adjusted, ...paper }): Row[] =>
    adjusted
      ? [
          [label, ADJUSTED_TEST, ...cells(adjusted)],
          [{ kind: "implied", text: label }, PAPER_TEST, ...cells(paper)],
        ]
      : [[label, PAPER_TEST, ...cells(paper)]],
  );
  const error = Math.max(
    0,
    ...test.statistics.flatMap(({ pError, adjusted }) => [pError, adjusted?.pError ?? 0]),
  );
  return {
    title: `Monte Carlo test of ${test.settings.statistic} under ${fitName}${test.refitted ? ", refitted without it" : ""}`,
    groups: [
      { text: "", span: 3 },
      { text: "Simulated", span: 4 },
      { text: "p", span: 3 },
    ],
    columns: ["", "Test", ...ENVELOPE_COLUMNS, "Greater", "Less", "Two-sided"],
    sections,
    notes: [
      ...testAdvice(test),
      `Null model: ${test.nullFormula}.`,
      drawsNote(test.settings),
      `The Monte Carlo standard error of a one-sided p-value is at most ${formatNumber(error, decimalsToShow(error, 3))}.`,
      ...test.notes,
    ],
  };
}

export function comparisonTable({ fits, notes }: Comparison): Table {
  const sampled = fits.some(({ criteria }) => criteria?.devianceError);
  const headings = [
    "Log-likelihood",
    "Deviance",
    "AIC",
    "ΔAIC",
    "BIC",
    "ΔBIC",
    ...(sampled ? ["MC error"] : []),
  ];
  const rows = fits.map(({ name, parameters, criteria }): Row => {
    if (!criteria) return [name, numberCell(parameters), ...headings.map(() => "")];
    const { logLikelihood, deviance, aic, aicDifference, bic, bicDifference, devianceError } = criteria;
    return [
      name,
      numberCell(parameters),
      ...[logLikelihood, deviance, aic, aicDifference, bic, bicDifference].map((value) =>
        numberCell(value, 1),
      ),
      ...(sampled ? [numberCell(devianceError, 2)] : []),
    ];
  });
  return {
    title: "Comparison of fits",
    columns: ["Fit", "Parameters", ...headings],
    sections: [rows],
    notes: [
      "ΔAIC and ΔBIC are the differences from the smallest.",
      ...(sampled ? ["MC error is the Monte Carlo standard error of the deviance, AIC and BIC."] : []),
      ...notes,
    ],
  };
}

export function devianceTable({ fits, tests }: Comparison): Table {
  const sampled = tests.some(({ devianceError }) => devianceError > 0);
  return {
    title: "Analysis of deviance",
    columns: ["Smaller fit", "Larger fit", "Fall in deviance", ...(sampled ? ["MC error"] : []), "df", "p"],
    sections: [
      tests.map(({ smaller, larger, deviance, devianceError, degreesOfFreedom, p }) => [
        fits[smaller].name,
        fits[larger].name,
        numberCell(deviance, 2),
        ...(sampled ? [numberCell(devianceError, 2)] : []),
        numberCell(degreesOfFreedom),
        probabilityCell(p),
      ]),
    ],
    notes: [
      "Likelihood-ratio tests between nested fits, against the chi-squared distribution.",
      ...(tests.some(({ boundaryParameters }) => boundaryParameters > 0)
        ? [
            "A standard deviation of 0 is on the boundary, so a test that adds random effects is against a mixture of chi-squared distributions.",
          ]
        : []),
      ...(sampled ? ["MC error is the Monte Carlo standard error of the fall in deviance."] : []),
    ],
  };
}

export function diagnosisTable({ statistics, summary }: Diagnosis, fitName: string): Table {
  const rows = statistics.map((statistic): Row => {
    const { label, observed, mean, standardDeviation, deviation, rhat, effectiveSize } = statistic;
    const decimals = decimalsForSpread(mean, standardDeviation);
    const scores = statistic.geweke.filter((score) => score !== null);
    return [
      label,
      quantityCell(observed, decimals),
      numberCell(mean, decimals),
      numberCell(standardDeviation, decimals),
      optional(deviation, 2),
      optional(rhat, 3),
      optional(effectiveSize, 0),
      optional(scores.length > 0 ? Math.max(...scores.map(Math.abs)) : null, 2),
    ];
  });
  return {
    title: `Convergence of ${fitName}`,
    columns: ["", "Observed", "Mean", "SD", "Deviation", "R-hat", "Effective size", "Geweke"],
    sections: [rows],
    notes: [
      summary,
      "Deviation is the simulated mean minus the observed value, in standard deviations.",
      "Geweke is the largest absolute score among the chains.",
    ],
  };
}

/** The rows of a distribution share one scale, and so their decimals. */
function pointRows({ kind, points }: GoodnessPanel): Row[] {
  return points.map((point) => [
    point.label,
    ...envelopeCells(point.observed, point, kind === "distribution" ? 1 : undefined),
    probabilityCell(point.p),
  ]);
}

function constructionNotes(panels: readonly GoodnessPanel[]): string[] {
  return panels.flatMap(({ title, byConstruction }) => (byConstruction ? `${title}: ${byConstruction}` : []));
}

/** Null for a result that was stored without its distances. */
export function likenessTable(
  { distances, distanceLimit, alike }: GoodnessOfFit,
  fitName: string,
): Table | null {
  if (!distances || distanceLimit === undefined) return null;
  const rows = DISTANCE_LABELS.map(([key, label]): Row => {
    const distance = distances[key];
    const verdict = key === "sharedPartners" ? "not judged" : distance <= distanceLimit ? "yes" : "no";
    return [label, numberCell(distance, 3), verdict];
  });
  return {
    title: `How alike ${fitName} and the data are`,
    columns: ["", "Distance", `At most ${formatNumber(distanceLimit, 3)}`],
    sections: [rows],
    notes: [
      `The model and the data are ${alike ? "alike" : "not alike"}, judged by the first three.`,
      `Kolmogorov–Smirnov distances, from 0 to 1, between the data and ${POOLED_NETWORKS} pooled networks. They measure the size of a misfit, where a p-value only detects one.`,
    ],
  };
}

function goodnessNotes({ settings, panels, notes }: GoodnessOfFit): string[] {
  return [
    drawsNote(settings),
    settings.threshold === EVERY_TIE
      ? "Shared partners and distances use every tie."
      : `Shared partners and distances use ties with a value of at least ${settings.threshold}.`,
    "The p-values are two-sided.",
    ...constructionNotes(panels),
    ...notes,
  ];
}

export function goodnessPanelTable(panel: GoodnessPanel, fitName: string): Table {
  const p = panel.p < 0.001 ? "< 0.001" : `= ${formatNumber(panel.p, 3)}`;
  return {
    title: `Goodness of fit of ${fitName}: ${panel.title}`,
    groups: envelopeGroups({ text: "", span: 1 }),
    columns: [panel.labelTitle, ...ENVELOPE_COLUMNS, "p"],
    sections: [pointRows(panel)],
    notes: [
      ...(panel.kind === "distribution" ? [`Entries: ${panel.valueTitle.toLowerCase()}.`] : []),
      `The p-values are two-sided. For all rows together, p ${p}.`,
      ...(panel.byConstruction ? [panel.byConstruction] : []),
    ],
  };
}

/** Every panel, each as a section that ends with its overall p-value. */
export function goodnessTable(goodness: GoodnessOfFit, fitName: string): Table {
  const blanks = ENVELOPE_COLUMNS.map(() => "");
  return {
    title: `Goodness of fit of ${fitName}`,
    groups: [
      { text: "", span: 3 },
      { text: "Simulated", span: 4 },
      { text: "", span: 1 },
    ],
    columns: ["", "", ...ENVELOPE_COLUMNS, "p"],
    sections: goodness.panels.map((panel) => {
      const { title, p } = panel;
      const rows = [...pointRows(panel), ["Overall", ...blanks, probabilityCell(p)]];
      return rows.map((cells, index): Row => [
        index === 0 ? title : { kind: "implied", text: title },
        ...cells,
      ]);
    }),
    notes: goodnessNotes(goodness),
  };
}

/** One row per panel. */
export function goodnessSummaryTable(goodness: GoodnessOfFit, fitName: string): Table {
  return {
    title: `Goodness of fit of ${fitName}`,
    columns: ["", "Values compared", "Outside the 95% envelope", "Overall p"],
    sections: [
      goodness.panels.map(({ title, points, p }) => [
        title,
        numberCell(points.length),
        numberCell(
          points.filter(({ observed, lower, upper }) => observed < lower || observed > upper).length,
        ),
        probabilityCell(p),
      ]),
    ],
    notes: goodnessNotes(goodness),
  };
}

export function residualTable({ residuals }: GoodnessOfFit, fitName: string): Table {
  return {
    title: `The dyads that ${fitName} explains worst`,
    columns: ["Actor", "Partner", "Observed", "Expected", "Residual"],
    sections: [
      residuals.map(({ tailLabel, headLabel, observed, expected, residual }) => [
        tailLabel,
        headLabel,
        quantityCell(observed),
        numberCell(expected, decimalsToShow(expected, 2)),
        numberCell(residual, 2),
      ]),
    ],
    notes: ["Expected values are given the rest of the network. Residuals are Pearson’s."],
  };
}
