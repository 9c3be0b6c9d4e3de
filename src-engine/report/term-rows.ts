import type { Coefficient, Fit } from "../estimate/fit-result.ts";
import type { TableOptions, TermChoice } from "./table-spec.ts";

/** One statistic across the fits of a table. */
export interface TermRow extends TermChoice {
  readonly defaultLabel: string;
  /** One per fit; undefined where the fit lacks the term. */
  readonly coefficients: readonly (Coefficient | undefined)[];
}

// A name alone does not tell statistics apart: statnet calls every variant of nodecovar "nodecovar".
function keyCoefficients(fit: Fit): Map<string, Coefficient> {
  const keyed = new Map<string, Coefficient>();
  for (const coefficient of fit.coefficients) {
    let key = JSON.stringify([coefficient.name, coefficient.label]);
    while (keyed.has(key)) key += "'";
    keyed.set(key, coefficient);
  }
  return keyed;
}

/** Every term of the fits, hidden ones too, in the order of the table. */
export function listTerms(fits: readonly Fit[], options: Pick<TableOptions, "terms" | "labels">): TermRow[] {
  const keyed = fits.map(keyCoefficients);
  const examples = new Map(keyed.flatMap((coefficients) => [...coefficients]));
  const choices = new Map(options.terms.map((choice) => [choice.key, choice]));
  const [shown, other] =
    options.labels === "readable" ? (["label", "name"] as const) : (["name", "label"] as const);
  const uses = new Map<string, number>();
  for (const example of examples.values()) uses.set(example[shown], (uses.get(example[shown]) ?? 0) + 1);

  return [...new Set([...choices.keys(), ...examples.keys()])].flatMap((key) => {
    const example = examples.get(key);
    if (!example) return [];
    const ambiguous = uses.get(example[shown])! > 1;
    return {
      key,
      label: choices.get(key)?.label ?? "",
      hidden: choices.get(key)?.hidden ?? false,
      defaultLabel: ambiguous ? `${example[shown]} (${example[other]})` : example[shown],
      coefficients: keyed.map((coefficients) => coefficients.get(key)),
    };
  });
}

export function termLabel(term: TermRow): string {
  return term.label.trim() === "" ? term.defaultLabel : term.label;
}
