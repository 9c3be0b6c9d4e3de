import * as fc from "fast-check";
import { expect, test } from "vitest";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { roughClasses, dyadStatus, pairClasses } from "../../../src-engine/model/dyads/dyad-classes.ts";
import { modelStatistics } from "../../../src-engine/model/model.ts";
import { createNetwork } from "../../../src-engine/network/create.ts";
import { Random } from "../../../src-engine/numerics/random.ts";
import { networkOf, problemOf } from "../../support/small-networks.ts";

const FRAMES = [{ directed: true }, { directed: false }, { directed: false, firstModeSize: 3 }];
const CONSTRAINTS = [
  [],
  [{ kind: "matrix", network: "walls" }],
  [{ kind: "matrix", network: "walls", invert: true }],
  [{ kind: "blocks", attribute: "team", fixed: "within" }],
];

test("the classes hold the covariates of every observed dyad exactly once", async () => {
  const cases = [fc.constantFrom(...FRAMES), fc.constantFrom(...CONSTRAINTS), fc.nat()];
  const property = fc.property(...cases, (kind, constraints, seed) => {
    const random = new Random(seed);
    const frame = { actorCount: 9, ...kind };
    const attributes = { team: [..."ababbaacb"], age: Array.from({ length: 9 }, () => random.below(3)) };
    const [past, walls] = [3, 2].map((span) => networkOf(frame, () => random.below(span)));
    const model = buildModel({
      network: networkOf(frame, () => [0, 1, 2, null][random.below(4)], attributes),
      formula: 'nodematch("team") + absdiff("age") + edgecov(past) + edgecov(past - 1)',
      covariateNetworks: { past, walls },
      constraints,
    });
    const { rows, observed } = roughClasses(model);
    const totals = model.columns.map(() => 0);
    observed.forEach((size, row) => {
      for (let at = rows.starts[row]; at < rows.starts[row + 1]; at++)
        totals[rows.columns[at]] += size * rows.values[at];
    });
    const ones = networkOf(frame, (tail, head) => Number(dyadStatus(model, tail, head) === "observed"));
    expect(totals).toEqual(modelStatistics(model, ones));
    if (!frame.directed) return;
    const { pairs, partnered } = pairClasses(model);
    const free = [...pairs, ...pairs, ...partnered].reduce((total, { all }) => total + all, 0);
    expect(free).toBe(72 - (model.fixed?.count ?? 0));
  });
  await fc.assert(property, { seed: 1, numRuns: 120 });
});

const crowd = (values) =>
  createNetwork({
    actorCount: values.length,
    directed: true,
    attributes: [{ name: "x", kind: "numeric", values }],
  });

test("900 million dyads of three kinds of actor make three classes", () => {
  const network = crowd(Array.from({ length: 30000 }, (_, actor) => actor % 3));
  const { observed } = roughClasses(buildModel({ network, formula: 'absdiff("x")' }));
  expect(observed).toEqual([3 * 10000 * 9999, 4e8, 2e8]);
});

test("too many kinds of dyad are refused at once", () => {
  const network = crowd(Array.from({ length: 30000 }, (_, actor) => actor));
  expect(problemOf(() => roughClasses(buildModel({ network, formula: 'absdiff("x")' }))).code).toBe("limit");
});
