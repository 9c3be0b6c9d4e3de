import { networkKind } from "../../src-engine/model/descriptor.ts";
import type { Scale } from "../../src-engine/model/scales.ts";
import { STANDARD_TERMS } from "../../src-engine/model/standard-model.ts";
import { type Network, dyadCount } from "../../src-engine/network/network.ts";
import type { Draft } from "./draft.ts";

export interface Template {
  readonly name: string;
  readonly description: string;
  readonly formula: string;
  /** Set where the data call for one. */
  readonly reference?: string;
  readonly scale: Scale;
}

type Choice = Pick<Draft, "formula" | "reference" | "scale">;

const CENTRED_ROOT = '(center=TRUE, transform="sqrt")';

/** Three terms for the zeros, the level and the spread, less those that have no estimate on such counts. */
function shapeTerms(network: Network, distinctValues: number, spread: string): string[] {
  const hasZeros = network.ties.values.length + network.missing.tails.length < dyadCount(network);
  return [
    ...(hasZeros && distinctValues > 1 ? ["nonzero"] : []),
    "sum",
    ...(distinctValues > 2 ? [spread] : []),
  ];
}

/** Beyond this, an effect for each actor is too slow to be a first model. */
const MOST_ACTOR_EFFECTS = 300;

function heterogeneityTerms({ directed, firstModeSize, actorCount }: Network): string[] {
  if (directed) return [`nodeocovar${CENTRED_ROOT}`, `nodeicovar${CENTRED_ROOT}`];
  // With two modes the covariance is easily degenerate, while fixed effects have an exact fit.
  const hasFixedEffects = firstModeSize !== null && actorCount <= MOST_ACTOR_EFFECTS;
  return hasFixedEffects ? ["b1sociality", "b2sociality"] : [`nodecovar${CENTRED_ROOT}`];
}

/** The four models of Krivitsky (2012) for the fraternity, with its letters, adapted to the network's direction and modes. */
function paperTemplates(network: Network): Template[] {
  const { directed, ties } = network;
  const values = new Set(ties.values);
  const reference = values.size === 1 && values.has(1) ? "Bernoulli" : undefined;
  const baseline = [
    ...shapeTerms(network, values.size, "sum(pow=1/2)"),
    ...(directed ? ['mutual("min")'] : []),
  ];
  const heterogeneity = heterogeneityTerms(network);
  const transitivity = 'transitiveweights("min", "max", "min")';
  const template = (name: string, description: string, more: string[]): Template => ({
    name,
    description,
    formula: [...baseline, ...more].join(" + "),
    reference,
    scale: "count",
  });
  const templates = [
    template("Baseline (B)", `The shape of the counts${directed ? ", and reciprocity" : ""}.`, []),
    template("Heterogeneity (BH)", "Baseline and actor heterogeneity.", heterogeneity),
    template("Transitivity (BT)", "Baseline and transitivity.", [transitivity]),
    template("Full (BHT)", "Baseline, actor heterogeneity and transitivity.", [
      ...heterogeneity,
      transitivity,
    ]),
  ];
  // Two modes leave no triangles.
  return networkKind(network) === "two-mode" ? templates.slice(0, 2) : templates;
}

const STANDARD_WORDS = {
  undirected: "an effect for each actor, and transitivity",
  directed: "effects for each sender and receiver, reciprocity and transitivity",
  "two-mode": "and an effect for each actor of either mode",
};

/** Log-normal values with random actor effects, for counts or for amounts. */
export function standardTemplate(network: Network, kind: "counts" | "amounts"): Template {
  const [terms, words] = [STANDARD_TERMS[networkKind(network)], STANDARD_WORDS[networkKind(network)]];
  const values = new Set(network.ties.values);
  const isBinary = values.size === 1 && values.has(1);
  const formula = [...shapeTerms(network, values.size, "sum(pow=2)"), ...terms].join(" + ");
  if (kind === "amounts") {
    const description = `For money, time and the like: log-normal amounts, ${words}.`;
    return { name: "Amounts", description, formula, reference: "Semicontinuous", scale: "log" };
  }
  return {
    name: "Standard",
    description: `A first model for most networks: ${isBinary ? "the density" : "counts with a long tail"}, ${words}.`,
    formula,
    reference: isBinary ? "Bernoulli" : "Geometric",
    scale: isBinary ? "count" : "log",
  };
}

/** The baseline, with the three ways in which a wave follows from the one before (Hanneke, Fu and Xing 2010). */
function changeTemplate(network: Network, baseline: Template): Template {
  const terms = [
    "persistence",
    ...(network.directed ? ["delayedmutual"] : []),
    ...(network.firstModeSize === null ? ["delayedclosure"] : []),
  ];
  return {
    ...baseline,
    name: "Change",
    description:
      "The baseline, and what follows from the wave before: ties that persist, are returned or close a path.",
    formula: [baseline.formula, ...terms].join(" + "),
  };
}

/** Fewer distinct values than this are not amounts, unless some are fractions. */
const FEWEST_AMOUNTS = 10;

/** Those that the network's values allow. */
export function templatesFor(network: Network): Template[] {
  const { values } = network.ties;
  const amounts = standardTemplate(network, "amounts");
  if (!values.every(Number.isInteger)) return [amounts];
  const ofPaper = paperTemplates(network);
  return [
    ...(network.previous ? [changeTemplate(network, ofPaper[0])] : []),
    standardTemplate(network, "counts"),
    ...(new Set(values).size >= FEWEST_AMOUNTS ? [amounts] : []),
    ...ofPaper,
  ];
}

export function isTemplate(
  choice: Choice,
  { formula, reference = choice.reference, scale }: Template,
): boolean {
  return formula === choice.formula && reference === choice.reference && scale === choice.scale;
}

/** A template without a reference keeps the user's, but not one that came with another scale. */
export function applyTemplate({ formula, reference, scale }: Template, before: Choice): Choice {
  return { formula, scale, reference: reference ?? (before.scale === scale ? before.reference : "Poisson") };
}
