import { describe, expect, test } from "vitest";
import { fitExact } from "../../../src-engine/estimate/exact/fit-exact.ts";
import { DEFAULT_FIT_SETTINGS } from "../../../src-engine/estimate/fit-result.ts";
import { ParameterMap, ridge } from "../../../src-engine/estimate/parameter-map.ts";
import { maximisePseudoLikelihood } from "../../../src-engine/estimate/pseudo/pseudo-likelihood.ts";
import { fitBySampling } from "../../../src-engine/estimate/sampled/sampled-fit.ts";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { derivatives, enumeratedLikelihood, enumeratedPseudoLikelihood } from "../../support/brute-force.ts";
import { expectClose, networkOf, office } from "../../support/small-networks.ts";

/** Three columns from two parameters: `size`, `size·ratio` and `size·ratio²`. */
const geometric = (columns) => ({
  columns,
  start: [0.1, 0.5],
  coefficients: ([size, ratio]) => [size, size * ratio, size * ratio ** 2],
  jacobian: ([size, ratio]) => [
    [1, 0],
    [ratio, size],
    [ratio ** 2, 2 * size * ratio],
  ],
});

test("held columns are constants of the map, and parameters follow the columns' order", () => {
  const map = new ParameterMap([null, 0.5, null, null, null, -Infinity, null], {
    curves: [geometric([2, 3, 4])],
  });
  expect(map.size).toBe(4);
  expect(map.coefficientsAt([7, 2, 3, 9])).toEqual([7, 0.5, 2, 6, 18, -Infinity, 9]);
  expect([0, 1, 3, 6].map((column) => map.parameterOf(column))).toEqual([0, -1, -1, 3]);
  expect(map.without([3]).coefficientsAt([7, 9])).toEqual([7, 0.5, 0, 0, 0, -Infinity, 9]);
});

test("a curve that only renames the coefficients gives the same fit, with errors by the delta method", () => {
  const model = buildModel({ network: office(), formula: "nonzero + sum + mutual" });
  const plain = fitExact(model, new ParameterMap([null, null, null]));
  const curve = {
    columns: [0, 1],
    start: [0, 0],
    coefficients: ([first, second]) => [first + second ** 3, second],
    jacobian: ([, second]) => [
      [1, 3 * second ** 2],
      [0, 1],
    ],
  };
  const map = new ParameterMap([null, null, null], { curves: [curve] });
  const curved = fitExact(model, map);
  expectClose(curved.coefficients, plain.coefficients, 1e-6);
  expectClose(
    map.coefficientCovariance(curved.parameters, curved.covariance).flat(),
    plain.covariance.to1DArray(),
    1e-6,
  );
});

describe("under a curve, an offset and a penalty", () => {
  const PRECISION = 0.7;
  const counts = [0, 3, 3, 1, 2, 3];
  const spec = {
    network: networkOf(
      { actorCount: 4, directed: false },
      (tail, head) => counts[(head * (head - 1)) / 2 + tail],
    ),
    reference: "DiscUnif(0,3)",
  };
  const SHAPE = "atleast(1) + atleast(2) + atleast(3) + offset(sum, coef=-0.4)";
  const mapFor = (model) =>
    new ParameterMap(
      model.columns.map(({ offset }) => offset),
      { curves: [geometric([0, 1, 2])], penalty: ridge(PRECISION) },
    );
  const penalised =
    (logLikelihood) =>
    ([size, ratio, ...rest]) =>
      logLikelihood([size, size * ratio, size * ratio ** 2, -0.4, ...rest]) -
      (PRECISION / 2) * [size, ratio, ...rest].reduce((sum, value) => sum + value ** 2, 0);
  const expectTop = (objective, parameters, tolerance) =>
    expectClose(
      derivatives(objective, parameters).gradient,
      parameters.map(() => 0),
      tolerance,
    );

  test("an exact fit is at the top of the enumerated objective, and reports the likelihood without the penalty", () => {
    const model = buildModel({ ...spec, formula: SHAPE });
    const { parameters, coefficients, logLikelihood } = fitExact(model, mapFor(model));
    expectTop(penalised(enumeratedLikelihood(model)), parameters, 5e-3);
    expect(logLikelihood).toBeCloseTo(enumeratedLikelihood(model)(coefficients), 8);
  });

  const model = buildModel({ ...spec, formula: `${SHAPE} + transitiveweights` });

  test("so is the pseudo-likelihood estimate", () => {
    expectTop(
      penalised(enumeratedPseudoLikelihood(model)),
      maximisePseudoLikelihood(model, mapFor(model)).parameters,
      5e-3,
    );
  });

  test.each(["mcmle", "sa"])("and that by %s, within its Monte Carlo error", async (method) => {
    const settings = { ...DEFAULT_FIT_SETTINGS, method, precision: 0.01, seed: 1 };
    const map = mapFor(model);
    const { parameters, covariance, measureLikelihood } = await fitBySampling(
      model,
      map,
      settings,
      {},
      { draws: null, path: [] },
    );
    const logLikelihood = await measureLikelihood();
    const likelihood = enumeratedLikelihood(model);
    const { gradient } = derivatives(penalised(likelihood), parameters);
    expect(Math.sqrt(covariance.quadraticForm(gradient))).toBeLessThan(0.05);
    expect(Math.abs(logLikelihood.value - likelihood(map.coefficientsAt(parameters)))).toBeLessThan(
      4 * logLikelihood.error,
    );
  });
});
