import { expect, test } from "vitest";
import { rowLogLikelihood } from "../../../src-engine/estimate/exact/row-likelihood.ts";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { termsOfKind } from "../../../src-engine/model/term-kinds.ts";
import { createNetwork } from "../../../src-engine/network/create.ts";

const COUNTS = [
  [0, 2, 0, 5],
  [1, 0, 0, 0],
  [3, 1, 0, 2],
  [0, 0, 1, 0],
];
const AGES = [0.3, 1.1, -0.7, 0.5];
const network = createNetwork({
  actorCount: 4,
  directed: true,
  ties: COUNTS.flatMap((row, tail) => row.map((count, head) => [tail, head, count])),
  attributes: [{ name: "age", kind: "numeric", values: AGES }],
});
const logFactorial = (count) => (count < 2 ? 0 : Math.log(count) + logFactorial(count - 1));
const likelihoodOf = (term, coefficients) => {
  const model = buildModel({ network, formula: `nonzero + sum + nodeocov("age") + ${term}` });
  const [placed] = termsOfKind(model, "dependent");
  return placed.term.ofRows && rowLogLikelihood(model, coefficients, placed);
};

test.each(["nodeocovar", "nodeicovar"])("the likelihood of %s by rows equals that by enumeration", (name) => {
  const [nonzero, sum, age, covariance] = [0.4, -0.5, 0.3, 0.7];
  let expected = 0;
  for (let actor = 0; actor < 4; actor++) {
    const dyads = [0, 1, 2, 3]
      .filter((other) => other !== actor)
      .map((other) => (name === "nodeocovar" ? [actor, other] : [other, actor]));
    const logWeight = ([a, b, c]) =>
      covariance * (Math.sqrt(a * b) + Math.sqrt(a * c) + Math.sqrt(b * c)) +
      [a, b, c].reduce(
        (total, count, at) =>
          total + nonzero * Math.sign(count) + (sum + age * AGES[dyads[at][0]]) * count - logFactorial(count),
        0,
      );
    let total = 0;
    for (let code = 0; code < 24 ** 3; code++)
      total += Math.exp(logWeight([code % 24, Math.floor(code / 24) % 24, Math.floor(code / 576)]));
    expected += logWeight(dyads.map(([tail, head]) => COUNTS[tail][head])) - Math.log(total);
  }
  expect(likelihoodOf(`${name}(transform="sqrt")`, [nonzero, sum, age, covariance])).toBeCloseTo(expected, 5);
});

test("a negative coefficient, centring and another scale are left to the sampler", () => {
  expect(likelihoodOf('nodeocovar(transform="sqrt")', [0, 0, 0, -0.2])).toBeNull();
  expect(likelihoodOf('nodeocovar(TRUE, "sqrt")', [0, 0, 0, 0.2])).toBeUndefined();
  expect(likelihoodOf('nodeocovar(transform="sqrt", scale="log")', [0, 0, 0, 0.2])).toBeUndefined();
});
