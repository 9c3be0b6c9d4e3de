import { observedPart } from "../../model/dyads/observed.ts";
import type { EffectLayout } from "../../model/effect-layout.ts";
import type { Model } from "../../model/model.ts";
import { Symmetric } from "../../numerics/symmetric.ts";
import { dot } from "../../numerics/vectors.ts";
import type { SampledEffects } from "./effect-averaging.ts";

/**
 * Maximum likelihood puts a variance too low by what the coefficients take of the actors' differences. This is
 * what the restricted likelihood's variances would add to the covariance, to first order (Harville 1977).
 */
function ofLowVariances(
  layout: EffectLayout,
  { surface, variances, means }: SampledEffects,
  covariance: Symmetric,
): Symmetric {
  const profiles = surface.profilesAt(means);
  const columns = surface.broad.responses.map((_, row) =>
    surface.broad.responses.map((_, column) => covariance.get(row, column)),
  );
  return variances.reduce((total, variance, term) => {
    const parts = surface.broad.responses.map((response) => layout.partOf(response, term));
    // By how much the information falls as this variance rises.
    const fall = Symmetric.of(parts.length, (row, column) => dot(parts[row], parts[column]) / variance ** 2);
    const images = columns.map((column) => fall.times(column));
    const taken = images.reduce((trace, image, at) => trace + image[at], 0);
    const rise = Symmetric.of(parts.length, (row, column) => dot(columns[row], images[column]));
    return total.plus(rise, (profiles[term].errorVariance(variance) * taken) / 2);
  }, new Symmetric(columns.length));
}

/**
 * The parameters' covariance with the variances held. The draws show what the effects explain to first order
 * only. The rest costs about one observation for each effect that the data determine, as for a normal variance.
 */
export function withLostFreedom(model: Model, layout: EffectLayout, estimate: SampledEffects): Symmetric {
  const { surface, variances } = estimate;
  const { dyads } = observedPart(model);
  const determined = surface
    .spreads()
    .reduce((total, spread, at) => total + 1 - spread / variances[layout.termOf(at)], 0);
  const covariance = surface.factors.inverse();
  return covariance
    .plus(covariance, determined / Math.max(1, dyads - determined))
    .plus(ofLowVariances(layout, estimate, covariance));
}
