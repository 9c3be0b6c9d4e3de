import { type Change, type Effect, type Effects, MEAN_WORDS } from "../assess/effects/effect-result.ts";
import { capitalised, inWords } from "../model/wording/numbers.ts";
import { type Cell, type Row, type Table, decimalsToShow, numberCell } from "./table.ts";

/** What `from` and `to` stand for. */
function comparedInWords({ step }: Effect, isDependent: boolean): string {
  if (isDependent) return "without → with";
  return step === null ? "0 → 1" : `+${inWords(step)} (1 SD)`;
}

/** Enough for two digits of the smallest, within reason. */
const decimalsFor = (values: readonly number[]): number =>
  Math.min(6, Math.max(2, ...values.map((value) => decimalsToShow(value / 10, 2))));

function pairCells({ from, to }: Change): Cell[] {
  const decimals = decimalsFor([from.estimate, to.estimate]);
  return [numberCell(from.estimate, decimals), numberCell(to.estimate, decimals)];
}

/** Null if no coefficient has an effect to show. */
export function effectsTable({ values, effects, dependence, notes }: Effects, fitName: string): Table | null {
  const all = [...effects, ...dependence];
  if (all.length === 0) return null;
  const hasRatios = all.every(({ ratio }) => !Number.isNaN(ratio));
  const hasTies = values !== "binary" && all[0].tieProbability !== null;
  const row = (effect: Effect, isDependent: boolean): Row => {
    const { estimate, lower, upper } = hasRatios
      ? { ...effect, estimate: effect.ratio }
      : effect.expected.difference;
    const decimals = decimalsFor([estimate]);
    return [
      effect.label,
      comparedInWords(effect, isDependent),
      ...pairCells(effect.expected),
      numberCell(estimate, decimals),
      { kind: "interval", lower, upper, decimals },
      ...(hasTies ? pairCells(effect.tieProbability!) : []),
    ];
  };
  const key = [
    effects.some(({ step }) => step === null) &&
      "0 → 1: the covariate at 0 and at 1, or a category at its baseline and at this level.",
    effects.some(({ step }) => step !== null) &&
      "1 SD: the covariate as observed, and one standard deviation higher.",
    dependence.length > 0 &&
      "Without → with: the term left out and as fitted, on the dyads that it bears on.",
  ];
  return {
    title: `Effects in ${fitName}`,
    groups: [
      { text: "", span: 2 },
      { text: capitalised(MEAN_WORDS[values]), span: 4 },
      ...(hasTies ? [{ text: capitalised(MEAN_WORDS.binary), span: 2 }] : []),
    ],
    columns: [
      "",
      "Compared",
      "From",
      "To",
      hasRatios ? "Ratio" : "Difference",
      "95% interval",
      ...(hasTies ? ["From", "To"] : []),
    ],
    sections: [effects.map((each) => row(each, false)), dependence.map((each) => row(each, true))].filter(
      ({ length }) => length > 0,
    ),
    notes: [key.filter(Boolean).join(" "), ...notes],
  };
}
