/** A warning about model-based errors is known by this opening. Stored fits hold it, so it must not be reworded. */
export const HETEROGENEITY_OPENING = "The actors differ more than this model allows";

/** Likewise, of the warning of overdispersion. */
export const DISPERSION_OPENING = "The ties vary more than this model allows";

/** Whether actor-robust errors answer a warning. */
export const isAboutModelErrors = (warning: string): boolean =>
  warning.startsWith(HETEROGENEITY_OPENING) || warning.startsWith(DISPERSION_OPENING);

/** Likewise, of the warning that the test of pooling gives. */
export const POOLING_OPENING = "The networks differ more than one set of coefficients allows";
