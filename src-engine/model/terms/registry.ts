import type { TermDescriptor } from "../descriptor.ts";
import * as allTerms from "./all-terms.ts";

type Export = keyof typeof allTerms;

/** Within a group, the palette and the docs keep this order. Terms that are not named here follow. */
const LEADING: readonly Export[] = [
  "nonzero",
  "sum",
  "conwayMaxwellPoisson",
  "conwayMaxwellBinomial",
  "atLeast",
  "atMost",
  "greaterThan",
  "smallerThan",
  "equalTo",
  "inInterval",
  "nodeMatch",
  "FACTOR_EFFECTS",
  "nodeMix",
  "mixingMatrix",
  "QUANTITY_EFFECTS",
  "absoluteDifference",
  "differenceCategories",
  "signedDifference",
  "edgeCovariate",
  "mutual",
  "COVARIANCE_TERMS",
  "OWN_EFFECTS",
  "TRIAD_TERMS",
  "PARTNER_TERMS",
  "DEGREE_TERMS",
  "MOTIF_TERMS",
];

const ORDER = new Set([...LEADING, ...(Object.keys(allTerms).sort() as Export[])]);

export const TERMS: readonly TermDescriptor[] = [...ORDER].flatMap<TermDescriptor>((name) => allTerms[name]);

export function findTerm(name: string): TermDescriptor | undefined {
  return TERMS.find((term) => term.name === name || term.aliases?.includes(name));
}
