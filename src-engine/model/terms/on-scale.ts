import type { Network } from "../../network/network.ts";
import { choiceArgument } from "../arguments/scalars.ts";
import { isBinaryReference } from "../references/families.ts";
import { SCALE_NAMES, type Scale, type Score } from "../scales.ts";
import type { TermContext } from "../term-context.ts";
import type { Column, DependentColumn, Term, ValueComparison } from "../term.ts";
import { growthOn } from "../term-kinds.ts";

/** A term with this parameter is written for plain values, and `onScale` makes it read scores. */
export const scaleArgument = choiceArgument({
  label: "Scale",
  options: ["model", ...SCALE_NAMES],
  default: "model",
});

const SCALE_LABELS: Readonly<Record<Scale, string>> = { count: "", sqrt: "square roots", log: "log scale" };

function labelOn(scale: Scale, label: string): string {
  if (scale === "count") return label;
  return `${label} [${SCALE_LABELS[scale]}]`;
}

export function latexOn(scale: Scale, latex: string, hasUnit: boolean): string {
  if (scale === "count") return latex;
  const score = scale === "sqrt" ? String.raw`\sqrt{y}` : String.raw`\log(1 + y${hasUnit ? "/u" : ""})`;
  return String.raw`${latex.replaceAll("y_{", "s_{")},\quad s = ${score}`;
}

/** Names stay statnet's on the model's scale. One of the term's own is added to them, so that the two can stand together. */
export function onScale(term: Term, score: Score, modelScale: Scale): Term {
  const { scale, of } = score;
  const isOwn = scale !== modelScale;
  if (score.isIdentity && !isOwn) return term;
  const renamed = ({ name, label }: Column): Column => ({
    name: isOwn ? `${name}.${scale}` : name,
    label: labelOn(scale, label),
  });
  const statistic = (network: Network): number[] =>
    term.statistic({ ...network, ties: { ...network.ties, values: network.ties.values.map(of) } });
  const dependentColumn = ({ pair, growth, ...column }: DependentColumn): DependentColumn => ({
    ...column,
    ...renamed(column),
    growth: growthOn(scale, growth),
    pair: pair && !isOwn ? { ...pair, value: (forth, back) => pair.value(of(forth), of(back)) } : null,
  });
  switch (term.kind) {
    case "shape":
      // `sum` has its own words for each scale.
      return {
        ...term,
        columns: term.columns.map((column) => ({ ...renamed(column), label: column.label })),
        statistic,
        value: (count) => term.value(of(count)),
        growth: growthOn(scale, term.growth),
      };
    case "covariate":
      return { ...term, columns: term.columns.map(renamed), statistic, score };
    case "dependent":
      return { ...term, columns: term.columns.map(dependentColumn), statistic, ofScores: term.statistic };
    case "random":
      return { ...term, ...renamed(term), score };
  }
}

export function comparisonOn({ score, reference }: TermContext): ValueComparison {
  const value = reference.isContinuous ? "value" : "count";
  if (score.scale === "log") return { words: `a large ${value} against half of it`, rise: Math.LN2 };
  if (score.scale === "sqrt") return { words: `a ${value} of 4 against 1, or of 9 against 4,`, rise: 1 };
  if (isBinaryReference(reference)) return { words: "a tie against no tie", rise: 1 };
  const words = reference.isContinuous
    ? "each value against that less 1"
    : "each count against the one below it";
  return { words, rise: 1 };
}
