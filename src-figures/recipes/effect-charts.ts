import {
  type Change,
  type Effect,
  type Effects,
  MEAN_WORDS,
} from "../../src-engine/assess/effects/effect-result.ts";
import { capitalised } from "../../src-engine/model/wording/numbers.ts";
import type { Chart } from "../charts/chart.ts";
import { intervalChart } from "../charts/interval-chart.ts";

const MOST_ROWS = 40;

function covariateSeries(effects: readonly Effect[]): string[] {
  if (effects.every(({ step }) => step === null)) return ["At the baseline", "At this level"];
  return effects.every(({ step }) => step !== null)
    ? ["As observed", "1 SD higher"]
    : ["At the baseline, or as observed", "At this level, or 1 SD higher"];
}

function chartsOf({ values }: Effects, all: readonly Effect[], subject: string, series: string[]): Chart[] {
  const shown = all.slice(0, MOST_ROWS);
  if (shown.length === 0) return [];
  const part = all.length > MOST_ROWS ? `: the first ${MOST_ROWS} of ${all.length}` : "";
  const chart = (words: string, changeOf: (effect: Effect) => Change): Chart => ({
    ...intervalChart({
      title: `${capitalised(words)}, ${subject}${part}`,
      xLabel: "Mean, with its 95% interval",
      rows: shown.map(({ label }) => label),
      series,
      intervals: shown.flatMap((effect, row) => {
        const { from, to } = changeOf(effect);
        return [from, to].map((bounds, at) => ({ row, series: at, ...bounds }));
      }),
    }),
    description: `The ${words} under two settings of each of ${shown.length} terms. The table of effects has the figures.`,
  });
  const hasTies = values !== "binary" && shown[0].tieProbability !== null;
  return [
    chart(MEAN_WORDS[values], ({ expected }) => expected),
    ...(hasTies ? [chart(MEAN_WORDS.binary, ({ tieProbability }) => tieProbability!)] : []),
  ];
}

/**
 * The expected values and, where they are something else, the probabilities of a tie. Reciprocity and closure are
 * measured on other dyads than the covariates, often far likelier ones, and so have charts of their own.
 */
export function effectCharts(result: Effects): Chart[] {
  return [
    ...chartsOf(result, result.effects, "by covariate", covariateSeries(result.effects)),
    ...chartsOf(result, result.dependence, "by the ties around", ["Without the term", "With the term"]),
  ];
}
