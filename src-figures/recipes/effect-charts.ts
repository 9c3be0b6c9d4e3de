import {
  type Change,
  type Effect,
  type Effects,
  MEAN_WORDS,
} from "../../src-engine/assess/effects/effect-result.ts";
import { listWords } from "../../src-engine/model/formula/suggest.ts";
import { capitalised } from "../../src-engine/model/wording/numbers.ts";
import type { Chart } from "../charts/chart.ts";
import { intervalChart } from "../charts/interval-chart.ts";

const MOST_ROWS = 40;

function seriesOf({ effects, dependence }: Effects): string[] {
  const kinds = [
    effects.some(({ step }) => step === null) && ["the baseline", "the level"],
    effects.some(({ step }) => step !== null) && ["as observed", "1 SD higher"],
    dependence.length > 0 && ["without the term", "with the term"],
  ].filter((kind) => kind !== false);
  return ["From", "To"].map(
    (name, end) =>
      `${name}: ${listWords(
        kinds.map((kind) => kind[end]),
        "or",
      )}`,
  );
}

/** The expected values and, where they are something else, the probabilities of a tie. */
export function effectCharts(result: Effects): Chart[] {
  const all = [...result.effects, ...result.dependence];
  const shown = all.slice(0, MOST_ROWS);
  if (shown.length === 0) return [];
  const chart = (words: string, changeOf: (effect: Effect) => Change): Chart => ({
    ...intervalChart({
      title: capitalised(words) + (all.length > MOST_ROWS ? `: the first ${MOST_ROWS} of ${all.length}` : ""),
      xLabel: "Mean over the dyads, with its 95% interval",
      rows: shown.map(({ label }) => label),
      series: seriesOf(result),
      intervals: shown.flatMap((effect, row) => {
        const { from, to } = changeOf(effect);
        return [from, to].map((bounds, series) => ({ row, series, ...bounds }));
      }),
    }),
    description: `The ${words} under two settings of each of ${shown.length} terms. The table of effects has the figures.`,
  });
  const hasTies = result.values !== "binary" && shown[0].tieProbability !== null;
  return [
    chart(MEAN_WORDS[result.values], ({ expected }) => expected),
    ...(hasTies ? [chart(MEAN_WORDS.binary, ({ tieProbability }) => tieProbability!)] : []),
  ];
}
