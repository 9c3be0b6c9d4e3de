import * as fc from "fast-check";
import { expect, test } from "vitest";
import { envelopeOf, jointProbability, rankProbabilities } from "../../../src-engine/assess/rank.ts";

test("the data count as a draw, so the most extreme value of 99 gets 1/100", () => {
  const simulated = Array.from({ length: 99 }, (_, index) => index);
  expect(rankProbabilities(1000, simulated)).toEqual({ pGreater: 0.01, pLess: 1, pTwoSided: 0.02 });
});

test("ties count in both tails, even when rounding has moved them apart", () => {
  const { pGreater, pLess, pTwoSided } = rankProbabilities(0.3, [0.1 + 0.2, 0.7 - 0.4, 0, 1]);
  expect([pGreater, pLess, pTwoSided]).toEqual([0.8, 0.8, 1]);
});

test("values in millionths are not mistaken for ties", () => {
  expect(rankProbabilities(3e-12, [1e-12, 2e-12, 4e-12]).pGreater).toBe(0.5);
});

test("among exchangeable rows, a share of at most p gets a p-value of p or less", async () => {
  const rows = fc.array(fc.array(fc.nat(4), { minLength: 3, maxLength: 3 }), { minLength: 2, maxLength: 25 });
  const property = fc.property(rows, (all) => {
    const others = (index) => all.filter((_, other) => other !== index);
    const single = all.map((row, index) =>
      rankProbabilities(
        row[0],
        others(index).map(([first]) => first),
      ),
    );
    for (const values of [
      single.map(({ pGreater }) => pGreater),
      single.map(({ pTwoSided }) => pTwoSided),
      all.map((row, index) => jointProbability(row, others(index))),
    ]) {
      for (const p of values) {
        expect(values.filter((other) => other <= p).length / all.length).toBeLessThanOrEqual(p + 1e-12);
      }
    }
  });
  await fc.assert(property, { seed: 1 });
});

test("the envelope has the quantiles and deviation that R gives for c(1, 2, 4, 8, 16)", () => {
  const envelope = envelopeOf([16, 1, 4, 2, 8]);
  expect(envelope).toMatchObject({ minimum: 1, lowerQuartile: 2, median: 4, upperQuartile: 8, maximum: 16 });
  expect(envelope.lower).toBeCloseTo(1.1);
  expect(envelope.upper).toBeCloseTo(15.2);
  expect(envelope.standardDeviation).toBeCloseTo(6.09918, 5);
});
