import type { TermDescriptor } from "../descriptor.ts";
import { FACTOR_EFFECTS, QUANTITY_EFFECTS } from "./actor-effects.ts";
import { COVARIANCE_TERMS } from "./covariance.ts";
import { absoluteDifference, differenceCategories, signedDifference } from "./differences.ts";
import { edgeCovariate } from "./edge-covariate.ts";
import { nodeMatch, nodeMix } from "./mixing.ts";
import { mutual } from "./mutual.ts";
import { OWN_EFFECTS } from "./sociality.ts";
import { conwayMaxwellBinomial, conwayMaxwellPoisson, nonzero, sum } from "./shape.ts";
import { atLeast, atMost, equalTo, greaterThan, inInterval, smallerThan } from "./thresholds.ts";
import { TRIAD_TERMS } from "./triads.ts";

/** Every term. Within a group, the palette and the docs keep this order. */
export const TERMS: readonly TermDescriptor[] = [
  nonzero,
  sum,
  conwayMaxwellPoisson,
  conwayMaxwellBinomial,
  atLeast,
  atMost,
  greaterThan,
  smallerThan,
  equalTo,
  inInterval,
  nodeMatch,
  ...FACTOR_EFFECTS,
  nodeMix,
  ...QUANTITY_EFFECTS,
  absoluteDifference,
  differenceCategories,
  signedDifference,
  edgeCovariate,
  mutual,
  ...COVARIANCE_TERMS,
  ...OWN_EFFECTS,
  ...TRIAD_TERMS,
];

export function findTerm(name: string): TermDescriptor | undefined {
  return TERMS.find((term) => term.name === name || term.aliases?.includes(name));
}
