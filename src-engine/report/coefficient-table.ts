import erfinv from "@stdlib/math-base-special-erfinv";
import { answerOf } from "../assess/answer.ts";
import { markedName } from "../assess/cautions.ts";
import { isConditionalAmong } from "../assess/likelihood-kinds.ts";
import { TallynetError } from "../errors.ts";
import type { Coefficient, Fit, FitOutcome, RandomEffects } from "../estimate/fit-result.ts";
import { coefficientNotes, percent } from "./coefficient-notes.ts";
import { errorHeading, errorKindOf, withErrors } from "./error-kinds.ts";
import type { NamedFit } from "./named-fit.ts";
import { STATUS_MARKS } from "./statuses.ts";
import {
  type Cell,
  type NumberCell,
  type Row,
  type Table,
  SIGNIFICANCE_LEVELS,
  decimalsToShow,
  numberCell,
  probabilityCell,
} from "./table.ts";
import {
  type SummaryRow,
  type TableOptions,
  DEFAULT_TABLE_OPTIONS,
  SUMMARY_ROWS,
  SUMMARY_ROW_LABELS,
} from "./table-spec.ts";
import { type DeviationRow, type TermRow, listDeviations, listTerms, termLabel } from "./term-rows.ts";

function requireAnswer(named: NamedFit<FitOutcome>): NamedFit {
  return { ...named, fit: answerOf(named.fit, named.name) };
}

/** A covariate in millions has a coefficient in millionths, which must not read "0.00 (0.00)". */
function decimalsFor({ standardError, estimate }: Coefficient, decimals: number): number {
  return decimalsToShow(standardError ?? estimate, decimals);
}

export function estimateCell(coefficient: Coefficient, decimals: number): NumberCell {
  const { estimate, p } = coefficient;
  return {
    ...numberCell(estimate, decimalsFor(coefficient, decimals)),
    significance: SIGNIFICANCE_LEVELS.filter((level) => p !== null && p < level).length,
  };
}

/** One cell, or two for an interval that has columns of its own. */
export function uncertaintyCells(coefficient: Coefficient | undefined, options: TableOptions): Cell[] {
  const split = options.uncertainty === "interval" && options.placement === "beside";
  if (!coefficient || coefficient.standardError === null) {
    const text = coefficient ? STATUS_MARKS[coefficient.status] : "";
    return split ? [text, ""] : [text];
  }
  const { estimate, standardError } = coefficient;
  const decimals = decimalsFor(coefficient, options.decimals);
  if (options.uncertainty === "standard-error") {
    return [{ ...numberCell(standardError, decimals), frame: "parentheses" }];
  }
  const reach = Math.SQRT2 * erfinv(options.level) * standardError;
  return intervalCells([estimate - reach, estimate + reach], decimals, split);
}

function intervalCells([lower, upper]: readonly number[], decimals: number, split: boolean): Cell[] {
  if (!split) return [{ kind: "interval", lower, upper, decimals }];
  return [
    { ...numberCell(lower, decimals), frame: "lower" },
    { ...numberCell(upper, decimals), frame: "upper" },
  ];
}

/** Estimates with their uncertainties beside them, or in a row below, where `what` names them. */
function placeRows(
  label: string,
  estimates: Cell[],
  uncertainties: Cell[][],
  what: string,
  options: TableOptions,
): Row[] {
  if (options.placement === "beside") {
    return [[label, ...estimates.flatMap((estimate, index) => [estimate, ...uncertainties[index]])]];
  }
  return [
    [label, ...estimates],
    [{ kind: "implied", text: `${label}, ${what}` }, ...uncertainties.flat()],
  ];
}

/** A standard deviation near 0 has no useful standard error, so it always shows its interval. */
function deviationRows(row: DeviationRow, options: TableOptions): Row[] {
  const split = options.uncertainty === "interval" && options.placement === "beside";
  const decimals = ({ interval: [lower, upper] }: RandomEffects): number =>
    decimalsToShow((upper - lower) / 4, options.decimals);
  return placeRows(
    termLabel(row),
    row.coefficients.map((each) => (each ? numberCell(each.standardDeviation, decimals(each)) : "")),
    row.coefficients.map((each) =>
      each ? intervalCells(each.interval, decimals(each), split) : split ? ["", ""] : [""],
    ),
    "95% interval",
    options,
  );
}

function termRows(term: TermRow, options: TableOptions): Row[] {
  const estimates = term.coefficients.map((each) => (each ? estimateCell(each, options.decimals) : ""));
  const uncertainties = term.coefficients.map((each) => uncertaintyCells(each, options));
  const what = options.uncertainty === "interval" ? `${percent(options.level)} interval` : "standard error";
  const kind = options.errors === "robust" ? "robust " : "";
  return placeRows(termLabel(term), estimates, uncertainties, kind + what, options);
}

function summaryCell(fit: Fit, row: SummaryRow): Cell {
  if (row === "actors" || row === "dyads") return numberCell(fit[row]);
  if (!fit.likelihood) return "";
  return numberCell(fit.likelihood[row === "logLikelihood" ? "value" : row], 1);
}

