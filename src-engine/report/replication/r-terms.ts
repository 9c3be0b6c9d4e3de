import { type Factor, findAttribute, isInSet, sortedLevels } from "../../model/arguments/attributes.ts";
import type { DyadCovariate } from "../../model/arguments/networks.ts";
import type { ActorSet } from "../../model/arguments/argument-spec.ts";
import { wordOf } from "../../model/arguments/scalars.ts";
import { type Selection, eitherSelection } from "../../model/arguments/selection.ts";
import { readBlock } from "../../model/binding/blocks.ts";
import { matchNetwork } from "../../model/binding/match-network.ts";
import type { Expression } from "../../model/formula/syntax.ts";
import { printItem, valuesOf } from "../../model/formula/values.ts";
import type { Constraint, Model, PlacedTerm } from "../../model/model.ts";
import { SCALE_WORDS, type Scale } from "../../model/scales.ts";
import { pickLevels } from "../../model/terms/covariate-term.ts";
import type { Sides } from "../../model/terms/mixing-matrix.ts";
import type { Network } from "../../network/network.ts";
import { termText } from "../../model/formula/term-text.ts";
import { type TieRule, ruleText } from "../../model/terms/binary/tie-rule.ts";
import {
  binaryCall,
  hasBinaryForm,
  isBinaryModel,
  isBinaryTerm,
  plainBinaryName,
  reciprocatedMatch,
} from "./r-binary.ts";
import type { RData } from "./r-data.ts";
import { type RValue, rString, rValue, rVector } from "./r-text.ts";
import { type ReadTerm, termContext } from "./read-terms.ts";

// Every argument is written from its value, never from the user's text, so no formula can carry code into R.

function whyNoScale(scale: Scale): string | null {
  if (scale === "count") return null;
  return `statnet has no ${SCALE_WORDS[scale]} scale. Transforming the values before a fit gives a different model, whose likelihood is not that of the data.`;
}

/** Why statnet cannot fit a term for its scale, or for its random effects. */
export function whyBeyondStatnet({ placed, values, factors, inner }: ReadTerm, model: Model): string | null {
  if (inner) return values.form === "sum" ? whyNoScale(model.scale) : null;
  if (factors.length > 0) return whyBeyondStatnet(factors[0], model);
  if (placed.term.kind === "random") return "statnet has no random actor effects.";
  const readsScore = values.scale !== undefined && values.form !== "nonzero" && values.form !== "threshold";
  const scale = values.scale === "model" ? model.scale : (values.scale as Scale);
  return readsScore ? whyNoScale(scale) : null;
}

/** Why statnet cannot fit a term, if it cannot. */
export function whyNoEquivalent(
  { placed, values, inner }: ReadTerm,
  all: readonly ReadTerm[],
): string | null {
  if (inner && !hasBinaryForm(inner)) return `statnet has no binary form of ${termText(inner.placed)}.`;
  if (placed.name === "mutual" && values.center) {
    return 'statnet has no centred form of mutual("geometric"). Without center=TRUE the model is a different one, which statnet can fit.';
  }
  if (placed.factors && placed.term.kind === "dependent" && !isBinaryModel(all))
    return "statnet has no valued reciprocity that varies by a covariate.";
  if (placed.name === "fourcycleweights") return "statnet has no valued closure term for two-mode networks.";
  const isAlone = all.filter((other) => other.placed.span.from === placed.span.from).length === 1;
  if (placed.name === "CMB" && values.part !== "both" && isAlone) {
    return "statnet cannot fit one half of CMB by itself.";
  }
  return null;
}

function attributeOf({ given, values }: ReadTerm, network: Network): Factor {
  const name = wordOf(given.get("attr")!);
  if (name !== null) return findAttribute(network, name);
  const computed = values.attr as { name: string; values: ArrayLike<RValue> };
  return { name: computed.name, values: Array.from(computed.values) };
}

