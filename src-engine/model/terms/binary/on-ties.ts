import type { ArgumentSpec } from "../../arguments/argument-spec.ts";
import { termsArgument } from "../../arguments/inner-terms.ts";
import { ALL_NETWORKS, defineOperator } from "../../descriptor.ts";
import { asCall } from "../../formula/parse.ts";
import { parseExpression } from "../../formula/parse-expression.ts";
import { termText } from "../../formula/term-text.ts";
import type { BoundTerm } from "../../model.ts";
import { parseReference } from "../../references/parse-reference.ts";
import { IDENTITY, scoresOf } from "../../scales.ts";
import type { TermContext } from "../../term-context.ts";
import type { Column, DependentColumn, DependentTerm, Term } from "../../term.ts";
import { covariateTerm, plainLabel } from "../covariate-term.ts";
import { countFor } from "../requirements.ts";
import { indicatorTerm } from "../shape-term.ts";
import { aboveThreshold } from "../wrapping.ts";
import { trackedCovariates } from "./tie-covariates.ts";
import {
  type Cut,
  ON_TIES,
  type TieRule,
  onTiesText,
  readTieRule,
  ruleName,
  ruleText,
  tieRuleArgument,
} from "./tie-rule.ts";

type BinaryRule = Exclude<TieRule, "sum">;

const BINARY_SETTING = {
  reference: parseReference("Bernoulli"),
  score: IDENTITY,
  scores: scoresOf(1, null),
  grid: null,
};

const plainTerms = termsArgument("Terms");

/** With the form "sum" the inner terms are the valued ones, and otherwise they see a binary network. */
const innerArgument: ArgumentSpec<readonly BoundTerm[]> = {
  ...plainTerms,
  read(expression, subject, context, isGiven, given) {
    const rule = given?.get("form");
    const setting = rule && readTieRule(rule) === "sum" ? {} : BINARY_SETTING;
    const bindInner: TermContext["bindInner"] = (call) => context.bindInner(call, setting);
    return plainTerms.read(expression, subject, { ...context, bindInner }, isGiven);
  },
};

const cutOf = (rule: BinaryRule): Cut => (rule === "nonzero" ? { test: "greaterthan", bound: 0 } : rule);

const cutWords = ({ test, bound }: Cut): string => `${test === "atleast" ? "at least" : "above"} ${bound}`;

/** statnet's binary terms have no form in their names, also within an interaction. */
function binaryName(name: string): string {
  if (name === "nonzero" || name === "sum") return "edges";
  return name.replaceAll(/(^|:)(?:([a-z\d]+)\.sum(?![a-z])|(mutual)\.min(?=:|$))/g, "$1$2$3");
}

function renamed({ name, label }: Column, rule: TieRule): Column {
  const own = name === "nonzero" ? "Ties" : plainLabel(label);
  return {
    name: `B(${ruleName(rule)})~${binaryName(name)}`,
    label: rule === "sum" ? label : `${own} (${rule === "nonzero" ? rule : cutWords(rule)})`,
  };
}

/** The count above which a dyad is a tie. To be at least a number is to be above the one just before it. */
function thresholdOf(rule: BinaryRule, context: TermContext): number {
  const { test, bound } = cutOf(rule);
  return countFor(bound, context) * (test === "atleast" ? 1 - Number.EPSILON : 1);
}

function dependentOnTies(term: DependentTerm, rule: BinaryRule, context: TermContext): DependentTerm {
  const rename = (column: Column): Column => renamed(column, rule);
  const { decay } = term;
  // A binary tracker can read the counts themselves, and the sampler then proposes by it.
  const wrapped =
    rule === "nonzero" && term.readsOnlyTies
      ? { ...term, columns: term.columns.map((column) => ({ ...column, ...rename(column) })) }
      : aboveThreshold(thresholdOf(rule, context), [term], rename);
  return {
    ...wrapped,
    decay: decay && {
      ...decay,
      family: `${ruleName(rule)} ${decay.family}`,
      stableText: onTiesText(decay.stableText, ruleText(rule)),
      at: (value) => dependentOnTies(decay.at(value), rule, context),
    },
  };
}

/** Reciprocity stays a sum over pairs, which is fitted exactly. */
function asPairs(term: DependentTerm, inner: DependentTerm, threshold: number): DependentTerm {
  const least = Math.floor(threshold) + 1;
  const value = (forth: number, back: number): number => Number(Math.min(forth, back) > threshold);
  const columns = term.columns.map((column, at): DependentColumn => ({
    ...column,
    pair: { form: "threshold", least, value, weight: inner.columns[at].pair!.weight },
  }));
  if (inner.dependsOn) return { ...term, columns, dependsOn: inner.dependsOn };
  return {
    ...term,
    columns,
    track: (calls, store) => calls.trackMutual(store.address, store.scores(IDENTITY), "threshold", least, 0),
  };
}

