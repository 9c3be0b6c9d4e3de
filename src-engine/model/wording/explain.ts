import type { Remedy, Span } from "../../errors.ts";
import { dyadCount } from "../../network/network.ts";
import { listWords } from "../formula/suggest.ts";
import { termText } from "../formula/term-text.ts";
import { addTerm, removeTerm, replaceTerm } from "../formula/edit.ts";
import { parseExpression } from "../formula/parse-expression.ts";
import { printExpression } from "../formula/print.ts";
import type { Model, PlacedTerm } from "../model.ts";
import { columnsKey, readsScale } from "../term-kinds.ts";
import type { EffectInWords } from "../term.ts";
import { plainLabel } from "../terms/covariate-term.ts";
import { formulaOf } from "./remedies.ts";

function isPoissonRegression({ reference, terms }: Model): boolean {
  const isLinear = ({ term }: PlacedTerm): boolean =>
    term.kind === "shape"
      ? term.moment?.power === 1 && term.moment.score.isIdentity
      : term.kind !== "dependent" && term.form === "sum" && term.score.isIdentity;
  return reference.family === "Poisson" && terms.every(isLinear);
}

/** The effect of a term that an interaction multiplies is that where the other factors are 0. */
function interactionCaveat({ terms }: Model, placed: PlacedTerm, isEffect: boolean): string {
  const whole = placed.inner ?? placed;
  const own = (whole.factors ?? [whole]).map(columnsKey);
  // Within B, terms bear on each other only if they read the same ties.
  const ruleOf = ({ inner, arguments: given }: PlacedTerm): string | undefined => inner && given.form;
  const others = terms.flatMap((other) => {
    const { factors = [] } = other.inner ?? other;
    if (ruleOf(other) !== ruleOf(placed)) return [];
    const rest = factors.filter((factor) => !own.includes(columnsKey(factor)));
    if (factors.length - rest.length < own.length || factors.length <= own.length) return [];
    // A term times itself has no other factor.
    return rest.length > 0 ? rest : factors;
  });
  if (isEffect && others.length > 0) {
    if (whole.factors) return "";
    if (whole.term.kind === "dependent")
      return " The figures are for this term alone, with its interactions as fitted.";
    const kinds = new Set(others.map(({ term }) => term.kind));
    return [
      kinds.has("covariate")
        ? " This includes its interactions with covariates, and so is an average over those."
        : "",
      kinds.has("dependent") ? " Its interaction with reciprocity stays as observed." : "",
    ].join("");
  }
  const conditions = others.map(({ term: { kind, columns } }) => {
    if (kind === "dependent") return "no tie comes back";
    const label = `“${plainLabel(columns[0].label)}”`;
    return columns.length === 1 ? `${label} is 0` : `${label} and the like are 0`;
  });
  if (conditions.length === 0) return "";
  return ` As the term is also in an interaction, this holds where ${listWords([...new Set(conditions)])}.`;
}

/** What the estimate of a column means. Where its `effect` was measured, a covariate's sentence tells that. */
export function interpretEstimate(
  model: Model,
  column: number,
  estimate: number,
  effect?: EffectInWords,
): string {
  const { termIndex, offset } = model.columns[column];
  if (offset !== null) {
    const written = Number.isFinite(offset) ? offset : offset < 0 ? "−∞" : "+∞";
    return `An offset: its coefficient was fixed at ${written}, not estimated.`;
  }
  if (estimate === -Infinity) {
    return "This statistic is as small as it can be, so the model rules out any network on which it is larger.";
  }
  if (estimate === Infinity) {
    return "This statistic is as large as it can be, so the model rules out any network on which it is smaller.";
  }
  if (Number.isNaN(estimate))
    return "No observed dyad can change this statistic, so the data say nothing about it.";
  const placed = model.terms[termIndex];
  const sentence = placed.interpret({
    value: estimate,
    column: column - placed.firstColumn,
    isPoissonRegression: isPoissonRegression(model),
    effect,
  });
  const varies =
    !effect && model.terms.some(({ varied }) => varied && columnsKey(varied) === columnsKey(placed));
  const across = varies
    ? " As the term also varies across networks, this holds where their properties are 0, or at the first network's level."
    : "";
  return sentence + interactionCaveat(model, placed, effect !== undefined) + across;
}