/** The older `base` and `keep` pick levels too, unless the term has pairs of levels or actors to pick. */
function isOlderLevels({ parameters }: ReadTerm, name: string): boolean {
  return (
    ["base", "keep"].includes(name) &&
    parameters.levels?.field.kind === "levels" &&
    !parameters.levels2 &&
    !parameters.nodes
  );
}

/** R sorts text by the locale, so text levels go by name: the baseline is then the same on every machine. */
function levelsArgument(term: ReadTerm, name: string, actors: ActorSet, network: Network): string | null {
  const { placed, parameters, values } = term;
  if (!values.attr) return null;
  // nodemix takes `levels` on one mode, and the other two on two.
  if (parameters.levels2 && (actors === "all") !== (network.firstModeSize === null)) return null;
  const older = ["base", "keep"].find((each) => isOlderLevels(term, each) && values[each]);
  const selection = eitherSelection(values[name] as Selection, older ? (values[older] as Selection) : null);
  if (placed.name === "nodematch" && !values.diff && !selection.isGiven) return null;
  const own = (values.attr as Factor).values.map((value, actor) =>
    isInSet(network, actors, actor) ? value : null,
  );
  const levels = sortedLevels(own);
  const { names, codes } = pickLevels(own, selection);
  if (typeof levels[0] === "string") return rVector(names);
  return rVector(names.map((_, code) => levels.indexOf(own[codes.indexOf(code)]) + 1));
}

function positionsArgument(expression: Expression): string {
  const vector = rVector(valuesOf(expression));
  return expression.kind === "call" && expression.name === "I" ? `I(${vector})` : vector;
}

function argumentsOf(term: ReadTerm, network: Network, data: RData): string[] {
  const { parameters, given, values } = term;
  return Object.entries(parameters).flatMap(([name, { field }]) => {
    if (field.kind === "attribute") {
      // Only an optional one needs its name.
      const label = parameters[name].default === null ? "" : `${name} = `;
      return values[name] ? [label + data.attribute(attributeOf(term, network))] : [];
    }
    if (field.kind === "network") {
      const covariate = values[name] as DyadCovariate;
      return [data.covariate(covariate.ties), `attrname = ${rString(covariate.name)}`];
    }
    if (field.kind === "levels") {
      const levels = levelsArgument(term, name, field.actors, network);
      return levels === null ? [] : [`${name} = ${levels}`];
    }
    const written = given.get(name);
    const isOursAlone =
      ["part", "scale", "random"].includes(name) || (name === "center" && term.placed.name === "mutual");
    if (!written || isOursAlone || name === "attrname" || isOlderLevels(term, name)) return [];
    return [
      `${name} = ${field.kind === "positions" ? positionsArgument(written) : rValue(values[name] as RValue)}`,
    ];
  });
}

/** In ergm 4.12.0, the valued cyclicalties fails, and the valued transitiveties overcounts undirected ties. */
export function needsBinaryForm({ name }: PlacedTerm, { directed }: Network): boolean {
  return name === "cyclicalties" || (name === "transitiveties" && !directed);
}

/** Each side goes as the positions of its levels, under a name that needs no quotes. */
function mixingMatrixCall({ given, values }: ReadTerm, data: RData): string {
  const sides = (values.attrs as Sides<Factor | null>).map((attr, side) => {
    if (!attr) return { variable: ".", levels: "TRUE" };
    const all = sortedLevels(attr.values).map(printItem);
    const positions = new Map(all.map((level, at) => [level, at + 1]));
    const codes = attr.values.map((value) => (value === null ? 1 : positions.get(printItem(value))!));
    const { names } = pickLevels(attr.values, (values.levels as Sides<Selection>)[side]);
    const name = data.attribute({ name: `mm.${attr.name.replace(/\W/g, ".")}`, values: codes });
    return {
      variable: name.slice(1, -1),
      levels: `I(${rVector(names.map((level) => positions.get(level)!))})`,
    };
  });
  const list = [
    sides.map(({ variable }) => variable).join(" ~ "),
    `levels = ${sides.map(({ levels }) => levels).join(" ~ ")}`,
    ...(given.has("levels2") ? [`levels2 = ${positionsArgument(given.get("levels2")!)}`] : []),
    ...(given.has("form") ? [`form = ${rValue(values.form as string)}`] : []),
  ];
  return `mm(${list.join(", ")})`;
}

