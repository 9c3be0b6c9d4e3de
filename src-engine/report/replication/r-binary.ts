import { findTerm } from "../../model/terms/registry.ts";
import type { Network } from "../../network/network.ts";
import { rValue, rVector } from "./r-text.ts";
import type { ReadTerm } from "./read-terms.ts";

/** statnet's own cutoff. */
const LEAST_CUTOFF = 30;

export const isBinaryTerm = ({ placed }: ReadTerm): boolean => findTerm(placed.name)!.isBinary ?? false;

/** Where every value is 0 or 1: the name of the binary term with the same statistic, if statnet's takes no arguments. */
export function plainBinaryName({ placed: { name }, values }: ReadTerm): string | null {
  if (name === "nonzero" || (name === "sum" && values.pow === 1)) return "edges";
  if (name === "mutual" && values.form === "min") return name;
  return /^(transitive|cyclical)ties$/.test(name) && values.threshold === 0 ? name : null;
}

/** The `nodematch` of reciprocity within any group, which is statnet's binary `mutual(same=)`. */
export function reciprocatedMatch({ factors }: ReadTerm): ReadTerm | undefined {
  if (factors.length !== 2 || !factors.some((factor) => plainBinaryName(factor) === "mutual"))
    return undefined;
  return factors.find(
    ({ placed, values, given }) =>
      placed.name === "nodematch" && !values.diff && !given.has("levels") && !given.has("keep"),
  );
}

export function hasBinaryForm(term: ReadTerm): boolean {
  return (
    isBinaryTerm(term) ||
    plainBinaryName(term) !== null ||
    reciprocatedMatch(term) !== undefined ||
    (!term.inner && term.placed.term.kind === "covariate")
  );
}

/** A formula from a paper on binary networks goes back to statnet as one, where its sampler is far the quicker. */
export function isBinaryModel(terms: readonly ReadTerm[]): boolean {
  return terms.some(isBinaryTerm) && terms.every(hasBinaryForm);
}

/** statnet stops at a count beyond its cutoff. No pair has more partners than an actor has ties. */
function cutoffFor({ actorCount, ties }: Network): number {
  const degrees = new Int32Array(actorCount);
  for (const ends of [ties.tails, ties.heads]) for (const actor of ends) degrees[actor]++;
  return degrees.reduce((most, degree) => Math.max(most, 2 * degree), LEAST_CUTOFF);
}

/** A term that has only a binary form. With `isHeld`, a curved one is fixed at its present decay. */
export function binaryCall({ placed, given, values }: ReadTerm, network: Network, isHeld: boolean): string {
  const { name, term } = placed;
  const decay = term.kind === "dependent" ? term.decay : undefined;
  const list = ["d", "k"].flatMap((key) =>
    given.has(key) ? `${key} = ${rVector([values[key]].flat() as number[])}` : [],
  );
  if (decay?.isEstimated && !isHeld) list.push("fixed = FALSE", `cutoff = ${cutoffFor(network)}`);
  else if (decay) list.push(`decay = ${rValue(decay.value)}`, "fixed = TRUE");
  if (given.has("type")) list.push(`type = ${rValue(values.type as string)}`);
  return list.length > 0 ? `${name}(${list.join(", ")})` : name;
}
