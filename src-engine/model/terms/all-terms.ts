// Every term: each export is a descriptor, or a list of them.

export { FACTOR_EFFECTS, QUANTITY_EFFECTS } from "./actor-effects.ts";
export { DEGREE_TERMS } from "./binary/degrees.ts";
export { MOTIF_TERMS } from "./binary/motifs.ts";
export { binaryOperator } from "./binary/on-ties.ts";
export { PARTNER_TERMS } from "./binary/partners.ts";
export { COVARIANCE_TERMS } from "./covariance.ts";
export { absoluteDifference, differenceCategories, signedDifference } from "./differences.ts";
export { edgeCovariate } from "./edge-covariate.ts";
export { nodeMatch, nodeMix } from "./mixing.ts";
export { mutual } from "./mutual.ts";
export { OWN_EFFECTS } from "./sociality.ts";
export { conwayMaxwellBinomial, conwayMaxwellPoisson, nonzero, sum } from "./shape.ts";
export { atLeast, atMost, equalTo, greaterThan, inInterval, smallerThan } from "./thresholds.ts";
export { TRIAD_TERMS } from "./triads.ts";
export { interaction } from "./interaction.ts";
export { mixingMatrix } from "./mixing-matrix.ts";
export { fourCycleWeights } from "./four-cycles.ts";
export { DELAYED_TERMS } from "./delayed.ts";
export { acrossNetworks } from "./across-networks.ts";
