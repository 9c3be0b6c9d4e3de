import { type Remedy, TallynetError } from "../../errors.ts";
import { largestCount } from "../../model/binding/check-counts.ts";
import type { Model } from "../../model/model.ts";
import { dependentAt } from "../../model/term-kinds.ts";
import {
  columnsInWords,
  termsOfColumns,
  withoutColumns,
  withoutTerms,
} from "../../model/wording/remedies.ts";

type RefusalCode = "boundary" | "collinear" | "improper" | "not-converged";

/** An error that points at the last of the columns' terms, and offers to remove each of them. */
export function refusal(
  code: RefusalCode,
  model: Model,
  columns: readonly number[],
  message: string,
  remedies: readonly Remedy[] = [],
): TallynetError {
  const terms = termsOfColumns(model, columns).reverse();
  const dispensable = terms.filter((term) => terms.length === 1 || model.terms[term].text !== "sum");
  return new TallynetError(code, message, {
    span: model.terms[terms[0]].span,
    remedies: [...remedies, ...dispensable.slice(0, 3).flatMap((term) => withoutTerms(model, [term]))],
  });
}

/** The likelihood keeps rising as the coefficients of these columns move off to infinity. */
export function noEstimate(model: Model, columns: readonly number[]): TallynetError {
  const names = columnsInWords(model, columns);
  const terms = termsOfColumns(model, columns).map((term) => model.terms[term].term);
  let advice = columns.length > 1 ? "Remove one of these terms." : "Remove it.";
  if (terms.some((term) => term.columns.length > 1)) {
    advice =
      "This happens when a level, often the baseline, has no ties or nothing but ties. " +
      "Choose another baseline with levels= or nodes=: that level then gets an infinite coefficient, and the " +
      "others are measured from the new baseline. Or remove the term.";
  }
  const isBinary = largestCount(model.network) === 1 && model.reference.maximum > 1;
  const remedies: Remedy[] = [];
  if (isBinary && terms.length > 1 && terms.every(({ kind }) => kind === "shape")) {
    advice = "Every value is 0 or 1: keep only one of these terms, under the Bernoulli reference.";
    const [rest] = withoutTerms(model, termsOfColumns(model, columns).slice(1));
    remedies.push({
      ...rest,
      reference: "Bernoulli",
      label: `${rest.label} and use the Bernoulli reference`,
    });
  }
  const counts = columns.filter((column) => dependentAt(model, column)?.course === "uneven");
  remedies.push(...withoutColumns(model, counts.slice(-1)));
  const course =
    columns.length > 1
      ? `The estimates of ${names} do not exist: together they predict part of the data perfectly, so the likelihood keeps rising as they move`
      : `The estimate of ${names} does not exist: the likelihood keeps rising as it moves`;
  return refusal("boundary", model, columns, `${course} off to infinity. ${advice}`, remedies);
}
