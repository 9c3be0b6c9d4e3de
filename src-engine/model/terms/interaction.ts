import { termsArgument } from "../arguments/inner-terms.ts";
import { flagArgument } from "../arguments/scalars.ts";
import { ALL_NETWORKS, defineOperator } from "../descriptor.ts";
import { INTERACTION } from "../formula/parse.ts";
import { listWords } from "../formula/suggest.ts";
import { interactionText, termText } from "../formula/term-text.ts";
import type { BoundTerm } from "../model.ts";
import { SCALE_WORDS } from "../scales.ts";
import type { TermContext } from "../term-context.ts";
import type { Column, CovariateTerm, DependentTerm, Estimate, TermWarning } from "../term.ts";
import { type Covariates, hasLevels, isIndicator, productOf } from "./covariate-product.ts";
import {
  covariateLatex,
  covariateTerm,
  higherIn,
  interpretCovariate,
  plainLabel,
  warnOfMany,
} from "./covariate-term.ts";
import { comparisonOn, latexOn, onScale } from "./on-scale.ts";
import { weightedPairs } from "./weighted-pairs.ts";

/** Far more than a fit can estimate, so more is a slip such as two attributes of labels. */
const MOST_COLUMNS = 100_000;
/** Each `*` doubles the terms. */
const MOST_TERMS = 255;

type Product = Omit<BoundTerm, "name" | "arguments">;

/** What to write in the place of a term that is the same function of every count. */
function shapeAdvice({ name, term }: BoundTerm): string {
  if (name === "nonzero")
    return 'For the effect of a covariate on whether there is a tie, give it form="nonzero".';
  if (term.kind === "shape" && term.moment?.power === 1)
    return "A covariate acts on the size of the counts by itself, so write it alone.";
  return 'A covariate can act on the size of the counts, on whether there is a tie (form="nonzero"), or on another scale (scale=).';
}

function checkFactor(factor: BoundTerm, context: TermContext): void {
  const { term } = factor;
  const text = termText(factor);
  if (term.kind === "shape") context.refuse(`${text} has no covariate to multiply. ${shapeAdvice(factor)}`);
  if (term.kind === "random") context.refuse(`${text} is a random effect, and has no statistic to multiply.`);
  if (term.kind !== "dependent") return;
  const [{ pair }, ...others] = term.columns;
  if (pair?.form === "nabsdiff") {
    context.refuse(
      'mutual("nabsdiff") cannot vary by a covariate. As −|a − b| is 2·min(a, b) − a − b, mutual("min") times the covariate, beside the covariate itself, spans that model.',
    );
  }
  if (pair && others.length === 0) return;
  context.refuse(
    factor.name === "mutual"
      ? "Only reciprocity that is not centred, and is on the model's own scale, can vary by a covariate."
      : `${text} links several dyads, so no one dyad's covariate can multiply it. Of the dependent terms, only mutual can be in an interaction.`,
  );
}

/** The factors' columns, for a column of their product. */
function partsOf(factors: readonly BoundTerm[], column: number): number[] {
  return factors.map(({ term: { columns } }) => {
    const own = column % columns.length;
    column = (column - own) / columns.length;
    return own;
  });
}

function productColumns(factors: readonly BoundTerm[], count: number): Column[] {
  return Array.from({ length: count }, (_, column) => {
    const parts = partsOf(factors, column).map((own, at) => factors[at].term.columns[own]);
    const labels = parts.map(({ label }, at) =>
      factors[at].term.kind === "covariate" ? plainLabel(label) : label,
    );
    return { name: parts.map(({ name }) => name).join(":"), label: labels.join(" × ") };
  });
}

/** Which dyads a column sets apart: "where “Same team” applies". */
function conditionOf(
  factors: readonly BoundTerm[],
  estimate: Omit<Estimate, "comparison">,
  { network }: TermContext,
): string {
  const parts = partsOf(factors, estimate.column).map((own, at) => {
    const term = factors[at].term as CovariateTerm;
    return {
      words: `“${plainLabel(term.columns[own].label)}”`,
      isFlag: estimate.effect ? hasLevels(factors[at], network) : isIndicator(term, own, network),
    };
  });
  const [flags, amounts] = [true, false].map((wanted) =>
    parts.filter(({ isFlag }) => isFlag === wanted).map(({ words }) => words),
  );
  return [
    amounts.length > 0 &&
      higherIn(
        `${amounts.length > 1 ? "the product of " : ""}${listWords(amounts)}`,
        estimate,
        flags.length > 0 ? " of the whole product" : "",
      ),
    flags.length > 0 && `where ${listWords(flags)} ${flags.length > 1 ? "apply" : "applies"}`,
  ]
    .filter(Boolean)
    .join(" ");
}

const covariatesLatex = ({ length }: readonly BoundTerm[]): string =>
  length === 1 ? "x_{ij}" : Array.from({ length }, (_, at) => `x^{(${at + 1})}_{ij}`).join("\\,");

