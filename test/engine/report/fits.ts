import erfc from "@stdlib/math-base-special-erfc";

export function coefficient(name, label, estimate, standardError, more = {}) {
  const z = standardError === null ? null : estimate / standardError;
  return {
    name,
    label,
    termIndex: 0,
    status: "estimated",
    estimate,
    standardError,
    monteCarloError: standardError === null ? null : 0,
    z,
    p: z === null ? null : erfc(Math.abs(z) / Math.SQRT2),
    observed: 1,
    ...more,
  };
}

export function fitOf(coefficients, more = {}) {
  return {
    converged: true,
    formula: coefficients.map(({ name }) => name).join(" + "),
    reference: "Poisson",
    settings: { method: "auto", precision: 0.03, logLikelihood: true, seed: 1 },
    method: "exact",
    actors: 58,
    dyads: 1653,
    draws: null,
    path: [],
    notes: [],
    coefficients,
    covariance: [],
    likelihood: { value: -3012.34, error: 0, aic: 6030.68, bic: 6046.91 },
    ...more,
  };
}

const sum = coefficient("sum", "Sum", 3.651, 0.052);
const root = coefficient("sum0.5", "Square root", -10.523, 0.224);

export const SMALL = { name: "B", fit: fitOf([sum, root]) };

export const LARGE = {
  name: "BT",
  fit: fitOf(
    [
      sum,
      coefficient("transitiveweights.min.max.min", "Transitivity", 0.031, 0.04, { monteCarloError: 0.001 }),
      coefficient("offset(edgecov.hours)", "Hours", 1, null, { status: "offset" }),
      coefficient("nodefactor.role.cook", "Cook", -Infinity, null, { status: "at-minimum" }),
      root,
    ],
    { method: "mcmle", likelihood: { value: -2900.5, error: 0.08, aic: 5809, bic: 5830.6 } },
  ),
};