/** Likelihoods that must not be compared never share a row. */
function rowQualifier(fit: Fit, row: SummaryRow, fits: readonly NamedFit[]): string {
  if (row === "actors" || row === "dyads") return "";
  const words = [
    fit.likelihood?.isDensity && "density",
    isConditionalAmong(
      fit,
      fits.map((each) => each.fit),
    ) && "conditional",
  ].filter(Boolean);
  return words.length > 0 ? ` (${words.join(", ")})` : "";
}

function summaryRows(fits: readonly NamedFit[], options: TableOptions, columnsPerFit: number): Row[] {
  const padding = Array<Cell>(columnsPerFit - 1).fill("");
  return SUMMARY_ROWS.filter((row) => options.summaryRows.includes(row))
    .flatMap((row) => {
      const qualifiers = fits.map(({ fit }) => rowQualifier(fit, row, fits));
      return [...new Set(qualifiers)].map((qualifier) => [
        SUMMARY_ROW_LABELS[row] + qualifier,
        ...fits.flatMap(({ fit }, at) => [
          qualifiers[at] === qualifier ? summaryCell(fit, row) : "",
          ...padding,
        ]),
      ]);
    })
    .filter((row) => row.slice(1).some((cell) => cell !== ""));
}

function headings(fits: readonly NamedFit[], options: TableOptions): Pick<Table, "groups" | "columns"> {
  const allRobust = options.errors === "robust";
  const heading = ({ name, fit }: NamedFit): string =>
    markedName(name, fit) + (!allRobust && errorKindOf(fit) === "robust" ? " (robust)" : "");
  if (options.placement === "below") return { columns: ["", ...fits.map(heading)] };
  const spread = options.uncertainty === "interval" ? ["Lower", "Upper"] : ["SE"];
  const each = ["Estimate", ...spread.map((text) => (allRobust ? `${text} (robust)` : text))];
  return {
    groups: [{ text: "", span: 1 }, ...fits.map((fit) => ({ text: heading(fit), span: each.length }))],
    columns: ["", ...fits.flatMap(() => each)],
  };
}

/** Fits side by side, as a paper shows them. A fit that failed is refused. */
export function coefficientTable(
  outcomes: readonly NamedFit<FitOutcome>[],
  chosen: Partial<TableOptions> = {},
): Table {
  if (outcomes.length === 0) throw new TallynetError("usage", "A table needs at least one fit.");
  const fits = outcomes
    .map(requireAnswer)
    .map((each) => ({ ...each, fit: withErrors(each.name, each.fit, chosen.errors) }));
  const errors = fits.every(({ fit }) => errorKindOf(fit) === "robust") ? "robust" : undefined;
  const options: TableOptions = { ...DEFAULT_TABLE_OPTIONS, ...chosen, errors };
  const terms = listTerms(
    fits.map(({ fit }) => fit),
    options,
  );
  const deviations = listDeviations(
    fits.map(({ fit }) => fit),
    options,
  );
  const ofDeviations = deviations.flatMap((row) => (row.hidden ? [] : deviationRows(row, options)));
  const { groups, columns } = headings(fits, options);
  return {
    title: options.title,
    groups,
    columns,
    sections: [
      terms.flatMap((term) => (term.hidden ? [] : termRows(term, options))),
      ...(ofDeviations.length > 0 ? [ofDeviations] : []),
      summaryRows(fits, options, (columns.length - 1) / fits.length),
    ],
    significance: options.significance === "none" ? undefined : options.significance,
    notes: coefficientNotes(fits, terms, options, deviations),
  };
}

/** One fit in full: estimates, standard errors, Monte Carlo errors, z and p. */
export function fitTable(outcome: NamedFit<FitOutcome>, decimals = 3): Table {
  const named = requireAnswer(outcome);
  const options = { ...DEFAULT_TABLE_OPTIONS, summaryRows: [] };
  const terms = listTerms([named.fit], options);
  const sampled = named.fit.coefficients.some(({ monteCarloError }) => monteCarloError);
  const rows = named.fit.coefficients.map((coefficient, index): Row => {
    const { standardError, monteCarloError, z, p, status } = coefficient;
    const places = decimalsFor(coefficient, decimals);
    return [
      terms[index].defaultLabel,
      numberCell(coefficient.estimate, places),
      standardError === null ? STATUS_MARKS[status] : numberCell(standardError, places),
      ...(sampled ? [monteCarloError === null ? "" : numberCell(monteCarloError, places + 1)] : []),
      z === null ? "" : numberCell(z, 2),
      p === null ? "" : probabilityCell(p),
    ];
  });
  return {
    title: `Coefficients of ${markedName(named.name, named.fit)}`,
    columns: [
      "",
      markedName("Estimate", named.fit),
      errorHeading(named.fit),
      ...(sampled ? ["Monte Carlo error"] : []),
      "z",
      "p",
    ],
    sections: [rows],
    // The first note is about parentheses, and this table has none.
    notes: coefficientNotes([named], terms, options).slice(1),
  };
}
