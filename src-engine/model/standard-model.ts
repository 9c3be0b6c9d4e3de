import type { NetworkKind } from "./descriptor.ts";
import type { Model } from "./model.ts";
import { isBinaryReference } from "./references/families.ts";
import { STABLE_ARGUMENTS } from "./terms/binary/geometric.ts";
import { valuedText } from "./terms/binary/tie-rule.ts";

/** The random effects that suit each kind of network. */
export const ACTOR_TERMS: Readonly<Record<NetworkKind, readonly string[]>> = {
  undirected: ["sociality(random=TRUE)"],
  directed: ["sender(random=TRUE)", "receiver(random=TRUE)"],
  "two-mode": ["b1sociality(random=TRUE)", "b2sociality(random=TRUE)"],
};

/** What the standard model has beside `nonzero + sum + sum(pow=2)`, on the log scale and under a flat reference. */
export const STANDARD_TERMS: Readonly<Record<NetworkKind, readonly string[]>> = {
  undirected: [...ACTOR_TERMS.undirected, "transitiveweights"],
  directed: [...ACTOR_TERMS.directed, "mutual", "transitiveweights"],
  "two-mode": ACTOR_TERMS["two-mode"],
};

/** The closure term that is least prone to degeneracy: it is bounded, and further partners add little. */
export function stableClosure({ network, reference }: Model): string {
  const name = network.firstModeSize === null ? "gwesp" : "gwb1dsp";
  return valuedText({ name, isBinary: !isBinaryReference(reference) }, STABLE_ARGUMENTS);
}
