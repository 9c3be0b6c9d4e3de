import { acrossNetworks } from "../../src-engine/model/terms/across-networks.ts";
import type { Draft } from "./draft.ts";
import type { Template } from "./templates.ts";
import { readSource } from "./terms/source-fields.tsx";
import { type TermUse, isSameTerm, readTermUse, writtenTerms } from "./terms/term-use.ts";

/** A fit that is stored or under way. */
export interface EarlierFit {
  readonly name: string;
  /** Empty where it is not known. */
  readonly formula: string;
  /** Whether it is of the network that is being modelled. */
  readonly isOwn: boolean;
}

/** A name heads a column of a table, which has room for about two. */
const MOST_TOPICS = 2;

const termsOf = (formula: string): TermUse[] =>
  (writtenTerms(formula) ?? []).flatMap((term) => readTermUse(term) ?? []);

const isAmong = (terms: readonly TermUse[], term: TermUse): boolean =>
  terms.some((other) => isSameTerm(other, term));

/** What a term is about, as in "same team" or "reciprocity". */
function topicOf({ descriptor: { label, group }, arguments: given }: TermUse): string {
  if (group === "actors") return "heterogeneity";
  if (label === acrossNetworks.label) return "varying terms";
  if (group === "binary" && "formula" in given) return "patterns of ties";
  const words = label[0].toLowerCase() + label.slice(1);
  const source = group === "attributes" && readSource(given.attr ?? given.x ?? "").name;
  if (!source) return words;
  // `--fits` takes a list of names, with commas between them.
  return words.replace(/category|categories|a number|^another network/, () => source.replaceAll(",", ""));
}

function describeModel(
  draft: Pick<Draft, "formula" | "reference" | "scale">,
  templates: readonly Template[],
  earlier: readonly TermUse[],
): string {
  const terms = termsOf(draft.formula);
  const [base] = templates
    .filter(
      ({ reference = draft.reference, scale }) => reference === draft.reference && scale === draft.scale,
    )
    .map(({ name, formula }) => ({ name, terms: termsOf(formula) }))
    .filter((template) => template.terms.every((term) => isAmong(terms, term)))
    .sort((one, other) => other.terms.length - one.terms.length);
  const topics = new Set(
    terms
      .filter((term) => (base ? !isAmong(base.terms, term) : term.descriptor.group !== "shape"))
      // What sets it apart from the fits before it comes first.
      .sort((one, other) => Number(isAmong(earlier, one)) - Number(isAmong(earlier, other)))
      .map(topicOf),
  );
  const parts = [...(base ? [base.name] : []), ...topics];
  if (parts.length === 0) return `${draft.reference.replace(/\(.*/s, "")} shape alone`;
  const more = parts.length - MOST_TOPICS;
  const text = [...parts.slice(0, MOST_TOPICS), ...(more > 0 ? [`${more} more`] : [])].join(" + ");
  return text[0].toUpperCase() + text.slice(1);
}

/** For a fit that the user has not named: its number within its network, and what it holds. */
export function usualModelName(
  draft: Pick<Draft, "formula" | "reference" | "scale">,
  templates: readonly Template[],
  fits: readonly EarlierFit[],
  networkName: string,
): string {
  const own = fits.filter(({ isOwn }) => isOwn);
  const last = Math.max(own.length, ...own.map(({ name }) => Number(/^M(\d{1,6}) /.exec(name)?.[1] ?? 0)));
  if (!writtenTerms(draft.formula)?.length) return `M${last + 1}`;
  const earlier = own.flatMap(({ formula }) => termsOf(formula));
  const name = `M${last + 1} ${describeModel(draft, templates, earlier)}`;
  // No two fits of a project have the same name.
  return fits.some((fit) => fit.name === name) ? `${name} of ${networkName}` : name;
}
