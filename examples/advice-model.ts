/** The model that advice.csv was drawn from, and that the welcome screen fits to it. */
export const ADVICE_FORMULA =
  'nonzero + sum + nodematch("team") + nodeicov("years") + mutual("min") + transitiveweights';
export const ADVICE_COEFFICIENTS = [-2.6, -0.4, 0.7, 0.03, 0.5, 0.25];
