import { expect, test } from "vitest";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { modelStatistics } from "../../../src-engine/model/model.ts";
import { networkOf } from "../../support/small-networks.ts";
import { sampleSpec } from "./sample-networks.ts";

const statisticsOf = (spec) => {
  const model = buildModel(spec);
  return modelStatistics(model).map((value, column) => [model.columns[column].name, value]);
};
const valuesOf = (kind, formula) => modelStatistics(buildModel(sampleSpec(kind, formula)));

test.each([
  ["directed", 'mm("group")', 'nodemix("group")'],
  ["undirected", "mm(~group, levels=3:2, levels2=TRUE)", 'nodemix("group", levels=3:2, levels2=TRUE)'],
  ["undirected", "mm(group ~ group)", 'nodemix("group")'],
  ["two-mode", 'mm("group", form="nonzero")', 'nodemix("group", form="nonzero")'],
  ["directed", "mm(group ~ .) + mm(. ~ sex)", 'nodeofactor("group") + nodeifactor("sex")'],
  ["undirected", "mm(. ~ group)", 'nodefactor("group")'],
  ["two-mode", "mm(group ~ age > 3, levels=-1, levels2=TRUE)", 'b1factor("group"):b2factor(~age > 3)'],
])("on a %s network, %s is %s", (kind, formula, other) => {
  expect(valuesOf(kind, formula)).toEqual(valuesOf(kind, other));
});

test("with two attributes, an undirected tie counts both ways", () => {
  const attributes = { rank: ["high", "low", "low"], unit: [1, 2, 2] };
  const network = networkOf({ actorCount: 3, directed: false }, (i, j) => 10 ** (i + j - 1), attributes);
  expect(statisticsOf({ network, formula: "mm(rank ~ unit)" })).toEqual([
    ["mm.sum[rank=low,unit=1]", 11],
    ["mm.sum[rank=high,unit=2]", 11],
    ["mm.sum[rank=low,unit=2]", 200],
  ]);
  expect(statisticsOf({ network, formula: 'mm(. ~ unit > 1, form="nonzero")' })).toEqual([
    ["mm.nonzero[.,unit>1=TRUE]", 4],
  ]);
});

test("each mode needs only its own attribute", () => {
  const attributes = { job: ["x", "y", null, null], topic: [null, null, "p", "q"] };
  const network = networkOf(
    { actorCount: 4, directed: false, firstModeSize: 2 },
    (i, j) => i + 2 * j,
    attributes,
  );
  expect(modelStatistics(buildModel({ network, formula: "mm(job ~ topic)" }))).toEqual([5, 6, 7]);
  expect(() => buildModel({ network, formula: "mm(topic ~ job)" })).toThrow(/"topic" is missing/);
});
