/** A warning about model-based errors is known by this opening. Stored fits hold it, so it must not be reworded. */
export const HETEROGENEITY_OPENING = "The actors differ more than this model allows";

/** Likewise, of the warning that the test of pooling gives. */
export const POOLING_OPENING = "The networks differ more than one set of coefficients allows";
