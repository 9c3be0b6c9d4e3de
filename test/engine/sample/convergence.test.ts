import { expect, test } from "vitest";
import {
  autocorrelation,
  effectiveSize,
  gewekeScore,
  splitRhat,
} from "../../../src-engine/sample/convergence.ts";
import { Random } from "../../../src-engine/sample/random.ts";

/** A first-order autoregression, whose autocorrelation at lag k is `memory^k`. */
function chain(memory, stream, length = 20_000) {
  const random = new Random(5, stream);
  let value = random.normal();
  return Float64Array.from(
    { length },
    () => (value = memory * value + Math.sqrt(1 - memory ** 2) * random.normal()),
  );
}

test.each([0, 0.5, 0.9, 0.98])(
  "the effective size of an autoregression with memory %f is n(1 − ρ)/(1 + ρ)",
  (memory) => {
    const ratio =
      effectiveSize([0, 1, 2, 3].map((stream) => chain(memory, stream))) /
      ((80_000 * (1 - memory)) / (1 + memory));
    expect(Math.abs(ratio - 1)).toBeLessThan(0.2);
  },
);

test("autocorrelations fall geometrically", () => {
  autocorrelation(chain(0.7, 0), 4).forEach((value, lag) => expect(value).toBeCloseTo(0.7 ** lag, 1));
});

test("chains that sit apart have a high R-hat and are worth few draws", () => {
  const chains = [chain(0.5, 0), chain(0.5, 1)];
  expect(splitRhat(chains)).toBeLessThan(1.005);
  const apart = [chains[0], chains[1].map((value) => value + 3)];
  expect(splitRhat(apart)).toBeCloseTo(2, 1);
  expect(effectiveSize(apart)).toBeLessThan(10);
});

test("Geweke's score is standard normal on settled chains, and large on a drifting one", () => {
  const scores = Array.from({ length: 300 }, (_, stream) => gewekeScore(chain(0.6, stream, 2000)));
  expect(Math.abs(scores.reduce((sum, score) => sum + score ** 2, 0) / 300 - 1)).toBeLessThan(0.25);
  expect(gewekeScore(chain(0.6, 0, 2000).map((value, at) => value + (at < 200 ? 1 : 0)))).toBeGreaterThan(4);
});

test("a constant statistic passes every check", () => {
  const constant = new Float64Array(100).fill(0.1);
  expect([effectiveSize([constant]), splitRhat([constant]), gewekeScore(constant)]).toEqual([100, 1, 0]);
});
