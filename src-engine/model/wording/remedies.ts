import type { Remedy } from "../../errors.ts";
import { responseName } from "../formula/parse.ts";
import { printName } from "../formula/print.ts";
import { listWords } from "../formula/suggest.ts";
import { parseExpression } from "../formula/parse-expression.ts";
import { termText } from "../formula/term-text.ts";
import { valuesOf } from "../formula/values.ts";
import type { Model, PlacedTerm } from "../model.ts";
import { onTiesText } from "../terms/binary/tie-rule.ts";

/** A formula of other terms for the same network, which they may call by the name before the `~`. */
export function formulaOf({ spec }: Model, terms: readonly string[]): string {
  const response = responseName(spec.formula);
  return `${response === null ? "" : `${printName(response)} ~ `}${terms.join(" + ")}`;
}

/** The remedy of leaving terms out. There is none if nothing would be left. */
export function withoutTerms(model: Model, termIndexes: readonly number[]): Remedy[] {
  const kept = model.terms.filter((_, index) => !termIndexes.includes(index));
  if (kept.length === 0) return [];
  const removed = listWords(termIndexes.map((index) => model.terms[index].text));
  return [
    {
      label: `Remove ${removed}`,
      formula: formulaOf(
        model,
        kept.map(({ text }) => text),
      ),
    },
  ];
}

export const isRemoval = ({ label }: Remedy): boolean => label.startsWith("Remove");

/** A term with a list of counts, such as `degree(1:7)`, with only those at these positions. Null for any other term. */
function withCounts(placed: PlacedTerm, positions: readonly number[]): string | null {
  const { name, arguments: given } = placed.inner ?? placed;
  const list = ["d", "k"].find((parameter) => parameter in given);
  if (!list) return null;
  const counts = valuesOf(parseExpression(given[list])).filter((_, at) => positions.includes(at));
  const text = termText({
    name,
    arguments: { ...given, [list]: counts.length > 1 ? `c(${counts.join(", ")})` : `${counts[0]}` },
  });
  return placed.inner ? onTiesText(text, placed.arguments.form) : text;
}

/** The remedy of leaving out only these columns. There is one if some of them are counts from a longer list. */
export function withoutColumns(model: Model, columns: readonly number[]): Remedy[] {
  let isPartial = false;
  const texts = model.terms.flatMap((placed) => {
    const { term, text, firstColumn } = placed;
    const kept = [...term.columns.keys()].filter((at) => !columns.includes(firstColumn + at));
    if (kept.length === term.columns.length) return text;
    if (kept.length === 0) return [];
    const shorter = withCounts(placed, kept);
    isPartial ||= shorter !== null;
    return shorter ?? text;
  });
  const names = listWords(columns.map((column) => model.columns[column].name));
  return isPartial ? [{ label: `Leave out only ${names}`, formula: formulaOf(model, texts) }] : [];
}

/** The remedy of putting another term in a term's place, or of leaving it out if the other is there. */
export function withReplacement(model: Model, termIndex: number, replacement: string): Remedy[] {
  const texts = model.terms.map(({ text }) => text);
  const spelling = (text: string): string => text.replace(/\s|\w+=/g, "").replace("0.5", "1/2");
  if (texts.some((text) => spelling(text) === spelling(replacement))) return withoutTerms(model, [termIndex]);
  const formula = formulaOf(
    model,
    texts.map((text, index) => (index === termIndex ? replacement : text)),
  );
  return [{ label: `Use ${replacement} instead of ${texts[termIndex]}`, formula }];
}

/** A column as the user knows it: the term's text, or the coefficient's name if the term has several. */
export function columnInWords(model: Model, column: number): string {
  const { name, termIndex } = model.columns[column];
  const { term, text } = model.terms[termIndex];
  return term.columns.length === 1 ? text : name;
}

/** Columns in words. A term stands for its columns where they are many. */
export function columnsInWords(model: Model, columns: readonly number[]): string {
  const names = termsOfColumns(model, columns).flatMap((termIndex) => {
    const own = columns.filter((column) => model.columns[column].termIndex === termIndex);
    return own.length > 3 ? [model.terms[termIndex].text] : own.map((column) => columnInWords(model, column));
  });
  return listWords(names);
}

export function termsOfColumns(model: Model, columns: readonly number[]): number[] {
  return [...new Set(columns.map((column) => model.columns[column].termIndex))].sort((a, b) => a - b);
}

/** On the log scale, a term that keeps any tail proper. */
export const THIN_TAIL = 'sum(scale="count")';

export function withTerm(model: Model, text: string): Remedy[] {
  return [
    { label: `Add ${text}`, formula: formulaOf(model, [...model.terms.map((term) => term.text), text]) },
  ];
}
