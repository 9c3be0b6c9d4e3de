import { networkKind } from "../../src-engine/model/descriptor.ts";
import { type Network, dyadCount } from "../../src-engine/network/network.ts";

export interface Template {
  readonly name: string;
  readonly description: string;
  readonly formula: string;
  /** Set where the data call for one. */
  readonly reference?: string;
}

const CENTRED_ROOT = '(center=TRUE, transform="sqrt")';

/** The paper's three terms, less those that have no estimate on such counts. */
function shapeTerms(network: Network, distinctValues: number): string[] {
  const hasZeros = network.ties.values.length + network.missing.tails.length < dyadCount(network);
  return [
    ...(hasZeros && distinctValues > 1 ? ["nonzero"] : []),
    "sum",
    ...(distinctValues > 2 ? ["sum(pow=1/2)"] : []),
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

/** The four models of Krivitsky (2012) for the fraternity, adapted to the network's direction and modes. */
export function templatesFor(network: Network): Template[] {
  const { directed, ties } = network;
  const values = new Set(ties.values);
  const reference = values.size === 1 && values.has(1) ? "Bernoulli" : undefined;
  const baseline = [...shapeTerms(network, values.size), ...(directed ? ['mutual("min")'] : [])];
  const heterogeneity = heterogeneityTerms(network);
  const transitivity = 'transitiveweights("min", "max", "min")';
  const template = (name: string, description: string, more: string[]): Template => ({
    name,
    description,
    formula: [...baseline, ...more].join(" + "),
    reference,
  });
  const templates = [
    template("B", `Baseline: the shape of the counts${directed ? ", and reciprocity" : ""}.`, []),
    template("BH", "Baseline and actor heterogeneity.", heterogeneity),
    template("BT", "Baseline and transitivity.", [transitivity]),
    template("BHT", "Baseline, actor heterogeneity and transitivity.", [...heterogeneity, transitivity]),
  ];
  // Two modes leave no triangles.
  return networkKind(network) === "two-mode" ? templates.slice(0, 2) : templates;
}
