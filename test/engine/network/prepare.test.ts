import * as fc from "fast-check";
import { expect, test } from "vitest";
import { createNetwork } from "../../../src-engine/network/create.ts";
import { editAttributes } from "../../../src-engine/network/edit-attributes.ts";
import { valueAt } from "../../../src-engine/network/network.ts";
import { prepareNetwork } from "../../../src-engine/network/prepare.ts";
import { attributesOf, tiesOf } from "../formats/support.ts";

const office = createNetwork({
  actorCount: 5,
  directed: true,
  labels: [..."abcde"],
  ties: [
    [0, 1, 4],
    [1, 0, 1],
    [1, 2, 2.5],
    [2, 3, -0.5],
    [3, 0, 0.2],
  ],
  missing: [[0, 3]],
  attributes: [
    { name: "team", kind: "categorical", values: ["x", "y", "x", "x", null] },
    { name: "age", kind: "numeric", values: [30, 40, 50, null, 20] },
  ],
});

test.each([
  [{ kind: "symmetrise", rule: "sum" }, "a-b:5 b-c:2.5 c-d:-0.5 a-d:NA", "the sum"],
  [{ kind: "symmetrise", rule: "max" }, "a-b:4 b-c:2.5 a-d:NA", "the larger"],
  [{ kind: "symmetrise", rule: "min" }, "a-b:1 c-d:-0.5 a-d:NA", "the smaller"],
  [{ kind: "symmetrise", rule: "mean" }, "a-b:2.5 b-c:1.25 c-d:-0.25 a-d:NA", "the mean"],
  [{ kind: "round" }, "a>b:4 b>a:1 b>c:3 c>d:-1 a>d:NA", "3 values changed, 1 tie became 0"],
  [{ kind: "rescale", factor: 10 }, "a>b:40 b>a:10 b>c:25 c>d:-5 d>a:2 a>d:NA", "Multiplied by 10"],
  [{ kind: "cap", maximum: 2 }, "a>b:2 b>a:1 b>c:2 c>d:-0.5 d>a:0.2 a>d:NA", "Capped at 2"],
  [{ kind: "threshold", minimum: 2.5 }, "a>b:4 b>c:2.5 a>d:NA", "below 2.5"],
  [{ kind: "threshold", minimum: 1, binary: true }, "a>b:1 b>a:1 b>c:1 a>d:NA", "the others to 1"],
  [{ kind: "subset", attribute: "team", values: ["x"] }, "c>d:-0.5 d>a:0.2 a>d:NA", "3 of 5 actors"],
  [{ kind: "subset", attribute: "age", minimum: 40 }, "b>c:2.5", "at least 40"],
  [{ kind: "drop-isolates" }, tiesOf(office), "4 of 5 actors"],
])("%j", (step, ties, words) => {
  const { network, description } = prepareNetwork(office, step);
  expect(tiesOf(network)).toBe(ties);
  expect(description).toContain(words);
});

test("attributes follow their actors into a subset", () => {
  const { network } = prepareNetwork(office, { kind: "subset", attribute: "team", values: ["x"] });
  expect(attributesOf(network)).toEqual({ team: ["x", "x", "x"], age: [30, 50, null] });
});

test.each([
  [{ kind: "subset", attribute: "team", values: ["z"] }, 'It has "x", "y"'],
  [{ kind: "subset", attribute: "team", values: ["y"] }, "would leave 1 actor"],
  [{ kind: "subset", attribute: "sex", values: ["f"] }, 'no attribute "sex"'],
  [{ kind: "project", mode: 1 }, "Only a two-mode network"],
  [{ kind: "cap", maximum: 0 }, "above 0"],
])("%j is refused", (step, message) => {
  expect(() => prepareNetwork(office, step)).toThrow(message);
});

test("a projection by products is the matrix times its transpose", async () => {
  const matrices = fc.array(fc.array(fc.nat(3), { minLength: 4, maxLength: 4 }), {
    minLength: 3,
    maxLength: 3,
  });
  const property = fc.property(matrices, fc.constantFrom(1, 2), (cells, mode) => {
    const ties = cells.flatMap((row, tail) => row.map((value, column) => [tail, 3 + column, value]));
    const twoMode = createNetwork({ actorCount: 7, firstModeSize: 3, directed: false, ties });
    const rows = mode === 1 ? cells : cells[0].map((_, column) => cells.map((row) => row[column]));
    for (const [rule, term] of [
      ["product", (a, b) => a * b],
      ["min", Math.min],
      ["shared", (a, b) => Number(a * b > 0)],
    ]) {
      const { network } = prepareNetwork(twoMode, { kind: "project", mode, rule });
      const product = (first, second) =>
        first.reduce((total, value, at) => total + term(value, second[at]), 0);
      expect(rows.map((_, tail) => rows.map((__, head) => valueAt(network, tail, head)))).toEqual(
        rows.map((first) => rows.map((second) => (first === second ? 0 : product(first, second)))),
      );
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

test("a projected pair is missing only where a missing value could change it", () => {
  const twoMode = createNetwork({
    actorCount: 5,
    firstModeSize: 3,
    directed: false,
    ties: [
      [1, 3, 1],
      [1, 4, 1],
      [2, 4, 1],
    ],
    missing: [[0, 3]],
  });
  expect(tiesOf(prepareNetwork(twoMode, { kind: "project", mode: 1 }).network)).toBe("2-3:1 1-2:NA");
});

test("attributes are renamed, edited and marked, and each change is told", () => {
  const { network, history } = editAttributes(office, [
    { kind: "remove", attribute: "team" },
    { kind: "rename", attribute: "age", name: "__proto__" },
    { kind: "set", attribute: "__proto__", actor: 3, value: " 61.5" },
    { kind: "set", attribute: "__proto__", actor: 0, value: "" },
    { kind: "mark", attribute: "__proto__", as: "categorical" },
  ]);
  expect(network.attributes).toEqual([
    { name: "__proto__", kind: "categorical", values: [null, "40", "50", "61.5", "20"] },
  ]);
  expect(history[2]).toBe('Changed "__proto__" of "d" from missing to "61.5".');
  expect(() => editAttributes(office, [{ kind: "mark", attribute: "team", as: "numeric" }])).toThrow(
    '"x" for "a"',
  );
  expect(() => editAttributes(office, [{ kind: "rename", attribute: "team", name: "age" }])).toThrow(
    "already",
  );
});
