// Ways to keep asking what a term asks, where it cannot be fitted. Each leads towards the standard model, and
// none away from it, so that following them never comes back to a model that was tried.

import { type Problem, type Remedy, unlessRefused } from "../../errors.ts";
import { dyadCount } from "../../network/network.ts";
import { meanOf, varianceOf } from "../../numerics/moments.ts";
import { buildModel } from "../binding/build-model.ts";
import { networkKind } from "../descriptor.ts";
import { listWords } from "../formula/suggest.ts";
import type { Model, PlacedTerm } from "../model.ts";
import { ACTOR_TERMS, stableClosure } from "../standard-model.ts";
import { formulaOf, isRemoval, withReplacement } from "./remedies.ts";

/** How a message begins to say that the term must go. */
const REMOVAL_ADVICE = "Remove it";

const nameOf = (placed: PlacedTerm): string => (placed.inner ?? placed).name;

const isOfHeterogeneity = (placed: PlacedTerm): boolean => /(covar|star|^gw.*degree)$/.test(nameOf(placed));

const isOfWeightedClosure = (placed: PlacedTerm): boolean =>
  /^(transitive|fourcycle)weights$/.test(nameOf(placed));

/** The standard shape in place of the model's own, for counts whose tail is longer than Poisson's. */
export function onLogScale(model: Model): Remedy[] {
  const { reference, scale, terms, network, columns } = model;
  const { values } = network.ties;
  if (scale === "log" || reference.maximum < Infinity || reference.isContinuous) return [];
  // A coefficient that the user fixed would mean something else on another scale.
  if (columns.some(({ offset }) => offset !== null && Number.isFinite(offset))) return [];
  if (new Set(values).size < 3 || varianceOf(values) <= meanOf(values)) return [];
  const hasZeros = values.length < dyadCount(network) - network.missing.tails.length;
  const others = terms.filter(({ term }) => term.kind !== "shape").map(({ text }) => text);
  return [
    {
      label: "Use the log scale",
      formula: formulaOf(model, [...(hasZeros ? ["nonzero"] : []), "sum", "sum(pow=2)", ...others]),
      reference: "Geometric",
      scale: "log",
    },
  ];
}

/** Random effects, in place of the terms for the actors' differences or else beside the term that stands in for them. */
function withRandomEffects(model: Model, blamed: PlacedTerm): Remedy[] {
  const lacking = ACTOR_TERMS[networkKind(model.network)].filter(
    (text) => !model.terms.some(({ name }) => text.startsWith(`${name}(`) || name === "sociality"),
  );
  if (lacking.length === 0) return [];
  const replaced = model.terms.filter(isOfHeterogeneity);
  const kept = model.terms.filter((placed) => !replaced.includes(placed)).map(({ text }) => text);
  const label =
    replaced.length > 0
      ? `Use random actor effects instead of ${listWords([...new Set(replaced.map(nameOf))])}`
      : `Add random actor effects, and keep ${nameOf(blamed)}`;
  return [{ label, formula: formulaOf(model, [...kept, ...lacking]) }];
}

function alternativesTo(model: Model, termIndex: number): Remedy[] {
  const blamed = model.terms[termIndex];
  const random = withRandomEffects(model, blamed);
  const [logScale] = onLogScale(model);
  // Each alone is often not enough where the counts have a long tail.
  const both = random.flatMap(({ label, formula }) => {
    const mended = unlessRefused(() => buildModel({ ...model.spec, formula: formula! }));
    return (mended ? onLogScale(mended) : []).map((remedy) => ({
      ...remedy,
      label: `${label}, on the log scale`,
    }));
  });
  const stable = isOfWeightedClosure(blamed) ? withReplacement(model, termIndex, stableClosure(model)) : [];
  const others = [...(logScale && both.length === 0 ? [logScale] : []), ...stable];
  return [...both, ...random, ...others];
}

/** A failed fit's problem with the remedies that keep the user's question first, and those that delete a term last. */
export function keepingTheQuestion(model: Model, problem: Problem): Problem {
  const { code, span, remedies = [] } = problem;
  const termIndex = model.terms.findIndex(
    (placed) => placed.span.from === span?.from && placed.term.kind === "dependent",
  );
  if (termIndex < 0 || code === "collinear" || code === "boundary") return problem;
  const local = remedies.filter(({ acceptLocal }) => acceptLocal);
  const own = remedies.filter((remedy) => !isRemoval(remedy) && !remedy.acceptLocal);
  const keeping = [...own, ...alternativesTo(model, termIndex)].filter(
    (remedy, at, all) =>
      !isRemoval(remedy) &&
      all.findIndex(({ formula }) => formula === remedy.formula) === at &&
      unlessRefused(() => buildModel({ ...model.spec, ...remedy })),
  );
  const label = keeping.at(0)?.label;
  return {
    ...problem,
    message: label
      ? problem.message.replace(REMOVAL_ADVICE, () => `${label}. Failing that, remove it`)
      : problem.message,
    remedies: [...keeping, ...local, ...remedies.filter(isRemoval)],
  };
}
