import * as fc from "fast-check";
import { expect, test } from "vitest";
import { createNetwork } from "../../../src-engine/network/create.ts";
import { describeNetwork } from "../../../src-engine/network/descriptives.ts";
import { forEachDyad, isMissing, valueAt } from "../../../src-engine/network/network.ts";

const networks = fc
  .record({
    actorCount: fc.integer({ min: 4, max: 8 }),
    kind: fc.constantFrom("directed", "undirected", "two-mode"),
    cells: fc.array(fc.constantFrom(0, 0, 0, 1, 1, 2, 5, 40, 3000, null), { minLength: 64, maxLength: 64 }),
  })
  .map(({ actorCount, kind, cells }) => {
    const frame = {
      actorCount,
      directed: kind === "directed",
      firstModeSize: kind === "two-mode" ? 2 : null,
    };
    const [ties, missing] = [[], []];
    forEachDyad(frame, (tail, head) => {
      const value = cells[tail * 8 + head];
      (value === null ? missing : ties).push([tail, head, value]);
    });
    const values = Array.from({ length: actorCount }, (_, actor) => (actor % 2 ? "odd" : "even"));
    return createNetwork({
      ...frame,
      ties,
      missing,
      attributes: [{ name: "parity", kind: "categorical", values }],
    });
  });

function observedDyads(network) {
  const dyads = [];
  forEachDyad(network, (tail, head) => {
    if (!isMissing(network, tail, head)) dyads.push({ tail, head, value: valueAt(network, tail, head) });
  });
  return dyads;
}

const sum = (values) => values.reduce((total, value) => total + value, 0);
const mean = (values) => sum(values) / values.length;
const squares = (values) => sum(values.map((value) => (value - mean(values)) ** 2));
const valuesOf = (dyads) => dyads.map(({ value }) => value);
const forAll = (check) =>
  fc.assert(
    fc.property(networks, (network) => check(describeNetwork(network), observedDyads(network), network)),
    { seed: 6, numRuns: 200 },
  );

test("the moments, histogram and densities are those of the listed dyads", () => {
  return forAll((figures, dyads) => {
    fc.pre(dyads.length > 1);
    const values = valuesOf(dyads);
    expect(figures.ofDyads.mean).toBeCloseTo(mean(values), 8);
    expect(figures.ofDyads.variance).toBeCloseTo(squares(values) / (values.length - 1), 5);
    expect(figures.zeroShare).toBeCloseTo(mean(values.map((value) => Number(value === 0))), 10);
    expect(figures.maximum).toBe(Math.max(...values));
    for (const { from, to, observed } of figures.histogram) {
      expect(observed).toBe(values.filter((value) => value >= from && value <= (to ?? Infinity)).length);
    }
    for (const column of ["observed", "poisson", "geometric"]) {
      expect(sum(figures.histogram.map((bin) => bin[column]))).toBeCloseTo(values.length, 8);
    }
    for (const { threshold, density } of figures.thresholds) {
      expect(density).toBeCloseTo(mean(values.map((value) => Number(value >= threshold))), 10);
    }
  });
});

test("within-actor spread is the pooled standard deviation of each actor's dyads", () => {
  const belongs = {
    actor: (dyad, actor) => dyad.tail === actor || dyad.head === actor,
    sender: (dyad, actor) => dyad.tail === actor,
    receiver: (dyad, actor) => dyad.head === actor,
    "first-mode": (dyad, actor) => dyad.tail === actor,
    "second-mode": (dyad, actor) => dyad.head === actor,
  };
  return forAll((figures, dyads) => {
    for (const { role, within } of figures.spreads) {
      const groups = Array.from({ length: figures.actors }, (_, actor) =>
        valuesOf(dyads.filter((dyad) => belongs[role](dyad, actor))),
      ).filter((group) => group.length > 0);
      const freedom = sum(groups.map((group) => group.length - 1));
      if (freedom === 0) expect(within).toBeNull();
      else expect(within).toBeCloseTo(Math.sqrt(sum(groups.map(squares)) / freedom), 6);
    }
  });
});

test("reciprocity is the correlation over pairs observed both ways", () => {
  return forAll(({ reciprocity }, dyads, network) => {
    fc.pre(network.directed);
    const complete = dyads.filter(({ tail, head }) => !isMissing(network, head, tail));
    const forth = valuesOf(complete);
    fc.pre(squares(forth) > 0);
    const back = complete.map(({ tail, head }) => valueAt(network, head, tail));
    const products = sum(forth.map((value, dyad) => (value - mean(forth)) * (back[dyad] - mean(back))));
    expect(reciprocity.pairs).toBe(complete.length / 2);
    expect(reciprocity.correlation).toBeCloseTo(products / squares(forth), 8);
    expect(reciprocity.returnedShare).toBeCloseTo(
      sum(forth.map((value, dyad) => Math.min(value, back[dyad]))) / sum(forth),
      10,
    );
  });
});

test("group means are those of the dyads within and between groups", () => {
  return forAll(({ groups }, dyads) => {
    fc.pre(groups.length > 0);
    const sameParity = ({ tail, head }) => (tail + head) % 2 === 0;
    expect(groups[0].withinMean).toBeCloseTo(mean(valuesOf(dyads.filter(sameParity))), 8);
    expect(groups[0].betweenMean).toBeCloseTo(mean(valuesOf(dyads.filter((dyad) => !sameParity(dyad)))), 8);
  });
});

test("the expected frequencies follow the Poisson and geometric formulas", () => {
  const { histogram } = describeNetwork(
    createNetwork({ actorCount: 4, directed: false, ties: [[0, 1, 12]] }),
  );
  expect(histogram[3].poisson).toBeCloseTo((6 * Math.exp(-2) * 2 ** 3) / 6, 10);
  expect(histogram[3].geometric).toBeCloseTo(6 * (1 / 3) * (2 / 3) ** 3, 10);
});

test("half a trillion dyads are described without visiting them", () => {
  const figures = describeNetwork(createNetwork({ actorCount: 1e6, directed: false, ties: [[0, 1, 3]] }));
  expect(figures).toMatchObject({ dyads: 499_999_500_000, ties: 1, isolates: 999_998 });
});

test.each([
  ["no actors", { actorCount: 0, directed: false }],
  ["one actor", { actorCount: 1, directed: true }],
  ["no ties", { actorCount: 5, directed: true }],
  ["a negative value", { actorCount: 3, directed: true, ties: [[0, 1, -1.5]] }],
])("a network with %s yields no NaN", (_, parts) => {
  JSON.stringify(describeNetwork(createNetwork(parts)), (key, value) => {
    if (typeof value === "number") expect(Number.isFinite(value), key).toBe(true);
    return value;
  });
});
