import { curvedTerms } from "../../model/decays.ts";
import type { Model } from "../../model/model.ts";
import { Factorisation } from "../../numerics/factorise.ts";
import { Symmetric } from "../../numerics/symmetric.ts";
import { dot, moved } from "../../numerics/vectors.ts";
import type { Estimates, WarmStart } from "../estimates.ts";
import { noEstimate } from "../exact/refusals.ts";
import { ParameterMap } from "../parameter-map.ts";
import { SINGULAR_BELOW } from "../sampled/likelihood-surface.ts";

// Near a decay `a`, the curved term `θ·g(α)` is the plain pair `θ·g(a) + θ(α − a)·g′(a)`. The second coefficient
// is here called its tilt.

/** The standard deviation, in decays, of the prior that keeps a fit on the way close to its curve. */
const LEASH = 0.1;

/** One fit of the pairs. `map` holds the tilts of the decays that are not estimated. */
export interface Tangent {
  readonly model: Model;
  readonly map: ParameterMap;
  readonly estimates: Estimates;
}

/** Where the tilts that move stand among the parameters. Each follows the coefficient of its term. */
function tiltPlaces(model: Model, map: ParameterMap): number[] {
  return curvedTerms(model)
    .map(({ column }) => map.parameterOf(column))
    .filter((at) => at >= 0);
}

const inverted = (matrix: Symmetric): Symmetric => new Factorisation(matrix, SINGULAR_BELOW).inverse();

/**
 * Far from its curve a pair can be degenerate where the curved term is not. So `estimate` gets a map that holds
 * the tilts back, and one Newton step then takes that penalty away again.
 */
export async function estimateOnLeash(
  model: Model,
  map: ParameterMap,
  start: WarmStart,
  estimate: (map: ParameterMap) => Promise<Estimates>,
): Promise<Estimates> {
  const places = tiltPlaces(model, map);
  const precisions = map
    .startFrom(start.coefficients)
    .map((_, at, sizes) => (places.includes(at) ? 1 / (LEASH * sizes[at - 1]) ** 2 : 0));
  const information = Symmetric.withDiagonal(precisions);
  const held = await estimate(
    new ParameterMap(map.held, {
      penalty(parameters) {
        const pull = information.times(parameters);
        return { value: -dot(pull, parameters) / 2, gradient: pull.map((part) => -part), information };
      },
    }),
  );
  const factors = new Factorisation(inverted(held.covariance).plus(information, -1), SINGULAR_BELOW);
  if (!factors.isDefinite) throw noEstimate(model, [map.moving[factors.dependent[0] ?? places[0]]]);
  const covariance = factors.inverse();
  const errors = held.covariance.diag().map(Math.sqrt);
  const share = Math.max(...held.monteCarloErrors.map((error, at) => error / errors[at]));
  return {
    ...held,
    parameters: moved(held.parameters, covariance.times(information.times(held.parameters))),
    covariance,
    monteCarloErrors: Array.from(covariance.diag(), (variance) => share * Math.sqrt(variance)),
  };
}

/** What the parameters would be estimated at, were the tilts that move fixed at these values. */
export function givenTilts({ model, map, estimates }: Tangent, tiltAt: (place: number) => number): number[] {
  const { parameters, covariance } = estimates;
  const places = tiltPlaces(model, map);
  const shifts = inverted(covariance.among(places)).times(places.map((at) => tiltAt(at) - parameters[at]));
  return moved(parameters, covariance.times(parameters.map((_, at) => shifts[places.indexOf(at)] ?? 0)));
}

/** The last estimates, moved along their ridge to where the decays now are. */
export function startAfter(last: Tangent, next: Model): WarmStart {
  const { map, estimates } = last;
  const [before, now] = [curvedTerms(last.model), curvedTerms(next)];
  const sizes = givenTilts(last, () => 0);
  const coefficients = map.coefficientsAt(
    givenTilts(last, (place) => {
      const position = before.findIndex(({ column }) => map.parameterOf(column) === place);
      return (now[position].decay - before[position].decay) * sizes[place - 1];
    }),
  );
  for (const { column } of now) coefficients[column] = 0;
  return { coefficients, effects: estimates.effects };
}