function termOnTies(inner: BoundTerm, rule: BinaryRule, context: TermContext): Term {
  const { term } = inner;
  const columns = term.columns.map((column) => renamed(column, rule));
  if (term.kind === "covariate") {
    if (rule !== "nonzero")
      return dependentOnTies(trackedCovariates(term, termText(inner), context), rule, context);
    const { covariates, dependsOn } = term;
    return { ...covariateTerm({ form: rule, columns, covariates, dependsOn }), columns };
  }
  if (term.kind !== "dependent") {
    const { test, bound } = cutOf(rule);
    const passes = (value: number): boolean => value > bound || (test === "atleast" && value === bound);
    return indicatorTerm(columns[0], [bound], passes, context);
  }
  const wrapped = dependentOnTies(term, rule, context);
  const { pair } = term.columns[0];
  return pair?.form === "min" ? asPairs(wrapped, term, thresholdOf(rule, context)) : wrapped;
}

function checkInner(inner: BoundTerm, rule: TieRule, context: TermContext): void {
  const { name, term, factors = [inner] } = inner;
  const { isContinuous, family, text } = context.reference;
  const written = termText(inner);
  if (term.kind === "random")
    context.refuse(
      `Random effects stand outside of B. For effects on the ties, give ${name} form="nonzero".`,
    );
  if (name === ON_TIES) context.refuse("B cannot hold another B.");
  if (term.kind === "shape" && name !== "nonzero")
    context.refuse(`${written} reads the values, so it stands outside of B.`);
  if (factors.some((each) => each.arguments.scale || (each.term.kind === "covariate" && each.arguments.form)))
    context.refuse(`Within B, a term has no form or scale of its own. Leave it out of ${written}.`);
  if (rule === "sum" && term.kind === "dependent")
    context.refuse(`The form "sum" is for terms of single dyads, and ${written} links dyads.`, "form");
  if (rule === "nonzero" && isContinuous && family !== "Semicontinuous")
    context.refuse(`Under the ${text} reference every dyad is nonzero. Use ~atleast(k).`, "form");
}

function summed(inner: BoundTerm, context: TermContext): Omit<BoundTerm, "name" | "arguments"> {
  const { term, latex, warning, interpret } =
    inner.term.kind === "shape" ? context.bindInner(asCall(parseExpression("sum"))!)[0] : inner;
  const columns = term.columns.map((column) => renamed(column, "sum"));
  return { term: { ...term, columns } as Term, latex, warning, interpret };
}

function onTies(
  inner: BoundTerm,
  rule: BinaryRule,
  context: TermContext,
): Omit<BoundTerm, "name" | "arguments"> {
  const cut = cutOf(rule);
  const meaning =
    rule === "nonzero"
      ? ""
      : ` A tie here is a value ${cut.test === "atleast" ? "of " : ""}${cutWords(cut)}.`;
  const ties = String.raw`b_{ij} = [y_{ij} ${cut.test === "atleast" ? "\\ge" : ">"} ${cut.bound}]`;
  return {
    term: termOnTies(inner, rule, context),
    latex() {
      const own = inner.latex();
      // The binary terms speak of ties, and need no symbol for them.
      if (rule === "nonzero" && !own.includes("y_{")) return own;
      return String.raw`${own.replaceAll("y_{", "b_{")},\quad ${ties}`;
    },
    warning() {
      const warning = inner.warning();
      return warning?.replacement
        ? { ...warning, replacement: onTiesText(warning.replacement, ruleText(rule)) }
        : warning;
    },
    interpret: (estimate) => inner.interpret(estimate) + meaning,
  };
}

export const binaryOperator = defineOperator({
  name: ON_TIES,
  label: "Any terms, on the ties alone",
  group: "binary",
  specialised: true,
  latex: String.raw`g(b),\quad b_{ij} = [y_{ij} > 0]`,
  meaning: "Each inner term means what it does in a binary network.",
  help:
    'The terms of `formula`, on the binary network of the dyads that pass `form`: `"nonzero"`, `~atleast(k)` or ' +
    '`~greaterthan(k)`. With `"sum"`, terms of single dyads count each tie as many times as its value. It takes ' +
    "the binary terms, `edges`, `mutual` and the terms of attributes and covariates.",
  appliesTo: ALL_NETWORKS,
  parameters: { formula: innerArgument, form: tieRuleArgument },
  presets: [{ label: "Any terms, on the ties alone", arguments: "~edges + isolates, ~atleast(2)" }],
  examples: [
    '~edges + nodematch("group") + edgecov(past), "sum"',
    '~edges + isolates + nodecov("age"), "nonzero"',
    '~edges + isolates + nodefactor("group")*absdiff("age") + edgecov(past), ~atleast(2)',
    "~cycle(4), ~greaterthan(1.5)",
  ],
  expand: ({ formula, form }, context) =>
    formula.map((inner) => {
      checkInner(inner, form, context);
      return {
        ...(form === "sum" ? summed(inner, context) : onTies(inner, form, context)),
        name: ON_TIES,
        arguments: { formula: `~${termText(inner)}`, form: ruleText(form) },
        inner,
        isImplied: inner.isImplied,
      };
    }),
});
