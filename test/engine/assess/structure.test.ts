import * as fc from "fast-check";
import { expect, test } from "vitest";
import { binTallies } from "../../../src-engine/assess/bins.ts";
import * as structure from "../../../src-engine/assess/structure.ts";
import { createNetwork } from "../../../src-engine/network/create.ts";
import { valueAt } from "../../../src-engine/network/network.ts";

const ACTORS = [0, 1, 2, 3, 4, 5, 6];
const PAIRS = ACTORS.flatMap((from) => ACTORS.filter((to) => to !== from).map((to) => [from, to]));
const ties = fc.array(fc.tuple(fc.nat(6), fc.nat(6), fc.integer({ min: 1, max: 3 })), {
  maxLength: 25,
  size: "max",
});

test("shared partners and distances agree with a count over all triples and with Floyd and Warshall", async () => {
  const property = fc.property(
    ties,
    fc.boolean(),
    fc.integer({ min: 1, max: 3 }),
    (list, directed, threshold) => {
      const network = createNetwork({ actorCount: 7, directed, ties: list });
      const tied = (from, to) => valueAt(network, from, to) >= threshold;
      const neighbours = structure.neighboursAt(network, threshold);

      const partners = PAIRS.filter(([from, to]) => tied(from, to)).map(
        ([from, to]) => ACTORS.filter((middle) => tied(from, middle) && tied(middle, to)).length,
      );
      expect(structure.sharedPartnersOfTies(neighbours, ACTORS)).toEqual(structure.tallyOf(partners));

      const distance = ACTORS.map((from) => ACTORS.map((to) => (tied(from, to) ? 1 : Infinity)));
      for (const middle of ACTORS) {
        for (const [from, to] of PAIRS) {
          distance[from][to] = Math.min(distance[from][to], distance[from][middle] + distance[middle][to]);
        }
      }
      expect(structure.distanceTally(neighbours, ACTORS)).toEqual(
        structure.tallyOf(PAIRS.map(([from, to]) => distance[from][to])),
      );
    },
  );
  await fc.assert(property, { seed: 2 });
});

test("reciprocity leaves out a pair with a missing direction", () => {
  const network = createNetwork({
    actorCount: 4,
    directed: true,
    ties: [
      [0, 1, 5],
      [1, 0, 2],
      [0, 2, 4],
      [2, 3, 9],
    ],
    missing: [[3, 2]],
  });
  expect(structure.reciprocityStatistics(network)).toEqual([1, 1, 2, 7]);
  expect(structure.countTally(network).get(0)).toBe(7);
});

test("a sample of actors is seeded, distinct and within its range", () => {
  const sample = structure.sampleActors({ from: 10, to: 60 }, 20, 5);
  expect(new Set(sample).size).toBe(20);
  expect(sample.every((actor) => actor >= 10 && actor < 60)).toBe(true);
  expect(structure.sampleActors({ from: 10, to: 60 }, 20, 5)).toEqual(sample);
});

test("every value lands in the bin whose label covers it", async () => {
  const value = fc.oneof(fc.nat(5), fc.nat(300), fc.nat(500_000), fc.constant(Infinity));
  const property = fc.property(fc.array(value, { maxLength: 60 }), (values) => {
    const { labels, rows } = binTallies([structure.tallyOf(values)]);
    const expected = labels.map((label) => {
      const [from, to = from] = label === "None" ? [Infinity] : label.split("–").map(Number);
      return values.filter((each) => each >= from && each <= to).length;
    });
    expect(rows[0]).toEqual(expected);
    expect(expected.reduce((total, count) => total + count, 0)).toBe(values.length);
    expect(labels.length).toBeLessThanOrEqual(26);
  });
  await fc.assert(property, { seed: 3 });
});