/** How a term is to be written. */
export interface RStyle {
  /** For a binary model, in which no term needs `B`. */
  readonly isBinary: boolean;
  /** A curved term is fixed at its present decay. */
  readonly isHeld: boolean;
}

/** For a term of which `hasBinaryForm` holds. */
function rBinaryCall(term: ReadTerm, network: Network, data: RData, style: RStyle): string {
  if (isBinaryTerm(term)) return binaryCall(term, network, style.isHeld);
  const match = reciprocatedMatch(term);
  if (match) return `mutual(same = ${data.attribute(attributeOf(match, network))})`;
  if (term.factors.length > 0)
    return term.factors.map((factor) => rBinaryCall(factor.inner ?? factor, network, data, style)).join(":");
  const given = new Map([...term.given].filter(([name]) => name !== "form"));
  return plainBinaryName(term) ?? rCall({ ...term, given }, network, data, style);
}

function rCall(term: ReadTerm, network: Network, data: RData, style: RStyle): string {
  const { placed, values, factors, inner } = term;
  // statnet multiplies only binary terms, which B then weighs by the counts.
  if (inner || factors.length > 0 || isBinaryTerm(term)) {
    const form = ((factors[0] ?? term).values.form ?? "nonzero") as TieRule;
    return `B(~${rBinaryCall(inner ?? term, network, data, style)}, form = ${ruleText(form)})`;
  }
  if (needsBinaryForm(placed, network)) return `B(~${placed.name}, form = ~greaterthan(${values.threshold}))`;
  // The binary term has this statistic by definition, whatever the version of ergm.
  if (placed.name === "mutual" && values.form === "threshold")
    return `B(~mutual, form = ~atleast(${values.threshold}))`;
  if (placed.name === "mm") return mixingMatrixCall(term, data);
  const list = argumentsOf(term, network, data);
  const name = placed.name.replace(/sqrtcovar$/, "covar");
  if (name !== placed.name) list.push('transform = "sqrt"');
  return list.length > 0 ? `${name}(${list.join(", ")})` : name;
}

/** The term in statnet's words. Null for the second statistic of a term that statnet writes once. */
export function rTerm(
  term: ReadTerm,
  { network, columns }: Model,
  data: RData,
  style: RStyle,
): string | null {
  if (term.values.part === "n-y") return null;
  const call = (style.isBinary ? rBinaryCall : rCall)(term, network, data, style);
  return columns[term.placed.firstColumn].offset === null ? call : `offset(${call})`;
}

export function whyNoReference({ reference, trials }: Model): string | null {
  if (reference.family === "Semicontinuous") return "statnet has no semicontinuous reference.";
  return trials && "statnet's binomial reference has one number of trials for all dyads.";
}

export function rReference({ reference }: Model): string {
  // statnet's Bernoulli is for binary terms; one binomial trial is the same distribution.
  return reference.family === "Bernoulli" ? "Binomial(1)" : reference.text.replace(",", ", ");
}

export function rConstraint(constraint: Constraint, model: Model, data: RData): string {
  if (constraint.kind === "blocks") {
    // statnet's own Dyads constraint does not work on valued networks.
    return `fixedas(fixed.dyads = ${data.blockDyads(readBlock(model.network, constraint))})`;
  }
  const dyads = data.dyads(matchNetwork(constraint.network, termContext(model)));
  return constraint.invert ? `fixallbut(${dyads})` : `fixedas(fixed.dyads = ${dyads})`;
}
