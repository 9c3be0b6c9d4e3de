import { expect, test } from "vitest";
import { layPatterns } from "../../../src-engine/estimate/modes/patterns.ts";
import { screenModel } from "../../../src-engine/estimate/screen/screen-model.ts";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { modelStatistics } from "../../../src-engine/model/model.ts";
import { findImpropriety } from "../../../src-engine/model/propriety/propriety.ts";
import { valueAt } from "../../../src-engine/network/network.ts";
import { Random } from "../../../src-engine/numerics/random.ts";
import { dyadsOf } from "../../support/brute-force.ts";
import { networkOf, problemOf } from "../../support/small-networks.ts";

const FRAME = { actorCount: 13, directed: false, firstModeSize: 7 };
const formula = "sum + fourcycleweights";

function randomCounts(density) {
  const random = new Random(2);
  return networkOf(FRAME, () => (random.uniform() < density ? 1 + random.below(9) : 0));
}

test.each([
  ["count", (count) => count],
  ["sqrt", Math.sqrt],
  ["log", Math.log1p],
])("on the %s scale it is what a search of all four-cycles finds", (scale, score) => {
  for (const network of [0.3, 0.5, 1].map(randomCounts)) {
    const y = (i, j) => valueAt(network, i, j);
    const dyads = dyadsOf(network);
    const expected = dyads.reduce((total, [i, j]) => {
      const opposite = dyads.filter(([k, l]) => k !== i && l !== j);
      return (
        total + score(Math.max(...opposite.map(([k, l]) => Math.min(y(i, j), y(i, l), y(k, l), y(k, j)))))
      );
    }, 0);
    expect(expected).toBeGreaterThan(0);
    expect(modelStatistics(buildModel({ network, formula, scale }))[1]).toBeCloseTo(expected, 9);
  }
});

test("under the Geometric reference it must weigh less than sum holds back", () => {
  const model = buildModel({ network: randomCounts(0.5), formula, reference: "Geometric" });
  expect(findImpropriety(model, [-1, 0.99])).toBeNull();
  expect(findImpropriety(model, [-1, 1.01]).code).toBe("improper");
});

test("it has no estimate where every tie is fully supported, and −∞ where there is no cycle", () => {
  const blocks = networkOf(FRAME, (i, j) => (i < 3 === j < 10 ? 1 + Number(i < 3) : 0));
  expect(problemOf(() => screenModel(buildModel({ network: blocks, formula }))).message).toMatch(
    /four-cycle/,
  );
  const stars = networkOf(FRAME, (i, j) => (j === 7 + (i % 2) ? 1 + i : 0));
  expect(screenModel(buildModel({ network: stars, formula })).map.held).toEqual([null, -Infinity]);
});

test("the search for distant modes plants heavy blocks, from a single cycle up", () => {
  const model = buildModel({ network: randomCounts(0.3), formula });
  const shapes = layPatterns(model, [-1, 1]).map(({ heavy }) =>
    [heavy.map((dyad) => Math.floor(dyad / 13)), heavy.map((dyad) => dyad % 13)]
      .map((ends) => new Set(ends).size)
      .join(" by "),
  );
  expect(shapes).toEqual(expect.arrayContaining(["2 by 2", "6 by 6"]));
});

test("the one-mode term points to it", () => {
  expect(() => buildModel({ network: randomCounts(0.5), formula: "transitiveweights" })).toThrow(
    /Use fourcycleweights/,
  );
});
