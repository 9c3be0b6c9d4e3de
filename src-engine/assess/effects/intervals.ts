import { NORMAL_975 } from "../../numerics/moments.ts";
import { dot } from "../../numerics/vectors.ts";
import type { Bounded, Change } from "./effect-result.ts";
import type { Mean } from "./expectations.ts";

type Covariance = readonly (readonly number[])[];

/** A scale on which a mean is close to normal, and on which its interval stays within its range. */
interface Link {
  of(value: number): number;
  slope(value: number): number;
  inverse(value: number): number;
}

export const LINKS: Readonly<Record<"identity" | "log" | "logit", Link>> = {
  identity: { of: (value) => value, slope: () => 1, inverse: (value) => value },
  log: { of: Math.log, slope: (value) => 1 / value, inverse: Math.exp },
  logit: {
    of: (value) => Math.log(value / (1 - value)),
    slope: (value) => 1 / (value * (1 - value)),
    inverse: (value) => 1 / (1 + Math.exp(-value)),
  },
};

/** By the delta method: `to` on the link's scale, less `from` if it is given, and transformed back. */
export function bounded(covariance: Covariance, link: Link, to: Mean, from?: Mean): Bounded {
  const centre = link.of(to.value) - (from ? link.of(from.value) : 0);
  const gradient = to.gradient.map(
    (own, column) => own * link.slope(to.value) - (from ? from.gradient[column] * link.slope(from.value) : 0),
  );
  const variance = covariance.reduce(
    (total, row, column) => total + gradient[column] * dot(row, gradient),
    0,
  );
  const reach = NORMAL_975 * Math.sqrt(Math.max(0, variance));
  return {
    estimate: from ? link.inverse(centre) : to.value,
    lower: link.inverse(centre - reach),
    upper: link.inverse(centre + reach),
  };
}

export function changeBetween(covariance: Covariance, link: Link, from: Mean, to: Mean): Change {
  return {
    from: bounded(covariance, link, from),
    to: bounded(covariance, link, to),
    difference: bounded(covariance, LINKS.identity, to, from),
  };
}