function checkAlike(factors: readonly BoundTerm[], context: TermContext): void {
  const [first, ...others] = factors.map((factor) => ({
    ...(factor.term as CovariateTerm),
    text: termText(factor),
  }));
  const acts = { sum: "the size of the counts", nonzero: "whether there is a tie" };
  for (const { form, score, text } of others) {
    if (form !== first.form) {
      context.refuse(
        `${first.text} acts on ${acts[first.form]}, and ${text} on ${acts[form]}. Their product can act on only one of these, so give both the same form=.`,
      );
    }
    if (form === "sum" && score.scale !== first.score.scale) {
      context.refuse(
        `${first.text} is on the ${SCALE_WORDS[first.score.scale]} scale, and ${text} on the ${SCALE_WORDS[score.scale]} scale. Their product can be on only one, so give both the same scale=.`,
      );
    }
  }
}

function ofCovariates(
  factors: readonly BoundTerm[],
  source: Covariates,
  columns: Column[],
  context: TermContext,
): Product {
  checkAlike(factors, context);
  const { form, score } = factors[0].term as CovariateTerm;
  const { covariates, dependsOn } = source;
  return {
    term: onScale(covariateTerm({ form, columns, covariates, dependsOn }), score, score.scale),
    latex: () =>
      latexOn(
        score.scale,
        covariateLatex(covariatesLatex(factors), form),
        context.reference.family === "Semicontinuous",
      ),
    warning: () => warnOfMany(columns.length),
    interpret: (estimate) =>
      interpretCovariate(
        form,
        { ...estimate, comparison: comparisonOn({ ...context, score }) },
        `${conditionOf(factors, estimate, context)}, on top of what the other terms imply there`,
      ),
  };
}

function ofReciprocity(
  pair: BoundTerm,
  factors: readonly BoundTerm[],
  source: Covariates,
  columns: Column[],
  context: TermContext,
): Product {
  const subject = factors.map(termText).join(":");
  const warning = (): TermWarning | null => {
    const own = pair.warning();
    if (!own) return warnOfMany(columns.length);
    return { ...own, replacement: own.replacement && interactionText(own.replacement, subject) };
  };
  return {
    term: weightedPairs(pair.term as DependentTerm, source, columns, subject, context),
    latex: () => pair.latex().replace(/^\\sum\S* /, (sum) => `${sum}${covariatesLatex(factors)}\\, `),
    warning,
    interpret: (estimate) =>
      `Given the rest of the network, reciprocity is ${estimate.value > 0 ? "stronger" : "weaker"} ${conditionOf(factors, estimate, context)}, on top of what the other terms imply there.`,
  };
}

function multiply(first: BoundTerm, second: BoundTerm, context: TermContext): BoundTerm {
  const factors = [first, second].flatMap((side) => side.factors ?? side);
  for (const factor of factors) checkFactor(factor, context);
  const covariates = factors.filter(({ term }) => term.kind === "covariate");
  const [pair, another] = factors.filter(({ term }) => term.kind === "dependent");
  if (another)
    context.refuse("An interaction can hold only one term of reciprocity. The others must be covariates.");
  const source = covariates.map(({ term }) => term as Covariates).reduce(productOf);
  if (source.columns.length > MOST_COLUMNS)
    context.refuse(
      `This interaction has ${source.columns.length} statistics. Use attributes with fewer levels.`,
    );
  const columns = productColumns(factors, source.columns.length);
  return {
    name: INTERACTION,
    arguments: { first: termText(first), second: termText(second) },
    factors,
    ...(pair
      ? ofReciprocity(pair, covariates, source, columns, context)
      : ofCovariates(covariates, source, columns, context)),
  };
}

export const interaction = defineOperator({
  name: INTERACTION,
  label: "Interaction",
  group: "interactions",
  latex: covariateLatex(String.raw`x^{(1)}_{ij}\,x^{(2)}_{ij}`),
  meaning: "Positive: the effect of one term is greater where the other's covariate is high.",
  help:
    "Written `a:b`, or `a*b` for `a + b + a:b`. Each covariate of one term is multiplied by each of the other, and " +
    "both must have the same `form` and `scale`. One side may be `mutual`: reciprocity then varies by the other's " +
    "covariate, which must be the same in both directions of a pair.",
  appliesTo: ALL_NETWORKS,
  parameters: {
    first: termsArgument("First term", "factor"),
    second: termsArgument("Second term", "factor"),
    main: flagArgument({ label: "Also each term by itself", default: false }),
  },
  examples: [
    'nodematch("group"), nodecov("age")',
    'nodefactor("group", form="nonzero"), nodemix("group", form="nonzero"), main=TRUE',
    'edgecov("past") + absdiff("age"), nodefactor("group"):nodecov(~log(age))',
    'nodecov("age", scale="log"), edgecov("past", scale="log")',
  ],
  expand({ first, second, main }, context) {
    if (first.length * second.length > MOST_TERMS)
      context.refuse(`This interaction stands for more than ${MOST_TERMS} terms.`);
    const products = second.flatMap((right) => first.map((left) => multiply(left, right, context)));
    const implied = main ? [...first, ...second].map((term) => ({ ...term, isImplied: true })) : [];
    return [...implied, ...products];
  },
});
