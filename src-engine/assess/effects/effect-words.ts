import type { Fit } from "../../estimate/fit-result.ts";
import { listWords } from "../../model/formula/suggest.ts";
import type { Model } from "../../model/model.ts";
import { termsOfKind } from "../../model/term-kinds.ts";
import { withoutScale } from "../../model/terms/covariate-term.ts";
import { interpretEstimate } from "../../model/wording/explain.ts";
import { inWords, percentInWords } from "../../model/wording/numbers.ts";
import { grouped } from "../../network/wording.ts";
import {
  type Baseline,
  type Effect,
  type EffectFigures,
  type Reading,
  type ValueKind,
  MEAN_WORDS,
} from "./effect-result.ts";

/** An expected count is on no other scale, whichever the model's terms read. */
export function effectLabel({ scale, columns }: Model, column: number): string {
  const { label } = columns[column];
  return scale === "count" ? label : withoutScale(label);
}

type Wording = (value: number) => string;

/** No reader needs the digits of a mean or a ratio beyond these. */
const [SMALLEST, LARGEST] = [1e-4, 1e4];

const meanInWords: Wording = (value) => (Math.abs(value) < SMALLEST ? "almost 0" : inWords(value));

const ratioInWords: Wording = (ratio) =>
  ratio < SMALLEST ? `under ${SMALLEST}` : ratio > LARGEST ? `over ${grouped(LARGEST)}` : inWords(ratio);

const wordingOf = (values: ValueKind): Wording => (values === "binary" ? percentInWords : meanInWords);

/** With an `agent`, that moves the quantity. */
export function course(quantity: string, from: number, to: number, words: Wording, agent?: string): string {
  const isSame = words(from) === words(to);
  // Within a bound such as "under 0.01%", the ratio may still be large.
  if (isSame && (from === to || /^[\d−]/.test(words(from))))
    return `${quantity} stays at ${words(from).replace(/^(?=[\d−])/, "about ")}`;
  const movement = agent
    ? `${agent} ${to > from ? "raises" : "lowers"} ${quantity}`
    : `${quantity} ${to > from ? "rises" : "falls"}`;
  return isSame
    ? `${movement}${agent ? ", which" : " but"} stays ${words(to)}`
    : `${movement} from ${words(from)} to ${words(to)}`;
}

/** "the expected count rises from 0.2 to 1.5, a ratio of 7.5 (95% interval 4.1 to 12.6)", and so on. */
function changeInWords(effect: EffectFigures, values: ValueKind, agent?: string): string {
  const { from, to, ratio, lower, upper, expected, tieProbability } = effect;
  const { estimate, lower: least, upper: most } = expected.difference;
  const size = Number.isNaN(ratio)
    ? `a difference of ${meanInWords(estimate)} (95% interval ${meanInWords(least)} to ${meanInWords(most)})`
    : `a ratio of ${ratioInWords(ratio)} (95% interval ${ratioInWords(lower)} to ${ratioInWords(upper)})`;
  const ofTies =
    tieProbability && values !== "binary"
      ? `. ${course(`The ${MEAN_WORDS.binary}`, tieProbability.from.estimate, tieProbability.to.estimate, percentInWords)}`
      : "";
  return `${course(`the ${MEAN_WORDS[values]}`, from, to, wordingOf(values), agent)}, ${size}${ofTies}`;
}

export function withSentence(effect: EffectFigures, model: Model, fit: Fit, values: ValueKind): Effect {
  const { column, step, dyads } = effect;
  const { estimate, termIndex } = fit.coefficients[column];
  const isDependent = model.terms[termIndex].term.kind === "dependent";
  const words = changeInWords(effect, values, isDependent ? "it" : undefined);
  const reading = interpretEstimate(model, column, estimate, { words, step });
  const sentence = isDependent
    ? `${reading} On the ${grouped(Math.round(dyads))} dyads where the term applies, ${words}.`
    : reading;
  return { ...effect, sentence };
}

function baselineInWords(
  { expected, tieProbability, standardDeviation }: Baseline,
  values: ValueKind,
): string {
  if (values === "binary") return `On average, the ${MEAN_WORDS.binary} is ${percentInWords(expected)}.`;
  const level = `On average, a dyad's ${MEAN_WORDS[values]} is ${meanInWords(expected)}, with a standard deviation of ${meanInWords(standardDeviation)}`;
  const poisson = meanInWords(Math.sqrt(expected));
  const against =
    values === "amount"
      ? ""
      : poisson === meanInWords(standardDeviation)
        ? ", as for a Poisson count"
        : `, where a Poisson count would have ${poisson}`;
  const ties = tieProbability
    ? ` The ${MEAN_WORDS.binary} is ${percentInWords(tieProbability)}, and a tie's mean is ${inWords(expected / tieProbability)}.`
    : "";
  return `${level}${against}.${ties}`;
}

function shapeReading(
  model: Model,
  columns: number[],
  baseline: Baseline | null,
  values: ValueKind,
): Reading {
  const names = listWords(columns.map((column) => model.terms[model.columns[column].termIndex].text));
  const opening =
    columns.length > 1
      ? `Together, ${names} set the level and the spread of the values. One by one they have no plain reading.`
      : `The term ${names} sets the general level.`;
  return {
    label: values === "binary" ? "Density" : `Shape of the ${values === "count" ? "counts" : "values"}`,
    columns,
    isShape: true,
    text: baseline ? `${opening} ${baselineInWords(baseline, values)}` : opening,
  };
}

/** The estimated shape terms together, then each other coefficient. */
export function readingsOf(
  model: Model,
  { coefficients }: Fit,
  effects: readonly Effect[],
  baseline: Baseline | null,
  values: ValueKind,
): Reading[] {
  const shapes = termsOfKind(model, "shape")
    .map(({ column }) => column)
    .filter((column) => coefficients[column].status === "estimated");
  const sentences = new Map(effects.map(({ column, sentence }) => [column, sentence]));
  const others = coefficients.flatMap(({ status, estimate }, column): Reading | [] => {
    if (shapes.includes(column)) return [];
    const text =
      status === "undetermined"
        ? "The decay was held at this value, so it says nothing of the data."
        : (sentences.get(column) ?? interpretEstimate(model, column, estimate));
    return { label: effectLabel(model, column), columns: [column], text, isShape: false };
  });
  return shapes.length > 0 ? [shapeReading(model, shapes, baseline, values), ...others] : others;
}
