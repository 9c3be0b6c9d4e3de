import { unlessRefused } from "../../errors.ts";
import { fittedModel } from "../../estimate/effects/fitted-model.ts";
import type { Fit } from "../../estimate/fit-result.ts";
import { selectionInWords } from "../../estimate/selection.ts";
import { listWords } from "../../model/formula/suggest.ts";
import { hasRandomEffects } from "../../model/given-effects.ts";
import type { Model, Reference } from "../../model/model.ts";
import { isBinaryReference } from "../../model/references/families.ts";
import { dependentColumns } from "../../model/term-kinds.ts";
import { dyadCount } from "../../network/network.ts";
import { grouped } from "../../network/wording.ts";
import { Random } from "../../numerics/random.ts";
import { isLocal, withLocalNote } from "../cautions.ts";
import { estimatesOf } from "../replicate.ts";
import {
  type Contrast,
  type Setting,
  AS_OBSERVED,
  covariateContrasts,
  dependentContrasts,
} from "./contrasts.ts";
import { MOST_VISITED, dyadShares, sampleShares } from "./dyad-shares.ts";
import type { Baseline, Effect, EffectFigures, Effects, ValueKind } from "./effect-result.ts";
import { effectLabel, readingsOf, withSentence } from "./effect-words.ts";
import { type Expectations, DyadMeans } from "./expectations.ts";
import { LINKS, bounded, changeBetween } from "./intervals.ts";
import { covariateProducts } from "./variables.ts";

/** A term with more coefficients, such as an effect for each actor, is read from their table. */
const MOST_COLUMNS = 100;
/** The counts weighed in all: a few seconds. Past this, the means are over a sample of the dyads. */
const MOST_WEIGHED = 8_000_000;
const FEWEST_SAMPLED = 2000;

const valueKind = (reference: Reference): ValueKind =>
  isBinaryReference(reference) ? "binary" : reference.isContinuous ? "amount" : "count";

const hasZeros = ({ isContinuous, family, minimum }: Reference): boolean =>
  isContinuous ? family === "Semicontinuous" : minimum === 0;

function figuresOf(
  { column, step }: Contrast,
  [from, to]: readonly Expectations[],
  model: Model,
  { coefficients, covariance }: Fit,
): EffectFigures {
  const { reference } = model;
  const hasRatio = reference.minimum >= 0 && from.expected.value > 0 && to.expected.value > 0;
  const ratio = hasRatio ? bounded(covariance, LINKS.log, to.expected, from.expected) : undefined;
  const link = isBinaryReference(reference) ? LINKS.logit : hasRatio ? LINKS.log : LINKS.identity;
  return {
    name: coefficients[column].name,
    label: effectLabel(model, column),
    column,
    from: from.expected.value,
    to: to.expected.value,
    ratio: ratio?.estimate ?? NaN,
    lower: ratio?.lower ?? NaN,
    upper: ratio?.upper ?? NaN,
    step,
    dyads: to.dyads,
    expected: changeBetween(covariance, link, from.expected, to.expected),
    tieProbability: hasZeros(reference)
      ? changeBetween(covariance, LINKS.logit, from.tieProbability, to.tieProbability)
      : null,
  };
}

function heldFixed(model: Model): string[] {
  const isDependent = dependentColumns(model).length > 0;
  return [
    isDependent
      ? "Each figure is a mean over the observed dyads. Every other tie is held fixed as observed, so what the rest of the network would do in response is not included."
      : "Each figure is a mean over the observed dyads. The dyads are independent, so it makes no difference whether the other ties are held fixed.",
    ...(hasRandomEffects(model)
      ? ["The actor effects are held at their estimates, and the intervals rest on the coefficients alone."]
      : []),
    ...(isDependent && model.network.missing.tails.length > 0
      ? ["Missing dyads around a pair are read as 0."]
      : []),
  ];
}

interface Measured extends Pick<Effects, "baseline" | "notes"> {
  readonly figures: readonly EffectFigures[];
}

function measure(model: Model, fit: Fit): Measured {
  const means = new DyadMeans(model, estimatesOf(fit));
  const { weights } = means;
  const random = new Random(fit.settings.seed);
  const products = covariateProducts(model);
  const all = dyadShares(weights, products, random);
  const large = products.filter(({ placed }) => placed.term.columns.length > MOST_COLUMNS);
  const contrasts = [
    ...products.flatMap((product) =>
      large.includes(product) ? [] : covariateContrasts(product, products, all),
    ),
    ...dependentContrasts(model),
  ].filter(({ column }) => fit.coefficients[column].status === "estimated");

  const settings = new Set<Setting>([AS_OBSERVED, ...contrasts.flatMap(({ from, to }) => [from, to])]);
  weights.select(all[0].tail, all[0].head);
  weights.logSum();
  const affordable = Math.max(
    FEWEST_SAMPLED,
    MOST_WEIGHED / (settings.size * Math.max(10, weights.sum.length)),
  );
  const shares = sampleShares(all, affordable, weights, random);
  const under = new Map([...settings].map((each) => [each, unlessRefused(() => means.under(each, shares))]));

  const endless = contrasts.filter(({ from, to }) => !under.get(from) || !under.get(to));
  const figures = contrasts
    .filter((contrast) => !endless.includes(contrast) && under.get(contrast.to)!.dyads > 0)
    .map((contrast) => figuresOf(contrast, [under.get(contrast.from)!, under.get(contrast.to)!], model, fit));
  const observed = under.get(AS_OBSERVED);
  const baseline: Baseline | null = observed
    ? {
        expected: observed.expected.value,
        tieProbability: hasZeros(model.reference) ? observed.tieProbability.value : null,
        standardDeviation: Math.sqrt(observed.variance),
      }
    : null;
  const notes = [
    (shares !== all || dyadCount(model.network) > MOST_VISITED) &&
      "The means are estimated from a weighted sample of the dyads. The intervals leave out that sample's error.",
    endless.length > 0 &&
      `No effect is given for ${listWords(endless.map(({ column }) => model.columns[column].name))}: the change would give some dyad a tail too long to have a mean that can be summed.`,
    large.length > 0 &&
      `No effects are given for ${listWords(large.map(({ placed }) => placed.text))}: a term may have at most ${grouped(MOST_COLUMNS)} coefficients for that.`,
  ];
  return { figures, baseline, notes: notes.filter((note) => note !== false) };
}

const UNSUMMED: Measured = {
  figures: [],
  baseline: null,
  notes: [
    "No effects are given: the fitted distribution has a tail too long to have a mean that can be summed.",
  ],
};

/** What each coefficient does to a dyad's expected value and to its probability of a tie, in figures and in words. */
export function effectsOf(given: Model, fit: Fit): Effects {
  const model = fittedModel(given, fit);
  const values = valueKind(model.reference);
  const { figures, baseline, notes } = unlessRefused(() => measure(model, fit)) ?? UNSUMMED;
  const all = figures.map((each) => withSentence(each, model, fit, values));
  const isDependent = ({ column }: Effect): boolean =>
    model.terms[model.columns[column].termIndex].term.kind === "dependent";
  const effects: Effects = {
    values,
    effects: all.filter((effect) => !isDependent(effect)),
    dependence: all.filter(isDependent),
    baseline,
    readings: readingsOf(model, fit, all, baseline, values),
    notes: [...heldFixed(model), ...notes, ...(fit.selection ? [selectionInWords(fit.selection)] : [])],
  };
  return isLocal(fit) ? withLocalNote(effects) : effects;
}