export interface ModelWarning {
  /** The term at risk, as written, and its place; unset for a risk of the whole model. */
  readonly term?: string;
  readonly span?: Span;
  readonly message: string;
  readonly remedies: readonly Remedy[];
}

/** Rounded amounts repeat a little. This share of zeros is a heap. */
const MANY_ZEROS = 0.1;

const spelling = (text: string): string => printExpression(parseExpression(text));

function termWarning(placed: PlacedTerm, model: Model): ModelWarning[] {
  const { terms, spec } = model;
  const { span, text } = placed;
  // One summand such as `a*b` may stand for several terms, and the others must stay.
  const isShared = terms.some((other) => other !== placed && other.span.from === span.from);
  const rewritten = (own: string[]): string =>
    formulaOf(
      model,
      terms.flatMap((other) => (other === placed ? own : other.text)),
    );
  const at = { term: text, span };
  const removal = (): Remedy => ({
    label: `Remove ${text}`,
    formula: isShared ? rewritten([]) : removeTerm(spec.formula, span),
  });
  const first = terms.find((other) => termText(other) === termText(placed))!;
  if (first.span.from !== span.from) {
    return [{ ...at, message: "The model has this term already.", remedies: [removal()] }];
  }
  const warning = placed.warning();
  if (!warning) return [];
  const { message, replacement } = warning;
  if (!replacement) return [{ ...at, message, remedies: [] }];
  const remedy = terms.some((other) => spelling(other.text) === spelling(replacement))
    ? removal()
    : {
        label: `Use ${replacement}`,
        formula: isShared ? rewritten([replacement]) : replaceTerm(spec.formula, span, replacement),
      };
  return [{ ...at, message, remedies: [remedy] }];
}

function levelWarning({ terms, reference, spec: { formula } }: Model): ModelWarning[] {
  const intercepts =
    reference.maximum === 1 ? ["sum", "nonzero", "B(nonzero)~edges"] : ["sum", "B(sum)~edges"];
  if (terms.some(({ term }) => intercepts.includes(term.columns[0]?.name))) return [];
  const message =
    "Without sum the model has no intercept, and the other coefficients must make up for the level of the counts.";
  return [{ message, remedies: [{ label: "Add sum", formula: addTerm(formula, "sum") }] }];
}

function zeroWarning({ terms, reference, network, fixed, spec: { formula } }: Model): ModelWarning[] {
  if (reference.family === "Semicontinuous") {
    if (terms.some(({ name }) => name === "nonzero")) return [];
    const message =
      "Without nonzero, the share of zeros depends on the unit in which the amounts are measured.";
    return [{ message, remedies: [{ label: "Add nonzero", formula: addTerm(formula, "nonzero") }] }];
  }
  const dyads = dyadCount(network) - network.missing.tails.length - (fixed?.count ?? 0);
  const zeros = dyads - network.ties.values.length;
  if (!reference.isContinuous || zeros < MANY_ZEROS * dyads) return [];
  const message = `${Math.round((100 * zeros) / dyads)}% of the values are exactly 0, and under the ${reference.text} reference no one value is ever repeated.`;
  const isPositive = network.ties.values.every((value) => value > 0);
  return [
    {
      message,
      remedies: isPositive
        ? [{ label: "Use the Semicontinuous reference", reference: "Semicontinuous" }]
        : [],
    },
  ];
}

/** What a reader of a fit of amounts must know. */
export function amountNotes(model: Model): string[] {
  const { reference, unit } = model;
  if (!reference.isContinuous) return [];
  const hasUnit = reference.family === "Semicontinuous" && readsScale(model, "log");
  return [
    ...(hasUnit
      ? [
          `The log scale is log(1 + y/u), with u = ${unit}${reference.unit ? "" : ", the smallest value above 0"}.`,
        ]
      : []),
    ...zeroWarning(model).map(({ message }) => message),
  ];
}

/** The risks that can be seen before a fit. */
export function modelWarnings(model: Model): ModelWarning[] {
  return [
    ...model.terms.flatMap((placed) => termWarning(placed, model)),
    ...levelWarning(model),
    ...zeroWarning(model),
  ];
}
