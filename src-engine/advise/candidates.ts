import { unlessRefused } from "../errors.ts";
import { buildModel } from "../model/binding/build-model.ts";
import { type NetworkKind, type TermGroup, networkKind } from "../model/descriptor.ts";
import { addTerm } from "../model/formula/edit.ts";
import { quote } from "../model/formula/print.ts";
import type { Model, PlacedTerm } from "../model/model.ts";
import { isBinaryReference, isFlat } from "../model/references/families.ts";
import { ACTOR_TERMS, stableClosure } from "../model/standard-model.ts";
import { plainLabel } from "../model/terms/covariate-term.ts";
import type { Attribute, Network } from "../network/network.ts";
import { partLayout } from "../network/parts.ts";
import { buildMonitor } from "../sample/chain-task.ts";
import type { Candidate } from "./advice.ts";

const MOST_ATTRIBUTES = 12;
/** More levels than this make a long table of thin groups. */
const MOST_LEVELS = 10;

/** What the names of the terms for an actor's attribute begin with. */
const SIDES: Readonly<Record<NetworkKind, readonly string[]>> = {
  undirected: ["node"],
  directed: ["nodeo", "nodei"],
  "two-mode": ["b1", "b2"],
};

const OF_THE_LAST_WAVE = ["persistence", "delayedmutual", "delayedclosure"];

/** What Pajek, UCINET and Gephi call the measures that they save beside a network. A bare "degree" may be an academic one. */
const OF_THE_NETWORK =
  /centrality|betweenness|close?ness|pagerank|eigen(vector|centr)|eccentricity|modularity|clustering|(?<![a-z])(weighted|in|out|all)[ _-]?degree/i;

/** Computed from the ties, these cannot explain them. */
export const networkMeasures = ({ attributes }: Network): string[] =>
  attributes.map(({ name }) => name).filter((name) => OF_THE_NETWORK.test(name));

/** In a pool, one that is the same throughout each network describes the networks, and not their actors. */
function actorAttributes(network: Network): readonly Attribute[] {
  if (!network.parts) return network.attributes;
  const { actors } = partLayout(network);
  return network.attributes.filter(({ values }) =>
    actors.some((own) => own.some((actor) => values[actor] !== values[own[0]])),
  );
}

function attributeTerms({ name, kind, values }: Attribute, of: NetworkKind): string[] {
  const known = values.filter((value) => value !== null);
  const levels = new Set<unknown>(known).size;
  // Levels that hold under two actors each are labels. Numbers with few values may be codes for groups.
  const isGrouping = 2 * levels <= known.length && (kind === "categorical" || levels <= MOST_LEVELS);
  const isQuantity = kind === "numeric" && levels > 2;
  const terms = [
    ...(isGrouping ? ["nodematch"] : []),
    ...(isQuantity ? ["absdiff", ...SIDES[of].map((side) => `${side}cov`)] : []),
    ...(isGrouping && !isQuantity && levels <= MOST_LEVELS ? SIDES[of].map((side) => `${side}factor`) : []),
  ];
  return levels < 2 ? [] : terms.map((term) => `${term}(${quote(name)})`);
}

function shapeTerms({ reference, scale }: Model): string[] {
  if (isBinaryReference(reference)) return [];
  const spread = scale === "log" && isFlat(reference) ? "sum(pow=2)" : "sum(pow=1/2)";
  if (reference.isContinuous) return reference.family === "Semicontinuous" ? ["nonzero", spread] : [];
  return ["nonzero", spread, "equalto(1)"];
}

function termsByGroup(model: Model): Partial<Record<TermGroup, readonly string[]>> {
  const { network, reference } = model;
  const kind = networkKind(network);
  const isBinary = isBinaryReference(reference);
  const weighted = isBinary ? [] : [kind === "two-mode" ? "fourcycleweights" : "transitiveweights"];
  return {
    shape: shapeTerms(model),
    actors: ACTOR_TERMS[kind],
    attributes: [
      ...(network.previous ? OF_THE_LAST_WAVE : []),
      ...actorAttributes(network)
        .filter(({ name }) => !OF_THE_NETWORK.test(name))
        .slice(0, MOST_ATTRIBUTES)
        .flatMap((each) => attributeTerms(each, kind)),
    ],
    reciprocity: ["mutual"],
    closure: [...weighted, stableClosure(model), ...(network.directed ? ["cyclicalweights"] : [])],
  };
}

/** Whether the model has the term, or the same in another form, with another decay, or with fixed effects. */
function repeats(own: PlacedTerm, added: PlacedTerm): boolean {
  if (added.term.kind === "random" || added.term.kind === "dependent")
    return (own.inner ?? own).name === (added.inner ?? added).name;
  return own.term.columns.some(({ name }) => name === added.term.columns[0].name);
}

function labelOf({ term }: PlacedTerm): string {
  if (term.kind === "random") return `${plainLabel(term.label)} (random effects)`;
  const [{ label }, ...others] = term.columns;
  return others.length > 0 ? label.replace(/ = .*/s, "") : plainLabel(label);
}

/** The terms that suit the model's network and that it lacks, each in its stable form. */
export function candidateTerms(model: Model): Candidate[] {
  const groups = Object.entries(termsByGroup(model)) as [TermGroup, readonly string[]][];
  return groups.flatMap(([group, terms]) =>
    terms.flatMap((term) => {
      const added = unlessRefused(() => buildMonitor(model, term))?.terms[0];
      if (!added || model.terms.some((own) => repeats(own, added))) return [];
      const formula = addTerm(model.spec.formula, term);
      if (!unlessRefused(() => buildModel({ ...model.spec, formula, actorEffects: undefined }))) return [];
      return { term, group, label: labelOf(added) };
    }),
  );
}
